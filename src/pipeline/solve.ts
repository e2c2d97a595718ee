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
import { assembledVariant, mountedScene, placeCover, sceneOf } from './assembly.ts';
import type { PartSet, PlannedParts } from './build/parts.ts';

export interface Budget {
  /** Cells to a wavelength in air, from the best to the least that will do. */
  fineness: number[];
  /** The most cells times steps, of which two cores make about 0.7e9 a second. */
  cost: number;
  /** For a search that sets each cell: it keeps the cells' model, whole grid cells to a pitch, and these mirror planes. */
  free?: Mirrors;
}

export const BUDGETS = {
  /** The last grid gives the gain to about 0.2 dB. */
  build: { fineness: [24, 20, 17, 14], cost: 3.2e9 },
  /** For a design with an aim that is too large for that. Even this grid judges it better than the BPM does. */
  aimed: { fineness: [12], cost: 5e9 },
  /** For a free-form search's checks, and for each of its steps. */
  check: { fineness: [32, 24, 20, 15], cost: 24e9 },
  firstCheck: { fineness: [24, 20, 15], cost: 8e9 },
  step: { fineness: [11.5], cost: 0.6e9 },
  /** What is worth suggesting to the user. */
  advice: { fineness: [32, 24, 20, 14], cost: 100e9 },
} satisfies Record<string, Budget>;

/** For `planSketch`, from the best. The last reaches every antenna that a build solves. */
const SKETCH_GRIDS = [
  { fineness: 12, cost: 0.9e9 },
  { fineness: 10, cost: 2.5e9 },
];

/** Cells to a wavelength in the densest part of the lens. */
const CELLS_IN_DENSEST = { usual: 7, sketch: 5 };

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
  const message = 'The FDTD solvers take one feed, on the axis, and this design has several. Remove beams.';
  return notSolvable('beams', message).offering({ set: { beams: null } });
}

const densestOf = ({ design, plan }: PlannedParts): number =>
  Math.max(...plan.levels.map(({ permittivity }) => permittivity), design.cover?.material.permittivity ?? 1);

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
  const densest = densestOf(parts);
  // The cost is weighed on the cells' permittivities, which have the size and symmetry of the mesh.
  const scene = sceneOf(parts, assembledVariant(design, 'built'));
  if (budget.free) scene.hardware = hardwareWith(scene.hardware, budget.free);
  for (const fineness of budget.fineness) {
    const wanted = Math.max(fineness, budget.free ? 0 : CELLS_IN_DENSEST.usual * Math.sqrt(densest)) / lambda;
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

/** The run that a build makes, if it makes one. */
export const planInBuild = async (parts: PlannedParts, host: Host): Promise<AssembledPlan | undefined> =>
  (await planAssembled(parts, host, BUDGETS.build)) ?? (parts.design.aim && planAssembled(parts, host, BUDGETS.aimed));

/**
 * A rough run that needs no mesh, and costs less than a build's. It has the mount, and the echoes that the
 * BPM leaves out. The lens must have both mirror planes. The mount is taken to have them, and screws or pins without
 * them are left out.
 */
export async function planSketch(parts: PlannedParts, host: Host): Promise<BuiltInPlan | undefined> {
  const { design } = parts;
  const lambda = wavelength(design.frequency);
  if (assemblyRefusal(design)) return undefined;
  const scene = sceneOf(parts, assembledVariant(design, 'built'));
  scene.hardware = hardwareWith(scene.hardware, [true, true]);
  for (const { fineness, cost } of SKETCH_GRIDS) {
    const resolution = Math.max(fineness, CELLS_IN_DENSEST.sketch * Math.sqrt(densestOf(parts))) / lambda;
    const plan = await fullWaveSolver(host, { resolution, mirrors: [true, true] }).plan(scene);
    if (!plan.refusal && plan.cost <= cost) return plan;
  }
  return undefined;
}

export interface BeamPlans {
  /** The BPM on the lens as built, and what its feed stands on. */
  built: OneWayPlan;
  builtOn: 'bare' | 'flange';
  /** The feed as it is mounted, which has the hub of the mount only if the BPM's own feed does. */
  mounted: Scene;
  assembled?: AssembledPlan;
}

/**
 * How a build solves an antenna. Beside the FDTD solver, the BPM has a bare feed, so that it can be compared with the
 * ideal lens. Where it may be the one that judges the antenna, or its aim, it has the feed as mounted.
 */
export async function planBeams(parts: PlannedParts, host: Host): Promise<BeamPlans> {
  const { design, profile, mount } = parts;
  // The BPM would not notice a cover that runs into the mount.
  placeCover(parts);
  const assembled = await planInBuild(parts, host);
  const bare = assembled && !design.aim;
  const scene = bare ? bareScene(design, profile, parts.dielectric()) : mountedScene(parts);
  return {
    built: await oneWaySolver(host).plan(scene),
    mounted: { ...scene, ...mount?.metal },
    builtOn: !bare && mount?.metal?.hardware.some(({ kind }) => kind === 'flange') ? 'flange' : 'bare',
    assembled,
  };
}

/** The BPM's nearest to the assembled antenna. It leaves out the mount's legs, and the echo between lens and feed. */
export const planMounted = (parts: PlannedParts, host: Host): Promise<OneWayPlan> =>
  oneWaySolver(host).plan(mountedScene(parts));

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
