// Which solver takes an antenna, in which model and on which grid. Every job that solves one asks here, with its budget.

import type { Model } from '../beam/beam.ts';
import type { Mirrors } from '../beam/body.ts';
import { hardwareWith } from '../beam/full-wave/feed.ts';
import { type BuiltInPlan, fullWaveSolver } from '../beam/full-wave/solver.ts';
import { type OneWayPlan, oneWaySolver } from '../beam/one-way/solver.ts';
import { bareScene, type Scene } from '../beam/scene.ts';
import { type Action, type LenswrightError, notSolvable } from '../core/errors.ts';
import { boxSize } from '../core/geometry.ts';
import type { Host } from '../core/host.ts';
import { significant, wavelength } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import { drivenBody, undriven } from '../design/feed-body.ts';
import { fabricOf } from '../mapping/fabric-of.ts';
import { assembledVariant, placeCover, sceneOf } from './assembly.ts';
import type { PartSet, PlannedParts } from './build/parts.ts';

export interface Budget {
  /** Cells to a wavelength in air, from the best to the least that will do. */
  fineness: number[];
  /** The most cells times steps, of which two cores make about 0.4e9 a second. */
  cost: number;
  /** For a search that sets each cell: it keeps the cells' model, whole grid cells to a pitch, and these mirror planes. */
  free?: Mirrors;
}

export const BUDGETS = {
  /** The last grid gives the gain to about 0.2 dB. */
  build: { fineness: [24, 20, 17, 14], cost: 3.2e9 },
  /** For a free-form search's checks, and for each of its steps. */
  check: { fineness: [32, 24, 20, 15], cost: 24e9 },
  step: { fineness: [11.5], cost: 0.6e9 },
  /** What is worth suggesting to the user. */
  advice: { fineness: [32, 24, 20, 14], cost: 100e9 },
} satisfies Record<string, Budget>;

const CELLS_IN_DENSEST = 7;

/** The built-in solver on the antenna as assembled. */
export interface AssembledPlan {
  model: Model;
  resolution: number;
  /** The parts must have been meshed by now. */
  solver(parts: PartSet): Promise<BuiltInPlan>;
}

/** Why the full-wave solvers cannot take a design as it is assembled, if they cannot. */
export function assemblyRefusal(design: Design): LenswrightError | undefined {
  if (!drivenBody(design)) return undriven(design);
  if (!design.beams) return undefined;
  const message = 'The full-wave solvers take one feed, on the axis, and this design has several. Remove beams.';
  return notSolvable('beams', message).offering({ set: { beams: null } });
}

/** The finest run within a budget, if there is one. It depends on the antenna alone, so every machine makes the same. */
export async function planAssembled(
  parts: PlannedParts,
  host: Host,
  budget: Budget,
): Promise<AssembledPlan | undefined> {
  const { design, plan, profile } = parts;
  const lambda = wavelength(design.frequency);
  const volume = boxSize(profile.bounds).reduce((product, side) => (product * side) / lambda, 1);
  // A lens that is too large on any grid, with every mirror plane, is not worth a closer look.
  if (assemblyRefusal(design) || volume * Math.min(...budget.fineness) ** 4 * 4 > budget.cost) return undefined;
  const { meshesWalls } = await fabricOf(design);
  const densest = Math.max(
    ...plan.levels.map(({ permittivity }) => permittivity),
    design.cover?.material.permittivity ?? 1,
  );
  // The cost is weighed on the cells' permittivities, which have the size and symmetry of the mesh.
  const scene = sceneOf(parts, assembledVariant(design, 'built'));
  if (budget.free) scene.hardware = hardwareWith(scene.hardware, budget.free);
  for (const fineness of budget.fineness) {
    const wanted = Math.max(fineness, budget.free ? 0 : CELLS_IN_DENSEST * Math.sqrt(densest)) / lambda;
    // Whole cells to a pitch draw all cells of a size alike. With under one to a wall, permittivities stand for a lattice better.
    const { pitch, thinnest } = plan.walls ?? { pitch: 0, thinnest: Infinity };
    const whole = pitch > 0 ? Math.ceil(wanted * pitch - (budget.free ? 0.5 : 0.25)) / pitch : wanted;
    const walls = !budget.free && meshesWalls && whole * thinnest >= 1 - 1e-6;
    const [model, resolution] = [
      walls ? 'lattice' : 'built',
      significant(walls || budget.free ? whole : wanted, 9),
    ] as const;
    const solver = fullWaveSolver(host, { resolution });
    const { cost, refusal } = await solver.plan(scene);
    if (!refusal && cost <= budget.cost)
      return { model, resolution, solver: (meshed) => solver.plan(sceneOf(meshed, assembledVariant(design, model))) };
  }
  return undefined;
}

export interface BeamPlans {
  /** The beam-propagation model on the lens as built, and what its feed stands on. */
  built: OneWayPlan;
  builtOn: 'bare' | 'flange';
  assembled?: AssembledPlan;
}

/**
 * How a build solves an antenna. A small lens throws its feed's wave back at the flange, which only the full-wave solver
 * can follow, so beside that solver the fast model has a bare feed. A larger lens hardly does, and its feed keeps its flange.
 */
export async function planBeams(parts: PlannedParts, host: Host): Promise<BeamPlans> {
  const { design, profile, mount } = parts;
  // The fast model would not notice a cover that runs into the mount.
  placeCover(parts);
  const assembled = await planAssembled(parts, host, BUDGETS.build);
  return {
    built: await (assembled
      ? oneWaySolver(host).plan(bareScene(design, profile, parts.dielectric()))
      : planMounted(parts, host)),
    builtOn: !assembled && mount?.metal?.hardware.some(({ kind }) => kind === 'flange') ? 'flange' : 'bare',
    assembled,
  };
}

/** The beam-propagation model's nearest to the assembled antenna: the feed has its flange and screws, but gets no echo. */
export const planMounted = (parts: PlannedParts, host: Host): Promise<OneWayPlan> =>
  oneWaySolver(host).plan({ ...bareScene(parts.design, parts.profile, parts.dielectric()), ...parts.mount?.metal });

/** The run of `simulate` that would check the assembled beam, if the solver can take it. */
export async function assembledChecks(parts: PlannedParts, host: Host): Promise<Action[]> {
  const plan = await planAssembled(parts, host, BUDGETS.advice);
  if (!plan) return [];
  const options = {
    assembled: true,
    solver: 'builtin',
    model: plan.model,
    resolution: significant(plan.resolution, 4),
  };
  return [{ run: 'simulate', options }];
}

/** The same for the ideal lens on its bare feed. */
export async function idealChecks(scene: Scene, host: Host): Promise<Action[]> {
  const plan = drivenBody(scene) && (await fullWaveSolver(host).plan(scene));
  if (!plan || plan.refusal || plan.cost > BUDGETS.advice.cost) return [];
  return [{ run: 'simulate', options: { solver: 'builtin', model: 'ideal' } }];
}
