// Frees every cell, and follows the adjoint's slopes: with the fast model first, then in full wave where that is
// affordable. Each later round prints the lens on paper, solves that, and corrects the search's model by the difference.

import type { Mirrors } from '../../../beam/body.ts';
import { airBody } from '../../../beam/body.ts';
import { loadFeed } from '../../../beam/feeds/load-feed.ts';
import { fullWaveGradient } from '../../../beam/full-wave/adjoint.ts';
import { layOutScene } from '../../../beam/full-wave/antenna.ts';
import type { GradientModel, GradientSettings } from '../../../beam/gradient.ts';
import { oneWayGradient } from '../../../beam/one-way/adjoint.ts';
import type { Scene } from '../../../beam/scene.ts';
import { bareScene, requireFeed } from '../../../beam/scene.ts';
import { joinBodies, solidBody } from '../../../beam/solid-body.ts';
import type { Grid } from '../../../core/grid.ts';
import { voxelCount } from '../../../core/grid.ts';
import type { Host } from '../../../core/host.ts';
import { moveMesh } from '../../../core/pose.ts';
import type { Progress } from '../../../core/progress.ts';
import { wavelength } from '../../../core/units.ts';
import type { Aim } from '../../../design/aim.ts';
import type { Design } from '../../../design/design.ts';
import { isMetalFeed } from '../../../design/feed.ts';
import { assemblyOf } from '../../assembly.ts';
import { wantedPattern } from '../../build/aim.ts';
import type { PartSet } from '../../build/parts.ts';
import { goalFor } from './goal.ts';
import { judgesFor } from './judges.ts';
import type { Secant } from './minimize.ts';
import { minimize } from './minimize.ts';
import type { Objective, Print } from './objective.ts';
import { evaluate, levelsOf, mediumOf, printsOf } from './objective.ts';
import { partsWith, startFor } from './start.ts';

/** Where a search has got to. It is plain JSON. */
export interface SearchState {
  round: number;
  /** Of that round. */
  step: number;
  values: number[];
  /** The best lens that has been checked as printed. */
  best?: { cost: number; values: number[] };
}

export interface FreeFormOptions {
  onProgress?: Progress;
  /** Told after every step, and given again to go on from there. */
  onState?: (state: SearchState) => Promise<void>;
  resume?: SearchState;
}

interface Round {
  name: string;
  model: GradientModel;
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

/** All but the free cells: the tabs, the mount and the metal. */
function surroundings(parts: PartSet): Scene {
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

async function roundsFor(settings: GradientSettings, host: Host): Promise<Round[]> {
  const { scene, cells, mirrors } = settings;
  const oneWay = { name: 'Searching with the fast model', model: await oneWayGradient(settings, host), effort: 1 };
  const resolution = Math.round((SEARCH_FINENESS * cells.step[0]) / wavelength(scene.frequency)) / cells.step[0];
  const layout =
    isMetalFeed(scene.feed) && layOutScene(scene, { resolution, mirrors, halfTurn: false }, settings.frequencies);
  const fullWave = layout &&
    voxelCount(layout.grid) * layout.steps.expected <= SEARCH_COST && {
      name: 'Searching in full wave',
      model: await fullWaveGradient(settings, resolution, host),
      effort: 12,
    };
  return [
    { ...oneWay, steps: STEPS.oneWay, checked: false },
    { ...(fullWave || oneWay), steps: STEPS.fullWave, checked: false },
    ...[...STEPS.corrected, 0].map((steps) => ({ ...(fullWave || oneWay), steps, checked: true })),
  ];
}

/** A check as printed takes about this many steps of the fast model. */
const CHECK_EFFORT = 100;

export async function searchFreeForm(
  given: Design,
  aim: Aim,
  host: Host,
  options: FreeFormOptions = {},
): Promise<{ design: Design; grid: Grid; parts: PartSet }> {
  const { onProgress, onState, resume } = options;
  const pattern = await wantedPattern(given, host);
  const feed = await loadFeed({ ...given, feed: requireFeed(given), hardware: [] }, host);
  const mirrors = [0, 1].map(
    (axis) => !aim.tilt?.[axis] && (pattern?.mirrors?.[axis] ?? true) && (feed.mirrors?.[axis] ?? true),
  ) as Mirrors;
  const start = await startFor(given, aim, mirrors, host);
  const { design, cells } = start;
  const goal = goalFor(
    aim,
    (cells.frame.shape[0] * cells.frame.step[0]) / wavelength(design.frequency),
    mirrors,
    pattern,
  );
  const prints = printsOf(start.parts.plan).map((print) => within(print, feed.cutoff));
  const { frequencies } = prints[0];
  const densest = Math.max(
    ...prints.map(({ permittivity: [constant, slope] }) => constant + slope * start.parts.plan.range[1]),
  );
  const rounds = await roundsFor(
    {
      scene: surroundings(start.parts),
      cells: cells.frame,
      densest,
      mirrors,
      directions: goal.directions,
      frequencies,
    },
    host,
  );
  const judges = await judgesFor(start.parts, host);

  const state: SearchState =
    resume?.values.length === cells.count ? { ...resume } : { round: 0, step: 0, values: [...start.values] };
  const efforts = rounds.map(({ steps, effort, checked }) => steps * effort + (checked ? CHECK_EFFORT : 0));
  const report = (stage: string): void => {
    const done = efforts
      .slice(0, state.round)
      .reduce((sum, effort) => sum + effort, state.step * rounds[state.round].effort);
    onProgress?.(
      `${stage}, round ${state.round + 1} of ${rounds.length}`,
      done / efforts.reduce((sum, effort) => sum + effort),
    );
  };
  let history: Secant[] = [];
  for (; state.round < rounds.length; state.round++, state.step = 0) {
    const { name, model, steps, checked } = rounds[state.round];
    const values = Float32Array.from(state.values);
    const objective: Objective = { cells, goal, prints, model, corrections: [[]] };
    if (checked) {
      report('Checking the lens as printed');
      const planned = cells.permittivity(values);
      const parts = await partsWith(design, planned, host);
      const own = (await model.solve(mediumOf(planned, prints[0]), frequencies)).fields.map(levelsOf);
      objective.corrections = [];
      for (const judge of judges) {
        const found = await judge(parts, frequencies, goal.directions);
        objective.corrections.push(found.map((levels, at) => levels.map((level, sight) => level - own[at][sight])));
        if (process.env.DBG)
          console.error(
            'judge',
            found.map((l) => (20 * Math.log10(l[0])).toFixed(2)).join(' '),
            found.map((l, at) => goal.cost(l, prints[0].strictness[at]).cost.toFixed(1)).join(' '),
            goal.directions.slice(1, 3).map((d, n) => {
              const l = found[frequencies.indexOf(design.frequency)];
              const o = n ? 1 + goal.directions[1].us.length : 1;
              return l
                .slice(o, o + d.us.length * d.vs.length)
                .map((v) => (20 * Math.log10(v / l[0])).toFixed(1))
                .join(' ');
            }),
          );
      }
    }
    if (model !== rounds[state.round - 1]?.model) history = [];
    report(name);
    const first = await evaluate(objective, values);
    if (process.env.DBG) console.error('round', state.round, first.cost, new Date());
    if (checked && first.cost < (state.best?.cost ?? Infinity)) state.best = { cost: first.cost, values: state.values };
    if (state.step >= steps) continue;
    for await (const point of minimize(first, (trial) => evaluate(objective, trial), history)) {
      if (process.env.DBG) process.stderr.write(`${point.cost.toFixed(1)} `);
      state.values = [...point.values];
      state.step++;
      await onState?.(state);
      report(name);
      if (state.step >= steps) break;
    }
  }
  const grid = cells.permittivity(Float32Array.from(state.best?.values ?? state.values));
  return { design, grid, parts: await partsWith(design, grid, host) };
}

/** Without the frequencies that the guide does not carry. */
function within(print: Print, cutoff: number): Print {
  const first = print.frequencies.findIndex((frequency) => frequency > cutoff);
  return { ...print, frequencies: print.frequencies.slice(first), strictness: print.strictness.slice(first) };
}
