import type { Box } from '../../core/geometry.ts';
import type { Host } from '../../core/host.ts';
import { wavelength } from '../../core/units.ts';
import { boardOf } from '../../design/feed.ts';
import type { Beam, BeamDetail, BeamFigures, CoverCost, Lobes, SpacingCurve, Tolerance } from '../beam.ts';
import { airBody, type Body } from '../body.ts';
import type { FeedModel } from '../feeds/feed-model.ts';
import { loadFeed } from '../feeds/load-feed.ts';
import { roundCuts } from '../figures.ts';
import { widthOf } from '../outline.ts';
import type { Scene } from '../scene.ts';
import type { AdjointSolver, Levels, SolverPlan } from '../solver.ts';
import { affordsTolerance, gainsAt, MAIN_COST, predictBeam, predictLobes, predictTolerance, tooLarge } from './beam.ts';
import type { Reflector } from './echo.ts';
import { coverCost, spacingCurve } from './gaps.ts';
import { type Antenna, antennaOf, costOf, finestWithin, ON_AXIS } from './predictor.ts';

/** Besides the whole beam, the BPM is quick enough to answer many smaller questions. */
export interface OneWayPlan extends SolverPlan<Beam & { detail: BeamDetail }> {
  /** The scene as this model holds it, for the analyses in this folder's neighbours. */
  antenna: Antenna;
  levels: Levels;
  /** The plan for another lens on the same feed. Any cover keeps its distance from the lens. */
  with(dielectric: Body): OneWayPlan;
  /** The figures and cuts of `run`, without its band and its pictures, which take most of its time. */
  figures(): Lobes;
  /** The two cuts, as finely as a cost allows. `effort` is the cost, at about a microsecond each. */
  lobes(cost?: number, frequency?: number): Lobes & { effort: number };
  /** Undefined for a lens too large for many runs. */
  gainOnAxis(): number | undefined;
  tolerance(figures: BeamFigures, variants: readonly { change: string; body: () => Body }[]): Tolerance[];
  /** For a feed on a board, and for a scene with a cover. Only these two follow the echoes between the parts. */
  spacing(): SpacingCurve | undefined;
  coverCost(): CoverCost | undefined;
}

function planOf(scene: Scene, feed: FeedModel, host: Host): OneWayPlan {
  const { cover, band } = scene;
  const antenna = antennaOf(scene.dielectric, feed, scene.frequency, cover);
  const board: Reflector | undefined = boardOf(scene.feed) ?? (scene.feed.type === 'board' ? { height: 0 } : undefined);
  let curve: SpacingCurve | undefined;
  return {
    antenna,
    refusal: tooLarge(antenna),
    async run() {
      const { beam, detail } = predictBeam(antenna, scene);
      return { ...beam, detail };
    },
    async levels(frequencies, directions) {
      const fed = { ...antenna, feed: await loadFeed(scene, host, frequencies) };
      return frequencies.map((at) =>
        gainsAt(fed, at, directions).flatMap((gains) => gains.map((gain) => 10 ** (gain / 20))),
      );
    },
    with: (dielectric) => planOf({ ...scene, dielectric }, feed, host),
    figures() {
      const lobes = predictLobes(antenna, undefined, widthOf(scene.profile), scene.towards);
      return { ...lobes, cuts: roundCuts(lobes.cuts) };
    },
    lobes(cost = MAIN_COST, frequency = scene.frequency) {
      const fineness = finestWithin(antenna, cost);
      return { ...predictLobes({ ...antenna, frequency }, fineness), effort: costOf(antenna, fineness) };
    },
    gainOnAxis: () => (affordsTolerance(antenna) ? gainsAt(antenna, scene.frequency, [ON_AXIS])[0][0] : undefined),
    tolerance: (figures, variants) => predictTolerance(antenna, figures, variants, scene.towards),
    spacing() {
      curve ??= board && spacingCurve(antenna, band, board);
      return curve;
    },
    coverCost: () => cover && coverCost(antenna, cover, band, board),
  };
}

/** The BPM. Its feed is solved over the scene's band, or at the frequencies listed. */
export const oneWaySolver = (host: Host, frequencies?: number[]): AdjointSolver<OneWayPlan> => ({
  plan: async (scene) => planOf(scene, await loadFeed(scene, host, frequencies), host),
  gradient: async (settings) => (await import('./adjoint.ts')).oneWayGradient(settings, host),
});

/** The beam of a scene's feed, with its flange and screws, and no lens or cover. */
export async function feedAlone(scene: Scene, host: Host): Promise<Beam> {
  const lambda = wavelength(scene.frequency);
  const bounds: Box = { min: [-lambda, -lambda, 4 * lambda], max: [lambda, lambda, 4.1 * lambda] };
  return predictBeam(antennaOf(airBody(bounds), await loadFeed(scene, host), scene.frequency), scene).beam;
}
