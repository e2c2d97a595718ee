// The result of a sweep. Keys may be added, but none is ever renamed or taken away within a version.

import type { Lobes } from '../../beam/beam.ts';
import type { EPlane } from '../../beam/planes.ts';
import type { Cause, ErrorKind, Warning } from '../../core/errors.ts';
import type { Vec3 } from '../../core/geometry.ts';

/** The beam's figures are absent without a feed, and for a lens that is too large to predict. */
export interface RowFigures extends Partial<Lobes> {
  ePlane?: EPlane;
  /** What the beam was solved on: a bare feed or one with its flange by the BPM, or the assembly in full wave. */
  solvedOn?: 'bare' | 'flange' | 'assembled';
  /** Of the lens as built, in mm, in the design frame and without any tabs. */
  size?: Vec3;
  /** Of the lens and its mount. */
  massGrams?: number;
  warnings?: Warning[];
  /** Why the row could not be built. It then has no figures. */
  error?: Cause & { kind: ErrorKind; message: string };
}

export interface SweepRow extends RowFigures {
  /** The value of each varied setting, by its path. */
  values: Record<string, unknown>;
}

export interface Sweep {
  version: 1;
  generator: { name: 'lenswright'; version: string };
  name: string;
  /** The settings that were varied. The last one changes fastest. */
  paths: string[];
  fullWave: boolean;
  /** How many rows were asked for. A sweep that was stopped has fewer. */
  planned: number;
  rows: SweepRow[];
}
