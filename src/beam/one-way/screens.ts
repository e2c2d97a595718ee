import type { Vec2 } from '../../core/geometry.ts';
import type { GridFrame, Medium } from '../../core/grid.ts';
import { noSlopes, type Slopes } from '../slopes.ts';

/** A lens as a stack of thin screens. Every array is `[layer][x][y]`, over the lens's part of the window. */
export interface Screens {
  index: Float32Array;
  /** What a layer multiplies the field by, beyond what air would, with real and imaginary parts interleaved. */
  factor: Float32Array;
  /** The share of the power in a layer that it absorbs. */
  absorbed: Float32Array;
  /** The highest index of all. */
  densest: number;
}

/**
 * Each column is taken as a stack of films. Rouard's recursion, from the far side, gives the reflection G that the wave
 * meets at each face, and so the share t / (1 + r G) that goes on, with every echo between the faces counted.
 *
 * A field that points across a change of index also meets the potential −n (1/n)″ of the transverse-magnetic wave
 * equation. At a dense rim it is what makes the two polarisations differ.
 */
export function screensOf(
  { permittivity, loss }: Medium,
  wavenumber: number,
  polarization: 0 | 1,
  reflecting: boolean,
): Screens {
  const [nx, ny, layers] = permittivity.shape;
  const columns = nx * ny;
  const depth = wavenumber * permittivity.step[2];
  const index = new Float32Array(columns * layers).fill(1);
  const factor = new Float32Array(2 * columns * layers);
  const absorbed = new Float32Array(columns * layers);
  const indexAt = (column: number, layer: number): number => Math.sqrt(permittivity.values[column * layers + layer]);
  const bendScale = 1 / (2 * (wavenumber * permittivity.step[polarization]) ** 2);
  const echoes = Number(reflecting);
  let densest = 1;
  for (let column = 0; column < columns; column++) {
    const [lower, upper] = besideColumn(permittivity, column, polarization);
    let n = indexAt(column, layers - 1);
    let echoReal = (echoes * (n - 1)) / (n + 1);
    let echoImaginary = 0;
    let exit = Math.sqrt(1 - echoReal * echoReal);
    for (let layer = layers - 1; layer >= 0; layer--) {
      const at = layer * columns + column;
      const before = layer > 0 ? indexAt(column, layer - 1) : 1;
      const kept = Math.exp((-depth * loss.values[column * layers + layer]) / n);
      const cos = kept * Math.cos(2 * depth * n);
      const sin = kept * Math.sin(2 * depth * n);
      const real = echoReal * cos - echoImaginary * sin;
      const imaginary = echoReal * sin + echoImaginary * cos;
      const r = (echoes * (before - n)) / (before + n);
      const underReal = 1 + r * real;
      const underImaginary = r * imaginary;
      const under = underReal * underReal + underImaginary * underImaginary;
      echoReal = ((r + real) * underReal + imaginary * underImaginary) / under;
      echoImaginary = (imaginary * underReal - (r + real) * underImaginary) / under;
      const size = (exit * Math.sqrt(kept * (1 - r * r))) / under;
      const bend = 1 / indexAt(lower, layer) + 1 / indexAt(upper, layer) - 2 / n;
      const delay = depth * (n - 1 - bend * bendScale);
      const delayCos = size * Math.cos(delay);
      const delaySin = size * Math.sin(delay);
      factor[2 * at] = delayCos * underReal + delaySin * underImaginary;
      factor[2 * at + 1] = delaySin * underReal - delayCos * underImaginary;
      index[at] = n;
      absorbed[at] = 1 - kept;
      densest = Math.max(densest, n);
      n = before;
      exit = 1;
    }
  }
  return { index, factor, absorbed, densest };
}

/**
 * The transpose of `screensOf` with no reflection. `byFactor` is how a cost grows with the logarithm of each factor, as
 * the real part of their product, and `byIndex` how it grows with each index besides.
 */
export function screenSlopes(
  { permittivity, loss }: Medium,
  wavenumber: number,
  polarization: 0 | 1,
  byFactor: Float64Array,
  byIndex: Float64Array,
): Slopes {
  const [nx, ny, layers] = permittivity.shape;
  const columns = nx * ny;
  const depth = wavenumber * permittivity.step[2];
  const bendScale = 1 / (2 * (wavenumber * permittivity.step[polarization]) ** 2);
  const slopes = noSlopes(permittivity);
  const addToIndex = (voxel: number, slope: number): void => {
    slopes.permittivity[voxel] += slope / (2 * Math.sqrt(permittivity.values[voxel]));
  };
  for (let column = 0; column < columns; column++) {
    const beside = besideColumn(permittivity, column, polarization);
    for (let layer = 0; layer < layers; layer++) {
      const [at, voxel] = [layer * columns + column, column * layers + layer];
      const squared = permittivity.values[voxel];
      const [bySize, byDelay] = [depth * byFactor[2 * at], -depth * byFactor[2 * at + 1]];
      addToIndex(
        voxel,
        byIndex[at] + byDelay * (1 - (2 * bendScale) / squared) + (bySize * loss.values[voxel]) / (2 * squared),
      );
      for (const other of beside)
        addToIndex(other * layers + layer, (byDelay * bendScale) / permittivity.values[other * layers + layer]);
      slopes.loss[voxel] = -bySize / (2 * Math.sqrt(squared));
    }
  }
  return slopes;
}

/** The columns on either side along an axis. At the edge, the column itself stands in. */
function besideColumn({ shape: [nx, ny] }: GridFrame, column: number, axis: 0 | 1): Vec2 {
  const [place, count, stride] = axis === 0 ? [Math.floor(column / ny), nx, ny] : [column % ny, ny, 1];
  return [place > 0 ? column - stride : column, place < count - 1 ? column + stride : column];
}
