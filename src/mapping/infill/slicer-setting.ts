// What a slicer deposits for a given density, with rectilinear infill, no walls and no anchors.
import { type Mesh, meshBounds } from '../../core/mesh.ts';
import type { Process } from '../../design/process.ts';
import { wallArea } from '../../mesh/facets.ts';
import { measure } from '../../mesh/measure.ts';
import type { ZoneShape } from './layout.ts';

type Outlined = Partial<Omit<ZoneShape, 'density'>> & { mesh: Mesh; density: { fill: number } };

/** A line stops this many bead spacings short of the zone's edge. */
const END_GAP = 0.05;
/** A line is left out unless it gets this many bead spacings away from the edge. */
const LEAST_DEPTH = 0.5;
/** At 100% a slicer changes to solid infill, which follows other rules. */
const HIGHEST_SETTING = 99.5;
/** In tenths of a point: how far a ring's setting may move from the average one. */
const NEAR_TENTHS = 20;
/** In mm. Facets, and the slicer's own smoothing, move an edge by about this much, which can gain or lose a line. */
const EDGE_DOUBT = 0.015;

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
 * along every edge; in the two caps of each layer, where they only graze the edge; and beside a ring's hole, where the
 * last line to meet it stops half a bead short.
 */
function depositedShare({ mesh, radii, density }: Outlined, process: Process): number {
  const { min, max } = meshBounds(mesh);
  const bead = beadSpacing(process);
  const spacing = bead / density.fill;
  const depth = (LEAST_DEPTH - END_GAP) * bead;
  /** The area of two opposite segments of a circle. */
  const segments = (radius: number, height: number): number => (8 / 3) * Math.sqrt(2 * radius) * height ** 1.5;
  const [hole, reach] = [radii?.[0] ?? 0, (max[0] - min[0] + max[1] - min[1]) / 4];
  const strip = END_GAP * bead * wallArea(mesh);
  const caps = segments(reach, depth);
  const besideHole = segments(hole, spacing) - segments(hole, spacing - depth) - segments(hole, depth);
  return 1 - (strip + (caps + besideHole) * (max[2] - min[2])) / measure(mesh).volume;
}

/** The fill of an upright ring, line by line, if one line runs through its centre. That is where PrusaSlicer puts one. */
function centredFill(inner: number, outer: number, setting: number, bead: number): number {
  const spacing = (100 * bead) / setting;
  const halfChord = (radius: number, offset: number): number => Math.sqrt(Math.max(0, radius ** 2 - offset ** 2));
  let length = 0;
  for (let line = 0; line * spacing < outer - LEAST_DEPTH * bead; line++) {
    const offset = line * spacing;
    const last = offset < inner + END_GAP * bead && offset + spacing > inner + LEAST_DEPTH * bead;
    const hole = inner === 0 ? 0 : halfChord(inner + (last ? LEAST_DEPTH : END_GAP) * bead, offset);
    length += (line === 0 ? 2 : 4) * (halfChord(outer - END_GAP * bead, offset) - hole);
  }
  return (length * bead) / (Math.PI * (outer * outer - inner * inner));
}

/**
 * The density to type, in percent to one decimal, for a zone to get its fill. An upright ring has the same lines in
 * every other layer, so their luck does not even out: it takes a setting near the average one at which they fall well.
 */
export function slicerSetting(zone: Outlined, process: Process): number {
  if (zone.density.fill === 1) return 100;
  const fill = zone.density.fill / beadSwell(process);
  const share = Math.max(depositedShare(zone, process), fill);
  const average = Math.min(HIGHEST_SETTING, Math.round((1000 * fill) / share) / 10);
  if (!zone.upright || !zone.radii) return average;

  const [inner, outer] = zone.radii;
  const miss = (setting: number): number => {
    const centred = [-EDGE_DOUBT, EDGE_DOUBT].map((shift) =>
      Math.abs(centredFill(inner && inner + shift, outer + shift, setting, beadSpacing(process)) - fill),
    );
    return Math.hypot(Math.max(...centred), (share * setting) / 100 - fill);
  };
  const near = Array.from(
    { length: 2 * NEAR_TENTHS + 1 },
    (_, step) => (Math.round(10 * average) + step - NEAR_TENTHS) / 10,
  );
  return near
    .filter((setting) => setting <= HIGHEST_SETTING)
    .reduce((best, setting) => (miss(setting) < miss(best) ? setting : best));
}

/**
 * About how far an upright ring's fill can stray with where its lines fall, which is the slicer's choice. It is the
 * error of summing a circle's area in strips, at both of the ring's edges.
 */
export function ringScatter(inner: number, outer: number, fill: number, process: Process): number {
  const strips = (beadSpacing(process) / fill) ** 1.5 * (Math.sqrt(inner) + Math.sqrt(outer));
  return (fill * strips) / (Math.PI * (outer * outer - inner * inner));
}
