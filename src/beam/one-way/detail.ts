// The predictor's pictures: the pattern all round the axis, and the field on two planes.
import { boxSize } from '../../core/geometry.ts';
import { wavelength } from '../../core/units.ts';
import type { BeamDetail, Directions, FieldPlane, Pattern } from '../beam.ts';
import { hundredths, PATTERN_PHIS, sineOf } from '../figures.ts';
import { widthOf } from '../outline.ts';
import { incidentField } from './incident.ts';
import { type Layer, March } from './march.ts';
import type { Antenna, Prediction } from './predictor.ts';
import type { Window, WindowAxis } from './window.ts';

/** A field plane has about this many samples each way, at most. */
const MAX_SAMPLES = 160;

/** A grid of cosines that is as fine as `thetas` along both axes. A mirror spares its negative half. */
export function patternDirections({ survey }: Antenna, thetas: readonly number[]): Directions {
  const sines = thetas.map(sineOf);
  const [us, vs] = survey.mirrors.map((mirrored) =>
    mirrored
      ? sines
      : [
          ...sines
            .slice(1)
            .map((sine) => -sine)
            .reverse(),
          ...sines,
        ],
  );
  return { us, vs };
}

/** Interpolates the field's magnitude, from gains over `directions`. */
export function patternOf({ us, vs }: Directions, dbi: readonly number[], thetaDeg: number[]): Pattern {
  const sizes = dbi.map((level) => 10 ** (level / 20));
  const locate = (cosines: readonly number[], given: number): [number, number] => {
    const cosine = cosines[0] === 0 ? Math.abs(given) : given;
    const at = Math.max(0, cosines.findIndex((next) => next >= cosine) - 1);
    return [at, (cosine - cosines[at]) / (cosines[at + 1] - cosines[at])];
  };
  const levels = thetaDeg.map(sineOf).map((sine) =>
    PATTERN_PHIS.map((phi) => {
      const [i, s] = locate(us, sine * Math.cos((phi * Math.PI) / 180));
      const [j, t] = locate(vs, sine * Math.sin((phi * Math.PI) / 180));
      const along = (row: number): number => (1 - t) * sizes[row * vs.length + j] + t * sizes[row * vs.length + j + 1];
      return hundredths(20 * Math.log10((1 - s) * along(i) + s * along(i + 1)));
    }),
  );
  return { thetaDeg, phiDeg: PATTERN_PHIS, dbi: levels };
}

/** Scales a plane so that its largest magnitude is 1, and keeps three decimals. */
export function normalizePlane(plane: FieldPlane): FieldPlane {
  const peaks = plane.real.map((row, z) =>
    Math.max(...row.map((real, at) => Math.hypot(real, plane.imaginary[z][at]))),
  );
  const largest = Math.max(...peaks) || 1;
  const scaled = (rows: number[][]): number[][] =>
    rows.map((row) => row.map((value) => Math.round((1000 * value) / largest) / 1000 + 0));
  return { ...plane, real: scaled(plane.real), imaginary: scaled(plane.imaginary) };
}

/** The samples across a window that are clear of its absorber, from one side of the axis to the other. */
function shownSamples({ mirrored, damping }: WindowAxis): number[] {
  const clear = [...damping.keys()].filter((at) => damping[at] === 0);
  return mirrored ? [...clear.toReversed(), ...clear] : clear;
}

/** The field along the line nearest to the x axis, and that nearest to the y axis. */
export type FieldLines = [xz: Float32Array, yz: Float32Array];

export function fieldLines({ field }: Layer, { x, y }: Window): FieldLines {
  const [nx, ny] = [x.places.length, y.places.length];
  const [middleX, middleY] = [x.mirrored ? 0 : nx / 2, y.mirrored ? 0 : ny / 2];
  const alongX = Float32Array.from({ length: 2 * nx }, (_, at) => field[2 * ((at >> 1) * ny + middleY) + (at & 1)]);
  return [alongX, Float32Array.from(field.subarray(2 * middleX * ny, 2 * (middleX + 1) * ny))];
}

/** The forward wave from the feed to half a lens's width past the lens. `inLens` has the lines of each layer. */
export function fieldPlanes(
  antenna: Antenna,
  { window, march }: Prediction,
  inLens: FieldLines[],
): BeamDetail['field'] {
  const lambda = wavelength(antenna.frequency);
  const wavenumber = (2 * Math.PI) / lambda;
  const width = widthOf(antenna.body);
  const [front, layer] = [window.lens.origin[2], window.lens.step[2]];
  const lead = Math.max(0, Math.min(front, 1.5 * width));
  const length = lead + boxSize(antenna.body.bounds)[2] + width / 2;
  const stride = Math.max(1, Math.round(Math.max(lambda / 8, length / MAX_SAMPLES) / layer));
  const step = stride * layer;
  const inAir = (start: Float64Array, rows: number): FieldLines[] => {
    const air = new March(window, wavenumber, [1], start, step);
    return Array.from({ length: rows }, () => {
      air.step();
      return fieldLines(air.layer, window);
    });
  };
  // Rows lie in the middle of every `stride`th layer, and a march shows the field half a step after its start.
  const rowsBefore = Math.max(0, Math.floor((lead + layer / 2) / step - 0.5));
  const first = front + layer / 2 - rowsBefore * step;
  const before = inAir(
    incidentField(antenna.feed.at(antenna.frequency), window, wavenumber, Math.max(0, first - step / 2)),
    rowsBefore,
  );
  const within = inLens.filter((_, at) => at % stride === 0);
  const after = inAir(
    march.fieldAfter(within.length * step + layer / 2 - step / 2 - inLens.length * layer),
    Math.ceil(width / 2 / step),
  );
  const [xz, yz] = [window.x, window.y].map((axis, side) => {
    const all = shownSamples(axis);
    const skip = Math.ceil(all.length / MAX_SAMPLES);
    const shown = all.filter((_, at) => at % skip === 0);
    const part = (offset: number): number[][] =>
      [...before, ...within, ...after].map((lines) => shown.map((at) => lines[side][2 * at + offset]));
    const edge = -Math.abs(axis.places[all[0]]);
    return normalizePlane({ origin: [edge, first], step: [skip * axis.step, step], real: part(0), imaginary: part(1) });
  });
  return { xz, yz };
}
