import round from '../../cells/tables/hole.json' with { type: 'json' };
import square from '../../cells/tables/square-hole.json' with { type: 'json' };
import { ACROSS_FLATS, type LatticeFamily } from './family.ts';

const holes = {
  structure: 'holes',
  drawable: [0.05, 0.95],
  wall: (ratio) => 1 - ratio,
  span: () => 0,
  grow: (ratio, offset) => ratio - 2 * offset,
} satisfies Partial<LatticeFamily>;

export const hole: LatticeFamily = {
  ...holes,
  type: 'hole',
  table: { ...round, solidAt: 0 },
  fill: (ratio) => 1 - (Math.PI / 4) * ratio * ratio,
  gap: (ratio) => ACROSS_FLATS * ratio,
};

export const squareHole: LatticeFamily = {
  ...holes,
  type: 'square-hole',
  table: { ...square, solidAt: 0, airAt: 1 },
  fill: (ratio) => 1 - ratio * ratio,
  gap: (ratio) => ratio,
};
