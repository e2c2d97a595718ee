// The waves that go to and fro between a board, a lens and a cover, and what they do to the gain on the axis. The whole
// board is a mirror of metal (physical optics), and the antenna is matched, as the full-wave solvers' source is.

import { clamp, type Vec2 } from '../../core/geometry.ts';
import { range } from '../../core/numeric.ts';
import type { Complex } from '../../core/radiator.ts';
import { wavenumberAt } from '../../core/units.ts';
import type { Board } from '../../design/board.ts';
import { multiply, over, scale, times } from '../complex.ts';
import { slabWaves } from '../cover.ts';
import { powerOf } from '../sheets.ts';
import { incidentField } from './incident.ts';
import type { Antenna } from './predictor.ts';
import { type Pass, type Stack, stackOf, twoWay } from './two-way.ts';
import { sampleArea, type Window } from './window.ts';

/** A board without an outline has no edge. */
export type Reflector = Pick<Board, 'height'> & Partial<Pick<Board, 'outline'>>;

/** A round trip is left out if its wave would be weaker than this, against the feed's. */
const FAINT = 0.02;
const MOST_TRIPS = 6;
/** Samples times layers, over all the passes. It is about two seconds, and only a very large lens comes near it. */
const MOST_COST = 3e6;

/** For each count of round trips from one up, against the wave that made none. */
interface Trip {
  /** What it adds to the far field on the axis, and its overlap with the antenna's own wave, which loads the antenna. */
  field: Complex;
  overlap: Complex;
}

/** The share of each sample that the board covers. Under a mirror plane it is the mean of the two sides. */
function boardShares({ x, y }: Window, { outline }: Reflector): Float64Array {
  const [xs, ys] = [x, y].map(({ places, step, mirrored }, axis) => {
    const share = (at: number): number =>
      outline
        ? clamp((outline.max[axis] - at) / step + 0.5, 0, 1) - clamp((outline.min[axis] - at) / step + 0.5, 0, 1)
        : 1;
    return places.map((at) => (mirrored ? (share(at) + share(-at)) / 2 : share(at)));
  });
  return Float64Array.from(
    { length: xs.length * ys.length },
    (_, at) => xs[Math.floor(at / ys.length)] * ys[at % ys.length],
  );
}

/** Σ field · conj(other), or with no other the plain sum. */
function summed(field: Float64Array, other?: Float64Array): Complex {
  let [real, imaginary] = [0, 0];
  for (let at = 0; at < field.length; at += 2) {
    const a = other ? other[at] : 1;
    const b = other ? other[at + 1] : 0;
    real += field[at] * a + field[at + 1] * b;
    imaginary += field[at + 1] * a - field[at] * b;
  }
  return [real, imaginary];
}

/** Counts the round trips across one gap: that before the lens, or that beyond it. In each, the other gap is crossed once. */
function tripsAt(
  { feed, cover, frequency: working }: Antenna,
  stack: Stack,
  frequency: number,
  gap: Gap,
  board?: Reflector,
): Trip[] {
  const { window } = stack;
  const [wavenumber, area, near] = [wavenumberAt(frequency), sampleArea(window), window.lens.origin[2]];
  const { pass, throughAir } = twoWay(stack, feed.polarization, frequency);
  const pattern = feed.at(working);
  const sent = incidentField(pattern, window, wavenumber, near);
  const nothing = new Float64Array(sent.length);
  const mirror = board && {
    height: board.height,
    shares: boardShares(window, board).map((share) => -share),
    own: incidentField(pattern, window, wavenumber, -board.height),
  };
  const wall = cover && slabWaves(cover, frequency).r;
  const fromCover = ({ exit }: Pass): Float64Array => {
    if (!cover || !wall) return nothing;
    const field = throughAir(exit, 2 * cover.distance);
    multiply(
      field,
      field.map((_, at) => wall[at & 1]),
      field,
    );
    return field;
  };

  const direct = new Float64Array(2);
  pattern.field(0, 0, direct);
  let forward = pass('forwards', sent);
  const first: Complex = [direct[0] + forward.onAxis[0], direct[1] + forward.onAxis[1]];
  const trips: Trip[] = [];
  for (let [strength, kept] = [1, 1]; strength * kept > FAINT && trips.length < MOST_TRIPS; ) {
    const back = pass('backwards', fromCover(forward), gap === 'board' ? forward.reflected : undefined);
    let [entering, overlap, past]: [Float64Array, Complex, Complex] = [nothing, [0, 0], [0, 0]];
    if (mirror) {
      const field = throughAir(back.exit, near + mirror.height);
      scale(field, mirror.shares);
      overlap = times(summed(field, mirror.own), [area, 0]);
      // Kirchhoff's integral over the board, with its phase taken back to the antenna.
      const [size, phase] = [(area * wavenumber) / Math.sqrt(Math.PI), wavenumber * mirror.height - Math.PI / 2];
      past = times(summed(field), [size * Math.cos(phase), size * Math.sin(phase)]);
      entering = throughAir(field, near + mirror.height);
    }
    forward = pass('forwards', entering, gap === 'cover' ? back.reflected : undefined);
    trips.push({ field: over([past[0] + forward.onAxis[0], past[1] + forward.onAxis[1]], first), overlap });
    const now = Math.sqrt(area * summed(forward.exit, forward.exit)[0]);
    [strength, kept] = [now, now / strength];
  }
  return trips;
}

/** Between the board and the lens, or between the lens and the cover. */
type Gap = 'board' | 'cover';

/** The middles of equal parts of a band, enough of them to follow a wave that is this much later than the first. */
export function evenlyOver([low, high]: Vec2, path: number, most = 15): number[] {
  const turns = ((wavenumberAt(high) - wavenumberAt(low)) * path) / (2 * Math.PI);
  const count = turns < 0.05 ? 1 : Math.min(most, Math.ceil(1.5 * turns) + 3);
  return range(0, count).map((at) => low + ((at + 0.5) * (high - low)) / count);
}

export interface Echo {
  frequency: number;
  /** What it multiplies the gain by, if the gap were this much wider. It holds within about half a wavelength. */
  factor(wider: number): number;
}

/** At frequencies that stand evenly for the band. */
export function echoesOver(antenna: Antenna, band: Vec2, gap: Gap, board?: Reflector): Echo[] {
  const stack = stackOf(antenna, band[1]);
  const { x, y, lens } = stack.window;
  const depth = lens.step[2] * lens.shape[2] * Math.sqrt(antenna.survey.densest);
  const path = 2 * (depth + (board ? lens.origin[2] + board.height : 0) + (antenna.cover?.distance ?? 0));
  const affordable = Math.floor(MOST_COST / (5 * x.places.length * y.places.length * lens.shape[2]));
  return evenlyOver(band, path, clamp(affordable, 3, 15)).map((frequency) => {
    const trips = tripsAt(antenna, stack, frequency, gap, board);
    const factor = (wider: number): number => {
      const field: Complex = [1, 0];
      let power = 1;
      for (const [at, trip] of trips.entries()) {
        const phase = 2 * (at + 1) * wavenumberAt(frequency) * wider;
        const turn: Complex = [Math.cos(phase), Math.sin(phase)];
        for (const [part, value] of times(trip.field, turn).entries()) field[part] += value;
        power += 2 * times(trip.overlap, turn)[0];
      }
      // Only a series that was cut short, before a near-perfect mirror, could take the power so low.
      return powerOf(field) / Math.max(power, 0.1);
    };
    return { frequency, factor };
  });
}
