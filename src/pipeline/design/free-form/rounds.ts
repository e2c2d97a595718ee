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
import { BUDGETS, planAssembled, planBeams } from '../../solve.ts';
import type { View } from './objective.ts';
import type { Sights } from './sights.ts';

export interface Round {
  name: string;
  views: View[];
  steps: number;
  /** Whether it starts by checking the lens as printed. */
  checked: boolean;
  /** Its share of the time, against a step of the fast model. */
  effort: number;
}

const STEPS = { oneWay: 60, fullWave: 30, corrected: [16, 12, 8, 6, 4] };
const FAST = 'Searching with the fast model';

type Settings = Omit<GradientSettings, 'directions'>;

/** All but the free cells: the tabs, the mount and the metal. */
export function surroundings(parts: PlannedParts): Scene {
  const { design, plan, mount, profile } = parts;
  const tabs = (mount?.tabs ?? []).map((mesh) => solidBody([moveMesh(plan.body.cells.pose, mesh)], plan.tabMaterial));
  return sceneOf(parts, assembledVariant(design, 'built'), joinBodies([airBody(profile.bounds), ...tabs]));
}

/** The models that say what a lens as printed really does: the one that `build` will use, and a finer one where that is affordable. */
export async function judgesOf(parts: PartSet, host: Host): Promise<Levels[]> {
  const { built, assembled } = await planBeams(parts, host);
  const finer = await planAssembled(parts, host, BUDGETS.check);
  const plans = [assembled ? await assembled.solver(parts) : built];
  if (finer && finer.resolution > (assembled?.resolution ?? 0)) plans.push(await finer.solver(parts));
  return plans.map(({ levels }) => levels);
}

export async function roundsForOne(parts: PlannedParts, given: Settings, goal: Sights, host: Host): Promise<Round[]> {
  const settings = { ...given, directions: goal.directions };
  const oneWay = { name: FAST, views: [{ goal, model: await oneWaySolver(host).gradient(settings) }], effort: 1 };
  const grid = await planAssembled(parts, host, { ...BUDGETS.step, free: settings.mirrors });
  const fullWave = grid && {
    name: 'Searching in full wave',
    views: [{ goal, model: await fullWaveSolver(host, grid).gradient(settings) }],
    effort: 12,
  };
  return [
    { ...oneWay, steps: STEPS.oneWay, checked: false },
    { ...(fullWave || oneWay), steps: STEPS.fullWave, checked: false },
    ...[...STEPS.corrected, 0].map((steps) => ({ ...(fullWave || oneWay), steps, checked: true })),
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
  return [{ name: FAST, views, steps: STEPS.oneWay, checked: false, effort: 1 }];
}
