// What a lens is made of: a lattice that Lenswright meshes, infill that the slicer lays, or one solid material. Everything
// above this folder knows only these interfaces.

import type { CurvePoint } from '../cells/curve.ts';
import type { OutputFile } from '../core/bytes.ts';
import type { PlacedCells } from '../core/cells.ts';
import type { Warning } from '../core/errors.ts';
import type { Box, Vec3 } from '../core/geometry.ts';
import type { GridFrame, Medium } from '../core/grid.ts';
import type { Compression } from '../core/host.ts';
import type { Mesh } from '../core/mesh.ts';
import type { Part } from '../core/part.ts';
import type { Pose } from '../core/pose.ts';
import type { Design } from '../design/design.ts';
import type { Material } from '../design/material.ts';
import type { Plate } from '../formats/three-mf/plates.ts';
import type { Model } from '../formats/three-mf/write.ts';
import type { CellLayers } from '../mesh/lattice/strut-layers.ts';
import type { Profile } from '../profile/profile.ts';
import type { CellValues, Perturbation } from './as-built.ts';
import type { CouponBlock, CouponSize, TaggedBlock } from './coupon.ts';
import type { LensPlan, Tuning } from './lens-plan.ts';
import type { ZoneMesh, ZoneSolid } from './zone.ts';

export interface Fabric {
  /** Whether the mesh holds every wall. Otherwise it is an outline for the slicer to fill. */
  meshesWalls: boolean;
  /** Whether it is made of cells at one pitch, each of which can be set by itself. */
  hasCells: boolean;
  /** What planning takes for each of a lens's samples, in about microseconds. */
  effort: number;
  /** Does once what all tunings of a lens share. A `rough` plan is the same lens, sampled no more finely than a search needs. */
  planner(design: Design, profile: Profile, rough?: boolean): (tuning: Tuning) => PlannedLens;
  /** `share` runs from 0 for the sparsest printable cell to 1 for the densest. */
  couponBlock(design: Design, size: CouponSize, share: number): CouponBlock;
  couponModel(design: Design, coupons: readonly TaggedBlock[]): Promise<Model>;
}

export interface PlannedLens extends LensPlan {
  /** With a lattice's pitch settled. */
  design: Design;
  /** What its tabs are printed in. */
  tabMaterial: Material;
  /** The solids with slicer settings of their own, if it has any. */
  zones?: ZoneMesh[];
  /** The lattice that a full-wave solver must resolve, if the mesh has one: its pitch and its thinnest wall. */
  walls?: { pitch: number; thinnest: number };
  /** The grid of cells or holes that a seam must run between, in the print frame of the cells. */
  grain?: Pick<GridFrame, 'origin' | 'step'>;
  /** The anti-reflection layer of a solid lens. */
  matching?: MatchingReport;
  /** Where the lens is known more exactly than by its cells, as it would be printed or with an error. It is in the design frame. */
  exactly?(change?: Perturbation): { bounds: Box; average(frame: GridFrame): Medium };
  /** The cells' values if the print came out differently. */
  perturb(change: Perturbation): CellValues;
  /** One piece's solid, on the bed. `toBed` takes the print frame of the cells there. */
  mesh(piece: number, toBed?: Pose, caution?: number): Mesh | Promise<Mesh>;
  /**
   * Only the cells whose centres pass a test, in the frame to which `toPart` takes them. It is for a lattice that would start
   * in mid-air where it is cut, and has to be trimmed there. Undefined if no cell passes.
   */
  meshSome?(
    toPart: Pose,
    passes: (x: number, y: number, z: number) => boolean,
    caution: number,
    clearance?: (centre: Vec3) => number,
  ): { mesh: Mesh; layers(): CellLayers | undefined } | undefined;
  /** In mm. Beside a narrower seam, `meshSome` can leave the `clearance` to each empty cell by itself. */
  widestSeam?: number;
  /** The most `caution` that changes its mesh: each step trims more of what might start in mid-air. */
  mostCaution?: number;
  /** How the meshes of all its pieces differ from its cells. */
  meshWarnings?(pieces: readonly Mesh[]): Warning[];
  /** Of a lens in one piece, without any fittings. Undefined unless its cells tell what the layer check would find. */
  layers?(): CellLayers | undefined;
  /** The cells as cells.csv lists them. */
  listedCells(): PlacedCells;
  /** For cutting a lens that has `zones`. */
  infill?: {
    /** The zones and tabs of each of the uncut `lenses`. */
    solids(lenses: Part[], fittings: Mesh[][]): Promise<ZoneSolid[][]>;
    /** Makes what the seams have left of them ready to slice. */
    refill(piece: Mesh, solids: ZoneSolid[], onSeam: boolean): Promise<ZoneSolid[]>;
  };
  /** What goes to the slicer besides each part's STL. */
  slicerFiles(print: Print, compression: Compression): OutputFile[];
  describe(): FabricDescription;
}

/** Blind square holes along the beam. `depth` is that on the axis, and `cells` counts those of both faces. */
export interface MatchingReport {
  faces: ('flat' | 'curved')[];
  pitch: number;
  size: number;
  depth: number;
  permittivity: number;
  cells: number;
}

/** A part whose mesh holds any supports. They are also given by themselves. */
export interface SlicerPart extends Part {
  supports?: Mesh[];
  /** Those of a piece of an infill lens, at their finished size. */
  zones?: ZoneSolid[];
}

export interface Print {
  plates: Plate<SlicerPart>[];
  /** The lens, or a split sphere's halves, before any cutting; and the tabs of each. */
  lenses: Part[];
  fittings: Mesh[][];
}

/** A fabric in the report's words. */
export interface FabricDescription {
  title: string;
  /** Completes "The permittivity of …". */
  subject: string;
  /** A fact's name, and its text for the count of cells with plastic in them. */
  madeOf: [name: string, text: (cells: number) => string];
  /** The sizes that a printer limits, in mm. */
  features: { name: string; size: number; limit: number }[];
  /** The headings of a level's size and of a part's volume. */
  sizeHeading: string;
  volumeHeading: string;
  /** How to print it. */
  note: string;
  /** The cell's curve, and what it is drawn against. */
  lookup?: { curve: CurvePoint[]; label: string; at(level: { size: number; fill: number }): number };
}
