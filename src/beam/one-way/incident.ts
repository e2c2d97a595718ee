// The feed's field on a plane. The predictor's field u is scaled so that |u|² is the share of the feed's power that
// crosses a unit of area, which far from the feed makes it F √(cos θ / 4π) e^(ikr) / r for a pattern F.
import type { FeedPattern } from '../feeds/pattern.ts';
import type { Window } from './window.ts';

/** More steps of angle than this are needed only some hundreds of wavelengths from the feed. */
const MAX_STEPS = 500;

/** As `field[x][y]`, with real and imaginary parts interleaved. */
export function incidentField(pattern: FeedPattern, window: Window, wavenumber: number, z: number): Float64Array {
  const { x, y } = window;
  const furthest = Math.hypot(x.places[x.places.length - 1], y.places[y.places.length - 1], z);
  const steps = Math.ceil((wavenumber * furthest) / 2.5) + 16;
  const onAxis = new Float64Array(2);
  pattern.field(0, 0, onAxis);
  // About eight times Rayleigh's distance for an aperture of the feed's directivity.
  const far = wavenumber * z > 10 * (onAxis[0] ** 2 + onAxis[1] ** 2 + 4) || (steps > MAX_STEPS && z > furthest / 2);
  if (far) return farZone(pattern, window, wavenumber, z);
  const [inX, inY] = (pattern.mirrors ?? [true, true]).map((mirrored) => (mirrored ? [0] : [0, 1]));
  return inX
    .flatMap((oddX) => inY.map((oddY): Parity => [oddX, oddY]))
    .map((parity) => planeWaves(partOf(pattern, parity), parity, window, wavenumber, z, steps))
    .reduce((sum, part) => sum.map((value, at) => value + part[at]));
}

/** For x and for y: 0 for the part of a pattern that is even, 1 for the part that is odd. */
type Parity = [x: number, y: number];

function partOf(pattern: FeedPattern, [oddX, oddY]: Parity): FeedPattern {
  const [inX, inY] = (pattern.mirrors ?? [true, true]).map((mirrored) => (mirrored ? [1] : [1, -1]));
  const images = inX.flatMap((x) => inY.map((y) => [x, y, (x ** oddX * y ** oddY) / (inX.length * inY.length)]));
  if (images.length === 1) return pattern;
  const value = new Float64Array(2);
  return {
    field(u, v, out) {
      out.fill(0);
      for (const [x, y, weight] of images) {
        pattern.field(x * u, y * v, value);
        out[0] += weight * value[0];
        out[1] += weight * value[1];
      }
    },
  };
}

function farZone(pattern: FeedPattern, window: Window, wavenumber: number, z: number): Float64Array {
  const [xs, ys] = [window.x.places, window.y.places];
  const field = new Float64Array(2 * xs.length * ys.length);
  const value = new Float64Array(2);
  let at = 0;
  for (const x of xs) {
    for (const y of ys) {
      const r = Math.sqrt(x * x + y * y + z * z);
      pattern.field(x / r, y / r, value);
      const size = Math.sqrt(z / r / (4 * Math.PI)) / r;
      const [cos, sin] = [size * Math.cos(wavenumber * r), size * Math.sin(wavenumber * r)];
      field[at++] = value[0] * cos - value[1] * sin;
      field[at++] = value[0] * sin + value[1] * cos;
    }
  }
  return field;
}

/**
 * Weyl's sum of plane waves, (ik / 2π) ∫ F √(cos θ / 4π) e^(ik·r) dΩ, which holds right up to the feed's mouth, but
 * for the waves that die away there. The direction is (sin α, cos α sin β, cos α cos β). One quadrant stands
 * for all four: along an axis, an even pattern's waves pair into a cosine, and an odd one's into i times a sine.
 */
function planeWaves(
  pattern: FeedPattern,
  [oddX, oddY]: Parity,
  { x: { places: xs }, y: { places: ys } }: Window,
  wavenumber: number,
  z: number,
  steps: number,
): Float64Array {
  const field = new Float64Array(2 * xs.length * ys.length);
  const line = new Float64Array(2 * ys.length);
  const value = new Float64Array(2);
  const step = Math.PI / 2 / steps;
  const scale = (4 * step * step * wavenumber) / (2 * Math.PI * Math.sqrt(4 * Math.PI));
  for (let alpha = step / 2; alpha < Math.PI / 2; alpha += step) {
    const u = Math.sin(alpha);
    line.fill(0);
    for (let beta = step / 2; beta < Math.PI / 2; beta += step) {
      const v = Math.cos(alpha) * Math.sin(beta);
      const w = Math.cos(alpha) * Math.cos(beta);
      pattern.field(u, v, value);
      const size = scale * Math.sqrt(w) * Math.cos(alpha);
      const phase = wavenumber * w * z + ((1 + oddX + oddY) * Math.PI) / 2;
      const real = size * (value[0] * Math.cos(phase) - value[1] * Math.sin(phase));
      const imaginary = size * (value[0] * Math.sin(phase) + value[1] * Math.cos(phase));
      // Chebyshev's recurrence steps the cosine along y.
      const turn = wavenumber * v * (ys[1] - ys[0]);
      const twice = 2 * Math.cos(turn);
      const first = wavenumber * v * ys[0] - (oddY * Math.PI) / 2;
      let cosine = Math.cos(first);
      let before = Math.cos(first - turn);
      for (let at = 0; at < line.length; at += 2) {
        line[at] += real * cosine;
        line[at + 1] += imaginary * cosine;
        const next = twice * cosine - before;
        before = cosine;
        cosine = next;
      }
    }
    for (let i = 0; i < xs.length; i++) {
      const cosine = Math.cos(wavenumber * u * xs[i] - (oddX * Math.PI) / 2);
      for (let at = 0; at < line.length; at++) field[i * line.length + at] += cosine * line[at];
    }
  }
  return field;
}
