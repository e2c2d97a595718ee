import { beyondPrinter } from '../core/errors.ts';
import { type Box, boxSize, type Vec2, vec3 } from '../core/geometry.ts';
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
  const held: Box = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  for (let i = 0; i < shape[a]; i++) {
    for (let j = 0; j < shape[b]; j++) {
      const filled = (k: number): boolean => fill[i * stride[a] + j * stride[b] + k * stride[along]] > 0;
      let [first, last] = [0, shape[along] - 1];
      while (first <= last && !filled(first)) first++;
      if (first > last) continue;
      while (!filled(last)) last--;
      const corner = (di: number, dj: number, k: number): Box['min'] =>
        vec3((axis) => origin[axis] + step[axis] * (axis === a ? i + di : axis === b ? j + dj : k));
      const [low, high] = [corner(0, 0, first), corner(1, 1, last + 1)];
      held.min = vec3((axis) => Math.min(held.min[axis], low[axis] - skin(axis)));
      held.max = vec3((axis) => Math.max(held.max[axis], high[axis] + skin(axis)));
      const [x, y, z] = movePoint(pose, corner(0.5, 0.5, pose.signs[2] > 0 ? first : last + 1));
      columns.push([x, y, z - skin(along)]);
    }
  }
  if (columns.length === 0) throw beyondPrinter('lens', 'The lens has no plastic to mount: every cell is empty.');
  const bounds = moveBox(pose, held);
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
