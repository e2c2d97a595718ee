// Counts islands from pictures of the layers, which shares nothing with the product's own check.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { inMemory } from '../../src/formats/random-access.ts';
import { listZip } from '../../src/formats/zip/read.ts';
import { nodeCompression } from '../../src/node/compression.ts';
import type { Bead } from './gcode.ts';

/** The patches of a picture that have no lit pixel in the picture below. Pixels join at their corners too. */
function patchesInAir(lit: Uint8Array, below: Uint8Array, width: number) {
  const seen = new Uint8Array(lit.length);
  let count = 0;
  for (let start = lit.indexOf(1); start >= 0; start = lit.indexOf(1, start + 1)) {
    if (seen[start]) continue;
    const patch = [start];
    seen[start] = 1;
    for (const at of patch) {
      for (const step of [1, width - 1, width, width + 1]) {
        for (const next of [at - step, at + step]) {
          if (!lit[next] || seen[next]) continue;
          seen[next] = 1;
          patch.push(next);
        }
      }
    }
    if (!patch.some((at) => below[at])) count++;
  }
  return count;
}

function countIslands(pictures: Iterable<Uint8Array>, width: number) {
  let [count, below] = [0, undefined];
  for (const picture of pictures) {
    if (below) count += patchesInAir(picture, below, width);
    below = picture;
  }
  return count;
}

/** An 8-bit grey PNG with no filters, as PrusaSlicer writes its layers. */
function litPixels(png: Buffer) {
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const data = [];
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at))
    if (png.toString('latin1', at + 4, at + 8) === 'IDAT')
      data.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
  const rows = inflateSync(Buffer.concat(data));
  const lit = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    if (rows[y * (width + 1)] !== 0) throw new Error('The layer is filtered.');
    for (let x = 0; x < width; x++) lit[y * width + x] = Number(rows[y * (width + 1) + 1 + x] > 127);
  }
  return lit;
}

/** Slices an STL for resin, at 0.05 mm each way on a 40 mm display. */
export async function resinIslands(stl: string) {
  const flags = `--export-sla --printer-technology SLA --no-supports-enable --no-pad-enable --layer-height 0.05
    --initial-layer-height 0.05 --bed-shape 0x0,40x0,40x40,0x40 --display-width 40 --display-height 40 --center 20,20
    --display-pixels-x 800 --display-pixels-y 800 --elefant-foot-compensation 0`.split(/\s+/);
  execFileSync('prusa-slicer', [...flags, stl, '-o', `${stl}.sl1`], { stdio: 'pipe' });
  const entries = listZip(inMemory(readFileSync(`${stl}.sl1`)), nodeCompression).filter(({ name }) =>
    /\d{5}\.png$/.test(name),
  );
  const pngs = [];
  for (const entry of entries.sort((a, b) => a.name.localeCompare(b.name))) {
    const pieces = [];
    for await (const piece of entry.contents()) pieces.push(piece);
    pngs.push(Buffer.concat(pieces));
  }
  function* pictures() {
    for (const png of pngs) yield litPixels(png);
  }
  return { layers: pngs.length, islands: countIslands(pictures(), 800) };
}

/** Draws each layer's beads 0.45 mm wide, in 0.1 mm pixels. */
export function filamentIslands(beads: Bead[]) {
  const [left, front] = [0, 1].map(
    (axis) => beads.reduce((least, { from, to }) => Math.min(least, from[axis], to[axis]), Infinity) - 1,
  );
  const side = Math.ceil(10 * beads.reduce((most, { to }) => Math.max(most, to[0] - left, to[1] - front), 0)) + 20;
  function* pictures() {
    let lit = new Uint8Array(side * side);
    for (const [n, { from, to, z }] of beads.entries()) {
      const steps = Math.ceil(10 * Math.hypot(to[0] - from[0], to[1] - from[1])) + 1;
      for (let step = 0; step <= steps; step++) {
        const x = Math.round(10 * (from[0] + ((to[0] - from[0]) * step) / steps - left));
        const y = Math.round(10 * (from[1] + ((to[1] - from[1]) * step) / steps - front));
        for (let row = -2; row <= 2; row++) {
          const half = Math.abs(row) === 2 ? 1 : 2;
          lit.fill(1, (y + row) * side + x - half, (y + row) * side + x + half + 1);
        }
      }
      if (beads[n + 1]?.z === z) continue;
      yield lit;
      lit = new Uint8Array(side * side);
    }
  }
  return countIslands(pictures(), side);
}
