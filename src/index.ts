// Everything here is a promise: it keeps working in every later release.

export type { Simulation } from './beam/beam.ts';
export { type LookupQuery, type LookupResult, lookupCell } from './cells/lookup.ts';
export { type ErrorKind, LenswrightError, type Warning } from './core/errors.ts';
export type { Design, DesignInput } from './design/design.ts';
export type { Overrides } from './design/overrides.ts';
export { type BuildOptions, build } from './node/build.ts';
export { checkFile, checkGcode } from './node/check.ts';
export { type DesignOptions, type DesignResult, design } from './node/design.ts';
export { type DesignSource, loadDesign } from './node/load-design.ts';
export { predict } from './node/predict.ts';
export { type SimulateOptions, simulate } from './node/simulate/simulate.ts';
export { type SweepOptions, sweep } from './node/sweep/sweep.ts';
export type { FileCheck } from './pipeline/check.ts';
export type { GcodeCheck } from './pipeline/check-gcode.ts';
export type { Predicted } from './pipeline/predict.ts';
export type { Report } from './report/report.ts';
export type { Sweep, SweepRow } from './report/sweep/sweep.ts';
