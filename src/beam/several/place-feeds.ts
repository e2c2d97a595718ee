// Where each feed best forms its beam.

import { overLimit } from '../../core/errors.ts';
import { directionOf, type FeedPlace, facing } from '../../core/feed-place.ts';
import { boxCentre, type Vec2, type Vec3, vec3 } from '../../core/geometry.ts';
import { decimals } from '../../core/units.ts';
import type { Profile } from '../../profile/profile.ts';
import { mainLobe } from '../figures.ts';
import { predictLobes, tooLarge } from '../one-way/beam.ts';
import { type Antenna, antennaOf, finestWithin } from '../one-way/predictor.ts';
import { shiftedBody } from './seen-from.ts';

/** These look the same from every point of an arc about their middle. */
export const hasFocalArc = ({ form }: Profile): boolean => form === 'sphere' || form === 'cylinder';

/** How far the main lobe lies from a direction, and the gain in that direction. */
export function sighting(antenna: Antenna, towards: Vec2, cost?: number): { off: Vec2; gainDbi: number } {
  const { cuts, gainDbi } = predictLobes(antenna, cost ? finestWithin(antenna, cost) : undefined, undefined, towards);
  // Spillover at a wide angle may outshine a beam that is badly formed.
  const near = (levels: number[]): number[] =>
    levels.map((level, at) => (Math.abs(cuts.angleDeg[at]) < 35 ? level : -99));
  return {
    off: [cuts.xzDbi, cuts.yzDbi].map((levels) => mainLobe(cuts.angleDeg, near(levels)).middle) as Vec2,
    gainDbi,
  };
}

/** As `costOf` counts one trial. */
const TRIAL_COST = 40e3;
/** A feed moves towards the lens by at most this share of the gap. */
const NEAREST = 0.3;

/** The feed faces along the axis, and slides until its beam points right. Of a few distances, the best is kept. */
function onFocalSurface(onAxis: Antenna, mouth: number, beam: Vec2): Vec3 {
  const { body, feed, frequency } = onAxis;
  const [u, v, w] = directionOf(beam);
  const [middle, gap] = [boxCentre(body.bounds)[2], Math.max(0, body.bounds.min[2] - mouth)];
  // A thin lens's best focus curves towards it by about this much.
  const curve = Math.min(NEAREST * gap, 1.5 * middle * (1 - w));
  let slope: Vec2 = [-u / w, -v / w];
  const trials = (curve > 0 ? [0, 0.5, 1] : [0]).map((share) => {
    const z = share * curve;
    const at = (): Vec3 => [slope[0] * (middle - z), slope[1] * (middle - z), z];
    let gainDbi = -Infinity;
    for (let turn = 0; turn < 5; turn++) {
      const seen = sighting(antennaOf(shiftedBody(body, at()), feed, frequency), beam, TRIAL_COST);
      const found = directionOf([beam[0] + seen.off[0], beam[1] + seen.off[1]]);
      gainDbi = seen.gainDbi;
      slope = [u, v].map((sine, axis) =>
        sine === 0 && onAxis.survey.mirrors[axis] ? 0 : slope[axis] + found[axis] / found[2] - sine / w,
      ) as Vec2;
      if (Math.hypot(...seen.off) < 0.15) break;
    }
    return { at: at(), gainDbi };
  });
  return trials.reduce((a, b) => (b.gainDbi > a.gainDbi ? b : a)).at;
}

/** `onAxis` is the lens with one feed at its focus, and `mouth` is the z of that feed's front. */
export function placeFeeds(beams: readonly Vec2[], profile: Profile, onAxis: Antenna, mouth: number): FeedPlace[] {
  const centre = boxCentre(profile.bounds)[2];
  if (hasFocalArc(profile)) {
    return beams.map((beam) => {
      const way = directionOf(beam);
      return { beam, at: vec3((axis) => (axis === 2 ? centre : 0) - centre * way[axis]), axes: facing(way) };
    });
  }
  const refusal = tooLarge(onAxis);
  if (refusal)
    throw overLimit(`${refusal} So its feeds cannot be placed: remove beams, or use a smaller lens.`, 'beams');
  // Mirror images share one search.
  const known = new Map<string, Vec3>();
  return beams.map((beam) => {
    const signs = beam.map((angle, axis) => (angle < 0 && onAxis.survey.mirrors[axis] ? -1 : 1));
    const own: Vec2 = [signs[0] * beam[0], signs[1] * beam[1]];
    const at = known.get(`${own}`) ?? (`${own}` === '0,0' ? [0, 0, 0] : onFocalSurface(onAxis, mouth, own));
    known.set(`${own}`, at);
    return { beam, at: vec3((axis) => decimals((signs[axis] ?? 1) * at[axis], 2)), axes: facing([0, 0, 1]) };
  });
}
