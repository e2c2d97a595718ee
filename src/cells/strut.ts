import solved from '../../cells/tables/strut.json' with { type: 'json' };
import type { LatticeFamily } from './family.ts';

export const strut: LatticeFamily = {
  type: 'strut',
  table: { ...solved, airAt: 0, solidAt: 1 },
  structure: 'network',
  drawable: [0.05, 0.95],
  fill: (ratio) => ratio * ratio * (3 - 2 * ratio),
  wall: (ratio) => ratio,
  gap: (ratio) => 1 - ratio,
  span: (ratio) => 1 - ratio,
  grow: (ratio, offset) => ratio + 2 * offset,
};
