// Marches a one-way wave through a lens: half a layer of diffraction, the layer's screen, and the other half.
//
// Plain split-step diffracts as air does, which is wrong by the index. Here the wave is diffracted exactly in each of a
// few reference indices, and each point takes a blend of the two that bracket its own. Blending after the first half
// and before the second makes the step symmetric, and so reciprocal and very nearly lossless.
import { addProduct, multiply, scale } from '../complex.ts';
import { toField, toSpectrum, waveWeight } from './dct.ts';
import type { Screens } from './screens.ts';
import { sampleArea, type Window } from './window.ts';

/** The greatest ratio of one reference index to the next. */
const REFERENCE_RATIO = 1.5;
/** A blend's error adds up as the depth in wavelengths times the square of the ratio's logarithm. This costs 0.2 dB. */
const BLEND_ERROR = 1.3;

/** `depth` is the lens's, in wavelengths. */
export function referenceIndices(densest: number, depth: number): number[] {
  const widest = Math.min(Math.log(REFERENCE_RATIO), Math.sqrt(BLEND_ERROR / depth));
  const steps = Math.max(1, Math.ceil(Math.log(densest) / widest));
  return Array.from({ length: steps + 1 }, (_, step) => Math.max(densest, 1.001) ** (step / steps));
}

/**
 * Writes what a distance in a medium does to a wave with the squared sine `sideways`. The medium's own delay along the
 * axis is left to the screens, and air's is put in its place.
 */
export function diffraction(index: number, sideways: number, depth: number, out: Float64Array, at: number): void {
  const squared = index * index - sideways;
  const size = squared < 0 ? Math.exp(-depth * Math.sqrt(-squared)) : 1;
  const phase = depth * (Math.sqrt(Math.max(0, squared)) - index + 1);
  out[at] = size * Math.cos(phase);
  out[at + 1] = size * Math.sin(phase);
}

/** What is seen of each layer. Its arrays are used again for the next. */
export interface Layer {
  /** The field in the middle of the layer, over the whole window. */
  field: Float64Array;
  /**
   * For each reference index, what the layer adds to the wave that air would have passed, over the lens's part of the
   * window. Each has yet to cross the second half of the layer in its own index.
   */
  sources: Float64Array[];
}

/** What the adjoint and the echoes need of a layer. Its arrays cover the lens's part of the window. */
export interface Tap {
  /** For each reference index, a wave that meets the screen beside the marched one. */
  incoming?: Float64Array[];
  /** A wave that joins the marched one at the screen, after the blend is written. */
  joining?: Float64Array;
  /** Written: the blend that meets the screen, and how that grows with the index there. */
  blend: Float64Array;
  slope: Float64Array;
}

/** Shares of the feed's power. */
export interface Budget {
  /** The most that any one layer of the lens carried. */
  intercepted: number;
  reflected: number;
  absorbed: number;
}

export class March {
  private readonly window: Window;
  private readonly wavenumber: number;
  private readonly references: number[];
  /** Half a layer in each reference index, as `[ky][kx]`. */
  private readonly halves: Float64Array[];
  /** Each wave's squared sine. */
  private readonly sideways: Float64Array;
  private readonly weights: Float64Array;
  private readonly absorber: Float64Array;
  private readonly spectrum: Float64Array;
  private readonly spare: Float64Array;
  private readonly fields: Float64Array[];
  readonly layer: Layer;
  readonly budget: Budget = { intercepted: 0, reflected: 0, absorbed: 0 };

  /** Starts from a field on the first face. Each step is `thickness` long. */
  constructor(window: Window, wavenumber: number, references: number[], start: Float64Array, thickness: number) {
    const { x, y } = window;
    const [nx, ny] = [x.places.length, y.places.length];
    const plane = (): Float64Array => new Float64Array(2 * nx * ny);
    this.window = window;
    this.wavenumber = wavenumber;
    this.references = references;
    this.sideways = new Float64Array(nx * ny);
    this.halves = references.map(plane);
    this.fields = references.map(plane);
    this.weights = new Float64Array(nx * ny);
    this.absorber = new Float64Array(nx * ny);
    for (let i = 0; i < nx; i++) {
      for (let j = 0; j < ny; j++) {
        const sideways =
          ((Math.PI * i) / (nx * x.step * wavenumber)) ** 2 + ((Math.PI * j) / (ny * y.step * wavenumber)) ** 2;
        for (let m = 0; m < references.length; m++) {
          diffraction(references[m], sideways, (wavenumber * thickness) / 2, this.halves[m], 2 * (j * nx + i));
        }
        this.sideways[j * nx + i] = sideways;
        this.weights[j * nx + i] = waveWeight(i, nx) * waveWeight(j, ny);
        this.absorber[i * ny + j] = Math.exp(-thickness * (x.damping[i] + y.damping[j]));
      }
    }
    [this.spectrum, this.spare] = [plane(), plane()];
    toSpectrum(start, this.spectrum, nx, ny);
    const sources = references.map(() => new Float64Array(2 * x.lensCount * y.lensCount));
    this.layer = { field: plane(), sources };
  }

  /** Crosses one layer of the screens, or without them as much air. */
  step(screens?: Screens, layer = 0, tap?: Tap): void {
    const { spectrum, spare, weights, absorber, fields } = this;
    const nx = this.window.x.places.length;
    const ny = this.window.y.places.length;
    const used = screens ? fields.length : 1;
    for (let m = 0; m < used; m++) {
      multiply(spectrum, this.halves[m], spare);
      scale(spare, weights);
      toField(spare, fields[m], nx, ny);
    }
    scale(fields[0], absorber);
    this.layer.field.set(fields[0]);
    if (screens) {
      if (tap?.incoming) this.addInLens(tap.incoming, 1);
      this.screen(screens, layer, tap);
      if (tap?.incoming) this.addInLens(tap.incoming, -1);
      // Outside the lens all of the wave is in air.
      for (const field of fields.slice(1)) field.fill(0);
      this.addInLens(this.layer.sources, 1);
    }
    spectrum.fill(0);
    for (let m = 0; m < used; m++) {
      toSpectrum(fields[m], spare, nx, ny);
      addProduct(spare, this.halves[m], spectrum);
    }
  }

  /** The field a short way, forwards or back, from the last face reached. Waves that die away in air are dropped. */
  fieldAfter(distance: number): Float64Array {
    const { spectrum, spare, weights, sideways } = this;
    for (const [at, squared] of sideways.entries()) {
      const size = squared < 1 ? weights[at] : 0;
      const phase = this.wavenumber * distance * Math.sqrt(Math.max(0, 1 - squared));
      spare[2 * at] = size * (spectrum[2 * at] * Math.cos(phase) - spectrum[2 * at + 1] * Math.sin(phase));
      spare[2 * at + 1] = size * (spectrum[2 * at] * Math.sin(phase) + spectrum[2 * at + 1] * Math.cos(phase));
    }
    const field = new Float64Array(spare.length);
    toField(spare, field, this.window.x.places.length, this.window.y.places.length);
    return field;
  }

  /** Blends the references' fields, and passes the blend through the screen into the layer's sources. */
  private screen({ index, factor, absorbed }: Screens, layer: number, tap?: Tap): void {
    const { references, fields, budget } = this;
    const { x, y } = this.window;
    const { field, sources } = this.layer;
    const area = sampleArea(this.window);
    for (const source of sources) source.fill(0);
    let carried = 0;
    for (let i = 0; i < x.lensCount; i++) {
      for (let j = 0, at = this.lensRow(i); j < y.lensCount; j++, at += 2) {
        const sample = i * y.lensCount + j;
        const voxel = layer * x.lensCount * y.lensCount + sample;
        const n = index[voxel];
        let low = 0;
        while (low + 2 < references.length && n > references[low + 1]) low++;
        // Near the axis diffraction goes as 1/n, so this blend is exact there.
        const upper = Math.max(0, (1 / references[low] - 1 / n) / (1 / references[low] - 1 / references[low + 1]));
        let real = fields[low][at] + upper * (fields[low + 1][at] - fields[low][at]);
        let imaginary = fields[low][at + 1] + upper * (fields[low + 1][at + 1] - fields[low][at + 1]);
        if (tap) {
          const rate = 1 / (n * n * (1 / references[low] - 1 / references[low + 1]));
          tap.blend[2 * sample] = real;
          tap.blend[2 * sample + 1] = imaginary;
          tap.slope[2 * sample] = rate * (fields[low + 1][at] - fields[low][at]);
          tap.slope[2 * sample + 1] = rate * (fields[low + 1][at + 1] - fields[low][at + 1]);
          real += tap.joining?.[2 * sample] ?? 0;
          imaginary += tap.joining?.[2 * sample + 1] ?? 0;
        }
        const outReal = real * factor[2 * voxel] - imaginary * factor[2 * voxel + 1];
        const outImaginary = real * factor[2 * voxel + 1] + imaginary * factor[2 * voxel];
        field[at] = (real + outReal) / 2;
        field[at + 1] = (imaginary + outImaginary) / 2;
        sources[low][2 * sample] = (1 - upper) * outReal;
        sources[low][2 * sample + 1] = (1 - upper) * outImaginary;
        sources[low + 1][2 * sample] = upper * outReal;
        sources[low + 1][2 * sample + 1] = upper * outImaginary;
        sources[0][2 * sample] -= fields[0][at];
        sources[0][2 * sample + 1] -= fields[0][at + 1];
        const power = area * (real * real + imaginary * imaginary);
        budget.absorbed += power * absorbed[voxel];
        budget.reflected += power * (1 - absorbed[voxel]) - area * (outReal * outReal + outImaginary * outImaginary);
        if (n > 1) carried += power;
      }
    }
    budget.intercepted = Math.max(budget.intercepted, carried);
  }

  /** Adds to each reference's field, over the lens's part of the window. */
  private addInLens(waves: Float64Array[], sign: number): void {
    const { x, y } = this.window;
    const length = 2 * y.lensCount;
    for (let m = 0; m < this.fields.length; m++) {
      const next = this.fields[m];
      const source = waves[m];
      for (let i = 0; i < x.lensCount; i++) {
        const row = this.lensRow(i);
        for (let at = 0; at < length; at++) next[row + at] += sign * source[i * length + at];
      }
    }
  }

  /** Where a row of the lens's part of the window starts in a field. */
  private lensRow(i: number): number {
    const { x, y } = this.window;
    return 2 * ((x.lensFirst + i) * y.places.length + y.lensFirst);
  }
}
