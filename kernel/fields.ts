// Maxwell's equations along one row of the grid, four cells at a time. src/beam/full-wave/engine.ts lays out the memory.
//
// H is kept divided by the Courant number, so that away from metal its update needs no coefficient.
import { BLOCK_BYTES } from '../src/beam/full-wave/slots';

// Offsets in a block. A block of coefficients has each component's factor on the curl, and for E then its factor on itself.
export const X: usize = 0;
export const Y: usize = 16;
export const Z: usize = 32;
export const H: usize = 48;
const KEPT: usize = 48;
/** Two components of H and two of E. */
export const MEMORY_BYTES: usize = 64;

function nextCells(here: v128, next: v128): v128 {
  return v128.shuffle<f32>(here, next, 1, 2, 3, 4);
}

function lastCells(last: v128, here: v128): v128 {
  return v128.shuffle<f32>(last, here, 3, 4, 5, 6);
}

/** (a − b) − (c − d). */
function curl(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.sub(a, b), f32x4.sub(c, d));
}

/** The loop of `stepRow` and `stepCutRow`. Each has it inlined, and so pays for no test of `cut`. */
function stepBlocks(
  start: usize,
  end: usize,
  row: usize,
  plane: usize,
  eTable: usize,
  hTable: usize,
  air: usize,
  cut: bool,
): void {
  const inAir = v128.load(air);
  let lastHx = f32x4.splat(0);
  let lastHy = f32x4.splat(0);
  for (let at = start; at < end; at += BLOCK_BYTES, eTable += 4, hTable += 4) {
    const ex = v128.load(at, X);
    const ey = v128.load(at, Y);
    const ez = v128.load(at, Z);
    let x = curl(v128.load(at + row, Z), ez, nextCells(ey, v128.load(at, BLOCK_BYTES + Y)), ey);
    let y = curl(nextCells(ex, v128.load(at, BLOCK_BYTES + X)), ex, v128.load(at + plane, Z), ez);
    let z = curl(v128.load(at + plane, Y), ey, v128.load(at + row, X), ex);
    if (cut) {
      const magnetic = load<usize>(hTable);
      x = f32x4.mul(x, v128.load(magnetic, X));
      y = f32x4.mul(y, v128.load(magnetic, Y));
      z = f32x4.mul(z, v128.load(magnetic, Z));
    }
    const hx = f32x4.sub(v128.load(at, H + X), x);
    const hy = f32x4.sub(v128.load(at, H + Y), y);
    const hz = f32x4.sub(v128.load(at, H + Z), z);
    v128.store(at, hx, H + X);
    v128.store(at, hy, H + Y);
    v128.store(at, hz, H + Z);

    x = curl(hz, v128.load(at - row, H + Z), hy, lastCells(lastHy, hy));
    y = curl(hx, lastCells(lastHx, hx), hz, v128.load(at - plane, H + Z));
    z = curl(hy, v128.load(at - plane, H + Y), hx, v128.load(at - row, H + X));
    lastHx = hx;
    lastHy = hy;
    const electric = load<usize>(eTable);
    if (electric === air) {
      v128.store(at, f32x4.add(ex, f32x4.mul(x, inAir)), X);
      v128.store(at, f32x4.add(ey, f32x4.mul(y, inAir)), Y);
      v128.store(at, f32x4.add(ez, f32x4.mul(z, inAir)), Z);
    } else {
      v128.store(at, f32x4.add(f32x4.mul(ex, v128.load(electric, KEPT + X)), f32x4.mul(x, v128.load(electric, X))), X);
      v128.store(at, f32x4.add(f32x4.mul(ey, v128.load(electric, KEPT + Y)), f32x4.mul(y, v128.load(electric, Y))), Y);
      v128.store(at, f32x4.add(f32x4.mul(ez, v128.load(electric, KEPT + Z)), f32x4.mul(z, v128.load(electric, Z))), Z);
    }
  }
}

/** Moves H and then E on by a step. The next row and plane must still be at the old step, and the last ones at the new. */
export function stepRow(start: usize, end: usize, row: usize, plane: usize, eTable: usize, air: usize): void {
  inline.always(stepBlocks(start, end, row, plane, eTable, 0, air, false));
}

/** The same for a row in which metal cuts some faces. */
export function stepCutRow(
  start: usize,
  end: usize,
  row: usize,
  plane: usize,
  eTable: usize,
  hTable: usize,
  air: usize,
): void {
  inline.always(stepBlocks(start, end, row, plane, eTable, hTable, air, true));
}

/** A convolutional perfectly matched layer keeps a fading sum of each difference across it. Returns its change to the difference. */
function remember(memory: usize, decay: v128, shrink: v128, difference: v128): v128 {
  const sum = f32x4.mul(decay, f32x4.add(v128.load(memory), difference));
  v128.store(memory, f32x4.sub(sum, difference));
  return f32x4.sub(f32x4.mul(shrink, sum), difference);
}

function add(at: usize, offset: usize, factors: v128, value: v128): void {
  v128.store(at + offset, f32x4.add(v128.load(at + offset), f32x4.mul(factors, value)));
}

/**
 * What an absorber across x or y adds to a row's field `to`, which is H or 0 for E. `p` and `q` are the other two
 * components, in cyclic order, and `beside` is the distance to the row that the curl looks at.
 */
export function absorbAcross(
  start: usize,
  end: usize,
  beside: usize,
  to: usize,
  p: usize,
  q: usize,
  table: usize,
  memory: usize,
  profile: usize,
): void {
  const decay = v128.load32_splat(profile);
  const shrink = v128.load32_splat(profile, 16);
  for (let at = start; at < end; at += BLOCK_BYTES, table += 4, memory += MEMORY_BYTES) {
    const from = at + H - to;
    const factors = load<usize>(table);
    const alongP = f32x4.sub(v128.load(from + beside + q), v128.load(from + q));
    const alongQ = f32x4.sub(v128.load(from + p), v128.load(from + beside + p));
    add(at, to + p, v128.load(factors + p), remember(memory, decay, shrink, alongP));
    add(at, to + q, v128.load(factors + q), remember(memory + 16, decay, shrink, alongQ));
  }
}

/** The same for the block at either end of a row, whose profile differs from cell to cell. */
export function absorbAlong(at: usize, to: usize, factors: usize, memory: usize, profile: usize): void {
  const from = at + H - to;
  const x = v128.load(from, X);
  const y = v128.load(from, Y);
  const besideX =
    to === H ? nextCells(x, v128.load(from, BLOCK_BYTES + X)) : lastCells(v128.load(from - BLOCK_BYTES, X), x);
  const besideY =
    to === H ? nextCells(y, v128.load(from, BLOCK_BYTES + Y)) : lastCells(v128.load(from - BLOCK_BYTES, Y), y);
  const decay = v128.load(profile);
  const shrink = v128.load(profile, 16);
  add(at, to + X, v128.load(factors, X), remember(memory, decay, shrink, f32x4.sub(besideY, y)));
  add(at, to + Y, v128.load(factors, Y), remember(memory + 16, decay, shrink, f32x4.sub(x, besideX)));
}

/** `stepRow` saw zeros beyond a plane of symmetry. This adds, to one component of E, the image that is really there. */
export function addImage(start: usize, end: usize, component: usize, image: usize, sign: i32, table: usize): void {
  const signs = f32x4.splat(f32(sign));
  for (let at = start; at < end; at += BLOCK_BYTES, image += BLOCK_BYTES, table += 4)
    add(at, component, v128.load(load<usize>(table) + component), f32x4.mul(signs, v128.load(image)));
}
