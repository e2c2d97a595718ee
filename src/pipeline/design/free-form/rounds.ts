// The rounds of a search, and the models that each one follows.

import { airBody, type Mirrors } from '../../../beam/body.ts';
import { fullWaveSolver } from '../../../beam/full-wave/solver.ts';
import { oneWaySolver } from '../../../beam/one-way/solver.ts';
import type { Scene } from '../../../beam/scene.ts';
import { joinBodies, solidBody } from '../../../beam/solid-body.ts';
import type { GradientSettings, Levels } from '../../../beam/solver.ts';
import type { FeedPlace } from '../../../core/feed-place.ts';
import { type Vec2, vec3 } from '../../../core/geometry.ts';
import type { Host } from '../../../core/host.ts';
import { moveMesh } from '../../../core/pose.ts';
import { assembledVariant, sceneOf } from '../../assembly.ts';
import type { PartSet, PlannedParts } from '../../build/parts.ts';
import { BUDGETS, type Budget, planAssembled, planBeams } from '../../solve.ts';
import type { Economy } from './cases.ts';
import { otherDrawings } from './metal.ts';
import type { View } from './objective.ts';
import type { Sights } from './sights.ts';

export interface Round {
  name: string;
  views: View[];
  steps: number;
  /** If it starts by checking the lens as printed, the budget of that check's finer solve. */
  check?: Budget;
  /** Without one, it solves every error of printing at every step. */
  economy?: Economy;
  /** Its share of the time, against a step of the fast model. */
  effort: number;
}

const ONE_WAY_STEPS = { first: 60, further: 30, checked: [16, 12, 8, 6, 4, 0] };
/** The checks take half of a full-wave search's time. So there are three, and the first, which is far from the end, is coarser. */
const FULL_WAVE_STEPS = { asPlanned: 10, checked: [24, 18, 7] };
/** How many other cases are solved at each step of a checked round. */
const FOLLOWED = 3;
const FAST = 'Searching with the BPM';

type Settings = Omit<GradientSettings, 'directions'>;

/** All but the free cells: the tabs, the mount and the metal. */
export function surroundings(parts: PlannedParts): Scene {
  const { design, plan, mount, profile } = parts;
  const tabs = (mount?.tabs ?? []).map((mesh) => solidBody([moveMesh(plan.body.cells.pose, mesh)], plan.tabMaterial));
  return sceneOf(parts, assembledVariant(design, 'built'), joinBodies([airBody(profile.bounds), ...tabs]));
}

/** The models that say what a lens as printed really does: the one that `build` will use, and a finer one where that is affordable. */
export async function judgesOf(parts: PartSet, budget: Budget, host: Host): Promise<Levels[]> {
  const { built, assembled } = await planBeams(parts, host);
  const finer = await planAssembled(parts, host, budget);
  const plans = [assembled ? await assembled.solver(parts) : built];
  if (finer && finer.resolution > (assembled?.resolution ?? 0)) plans.push(await finer.solver(parts));
  return plans.map(({ levels }) => levels);
}

export async function roundsForOne(parts: PlannedParts, given: Settings, goal: Sights, host: Host): Promise<Round[]> {
  const settings = { ...given, directions: goal.directions };
  const oneWay = { name: FAST, views: [{ goal, model: await oneWaySolver(host).gradient(settings) }], effort: 1 };
  const grid = await planAssembled(parts, host, { ...BUDGETS.step, free: settings.mirrors });
  const first = { ...oneWay, steps: ONE_WAY_STEPS.first };
  if (!grid) {
    const checked = ONE_WAY_STEPS.checked.map((steps) => ({ ...oneWay, steps, check: BUDGETS.check }));
    return [first, { ...oneWay, steps: ONE_WAY_STEPS.further }, ...checked];
  }

  const { scene, mirrors } = settings;
  const [model, ...drawings] = await Promise.all(
    [scene.hardware, ...otherDrawings(scene.hardware, mirrors)].map((hardware) =>
      fullWaveSolver(host, grid).gradient({ ...settings, scene: { ...scene, hardware }, rough: true }),
    ),
  );
  const following = (followed: number, steps: number, check?: Budget): Round => ({
    name: 'Searching with FDTD',
    views: [{ goal, model }],
    steps,
    check,
    economy: { followed, drawings },
    effort: 8 * (1 + followed),
  });
  return [
    first,
    following(0, FULL_WAVE_STEPS.asPlanned),
    ...FULL_WAVE_STEPS.checked.map((steps, at) =>
      following(FOLLOWED, steps, at === 0 ? BUDGETS.firstCheck : BUDGETS.check),
    ),
  ];
}

/** Several feeds have the fast model alone. The cells' mirror planes let one beam stand for its image. */
export async function roundsForSeveral(
  settings: Settings,
  places: readonly FeedPlace[],
  goalOf: (tilt: Vec2, mirrors: Mirrors) => Sights,
  host: Host,
): Promise<Round[]> {
  const views: View[] = [];
  for (const { beam, at } of places) {
    if (beam.some((angle, axis) => angle < 0 && settings.mirrors[axis])) continue;
    const mirrors = settings.mirrors.map((mirrored, axis) => mirrored && beam[axis] === 0) as Mirrors;
    const cells = { ...settings.cells, origin: vec3((axis) => settings.cells.origin[axis] - at[axis]) };
    const goal = goalOf(beam, mirrors);
    views.push({
      goal,
      model: await oneWaySolver(host).gradient({ ...settings, cells, mirrors, directions: goal.directions }),
    });
  }
  return [{ name: FAST, views, steps: ONE_WAY_STEPS.first, effort: 1 }];
}
