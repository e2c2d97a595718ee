// The beam of the antenna as assembled, where the built-in solver can find it in a few seconds.

import type { AssembledBeam, Beam, FullWaveBeam, Model } from '../../beam/beam.ts';
import { hundredths } from '../../beam/figures.ts';
import type { FullWavePlan } from '../../beam/full-wave/plan.ts';
import { fullWaveSolver } from '../../beam/full-wave/solver.ts';
import { boxSize } from '../../core/geometry.ts';
import type { Host } from '../../core/host.ts';
import { significant, wavelength } from '../../core/units.ts';
import { isMetalFeed } from '../../design/feed.ts';
import type { PlannedLens } from '../../mapping/fabric.ts';
import { fabricOf } from '../../mapping/fabric-of.ts';
import { assembledVariant, sceneOf } from '../assembly.ts';
import type { PartSet } from './parts.ts';

/** Cells times steps: about ten seconds on two cores. */
const BUDGET = 3.2e9;
/** Cells to a wavelength in air, from the best to the least that gives the gain to about 0.2 dB; and in the densest medium. */
const FINENESS = [24, 20, 17, 14];
const CELLS_IN_DENSEST = 7;
/** With fewer cells to its thinnest wall, a lattice is better stood for by its cells' permittivities. */
const CELLS_TO_A_WALL = 1;

export interface AssembledPlan extends FullWavePlan {
  model: Model;
}

/** The model and the cells per mm, for about so many cells to a wavelength. */
export function gridFor(
  { design, levels, pitch, print }: PlannedLens,
  fineness: number,
  meshesWalls: boolean,
): { model: Model; resolution: number } {
  const densest = Math.max(...levels.map(({ permittivity }) => permittivity));
  const wanted = Math.max(fineness, CELLS_IN_DENSEST * Math.sqrt(densest)) / wavelength(design.frequency);
  // Whole cells to a pitch draw all cells of a size alike.
  const whole = Math.ceil(wanted * pitch - 0.25) / pitch;
  const walls = meshesWalls && whole * print.thinnestWall >= CELLS_TO_A_WALL - 1e-6;
  return { model: walls ? 'lattice' : 'built', resolution: significant(walls ? whole : wanted, 9) };
}

/** The finest run within the budget, if there is one. It depends on the scene alone, so every machine makes the same. */
export async function planAssembled(parts: PartSet, host: Host): Promise<AssembledPlan | undefined> {
  const { design, plan, mount } = parts;
  if (!isMetalFeed(design.feed) || design.beams) return undefined;
  const lambda = wavelength(design.frequency);
  const { meshesWalls } = await fabricOf(design);
  const volume = boxSize(parts.profile.bounds).reduce((product, side) => (product * side) / lambda, 1);
  // Too large on any grid, with every mirror plane: and so not worth a closer look.
  if (volume * Math.min(...FINENESS) ** 4 * 4 > BUDGET) return undefined;
  for (const fineness of FINENESS) {
    const { model, resolution } = gridFor(plan, fineness, meshesWalls);
    if (model !== 'lattice' && mount?.onePiecePose) break;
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
