import type { Mesh } from '../../core/mesh.ts';
import type { Material } from '../../design/material.ts';
import type { Change } from '../lens-plan.ts';
import type { Samples } from './sample-zones.ts';

/** One filament at one fill. */
export interface Density {
  material: Material;
  /** From 1. */
  extruder: number;
  fill: number;
  permittivity: number;
  loss: number;
}

/** One zone's solid, in the print frame of the whole lens. */
export interface ZoneShape {
  name: string;
  mesh: Mesh;
  density: Density;
  /** Which of the layout's pieces it is part of. */
  piece: number;
  /** Of a ring about the z axis, or of a shell about a sphere's centre. */
  radii?: [inner: number, outer: number];
  /** The same in every layer. */
  upright?: boolean;
  /** A sheet that holds the other zones together. */
  bonds?: true;
}

/** A lens cut into zones, which fill it without gap or overlap. */
export interface Layout {
  /** The outer solid of each piece that is printed by itself. */
  pieces: Mesh[];
  shapes: ZoneShape[];
  /** How many levels the profile was cut into. */
  levels: number;
}

/** A layout, and how it stands to the lens that was asked for. */
export interface Fit {
  layout: Layout;
  changes: Change[];
  /**
   * The permittivity asked of each cell, NaN outside the lens. `unclamped` is what to hold against the printable
   * range, unless the lens was reshaped to be within it.
   */
  wanted(samples: Samples): { target: Float32Array; unclamped?: Float32Array };
}

/** A stretch of a zone's column, between two of a stack's planes. */
export interface Tier {
  /** Added to the zone's name. */
  suffix: string;
  bottom: number;
  top: number;
  index: number;
}

/** How the columns of an upright lens are built. */
export interface Stack {
  /** Heights, rising: the bed, the top of the base sheet, any between tiers, and the top. */
  planes: number[];
  /** The tiers that give a column this mean index. */
  tiers(index: number): Tier[];
  /** Where columns end early: the share of its height that one keeps, if the lowest level has this index. */
  keptHeight?(x: number, y: number, lowest: number): number;
}

/** Columns of one density from the base sheet up, whatever planes lie between. */
export function plainStack(planes: number[]): Stack {
  return { planes, tiers: (index) => [{ suffix: '', bottom: 1, top: planes.length - 1, index }] };
}
