// Whether the solid of an endless lattice is one piece, and whether all its air can drain.
import { BITS, SIDE, VOXELS, voxelAt } from './sampled.ts';

/** How a piece repeats: each loop is a way from a voxel to itself in another cell, counted in cells. */
type Loops = number[][];

const STEPS = [0, 1, 2].flatMap((axis) => [1, -1].map((way) => [0, 1, 2].map((other) => (other === axis ? way : 0))));
/** A cell's place is packed into one number, in this base. */
const BASE = 1024;
const unpack = (packed: number): number[] => {
  const x = Math.round(packed / BASE ** 2);
  const y = Math.round(packed / BASE - x * BASE);
  return [x, y, packed - (x * BASE + y) * BASE];
};
/** In voxels: a smaller piece is an accident of the sampling, where the surface pinches. */
const SPECK = 4;

/** Floods each piece, and notes in which cell it reached every voxel. */
function piecesOf(inside: Uint8Array): Loops[] {
  const [left, cellOf, queue] = [inside.slice(), new Int32Array(VOXELS), new Int32Array(VOXELS)];
  const pieces: Loops[] = [];
  for (let start = left.indexOf(1); start >= 0; start = left.indexOf(1, start)) {
    const loops = new Set<number>();
    let tail = 1;
    queue[0] = start;
    left[start] = 0;
    for (let head = 0; head < tail; head++) {
      const voxel = queue[head];
      for (let side = 0; side < 6; side++) {
        const step = STEPS[side];
        const i = (voxel >> (2 * BITS)) + step[0];
        const j = ((voxel >> BITS) & (SIDE - 1)) + step[1];
        const k = (voxel & (SIDE - 1)) + step[2];
        const next = voxelAt(i, j, k);
        if (!inside[next]) continue;
        const cell = cellOf[voxel] + ((i >> BITS) * BASE + (j >> BITS)) * BASE + (k >> BITS);
        if (left[next]) {
          left[next] = 0;
          cellOf[next] = cell;
          queue[tail++] = next;
        } else if (cell > cellOf[next]) loops.add(cell - cellOf[next]);
      }
    }
    if (tail > SPECK) pieces.push([...loops].map(unpack));
  }
  return pieces;
}

const gcd = (a: number, b: number): number => (b === 0 ? Math.abs(a) : gcd(b, a % b));

/** They do when the volumes that they span have no common factor. Otherwise the copies form sheets, rods or nets apart. */
function reachEveryCell(loops: Loops): boolean {
  const volumes = loops.flatMap((a, n) =>
    loops
      .slice(n + 1)
      .flatMap((b) =>
        loops.map((c) =>
          [0, 1, 2].reduce(
            (sum, i) => sum + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
            0,
          ),
        ),
      ),
  );
  return volumes.reduce(gcd, 0) === 1;
}

export function connection(values: Float32Array, level: number): { holds: boolean; drains: boolean } {
  const [solid, air] = [new Uint8Array(VOXELS), new Uint8Array(VOXELS)];
  for (let voxel = 0; voxel < VOXELS; voxel++) (values[voxel] < level ? solid : air)[voxel] = 1;
  const pieces = piecesOf(solid);
  return {
    holds: pieces.length === 1 && reachEveryCell(pieces[0]),
    drains: piecesOf(air).every((loops) => loops.length > 0),
  };
}
