// The time-stepping kernel, in AssemblyScript. `npm run assets` compiles it to assets/yee.wasm.
//
// A plane can take a step once the plane after it has taken the step before. So the threads do not divide the grid:
// each makes whole passes over it, a few planes behind the pass before. The result does not depend on their number.
import {
  ABSORBER,
  AIR,
  BLOCK_BYTES,
  BLOCKS,
  CANCELLED,
  DECAYS,
  E_TABLE,
  FIELDS,
  H_TABLE,
  HALF_TURN,
  MEMORIES,
  PHASE_COUNT,
  PHASES,
  PLANES,
  PROBES,
  PROGRESS,
  ROWS,
  SOURCES,
  STEPS_PER_PASS,
  STEPS_PER_SAMPLE,
  WAVEFORM_COUNT,
  WAVEFORM_STEPS,
  WAVEFORMS,
  X_MIRROR,
  Y_MIRROR,
} from '../src/beam/full-wave/slots';
import { absorbAcross, absorbAlong, addImage, H, MEMORY_BYTES, stepRow, X, Y, Z } from './fields';

function slot(place: i32): usize {
  return load<usize>(4 * place);
}

/** Which layer of an axis's two absorbers a place is in, or −1. */
function layerOf(place: i32, count: i32, absorbsFirst: bool): i32 {
  if (place >= count - ABSORBER) return place - count + 2 * ABSORBER;
  return absorbsFirst && place < ABSORBER ? place : -1;
}

function stepPlane(i: i32): void {
  const planes = i32(slot(PLANES));
  const rows = i32(slot(ROWS));
  const blocks = slot(BLOCKS);
  const row = (blocks + 1) * BLOCK_BYTES;
  const plane = (rows + 1) * row;
  const first = slot(FIELDS) + i * plane;
  const xMirror = i32(slot(X_MIRROR));
  const yMirror = i32(slot(Y_MIRROR));
  const halfTurn = slot(HALF_TURN) !== 0;
  const xLayer = layerOf(i, planes, xMirror === 0 && !halfTurn);
  for (let j = 0; j < rows; j++) {
    const start = first + j * row;
    const end = start + blocks * BLOCK_BYTES;
    const eTable = slot(E_TABLE) + 4 * blocks * (i * rows + j);
    const hTable = slot(H_TABLE) + 4 * blocks * (i * rows + j);
    const yLayer = layerOf(j, rows, yMirror === 0);
    const xMemory = slot(MEMORIES) + MEMORY_BYTES * blocks * (xLayer * rows + j);
    const yMemory = slot(MEMORIES + 1) + MEMORY_BYTES * blocks * (yLayer + 2 * ABSORBER * i);
    const zMemory = slot(MEMORIES + 2) + MEMORY_BYTES * (ABSORBER / 2) * (i * rows + j);
    const xDecay = slot(DECAYS) + 4 * i;
    const yDecay = slot(DECAYS + 1) + 4 * j;
    // The absorbers' part of H needs only the old E, and their part of E only the new H.
    if (xLayer >= 0) absorbAcross(start, end, plane, H, Y, Z, hTable, xMemory, v128.load32_splat(xDecay));
    if (yLayer >= 0) absorbAcross(start, end, row, H, Z, X, hTable, yMemory, v128.load32_splat(yDecay));
    absorbAlong(start, blocks, H, hTable, zMemory, slot(DECAYS + 2));
    stepRow(start, end, row, plane, eTable, hTable, slot(AIR));
    if (xLayer >= 0)
      absorbAcross(start, end, -plane, 0, Y, Z, eTable, xMemory + 32, v128.load32_splat(xDecay + 4 * planes));
    if (yLayer >= 0)
      absorbAcross(start, end, -row, 0, Z, X, eTable, yMemory + 32, v128.load32_splat(yDecay + 4 * rows));
    absorbAlong(start, blocks, 0, eTable, zMemory + 32, slot(DECAYS + 2) + 16 * blocks);
    if (j === 0 && yMirror !== 0) {
      addImage(start, end, X, start + H + Z, -yMirror, eTable);
      addImage(start, end, Z, start + H + X, yMirror, eTable);
    }
  }
  if (i > 0 || (xMirror === 0 && !halfTurn)) return;
  for (let j = 0; j < rows; j++) {
    const start = first + j * row;
    const end = start + blocks * BLOCK_BYTES;
    const eTable = slot(E_TABLE) + 4 * blocks * j;
    addImage(start, end, Y, (halfTurn ? first + (rows - 1 - j) * row : start) + H + Z, halfTurn ? -1 : xMirror, eTable);
    addImage(start, end, Z, (halfTurn ? first + (rows - j) * row : start) + H + Y, halfTurn ? -1 : -xMirror, eTable);
  }
}

function addAt(addresses: usize, value: f32): void {
  const at = load<usize>(addresses);
  store<f32>(at, load<f32>(at) + value);
}

function drive(starts: usize, i: i32, step: i32): void {
  if (usize(step) >= slot(WAVEFORM_STEPS)) return;
  const count = slot(WAVEFORM_COUNT);
  const levels = slot(WAVEFORMS) + 4 * count * step;
  const end = load<usize>(starts + 4 * i + 4);
  for (let at = load<usize>(starts + 4 * i); at < end; at += 16 * (count + 1)) {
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

/** One term of each probe's Fourier sums. */
function sample(i: i32, step: i32): void {
  if (usize(step) % slot(STEPS_PER_SAMPLE) !== 0) return;
  const count = slot(PHASE_COUNT);
  const phases = slot(PHASES) + 4 * count * (usize(step) / slot(STEPS_PER_SAMPLE));
  const end = load<usize>(slot(PROBES) + 4 * i + 4);
  for (let at = load<usize>(slot(PROBES) + 4 * i); at < end; at += 16 * (count + 1)) {
    const values = f32x4(fieldAt(at), fieldAt(at + 4), fieldAt(at + 8), fieldAt(at + 12));
    for (let phase: usize = 0; phase < count; phase++) {
      const sum = at + 16 * (phase + 1);
      v128.store(sum, f32x4.add(v128.load(sum), f32x4.mul(values, v128.load32_splat(phases + 4 * phase))));
    }
  }
}

function progressOf(thread: i32): usize {
  return 4 * PROGRESS + 64 * thread;
}

/** In ns: how long a thread sleeps before it looks whether the run is still on. */
const NAP: i64 = 100000000;

/** False if the run was cancelled. */
function waitFor(thread: i32, progress: i32): bool {
  // Sleeping costs more than a short wait.
  for (let spins = 0; atomic.load<i32>(4 * CANCELLED) === 0; spins++) {
    const reached = atomic.load<i32>(progressOf(thread));
    if (reached >= progress) return true;
    if (spins > 20000) memory.atomic.wait32(progressOf(thread), reached, NAP);
  }
  return false;
}

/** One thread's share of the passes from `first` up to `last`. */
export function run(thread: i32, threads: i32, first: i32, last: i32): void {
  const planes = i32(slot(PLANES));
  for (let pass = first + thread; pass < last; pass += threads) {
    for (let front = 0; front < planes + STEPS_PER_PASS - 1; front++) {
      const needed = (pass - 1) * planes + min(planes, front + 2);
      if (pass > first && threads > 1 && !waitFor((thread + threads - 1) % threads, needed)) return;
      for (let lag = max(0, front + 1 - planes); lag < min(STEPS_PER_PASS, front + 1); lag++) {
        const i = front - lag;
        const step = pass * STEPS_PER_PASS + lag;
        drive(slot(SOURCES), i, step);
        stepPlane(i);
        drive(slot(SOURCES + 1), i, step);
        sample(i, step);
      }
      atomic.store<i32>(progressOf(thread), pass * planes + max(0, front + 2 - STEPS_PER_PASS));
      if (threads > 1) atomic.notify(progressOf(thread), 1);
    }
  }
}

/** Fills H with noise far under any real field. Otherwise a wave's leading edge is made of denormals, which are slow. */
export function seed(): void {
  const blocks = slot(BLOCKS);
  let state = i32x4(1, 2, 3, 4);
  for (let row: usize = 0; row < slot(PLANES) * slot(ROWS); row++) {
    const start = slot(FIELDS) + (row + row / slot(ROWS)) * (blocks + 1) * BLOCK_BYTES;
    for (let at = start; at < start + blocks * BLOCK_BYTES; at += BLOCK_BYTES) {
      state = i32x4.add(i32x4.mul(state, i32x4.splat(1664525)), i32x4.splat(1013904223));
      const noise = f32x4.mul(f32x4.convert_i32x4_s(state), f32x4.splat(1e-27));
      v128.store(at, noise, H + X);
      v128.store(at, noise, H + Y);
    }
  }
}
