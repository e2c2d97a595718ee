import { unprintable } from '../core/errors.ts';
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
}

export function lensEnvelope({ cells, joint }: LensBody): Envelope {
  const { pose, shape, step, origin, fill } = cells;
  const [a, b, along] = pose.axes;
  const stride = [shape[1] * shape[2], shape[2], 1];
  const half: Vec2 = [step[a] / 2 + joint.skin, step[b] / 2 + joint.skin];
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
      held.min = vec3((axis) => Math.min(held.min[axis], low[axis]));
      held.max = vec3((axis) => Math.max(held.max[axis], high[axis]));
      columns.push(movePoint(pose, corner(0.5, 0.5, pose.signs[2] > 0 ? first : last + 1)));
    }
  }
  if (columns.length === 0) throw unprintable('The lens has no plastic to mount: every cell is empty.');
  const bounds = moveBox(pose, held);
  return { bounds, width: Math.max(...boxSize(bounds).slice(0, 2)), columns, half };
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
export function coneHeight({ columns, half }: Envelope, aperture: { radius: number; z: number }, at: number): number {
  let lowest = at <= aperture.radius ? aperture.z : Infinity;
  for (const [x, y, z] of columns) {
    const radius = Math.sqrt((Math.abs(x) + half[0]) ** 2 + (Math.abs(y) + half[1]) ** 2);
    if (radius < at) continue;
    const share = at <= aperture.radius ? 0 : (at - aperture.radius) / (radius - aperture.radius);
    lowest = Math.min(lowest, z, aperture.z + share * (z - aperture.z));
  }
  return lowest;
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
