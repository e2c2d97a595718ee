// The picture that file browsers and slicers show for a 3MF: its parts on the bed, from the front and above.
import { concat } from '../../core/arrays.ts';
import { gather } from '../../core/bytes.ts';
import type { Compression } from '../../core/host.ts';
import type { Mesh } from '../../core/mesh.ts';

const SIDE = 256;
/** Drawn this many times finer, and averaged. */
const FINE = 2;
const WIDTH = SIDE * FINE;
const COLOUR = [240, 170, 80];
/** The picture's right and down, and the way to the viewer, who is 30° round and 40° up. */
const VIEW = [
  [0.866, 0.5, 0],
  [0.321, -0.557, -0.766],
  [0.383, -0.663, 0.643],
];
/** In the picture's frame. */
const LIGHT = [-0.3, -0.6, 0.742];

/** A PNG with a clear background. The meshes are where they stand on the bed. */
export async function thumbnail(meshes: readonly Mesh[], compression: Compression): Promise<Uint8Array> {
  const shades = draw(meshes);
  // Each row starts with its filter, which is none.
  const rows = new Uint8Array(SIDE * (4 * SIDE + 1));
  for (let y = 0, at = 1; y < SIDE; y++, at++) {
    for (let x = 0; x < SIDE; x++, at += 4) {
      let light = 0;
      let covered = 0;
      for (let n = 0; n < FINE * FINE; n++) {
        const shade = shades[(y * FINE + Math.floor(n / FINE)) * WIDTH + x * FINE + (n % FINE)];
        light += shade;
        if (shade > 0) covered++;
      }
      if (covered === 0) continue;
      for (let part = 0; part < 3; part++) rows[at + part] = (COLOUR[part] * light) / covered;
      rows[at + 3] = (255 * covered) / FINE ** 2;
    }
  }
  const packed = await gather(compression.deflate([rows]));
  const chunk = (type: string, ...data: ArrayLike<number>[]): ArrayLike<number>[] => {
    const body = concat(Uint8Array, [new TextEncoder().encode(type), ...data]);
    return [bigEndian(body.length - type.length), body, bigEndian(compression.crc32(body))];
  };
  return concat(Uint8Array, [
    [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a],
    ...chunk('IHDR', bigEndian(SIDE), bigEndian(SIDE), [8, 6, 0, 0, 0]),
    ...chunk('IDAT', [0x78, 0x01], ...packed, bigEndian(adler32(rows))),
    ...chunk('IEND'),
  ]);
}

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; at++) {
    low = (low + bytes[at]) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

/** The brightness of each pixel, from 0 where there is nothing up to 1. */
function draw(meshes: readonly Mesh[]): Float32Array {
  const [low, high] = [VIEW.map(() => Infinity), VIEW.map(() => -Infinity)];
  const seen = meshes.map(({ positions }) =>
    VIEW.map(([x, y, z], axis) => {
      const along = new Float32Array(positions.length / 3);
      for (let n = 0; n < along.length; n++) {
        along[n] = x * positions[3 * n] + y * positions[3 * n + 1] + z * positions[3 * n + 2];
        if (along[n] < low[axis]) low[axis] = along[n];
        if (along[n] > high[axis]) high[axis] = along[n];
      }
      return along;
    }),
  );
  const scale = (0.94 * WIDTH) / Math.max(high[0] - low[0], high[1] - low[1]);
  const [shades, depths] = [new Float32Array(WIDTH ** 2), new Float32Array(WIDTH ** 2).fill(-Infinity)];
  for (const [n, { indices }] of meshes.entries()) {
    for (const [axis, along] of seen[n].entries())
      for (let at = 0; at < along.length; at++)
        along[at] = WIDTH / 2 + scale * (along[at] - (low[axis] + high[axis]) / 2);
    const [xs, ys, zs] = seen[n];
    for (let at = 0; at < indices.length; at += 3) {
      const a = indices[at];
      const b = indices[at + 1];
      const c = indices[at + 2];
      const ux = xs[b] - xs[a];
      const uy = ys[b] - ys[a];
      const vx = xs[c] - xs[a];
      const vy = ys[c] - ys[a];
      const nz = ux * vy - uy * vx;
      // With y downwards, a face that looks at the viewer runs clockwise.
      if (nz >= 0) continue;
      const uz = zs[b] - zs[a];
      const vz = zs[c] - zs[a];
      const nx = uy * vz - uz * vy;
      const ny = uz * vx - ux * vz;
      const lit = -(nx * LIGHT[0] + ny * LIGHT[1] + nz * LIGHT[2]) / Math.sqrt(nx * nx + ny * ny + nz * nz);
      for (let y = Math.ceil(Math.min(ys[a], ys[b], ys[c])); y <= Math.max(ys[a], ys[b], ys[c]); y++) {
        for (let x = Math.ceil(Math.min(xs[a], xs[b], xs[c])); x <= Math.max(xs[a], xs[b], xs[c]); x++) {
          const s = ((x - xs[a]) * vy - (y - ys[a]) * vx) / nz;
          const t = ((y - ys[a]) * ux - (x - xs[a]) * uy) / nz;
          const depth = zs[a] + s * uz + t * vz;
          if (s < 0 || t < 0 || s + t > 1 || depth <= depths[y * WIDTH + x]) continue;
          depths[y * WIDTH + x] = depth;
          shades[y * WIDTH + x] = 0.3 + 0.7 * Math.max(0, lit);
        }
      }
    }
  }
  return shades;
}
