// Our own beam, all round, for comparing with another solver's.

import type { Pattern } from '../../beam/beam.ts';
import { patternLevel } from '../../beam/pattern-level.ts';
import { requireFeed } from '../../beam/scene.ts';
import type { FarField as CoAndCross } from '../../beam/sheets.ts';
import type { Host } from '../../core/host.ts';
import type { Complex } from '../../core/radiator.ts';
import type { FarField } from '../../formats/patterns/write.ts';
import type { PartSet } from '../build/parts.ts';
import { planBeams } from '../solve.ts';

export interface OwnBeam {
  /** `one-way` has the co-polar level ahead of the feed, and no phase. */
  solver: 'full-wave' | 'one-way';
  field: FarField;
}

const DEGREE = 180 / Math.PI;

function levelsIn(pattern: Pattern, lossDb: number): CoAndCross {
  return (theta, phi) => {
    const level = patternLevel(pattern, theta * DEGREE, phi * DEGREE);
    return { co: [10 ** ((level - lossDb) / 20), 0], cross: [0, 0] };
  };
}

/** From Ludwig's third definition to θ and φ. */
const spherical =
  (field: CoAndCross, polarization?: 'x' | 'y'): FarField =>
  (theta, phi) => {
    const { co, cross } = field(theta, phi);
    const [x, y] = polarization === 'x' ? [co, cross] : [cross, co];
    const mix = (a: number, b: number): Complex => [a * x[0] + b * y[0], a * x[1] + b * y[1]];
    return [mix(Math.cos(phi), Math.sin(phi)), mix(-Math.sin(phi), Math.cos(phi))];
  };

/** The best that `build` has. None without a feed, or for a lens too large to predict. */
export async function ownBeam(parts: PartSet, host: Host, quick?: boolean): Promise<OwnBeam | undefined> {
  const { design } = parts;
  if (design.feed === 'none') return undefined;
  const { polarization } = requireFeed(design);
  const { built: plan, assembled } = await planBeams(parts, host);
  if (assembled && !quick) {
    const [field] = await (await assembled.solver(parts)).fields([design.frequency]);
    return { solver: 'full-wave', field: spherical(field, polarization) };
  }
  if (plan.refusal) return undefined;
  const { detail, directivityDbi, gainDbi } = await plan.run();
  return { solver: 'one-way', field: spherical(levelsIn(detail.pattern, directivityDbi - gainDbi), polarization) };
}
