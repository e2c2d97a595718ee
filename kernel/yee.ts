// The time-stepping kernel, in AssemblyScript. `npm run assets` compiles it to assets/yee.wasm.
//
// A row can take a step once the next row, and the same row of the next plane, have taken the step before. So one pass
// over the grid takes several steps, each a row and a plane behind the last, while those rows are in the cache (time
// skewing). The threads do not divide the grid: each makes whole passes, some planes behind the pass before. The result
// depends neither on their number nor on the steps in a pass.
import {
  ABSORBER,
  AIR,
  BLOCK_BYTES,
  BLOCKS,
  CANCELLED,
  COURANT,
  CUT_ROWS,
  E_TABLE,
  FIELDS,
  H_TABLE,
  HALF_TURN,
  LAYOUT,
  MEMORIES,
  PLANES,
  PROFILE,
  PROGRESS,
  ROWS,
  SLAB,
  SOURCE_BOX,
  SOURCES,
  STEPS_PER_PASS,
  STEPS_PER_SAMPLE,
  WAVEFORM_STEPS,
  X_MIRROR,
  Y_MIRROR,
} from '../src/beam/full-wave/slots';
import { absorbAcross, absorbAlong, addImage, H, MEMORY_BYTES, stepCutRow, stepRow, X, Y, Z } from './fields';
import { drive, sample, slot } from './points';

export const layout: i32 = LAYOUT;

// Offsets in the absorber's profile.
const HIGH_END: usize = 32;
const FOR_E: usize = 64;
/** In cells: how far ahead of the light cone the grid is stepped, since a grid's wave has a short precursor. */
const PRECURSOR: f32 = 4;

/** Which layer of an axis's two absorbers a place is in, or −1. */
function layerOf(place: i32, count: i32, absorbsFirst: bool): i32 {
  if (place >= count - ABSORBER) return place - count + 2 * ABSORBER;
  return absorbsFirst && place < ABSORBER ? place : -1;
}

function profileOf(layer: i32): usize {
  return slot(PROFILE) + 4 * (layer + (layer & ABSORBER));
}

/** The square of a node's distance from the sources along x or y. */
function apart(node: i32, axis: i32): f32 {
  const distance = f32(
    max(0, max(i32(slot(SOURCE_BOX + 2 * axis)) - node, node - i32(slot(SOURCE_BOX + 2 * axis + 1)))),
  );
  return distance * distance;
}

/** One step of the rows of a plane from `first` up to `last`, as far along each as light from the sources has come. */
function stepFields(i: i32, first: i32, last: i32, step: i32): void {
  const rows = i32(slot(ROWS));
  const blocks = slot(BLOCKS);
  const row = (blocks + 1) * BLOCK_BYTES;
  const plane = (rows + 1) * row;
  const xMirror = i32(slot(X_MIRROR));
  const yMirror = i32(slot(Y_MIRROR));
  const xLayer = layerOf(i, i32(slot(PLANES)), xMirror === 0 && slot(HALF_TURN) === 0);
  const radius = f32(COURANT) * f32(step) + PRECURSOR;
  const reach = radius * radius - apart(i, 0);
  for (let j = first; j < last; j++) {
    const height = reach - apart(j, 1);
    if (height < 0) continue;
    const reached = min(blocks, ((slot(SOURCE_BOX + 4) + usize(sqrt(height))) >> 2) + 1);
    const index = i * rows + j;
    const start = slot(FIELDS) + i * plane + j * row;
    const end = start + reached * BLOCK_BYTES;
    const eTable = slot(E_TABLE) + 4 * blocks * index;
    const hTable = slot(H_TABLE) + 4 * blocks * index;
    const yLayer = layerOf(j, rows, yMirror === 0);
    const xMemory = slot(MEMORIES) + MEMORY_BYTES * blocks * (xLayer * rows + j);
    const yMemory = slot(MEMORIES + 1) + MEMORY_BYTES * blocks * (yLayer + 2 * ABSORBER * i);
    const zMemory = slot(MEMORIES + 2) + 2 * MEMORY_BYTES * index;
    const cut = load<u32>(slot(CUT_ROWS) + 4 * index) !== 0;
    const top = 4 * (blocks - 1);
    // The absorbers' part of H needs only the old E, and their part of E only the new H.
    if (xLayer >= 0) inline.always(absorbAcross(start, end, plane, H, Y, Z, hTable, xMemory, profileOf(xLayer)));
    if (yLayer >= 0) inline.always(absorbAcross(start, end, row, H, Z, X, hTable, yMemory, profileOf(yLayer)));
    if (reached === blocks)
      inline.always(
        absorbAlong(end - BLOCK_BYTES, H, load<usize>(hTable + top), zMemory + MEMORY_BYTES, slot(PROFILE) + HIGH_END),
      );
    inline.always(absorbAlong(start, H, load<usize>(hTable), zMemory, slot(PROFILE)));
    if (cut) stepCutRow(start, end, row, plane, eTable, hTable, slot(AIR));
    else stepRow(start, end, row, plane, eTable, slot(AIR));
    inline.always(absorbAlong(start, 0, load<usize>(eTable), zMemory + 32, slot(PROFILE) + FOR_E));
    if (reached === blocks)
      inline.always(
        absorbAlong(
          end - BLOCK_BYTES,
          0,
          load<usize>(eTable + top),
          zMemory + MEMORY_BYTES + 32,
          slot(PROFILE) + FOR_E + HIGH_END,
        ),
      );
    if (xLayer >= 0)
      inline.always(absorbAcross(start, end, -plane, 0, Y, Z, eTable, xMemory + 32, profileOf(xLayer) + FOR_E));
    if (yLayer >= 0)
      inline.always(absorbAcross(start, end, -row, 0, Z, X, eTable, yMemory + 32, profileOf(yLayer) + FOR_E));
    if (j === 0 && yMirror !== 0) {
      addImage(start, end, X, start + H + Z, -yMirror, eTable);
      addImage(start, end, Z, start + H + X, yMirror, eTable);
    }
    if (i === 0 && xMirror !== 0) {
      addImage(start, end, Y, start + H + Z, xMirror, eTable);
      addImage(start, end, Z, start + H + Y, -xMirror, eTable);
    }
  }
}

/** Adds to the first plane its image under a half turn. */
function addTurnedImage(): void {
  const rows = slot(ROWS);
  const blocks = slot(BLOCKS);
  const row = (blocks + 1) * BLOCK_BYTES;
  for (let j: usize = 0; j < rows; j++) {
    const start = slot(FIELDS) + j * row;
    const image = slot(FIELDS) + (rows - 1 - j) * row;
    const eTable = slot(E_TABLE) + 4 * blocks * j;
    addImage(start, start + blocks * BLOCK_BYTES, Y, image + H + Z, -1, eTable);
    addImage(start, start + blocks * BLOCK_BYTES, Z, image + row + H + Y, -1, eTable);
  }
}

/** One step of the rows of a plane from `first` up to `last`, with their sources and probes. */
function stepRows(i: i32, first: i32, last: i32, step: i32): void {
  if (first >= last) return;
  const before = i * i32(slot(ROWS));
  const driven = usize(step) < slot(WAVEFORM_STEPS);
  if (driven) drive(slot(SOURCES), before + first, before + last, step);
  stepFields(i, first, last, step);
  if (i === 0 && slot(HALF_TURN) !== 0) addTurnedImage();
  if (driven) drive(slot(SOURCES + 1), before + first, before + last, step);
  if (usize(step) % slot(STEPS_PER_SAMPLE) === 0)
    sample(before + first, before + last, usize(step) / slot(STEPS_PER_SAMPLE));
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
    if (spins > 5000) memory.atomic.wait32(progressOf(thread), reached, NAP);
  }
  return false;
}

/** Blocks of one plane to a tile. With the planes of a slab and the steps of a pass, a tile takes a few MB of cache. */
const TILE = 2048;

/** Takes the planes from `first` up to `last` through the first step of a pass, and those one behind through the next, and so on. */
function stepSlab(first: i32, last: i32, firstStep: i32): void {
  const planes = i32(slot(PLANES));
  const rows = i32(slot(ROWS));
  const steps = i32(slot(STEPS_PER_PASS));
  // A half turn joins each row of the first plane to one at the far side of it, so that plane cannot be tiled.
  const tile = first < steps && slot(HALF_TURN) !== 0 ? rows + steps : max(8, TILE / i32(slot(BLOCKS)));
  for (let row = 0; row < rows + steps - 1; row += tile)
    for (let front = first; front < last; front++)
      for (let lag = max(0, front + 1 - planes); lag < min(steps, front + 1); lag++)
        stepRows(front - lag, max(0, row - lag), min(rows, row + tile - lag), firstStep + lag);
}

/** One thread's share of the passes from `first` up to `last`. */
export function run(thread: i32, threads: i32, first: i32, last: i32): void {
  const planes = i32(slot(PLANES));
  const steps = i32(slot(STEPS_PER_PASS));
  const fronts = planes + steps - 1;
  for (let pass = first + thread; pass < last; pass += threads) {
    for (let front = 0; front < fronts; ) {
      const next = min(fronts, front + i32(slot(SLAB)));
      const needed = (pass - 1) * planes + min(planes, next + 1);
      if (pass > first && threads > 1 && !waitFor((thread + threads - 1) % threads, needed)) return;
      stepSlab(front, next, pass * steps);
      front = next;
      atomic.store<i32>(progressOf(thread), pass * planes + max(0, front + 1 - steps));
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
