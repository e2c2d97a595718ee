import { beyondPrinter } from '../core/errors.ts';
import { type Box, boxSize, type Vec2, vec3 } from '../core/geometry.ts';
import { boundsWhere } from '../core/grid.ts';
import { invertPose, moveBox, movePoint } from '../core/pose.ts';
import type { LensBody } from '../mapping/lens-body.ts';

/** The room that a lens takes up, in the design frame, as seen from the feed. */
export interface Envelope {
  bounds: Box;
  /** Its larger side, across the beam. */
  width: number;
  /** Each line of cells along the beam that holds plastic: its x and y, and the z of its lowest face. */
  columns: [x: number, y: number, z: number][];
  /** Half a column's sides, with the lens's skin. */
  half: Vec2;
  /** The [radius, z] corners of the lens's convex underside, with the lens spun about the axis. */
  underside: Vec2[];
}

export function lensEnvelope({ cells, joint }: LensBody): Envelope {
  const { pose, shape, step, origin, fill } = cells;
  const [a, b, along] = pose.axes;
  const stride = [shape[1] * shape[2], shape[2], 1];
  const skin = (printAxis: number): number => (printAxis === 2 ? 0 : joint.skin);
  const half: Vec2 = [step[a] / 2 + skin(a), step[b] / 2 + skin(b)];
  const columns: Envelope['columns'] = [];
  const { signs, offset } = pose;
  const placeOf = (axis: number, cell: number): number =>
    signs[axis] * (origin[pose.axes[axis]] + step[pose.axes[axis]] * cell) + offset[axis];
  const [count, rise] = [shape[along], stride[along]];
  for (let i = 0; i < shape[a]; i++) {
    for (let j = 0; j < shape[b]; j++) {
      const start = i * stride[a] + j * stride[b] + (signs[2] > 0 ? 0 : (count - 1) * rise);
      let empty = 0;
      while (empty < count && fill[start + signs[2] * empty * rise] === 0) empty++;
      if (empty === count) continue;
      const face = placeOf(2, signs[2] > 0 ? empty : count - empty);
      columns.push([placeOf(0, i + 0.5), placeOf(1, j + 0.5), face - skin(along)]);
    }
  }
  const held = boundsWhere(cells, (cell) => fill[cell] > 0);
  if (!held) throw beyondPrinter('lens', 'The lens has no plastic to mount: every cell is empty.');
  const bounds = moveBox(pose, {
    min: vec3((axis) => held.min[axis] - skin(axis)),
    max: vec3((axis) => held.max[axis] + skin(axis)),
  });
  const farCorners = columns.map(([x, y, z]): Vec2 => [Math.hypot(Math.abs(x) + half[0], Math.abs(y) + half[1]), z]);
  return { bounds, width: Math.max(...boxSize(bounds).slice(0, 2)), columns, half, underside: lowerHull(farCorners) };
}

/** How far the lens reaches from the axis along a unit direction. */
export function reachAlong({ columns, half }: Envelope, [dx, dy]: Vec2): number {
  const centres = columns.reduce((far, [x, y]) => Math.max(far, x * dx + y * dy), 0);
  return centres + half[0] * Math.abs(dx) + half[1] * Math.abs(dy);
}

/** The z of the lens's lowest face over a disc, or Infinity where it does not cover it. */
export function lowestOver({ columns, half }: Envelope, centre: Vec2, radius: number): number {
  let lowest = Infinity;
  for (const [x, y, z] of columns) {
    const dx = Math.max(0, Math.abs(x - centre[0]) - half[0]);
    const dy = Math.max(0, Math.abs(y - centre[1]) - half[1]);
    if (z < lowest && dx * dx + dy * dy < radius * radius) lowest = z;
  }
  return lowest;
}

/**
 * The z at which the cone from the feed's aperture to the lens begins, at a distance from the axis. The cone is taken
 * as round, so a part that stays under this is clear of the cone and of the lens on every side.
 */
export function coneHeight({ underside }: Envelope, aperture: Vec2, at: number): number {
  const side = lowerHull([aperture, ...underside]);
  const beyond = side.findIndex(([radius]) => radius >= at);
  if (beyond <= 0) return beyond === 0 ? side[0][1] : Infinity;
  const [[r0, z0], [r1, z1]] = [side[beyond - 1], side[beyond]];
  return z0 + ((at - r0) / (r1 - r0)) * (z1 - z0);
}

/** The underside of the convex hull of [radius, z] points, from its lowest corner outwards. */
function lowerHull(points: Vec2[]): Vec2[] {
  const chain: Vec2[] = [];
  const bulges = ([r0, z0]: Vec2, [r1, z1]: Vec2, [r2, z2]: Vec2): boolean =>
    (r1 - r0) * (z2 - z0) > (z1 - z0) * (r2 - r0);
  for (const point of points.sort((p, q) => p[0] - q[0] || p[1] - q[1])) {
    if (point[0] === chain.at(-1)?.[0]) continue;
    if (chain.length > 0 && point[1] <= chain[0][1]) chain.length = 0;
    while (chain.length > 1 && !bulges(chain[chain.length - 2], chain[chain.length - 1], point)) chain.pop();
    chain.push(point);
  }
  return chain;
}

/** Whether a half turn about the beam changes the lens. */
export function isLopsided({ cells }: LensBody): boolean {
  const { shape, origin, step, target, pose } = cells;
  const axis = movePoint(invertPose(pose), [0, 0, 0]);
  const offCentre = (side: number): boolean =>
    Math.abs(origin[side] + (shape[side] * step[side]) / 2 - axis[side]) > step[side] / 100;
  if (offCentre(0) || offCentre(1)) return true;
  const columns = shape[0] * shape[1];
  // In C order, the half turn reverses the order of the columns. A difference of 1% moves no beam.
  return target.some((value, at) => {
    const opposite = (columns - 1 - Math.floor(at / shape[2])) * shape[2] + (at % shape[2]);
    return Math.abs(value - target[opposite]) > 0.01 * value;
  });
}
