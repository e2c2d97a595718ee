// Maxwell's equations along one row of the grid, four cells at a time. src/beam/full-wave/engine.ts lays out the memory.
import { ABSORBER, BLOCK_BYTES } from '../src/beam/full-wave/slots';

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

/** Moves H and then E on by a step. The next row and plane must still be at the old step, and the last ones at the new. */
export function stepRow(
  start: usize,
  end: usize,
  row: usize,
  plane: usize,
  eTable: usize,
  hTable: usize,
  air: usize,
): void {
  const courant = v128.load(air);
  let lastHx = f32x4.splat(0);
  let lastHy = f32x4.splat(0);
  for (let at = start, entry: usize = 0; at < end; at += BLOCK_BYTES, entry += 4) {
    const ex = v128.load(at, X);
    const ey = v128.load(at, Y);
    const ez = v128.load(at, Z);
    let x = curl(v128.load(at + row, Z), ez, nextCells(ey, v128.load(at + BLOCK_BYTES, Y)), ey);
    let y = curl(nextCells(ex, v128.load(at + BLOCK_BYTES, X)), ex, v128.load(at + plane, Z), ez);
    let z = curl(v128.load(at + plane, Y), ey, v128.load(at + row, X), ex);
    const magnetic = load<usize>(hTable + entry);
    const hx = f32x4.sub(v128.load(at, H + X), f32x4.mul(x, v128.load(magnetic, X)));
    const hy = f32x4.sub(v128.load(at, H + Y), f32x4.mul(y, v128.load(magnetic, Y)));
    const hz = f32x4.sub(v128.load(at, H + Z), f32x4.mul(z, v128.load(magnetic, Z)));
    v128.store(at, hx, H + X);
    v128.store(at, hy, H + Y);
    v128.store(at, hz, H + Z);

    x = curl(hz, v128.load(at - row, H + Z), hy, lastCells(lastHy, hy));
    y = curl(hx, lastCells(lastHx, hx), hz, v128.load(at - plane, H + Z));
    z = curl(hy, v128.load(at - plane, H + Y), hx, v128.load(at - row, H + X));
    lastHx = hx;
    lastHy = hy;
    const electric = load<usize>(eTable + entry);
    if (electric === air) {
      v128.store(at, f32x4.add(ex, f32x4.mul(x, courant)), X);
      v128.store(at, f32x4.add(ey, f32x4.mul(y, courant)), Y);
      v128.store(at, f32x4.add(ez, f32x4.mul(z, courant)), Z);
    } else {
      v128.store(at, f32x4.add(f32x4.mul(ex, v128.load(electric, KEPT + X)), f32x4.mul(x, v128.load(electric, X))), X);
      v128.store(at, f32x4.add(f32x4.mul(ey, v128.load(electric, KEPT + Y)), f32x4.mul(y, v128.load(electric, Y))), Y);
      v128.store(at, f32x4.add(f32x4.mul(ez, v128.load(electric, KEPT + Z)), f32x4.mul(z, v128.load(electric, Z))), Z);
    }
  }
}

/** A convolutional perfectly matched layer keeps a fading sum of each difference across it. */
function remember(memory: usize, decay: v128, difference: v128): v128 {
  const sum = f32x4.sub(f32x4.mul(decay, f32x4.add(v128.load(memory), difference)), difference);
  v128.store(memory, sum);
  return sum;
}

function add(at: usize, factors: usize, value: v128): void {
  v128.store(at, f32x4.add(v128.load(at), f32x4.mul(v128.load(factors), value)));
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
  decay: v128,
): void {
  for (let at = start; at < end; at += BLOCK_BYTES, table += 4, memory += MEMORY_BYTES) {
    const from = at + H - to;
    const factors = load<usize>(table);
    add(
      at + to + p,
      factors + p,
      remember(memory, decay, f32x4.sub(v128.load(from + beside + q), v128.load(from + q))),
    );
    add(
      at + to + q,
      factors + q,
      remember(memory + 16, decay, f32x4.sub(v128.load(from + p), v128.load(from + beside + p))),
    );
  }
}

/** The same at both ends of a row, whose decay differs from cell to cell. */
export function absorbAlong(start: usize, blocks: usize, to: usize, table: usize, memory: usize, decays: usize): void {
  const deep: usize = ABSORBER / 4;
  for (let layer: usize = 0; layer < 2 * deep; layer++, memory += MEMORY_BYTES) {
    const block = layer < deep ? layer : blocks + layer - 2 * deep;
    const at = start + block * BLOCK_BYTES;
    const from = at + H - to;
    const x = v128.load(from, X);
    const y = v128.load(from, Y);
    const besideX =
      to === H ? nextCells(x, v128.load(from + BLOCK_BYTES, X)) : lastCells(v128.load(from - BLOCK_BYTES, X), x);
    const besideY =
      to === H ? nextCells(y, v128.load(from + BLOCK_BYTES, Y)) : lastCells(v128.load(from - BLOCK_BYTES, Y), y);
    const factors = load<usize>(table + 4 * block);
    const decay = v128.load(decays + 16 * block);
    add(at + to + X, factors + X, remember(memory, decay, f32x4.sub(besideY, y)));
    add(at + to + Y, factors + Y, remember(memory + 16, decay, f32x4.sub(x, besideX)));
  }
}

/** `stepRow` saw zeros beyond a plane of symmetry. This adds, to one component of E, the image that is really there. */
export function addImage(start: usize, end: usize, component: usize, image: usize, sign: i32, table: usize): void {
  const signs = f32x4.splat(f32(sign));
  for (let at = start; at < end; at += BLOCK_BYTES, image += BLOCK_BYTES, table += 4)
    add(at + component, load<usize>(table) + component, f32x4.mul(signs, v128.load(image)));
}
