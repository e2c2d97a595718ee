// What the page's script is given. Everything is in the design frame.
import type { BeamDetail, Cuts } from '../../beam/beam.ts';
import type { Box, Vec2, Vec3 } from '../../core/geometry.ts';
import type { Grid } from '../../core/grid.ts';
import type { Mesh } from '../../core/mesh.ts';
import type { Pose } from '../../core/pose.ts';
import type { Finding } from '../../printing/layers/finding.ts';
import type { MeasuredReport } from '../measured.ts';

/** One thing in the 3D view. */
export interface Solid {
  name: string;
  /** `lens` takes its colour from the cells. `fitting` is plain plastic that moves with the lens. */
  role: 'lens' | 'fitting' | 'mount' | 'feed' | 'cover';
  mesh: Mesh;
  /** How far it moves in the exploded view. */
  apart: Vec3;
  /** For an infill zone. One that `bonds` is a sheet that holds the others together. */
  zone?: { permittivity: number; fill: number; setting: number; bonds: boolean };
  /** For a lens of one material. Its cells only sample it, and those on its surface are partly air. */
  permittivity?: number;
}

/** The lens's cells, NaN outside its outline. */
export interface CellGrids {
  target: Grid;
  built: Grid;
  size: Grid;
  fill: Grid;
}

/** One beam: ideal, built or assembled, from any solver. */
export interface BeamSeries {
  label: string;
  /** Which of the page's line styles it has. */
  style: 'ideal' | 'built' | 'assembled' | 'feed' | `run-${0 | 1 | 2}`;
  /** Whether it is the ideal lens's, and whether a full-wave solver gave it. */
  ideal: boolean;
  fullWave: boolean;
  cuts: Cuts;
  /** Its directivity less its gain, which takes its cuts to gain. */
  lossDb?: number;
  beamwidthDeg: number;
  band: { frequency: number; gainDbi: number; reflectionDb: number }[];
  detail?: BeamDetail;
}

export interface LookupPoint {
  /** What the curve is drawn against: a size or a fill. */
  at: number;
  permittivity: number;
}

/** A part as it goes to the printer, for the view of its layers. These are in its print frame. */
export interface PartLayers {
  file: string;
  layers: number;
  thickness: number;
  bounds: Box;
  /** Its mesh; or the solid of the 3D view that is the same, which spares a copy. Null if it is too large for a page. */
  shape: Mesh | { solid: string; toPrint: Pose; scale: Vec3; lift: number } | null;
  supports?: Mesh;
  findings: Finding[];
}

export type AssemblyData = Pick<PageData, 'solids' | 'cells'>;

export interface PageData {
  frequency: number;
  solids: Solid[];
  layers: PartLayers[];
  /** The ideal lens, NaN outside its outline. */
  designed: Grid;
  cells: CellGrids;
  /** In degrees, for each column along the beam. */
  phaseError: Grid;
  beams: BeamSeries[];
  /** For each cut, the aim as lines of [angle, directivity]. */
  aim?: { xz: Vec2[][]; yz: Vec2[][] };
  measured?: MeasuredReport;
  /** Each of several feeds' beams, as [angle, gain]; and a radar's [spacing, two-way gain]. */
  steered?: Vec2[][];
  echo?: Vec2[];
  lookup?: {
    label: string;
    curve: LookupPoint[];
    /** The lowest and highest printable permittivity. */
    range: [number, number];
    levels: LookupPoint[];
  };
}
