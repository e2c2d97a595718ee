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
  description: 'A round hole along the beam, open at both ends',
  sizeName: 'diameter',
  table: { ...round, solidAt: 0 },
  fill: (ratio) => 1 - (Math.PI / 4) * ratio * ratio,
  gap: (ratio) => ACROSS_FLATS * ratio,
};

export const squareHole: LatticeFamily = {
  ...holes,
  description: 'A square hole along the beam, open at both ends',
  sizeName: 'side',
  table: { ...square, solidAt: 0, airAt: 1 },
  fill: (ratio) => 1 - ratio * ratio,
  gap: (ratio) => ratio,
};
