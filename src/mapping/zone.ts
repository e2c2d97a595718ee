import type { Mesh } from '../core/mesh.ts';

/** One solid with one slicer setting, as report.json lists it. */
export interface Zone {
  name: string;
  /** A `sheet` is a layer or two that holds the other zones together. */
  role: 'infill' | 'sheet';
  /** The index of the piece of the lens that it is part of. */
  piece: number;
  /** Its STL. */
  file: string;
  /** Of a ring about the print frame's z axis, or of a shell about the sphere's centre. Null for any other shape. */
  innerRadius: number | null;
  outerRadius: number | null;
  /** Its lowest and highest z, in the print frame of the whole lens. */
  bottom: number;
  top: number;
  /** The share of it that is plastic, from 0 to 1. */
  fill: number;
  /** The infill density, in percent, at which a slicer deposits that fill. */
  setting: number;
  permittivity: number;
  material: string;
  /** From 1. */
  extruder: number;
}

/** The name of the sheet under a piece that is printed on a level seam. It has the settings of the lens's first sheet. */
export const SEAM_SHEET = 'seam sheet';

/** A zone's solid, in the print frame of the lens's cells. */
export interface ZoneMesh {
  zone: Zone;
  mesh: Mesh;
}

/** A zone or a tab, or what a seam leaves of one, in the print frame of its part. It takes the zone's settings. */
export interface ZoneSolid extends ZoneMesh {
  name: string;
}
