import type { Vec3 } from '../../core/geometry.ts';
import type { Mesh } from '../../core/mesh.ts';
import { direction, reaches } from '../hull.ts';
import { loftDown, type Ring } from './pillar.ts';

/** In mm. The lens stands clear of the over-exposed first layers, with room under it for cutters and for the wash. */
export const RAFT = { lift: 4, thickness: 0.83, margin: 1.5 };
const SIDES = 16;

/** A plate under the feet of the supports. Its edge leans out at 45°, which lets a scraper in. */
export function raftUnder(feet: readonly Ring[]): Mesh {
  const reach = reaches(
    feet.flatMap(({ x, y }) => [x, y]),
    2,
    SIDES,
  );
  const margin = RAFT.margin + feet.reduce((most, { radius }) => Math.max(most, radius), 0);
  /** Each corner is where the lines square to two neighbouring directions meet. */
  const loop = (out: number, z: number): Vec3[] =>
    Array.from(reach, (near, n) => {
      const [[a, b], [c, d]] = [direction(n, SIDES), direction(n + 1, SIDES)];
      const [p, q] = [near + out, reach[(n + 1) % SIDES] + out];
      return [(p * d - q * b) / (a * d - b * c), (q * a - p * c) / (a * d - b * c), z];
    });
  return loftDown([loop(margin + RAFT.thickness, RAFT.thickness), loop(margin, 0)]);
}
