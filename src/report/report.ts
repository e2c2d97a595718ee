// report.json. Keys may be added, but none is ever renamed or taken away within a version.

import type { AimReport } from '../beam/aim.ts';
import type { CalibrationFit } from '../cells/calibrate.ts';
import type { FileRecord } from '../core/bytes.ts';
import type { Warning } from '../core/errors.ts';
import type { Vec2, Vec3 } from '../core/geometry.ts';
import type { Pose } from '../core/pose.ts';
import type { CellType } from '../design/cell.ts';
import type { Design } from '../design/design.ts';
import type { MatchingReport } from '../mapping/fabric.ts';
import type { Change, Printability, Tuning } from '../mapping/lens-plan.ts';
import type { Zone } from '../mapping/zone.ts';
import type { MountReport } from '../mount/report.ts';
import type { BeamReport } from './beams.ts';
import type { MeasuredReport } from './measured.ts';
import type { PartPrinting } from './printing-notes.ts';

export interface PartReport extends PartPrinting {
  /** The stem of its STL. */
  name: string;
  process: string;
  /** As it is printed, before any firing: in mm, and mm³. */
  size: Vec3;
  volume: number;
  /** Finished, and without any supports. */
  massGrams: number;
  triangles: number;
  /** The 3MF that holds it. */
  plate: string;
  /** Only for a piece of a part that was cut to fit the bed. */
  piece?: PieceReport;
}

export interface PieceReport {
  /** The stem of the whole part's STL. */
  of: string;
  /** From 1, among that part's pieces. */
  number: number;
  /** From 0 at the bottom, where there are level seams. */
  tier: number;
  /** Takes the piece, at its finished size, to its place in the whole part. */
  toWhole: Pose;
  /** Loops of [x, y] round it, as seen from above in the whole part. */
  outline: Vec2[][];
}

export interface Report {
  version: 1;
  generator: { name: 'lenswright'; version: string };
  /** Resolved. It builds the same bytes again. */
  design: Design;
  lens: {
    /** Along the beam: as built, and as designed. */
    thickness: number;
    idealThickness: number;
    /** Of the cells, in the design frame, without any tabs. */
    size: Vec3;
  };
  cells: {
    type: CellType;
    /** Without the empty ones. Of a solid lens, those of its matching layer. */
    count: number;
    pitch: number;
    layerHeight: number;
    /** How many are in use. */
    levels: number;
    /** The levels in use, from sparse to dense. */
    table: { size: number; fill: number; permittivity: number }[];
    /** The lowest and highest permittivity that can be printed. */
    range: [number, number];
  };
  /** The corner, voxel and shape of built.npy, in the design frame. */
  grid: { origin: Vec3; step: Vec3; shape: Vec3 };
  fit: {
    /** Of each column's path along the beam, against its target in cells.csv. */
    phaseErrorRmsDeg: number;
    phaseErrorMaxDeg: number;
    clippedFraction: number;
    /** Null unless the lens was matched to the ideal beam. */
    tuning: Tuning | null;
    /** What was changed to suit the printer, and why. */
    changes: Change[];
  };
  print: Printability & { massGrams: number; parts: PartReport[]; notes: string[] };
  /** Null without a feed, or for a lens too large to predict. */
  beam: BeamReport | null;
  /** Only for a design that has an aim. */
  aim?: AimReport;
  /** Only for a design that names a measurement, and has a beam to compare it with. */
  measured?: MeasuredReport;
  mount: MountReport | null;
  calibration: CalibrationFit | null;
  /** Only for a solid lens that has an anti-reflection layer. */
  matching?: MatchingReport;
  /** Infill lenses only. */
  zones?: Zone[];
  warnings: Warning[];
  /** What was written beside report.json. */
  files: FileRecord[];
}
