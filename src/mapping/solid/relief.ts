// A solid lens as it is printed: its two faces and their holes, as heights in the print frame.
//
//        ▄ ▄ █ █ █ █ ▄ ▄        the holes of the curved face straddle the ideal surface
//     ▄ ███████████████ ▄
//    ██▀█▀█▀█▀█▀█▀█▀█▀█▀██      the lip, and the holes of the flat face, which lies on the bed

import { levelAt } from '../../cells/levels.ts';
import { latticeOf } from '../../cells/printable.ts';
import { MAX_SOLID } from '../../cells/table.ts';
import type { Film } from '../../core/films.ts';
import type { Vec2 } from '../../core/geometry.ts';
import { range } from '../../core/numeric.ts';
import { wavelength } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import type { SolidShape } from '../../profile/profile.ts';
import type { Perturbation } from '../as-built.ts';
import type { MatchingCell } from './matching.ts';

/** How a quarter-wave layer lies about an ideal surface, along its normal. */
interface Straddle {
  outside: number;
  inside: number;
}

export interface Relief {
  shape: SolidShape;
  /** The least thickness, at the rim; and how far in from the rim there are no holes, for the tabs to join. */
  lip: number;
  margin: number;
  cell?: MatchingCell;
  /** The greatest height. */
  height: number;
  /** How far the ideal lens's flat face is above the bed. */
  lift: number;
  /** The holes of the cell that holds a point. */
  holesAt(x: number, y: number): { flat: boolean; curved: boolean };
  /** The middle of each cell that has any. */
  centres(): Vec2[];
  /** The height of the upper face, beside a hole or not. */
  top(x: number, y: number, holed: boolean): number;
  /** The heights at which the holes end. */
  flatFloor(x: number, y: number): number;
  curvedFloor(x: number, y: number): number;
}

const NONE = { flat: false, curved: false };
/** As a share of the radius: how far, in x and in y, other points of the mesh keep from a zoned lens's walls. */
export const WALL_CLEARANCE = 0.02;

export function reliefOf({ material, process, frequency }: Design, shape: SolidShape, cell?: MatchingCell): Relief {
  const { radius, curvedSine } = shape;
  const layers = (height: number): number => process.layer * Math.ceil(height / process.layer - 1e-6);
  const lip = Math.min(shape.height, layers(Math.max(process.minWall, 2 * process.layer, 0.02 * radius)));
  const margin = Math.min(radius / 2, Math.max(2 * process.minWall, 0.04 * radius));
  /** A quarter wave at that angle, placed so that it adds no phase to the wave that passes. */
  const straddle = (sine: number): Straddle => {
    if (!cell) return { outside: 0, inside: 0 };
    const air = Math.sqrt(1 - sine * sine);
    const layer = Math.sqrt(cell.permittivity - sine * sine);
    const solid = Math.sqrt(material.permittivity - sine * sine);
    const thickness = wavelength(frequency) / 4 / layer;
    const outside = (thickness * (solid - layer)) / (solid - air);
    return { outside, inside: thickness - outside };
  };
  const lift = straddle(0).outside;
  let last = { x: Number.NaN, y: Number.NaN, top: 0, floor: 0 };
  /** The heights between which that layer lies on the curved face. Both are mostly asked for together. */
  const onCurve = (x: number, y: number): typeof last => {
    if (x === last.x && y === last.y) return last;
    // Differences are taken towards the axis, where the surface goes on.
    const step = radius / 1000;
    const thickness = shape.thickness(x, y);
    const alongX = (shape.thickness(Math.abs(Math.abs(x) - step), y) - thickness) / step;
    const alongY = (shape.thickness(x, Math.abs(Math.abs(y) - step)) - thickness) / step;
    const squared = alongX * alongX + alongY * alongY;
    const { outside, inside } = straddle(curvedSine?.(Math.sqrt(squared)) ?? 0);
    const stretch = Math.sqrt(1 + squared);
    last = { x, y, top: lift + thickness + outside * stretch, floor: lift + thickness - inside * stretch };
    return last;
  };
  const top = (x: number, y: number, holed: boolean): number => {
    if (holed) return onCurve(x, y).top;
    // Where it has no holes under it, the lens keeps its own thickness.
    return Math.max(lip, process.minWall, shape.thickness(x, y) + (shape.steps || holesAt(x, y).flat ? lift : 0));
  };
  const flatFloor = (x: number, y: number): number => {
    const { outside, inside } = straddle(shape.flatSine(x, y));
    return process.layer * Math.round((outside + inside) / process.layer);
  };
  const curvedFloor = (x: number, y: number): number => onCurve(x, y).floor;

  /** Whether a wall of a zoned lens passes near the square of some side whose far corner is at a point. */
  const nearWall = (x: number, y: number, side: number, clear: number): boolean => {
    const by = clear + WALL_CLEARANCE * radius;
    const inner = shape.walls?.zoneAt(Math.max(0, x - side - by), Math.max(0, y - side - by));
    return inner !== shape.walls?.zoneAt(x + by, y + by);
  };
  const known = new Map<number, typeof NONE>();
  const holesAt: Relief['holesAt'] = (x, y) => {
    if (!cell) return NONE;
    const i = Math.floor(Math.abs(x) / cell.pitch);
    const j = Math.floor(Math.abs(y) / cell.pitch);
    let holes = known.get(i * 65_536 + j);
    if (holes) return holes;
    // The lens is thinnest at the hole's far corner.
    const [a, b] = [i, j].map((at) => (at + 0.5) * cell.pitch + cell.size / 2);
    holes = NONE;
    if (Math.hypot(a, b) <= radius - margin - process.minWall / 4 && !nearWall(a, b, cell.size, cell.pitch / 4)) {
      const roof = flatFloor((i + 0.5) * cell.pitch, (j + 0.5) * cell.pitch) + process.minWall;
      const flat = roof <= (shape.steps ? lift + shape.steps.height : lift + shape.thickness(a, b));
      holes = { flat, curved: flat && !shape.steps && roof <= curvedFloor(a, b) };
    }
    known.set(i * 65_536 + j, holes);
    return holes;
  };
  const centres = (): Vec2[] => {
    const half = cell ? Math.ceil(radius / cell.pitch) : 0;
    const places = range(-half, half).map((at) => (at + 0.5) * (cell?.pitch ?? 0));
    return places.flatMap((x) => places.filter((y) => holesAt(x, y).flat).map((y): Vec2 => [x, y]));
  };
  // Beside a wall there are no holes, and the holes beyond lie lower by more than their layer adds.
  const height = Math.max(top(0, 0, holesAt(0, 0).curved), shape.walls ? shape.height + 1.5 * lift : 0);
  return { shape, lip, margin, cell, height, lift, holesAt, centres, top, flatFloor, curvedFloor };
}

/** The films over each point, if the print comes out with some error. A height h in the print frame is at `bed + way × h`. */
export function filmsOf(
  design: Design,
  relief: Relief,
  { permittivityScale, wallOffset }: Perturbation,
  bed = 0,
  way = 1,
): (x: number, y: number) => Film[] {
  const { shape, cell } = relief;
  const permittivity = Math.max(1.001, design.material.permittivity * permittivityScale);
  const solid = [permittivity, permittivity * design.material.lossTangent] as const;
  let layer: readonly [number, number] = solid;
  if (cell) {
    const lattice = latticeOf(
      { ...design, material: { ...design.material, permittivity: Math.min(MAX_SOLID, permittivity) } },
      cell.pitch,
    );
    const level = levelAt(
      { ...lattice, axial: false },
      lattice.family.grow(cell.size / cell.pitch, wallOffset / cell.pitch),
    );
    layer = [level.permittivity, level.loss];
  }
  const film = (from: number, to: number, medium: typeof layer): Film =>
    way > 0 ? [bed + from, bed + to, medium[0], medium[1]] : [bed - to, bed - from, medium[0], medium[1]];
  return (x, y) => {
    if (x * x + y * y > shape.radius ** 2) return [];
    const { flat, curved } = relief.holesAt(x, y);
    const top = relief.top(x, y, curved) + wallOffset;
    const low = flat ? Math.min(top, relief.flatFloor(x, y)) - wallOffset : 0;
    const high = curved ? Math.max(low, relief.curvedFloor(x, y) + wallOffset) : top;
    return [film(0, low, layer), film(low, high, solid), film(high, top, layer)];
  };
}
