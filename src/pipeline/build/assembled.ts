// The beam of the antenna as assembled, where the built-in solver can find it in a few seconds.

import type { AssembledBeam, Beam, FullWaveBeam, Model } from '../../beam/beam.ts';
import { hundredths } from '../../beam/figures.ts';
import type { FullWavePlan } from '../../beam/full-wave/plan.ts';
import { fullWaveSolver } from '../../beam/full-wave/solver.ts';
import { boxSize } from '../../core/geometry.ts';
import type { Host } from '../../core/host.ts';
import { significant, wavelength } from '../../core/units.ts';
import { isMetalFeed } from '../../design/feed.ts';
import { fabricOf } from '../../mapping/fabric-of.ts';
import { assembledVariant, sceneOf } from '../assembly.ts';
import type { PartSet } from './parts.ts';

/** Cells times steps: about ten seconds on two cores. */
const BUDGET = 3e9;
/** Cells to a wavelength in air, from the best to the least that gives the gain to about 0.2 dB; and in the densest medium. */
const FINENESS = [24, 20, 17, 14];
const CELLS_IN_DENSEST = 7;
/** With fewer cells to its thinnest wall, a lattice is better stood for by its cells' permittivities. */
const CELLS_TO_A_WALL = 1;

export interface AssembledPlan extends FullWavePlan {
  model: Model;
}

/** The finest run within the budget, if there is one. It depends on the scene alone, so every machine makes the same. */
export async function planAssembled(parts: PartSet, host: Host): Promise<AssembledPlan | undefined> {
  const { design, plan, mount } = parts;
  if (!isMetalFeed(design.feed)) return undefined;
  const lambda = wavelength(design.frequency);
  const densest = Math.max(...plan.levels.map(({ permittivity }) => permittivity));
  const { meshesWalls } = await fabricOf(design);
  const volume = boxSize(parts.profile.bounds).reduce((product, side) => (product * side) / lambda, 1);
  // Too large on any grid, with every mirror plane: and so not worth a closer look.
  if (volume * Math.min(...FINENESS) ** 4 * 4 > BUDGET) return undefined;
  for (const fineness of FINENESS) {
    const wanted = Math.max(fineness, CELLS_IN_DENSEST * Math.sqrt(densest)) / lambda;
    // Whole cells to a pitch draw all cells of a size alike.
    const whole = Math.ceil(wanted * plan.pitch - 0.2) / plan.pitch;
    const walls = meshesWalls && whole * plan.print.thinnestWall >= CELLS_TO_A_WALL - 1e-6;
    if (!walls && mount?.onePiecePose) break;
    const model = walls ? 'lattice' : 'built';
    const resolution = significant(walls ? whole : wanted, 9);
    const found = await fullWaveSolver(host, { resolution }).plan(sceneOf(parts, assembledVariant(design, model)));
    if (found.cells * found.steps <= BUDGET) return { ...found, model };
  }
  return undefined;
}

/** Shaped like the fast model's beam, which lends its spillover. */
export function assembledBeam(model: Model, { detail: _, ...beam }: FullWaveBeam, { spillover }: Beam): AssembledBeam {
  return {
    ...beam,
    model,
    spillover,
    losses: {
      reflectionDb: hundredths(beam.gainDbi - beam.realizedGainDbi),
      dielectricDb: hundredths(beam.directivityDbi - beam.gainDbi),
    },
    band: beam.band.map((point) => ({ ...point, reflectionDb: point.feedReflectionDb })),
  };
}
