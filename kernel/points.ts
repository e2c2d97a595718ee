// Sources and probes: lists of single points, in fours, sorted by row.
import { PHASE_COUNT, PHASES, PROBES, WAVEFORM_COUNT, WAVEFORMS } from '../src/beam/full-wave/slots';

export function slot(place: i32): usize {
  return load<usize>(4 * place);
}

function addAt(addresses: usize, value: f32): void {
  const at = load<usize>(addresses);
  store<f32>(at, load<f32>(at) + value);
}

/** Adds the sources of the rows from `first` up to `last`, which are counted over the whole grid. */
export function drive(starts: usize, first: i32, last: i32, step: i32): void {
  const count = slot(WAVEFORM_COUNT);
  const levels = slot(WAVEFORMS) + 4 * count * step;
  const end = load<usize>(starts + 4 * last);
  for (let at = load<usize>(starts + 4 * first); at < end; at += 16 * (count + 1)) {
    let sum = f32x4.splat(0);
    for (let wave: usize = 0; wave < count; wave++)
      sum = f32x4.add(sum, f32x4.mul(v128.load(at + 16 * wave, 16), v128.load32_splat(levels + 4 * wave)));
    addAt(at, f32x4.extract_lane(sum, 0));
    addAt(at + 4, f32x4.extract_lane(sum, 1));
    addAt(at + 8, f32x4.extract_lane(sum, 2));
    addAt(at + 12, f32x4.extract_lane(sum, 3));
  }
}

function fieldAt(addresses: usize): f32 {
  return load<f32>(load<usize>(addresses));
}

/** Adds one term to the Fourier sums of those rows' probes. */
export function sample(first: i32, last: i32, term: usize): void {
  const count = slot(PHASE_COUNT);
  const phases = slot(PHASES) + 4 * count * term;
  const end = load<usize>(slot(PROBES) + 4 * last);
  for (let at = load<usize>(slot(PROBES) + 4 * first); at < end; at += 16 * (count + 1)) {
    const values = f32x4(fieldAt(at), fieldAt(at + 4), fieldAt(at + 8), fieldAt(at + 12));
    for (let phase: usize = 0; phase < count; phase += 2) {
      const sum = at + 16 * phase;
      const cosine = v128.load32_splat(phases + 4 * phase);
      const sine = v128.load32_splat(phases + 4 * phase, 4);
      v128.store(sum, f32x4.add(v128.load(sum, 16), f32x4.mul(values, cosine)), 16);
      v128.store(sum, f32x4.add(v128.load(sum, 32), f32x4.mul(values, sine)), 32);
    }
  }
}
