// What a slicer deposits for a given density, with rectilinear infill, no walls and no anchors.
import { type Mesh, meshBounds } from '../../core/mesh.ts';
import type { Process } from '../../design/process.ts';
import { measure } from '../../mesh/measure.ts';
import { wallArea } from './facets.ts';

/** A line stops this many bead spacings short of the zone's edge. */
const END_GAP = 0.05;
/** A line is left out unless it gets this many bead spacings away from the edge. */
const LEAST_DEPTH = 0.5;
/** At 100% a slicer changes to solid infill, which follows other rules. */
const HIGHEST_SETTING = 99.5;

/** The width of a rectangle with the area of one bead, whose sides are round. Lines this far apart make a solid. */
export function beadSpacing({ minWall, layer }: Process): number {
  return minWall - layer * (1 - Math.PI / 4);
}

/** How much more plastic a bead holds than was asked for, when each of its sides grows by `growth`. */
export function beadSwell(process: Process, growth = process.overCure): number {
  return 1 + (2 * growth) / beadSpacing(process);
}

/**
 * The share of its nominal density that a zone gets, averaged over where the lines may fall. Lines are lost in a strip
 * along every edge, and in the two caps of each layer where they only graze it.
 */
function depositedShare(zone: Mesh, process: Process): number {
  const { min, max } = meshBounds(zone);
  const bead = beadSpacing(process);
  const strip = END_GAP * bead * wallArea(zone);
  const depth = (LEAST_DEPTH - END_GAP) * bead;
  const radius = (max[0] - min[0] + max[1] - min[1]) / 4;
  const caps = 2 * (4 / 3) * depth * Math.sqrt(2 * radius * depth) * (max[2] - min[2]);
  return 1 - (strip + caps) / measure(zone).volume;
}

/** The density to type, in percent to one decimal, for a zone to get this fill. */
export function slicerSetting(zone: Mesh, fill: number, process: Process): number {
  if (fill === 1) return 100;
  const share = Math.max(depositedShare(zone, process) * beadSwell(process), fill);
  return Math.min(HIGHEST_SETTING, Math.round((1000 * fill) / share) / 10);
}
