// The rounds of a search, and the models that each one follows.

import type { Mirrors } from '../../../beam/body.ts';
import { airBody } from '../../../beam/body.ts';
import { fullWaveGradient } from '../../../beam/full-wave/adjoint.ts';
import { layOutScene } from '../../../beam/full-wave/antenna.ts';
import type { GradientSettings } from '../../../beam/gradient.ts';
import { oneWayGradient } from '../../../beam/one-way/adjoint.ts';
import type { Scene } from '../../../beam/scene.ts';
import { bareScene } from '../../../beam/scene.ts';
import { joinBodies, solidBody } from '../../../beam/solid-body.ts';
import type { FeedPlace } from '../../../core/feed-place.ts';
import type { Vec2 } from '../../../core/geometry.ts';
import { vec3 } from '../../../core/geometry.ts';
import { voxelCount } from '../../../core/grid.ts';
import type { Host } from '../../../core/host.ts';
import { moveMesh } from '../../../core/pose.ts';
import { wavelength } from '../../../core/units.ts';
import { isMetalFeed } from '../../../design/feed.ts';
import { assemblyOf } from '../../assembly.ts';
import type { PartSet } from '../../build/parts.ts';
import type { Goal } from './goal.ts';
import type { View } from './objective.ts';

export interface Round {
  name: string;
  views: View[];
  steps: number;
  /** Whether it starts by checking the lens as printed. */
  checked: boolean;
  /** Its share of the time, against a step of the fast model. */
  effort: number;
}

/** Cells to a wavelength, and cells times steps for one solve, of the full-wave model that is searched on. */
const SEARCH_FINENESS = 11.5;
const SEARCH_COST = 0.6e9;
const STEPS = { oneWay: 60, fullWave: 30, corrected: [16, 12, 8, 6, 4] };
const FAST = 'Searching with the fast model';

type Settings = Omit<GradientSettings, 'directions'>;

/** All but the free cells: the tabs, the mount and the metal. */
export function surroundings(parts: PartSet): Scene {
  const { design, plan, mount, profile } = parts;
  const { holders, feed, hardware } = assemblyOf(parts);
  const tabs = (mount?.onePiecePose ? [] : (mount?.fittings.flat() ?? [])).map((mesh) =>
    moveMesh(plan.body.cells.pose, mesh),
  );
  const bodies = [
    airBody(profile.bounds),
    ...(tabs.length > 0 ? [solidBody(tabs, plan.tabMaterial)] : []),
    ...holders.map(({ mesh, material }) => solidBody([mesh], material)),
  ];
  return { ...bareScene({ ...design, feed }, profile, joinBodies(bodies)), hardware };
}

export async function roundsForOne(given: Settings, goal: Goal, host: Host): Promise<Round[]> {
  const settings = { ...given, directions: goal.directions };
  const { scene, cells, mirrors } = settings;
  const oneWay = { name: FAST, views: [{ goal, model: await oneWayGradient(settings, host) }], effort: 1 };
  const resolution = Math.round((SEARCH_FINENESS * cells.step[0]) / wavelength(scene.frequency)) / cells.step[0];
  const layout =
    isMetalFeed(scene.feed) && layOutScene(scene, { resolution, mirrors, halfTurn: false }, settings.frequencies);
  const fullWave = layout &&
    voxelCount(layout.grid) * layout.steps.expected <= SEARCH_COST && {
      name: 'Searching in full wave',
      views: [{ goal, model: await fullWaveGradient(settings, resolution, host) }],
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
  goalOf: (tilt: Vec2, mirrors: Mirrors) => Goal,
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
      model: await oneWayGradient({ ...settings, cells, mirrors, directions: goal.directions }, host),
    });
  }
  return [{ name: FAST, views, steps: STEPS.oneWay, checked: false, effort: 1 }];
}
