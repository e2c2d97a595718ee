// A cell's permittivity rises with frequency. This estimates the first term of that rise from the cell's coarsest
// Fourier components, as perturbation theory gives it for a weak contrast.
import { range } from '../../core/numeric.ts';
import { forEachSample, SIDE, VOXELS } from './sampled.ts';

/** Voxels are first pooled into this many each way, which holds the harmonics up to the third. */
const POOLS = 16;
const HARMONICS = range(-3, 4);

/** For a wave along z and a field along x, and along y: the sum of each component's square over that of its wavenumber. */
export function coarseness(shares: Float32Array): number[] {
  const pooled = new Float64Array(POOLS ** 3);
  const pool = (step: number): number => Math.floor((step * POOLS) / SIDE);
  forEachSample((voxel, i, j, k) => {
    pooled[(pool(i) * POOLS + pool(j)) * POOLS + pool(k)] += shares[voxel] / VOXELS;
  });
  const [cosines, sines] = [Math.cos, Math.sin].map((wave) =>
    range(0, POOLS).map((step) => wave((2 * Math.PI * step) / POOLS)),
  );
  const sums = [0, 0];
  for (const wave of HARMONICS.flatMap((a) => HARMONICS.flatMap((b) => HARMONICS.map((c) => [a, b, c])))) {
    const [a, b, c] = wave;
    const square = a * a + b * b + c * c;
    let [real, imaginary] = [0, 0];
    for (let at = 0; at < pooled.length && square > 0; at++) {
      const turn = (a * Math.floor(at / POOLS ** 2) + b * Math.floor(at / POOLS) + c * at) & (POOLS - 1);
      real += pooled[at] * cosines[turn];
      imaginary += pooled[at] * sines[turn];
    }
    // Only the part of the field that lies across a component is scattered by it.
    for (const axis of square > 0 ? [0, 1] : [])
      sums[axis] += ((real ** 2 + imaginary ** 2) * (1 - wave[axis] ** 2 / square)) / square;
  }
  return sums;
}

/** The permittivity at a Bloch wavenumber, in units of 2π/pitch. */
export function dispersed(
  cell: { still: number; fill: number; coarseness: number },
  solid: number,
  wavenumber: number,
): number {
  const contrast = (solid - 1) ** 2 / (cell.still * (1 + cell.fill * (solid - 1)));
  // Those along z resonate at the stop band, and they are about half.
  const resonance = 0.5 + 0.5 / (1 - 4 * wavenumber ** 2);
  return cell.still * (1 + cell.coarseness * contrast * resonance * wavenumber ** 2);
}
