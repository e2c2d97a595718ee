import { meshBounds } from '../../src/core/mesh.ts';

const sub = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/**
 * The thinnest wall and the narrowest gap of a mesh, up to `reach`: a ray goes in and out from the middle of every
 * triangle whose middle passes `where`, and stops at the first other one.
 */
export function wallsAndGaps(mesh, reach, where = (_middle) => true) {
  const corner = (at) => [0, 1, 2].map((axis) => mesh.positions[3 * mesh.indices[at] + axis]);
  const triangles = Array.from({ length: mesh.indices.length / 3 }, (_, n) => [0, 1, 2].map((k) => corner(3 * n + k)));
  const { min } = meshBounds(mesh);
  const binsOver = (points) => {
    const [low, high] = [Math.min, Math.max].map((pick) =>
      [0, 1, 2].map((axis) => Math.floor((pick(...points.map((p) => p[axis])) - min[axis]) / reach) + 2),
    );
    const bins = [];
    for (let i = low[0]; i <= high[0]; i++)
      for (let j = low[1]; j <= high[1]; j++)
        for (let k = low[2]; k <= high[2]; k++) bins.push((i * 1024 + j) * 1024 + k);
    return bins;
  };
  const binned = new Map();
  for (const triangle of triangles)
    for (const bin of binsOver(triangle)) (binned.get(bin) ?? binned.set(bin, []).get(bin)).push(triangle);

  const found = { wall: reach, gap: reach };
  for (const own of triangles) {
    const middle = [0, 1, 2].map((axis) => (own[0][axis] + own[1][axis] + own[2][axis]) / 3);
    if (!where(middle)) continue;
    const raw = cross(sub(own[1], own[0]), sub(own[2], own[0]));
    const normal = raw.map((part) => part / Math.hypot(...raw));
    const ends = [-found.wall, found.gap].map((length) => middle.map((part, axis) => part + length * normal[axis]));
    for (const bin of binsOver(ends)) {
      for (const other of binned.get(bin) ?? []) {
        // Möller and Trumbore's test.
        const [e1, e2, from] = [sub(other[1], other[0]), sub(other[2], other[0]), sub(middle, other[0])];
        const p = cross(normal, e2);
        const det = dot(e1, p);
        const u = dot(from, p) / det;
        if (other === own || !(u >= 0 && u <= 1)) continue;
        const q = cross(from, e1);
        const [v, distance] = [dot(normal, q) / det, dot(e2, q) / det];
        if (!(v >= 0 && u + v <= 1)) continue;
        if (distance > 0) found.gap = Math.min(found.gap, distance);
        else found.wall = Math.min(found.wall, -distance);
      }
    }
  }
  return found;
}

/** A binary STL as a mesh with three vertices of its own for each triangle. */
export function stlMesh(bytes) {
  const count = bytes.readUInt32LE(80);
  const positions = Float32Array.from({ length: 9 * count }, (_, n) =>
    bytes.readFloatLE(96 + 50 * Math.floor(n / 9) + 4 * (n % 9)),
  );
  return { positions, indices: Uint32Array.from({ length: 3 * count }, (_, n) => n) };
}

/** The rows of cells.csv. */
export function cellRows(text) {
  const [head, ...lines] = text.trim().split('\n');
  const keys = head.split(',');
  return lines.map((line) => Object.fromEntries(line.split(',').map((value, n) => [keys[n], Number(value)])));
}
