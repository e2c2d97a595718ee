import solved from '../../cells/tables/pin.json' with { type: 'json' };
import { ACROSS_FLATS, type LatticeFamily } from './family.ts';

export const pin: LatticeFamily = {
  type: 'pin',
  table: { ...solved, airAt: 0 },
  structure: 'pins',
  drawable: [0.05, 0.95],
  fill: (ratio) => (Math.PI / 4) * ratio * ratio,
  wall: (ratio) => ACROSS_FLATS * ratio,
  gap: (ratio) => 1 - ratio,
  span: () => 0,
  grow: (ratio, offset) => ratio + 2 * offset,
};
