// Everything here is a promise: it keeps working in every later release.

export type { Simulation } from './beam/beam.ts';
export { type ErrorKind, LenswrightError, type Warning } from './core/errors.ts';
export type { Design, DesignInput } from './design/design.ts';
export type { Overrides } from './design/overrides.ts';
export { type BuildOptions, build } from './pipeline/build.ts';
export { checkFile, type FileCheck } from './pipeline/check.ts';
export { type DesignSource, loadDesign } from './pipeline/load-design.ts';
export { type LookupQuery, type LookupResult, lookupCell } from './pipeline/lookup.ts';
export { type Predicted, predict } from './pipeline/predict.ts';
export { type SimulateOptions, simulate } from './pipeline/simulate.ts';
export type { Report } from './report/report.ts';
