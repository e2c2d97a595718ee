// The beam of each of several feeds, from the BPM. Each is solved as if the others were not there.

import { angleBetween, anglesOf, directionOf, type FeedPlace, turnIn, turnOut } from '../../core/feed-place.ts';
import { type Vec2, type Vec3, vec3 } from '../../core/geometry.ts';
import { range } from '../../core/numeric.ts';
import { wavelength } from '../../core/units.ts';
import type { Beam } from '../beam.ts';
import { hundredths } from '../figures.ts';
import { gainsAt, predictBeam } from '../one-way/beam.ts';
import { type Antenna, antennaOf } from '../one-way/predictor.ts';
import type { Scene } from '../scene.ts';
import { hasFocalArc, sighting } from './place-feeds.ts';
import { shiftedBody, turnableBody } from './seen-from.ts';

/** Its figures are taken at its peak, and the angles of its cuts run from there. */
export interface SteeredBeam extends Beam {
  /** From the axis towards x and towards y: as asked, and the middle of its main lobe. */
  askedDeg: Vec2;
  peakDeg: Vec2;
  /** Its feed's phase centre, in the design frame. */
  feedAt: Vec3;
  /** The gain of a feed on the axis, less its own. */
  scanLossDb: number;
}

/** Two neighbours, by their places in the list, and the lowest gain between their peaks, against the weaker peak. */
export interface Crossover {
  between: [number, number];
  levelDb: number;
}

/** The shortest links that join all the beams. */
function neighbours(peaks: readonly Vec3[]): Vec2[] {
  const [joined, links]: [number[], Vec2[]] = [[0], []];
  while (joined.length < peaks.length) {
    const [link] = joined
      .flatMap((from) => range(0, peaks.length).flatMap((to): Vec2[] => (joined.includes(to) ? [] : [[from, to]])))
      .sort(([a, b], [c, d]) => angleBetween(peaks[a], peaks[b]) - angleBetween(peaks[c], peaks[d]));
    joined.push(link[1]);
    links.push([Math.min(...link), Math.max(...link)]);
  }
  return links.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

const STEPS_BETWEEN = 40;

function lineBetween(a: Vec3, b: Vec3): Vec3[] {
  return range(0, STEPS_BETWEEN + 1).map((step) => {
    const mixed = vec3((axis) => a[axis] * (STEPS_BETWEEN - step) + b[axis] * step);
    return vec3((axis) => mixed[axis] / Math.hypot(...mixed));
  });
}

/** The lowest that the higher of two lines of gains falls, with their crossings found between the points. */
function lowestOfHigher(first: number[], second: number[]): number {
  return Math.min(
    ...first.slice(1).map((_, at) => {
      const [before, after] = [first[at] - second[at], first[at + 1] - second[at + 1]];
      if (before * after >= 0) return Math.max(first[at], second[at]);
      return first[at] + ((first[at + 1] - first[at]) * before) / (before - after);
    }),
  );
}

export function steeredBeams(
  scene: Pick<Scene, 'profile' | 'band'>,
  onAxis: Antenna,
  axialGainDbi: number,
  places: readonly FeedPlace[],
): { beams: SteeredBeam[]; crossovers: Crossover[] } {
  const { body, feed, frequency, cover } = onAxis;
  const seenFrom = hasFocalArc(scene.profile)
    ? turnableBody(body, wavelength(frequency))
    : ({ at }: FeedPlace) => shiftedBody(body, at);
  const solved = places.map((place) => {
    const antenna = antennaOf(
      seenFrom(place),
      feed,
      frequency,
      cover && { ...cover, normal: turnIn(place, [0, 0, 1]) },
    );
    const asked = anglesOf(turnIn(place, directionOf(place.beam)));
    const { off } = sighting(antenna, asked);
    const towards: Vec2 = [asked[0] + off[0], asked[1] + off[1]];
    return {
      place,
      antenna,
      peak: turnOut(place, directionOf(towards)),
      beam: predictBeam(antenna, { ...scene, towards }).beam,
    };
  });
  const reference = solved.find(({ place }) => `${place.beam}` === '0,0')?.beam.gainDbi ?? axialGainDbi;
  const crossovers = neighbours(solved.map(({ peak }) => peak)).map((between): Crossover => {
    const pair = between.map((at) => solved[at]);
    const [first, second] = pair.map(({ antenna, place }) => {
      const line = lineBetween(pair[0].peak, pair[1].peak).map((direction) => turnIn(place, direction));
      return gainsAt(
        antenna,
        frequency,
        line.map(([u, v]) => ({ us: [u], vs: [v] })),
      ).flat();
    });
    return {
      between,
      levelDb: hundredths(lowestOfHigher(first, second) - Math.min(...pair.map(({ beam }) => beam.gainDbi))),
    };
  });
  const beams = solved.map(({ place, peak, beam }) => ({
    askedDeg: place.beam,
    peakDeg: anglesOf(peak).map(hundredths) as Vec2,
    feedAt: place.at.map(hundredths) as Vec3,
    scanLossDb: hundredths(reference - beam.gainDbi),
    ...beam,
  }));
  return { beams, crossovers };
}
