// The static permittivity of a periodic cell: ∇·(ε∇φ) = 0 by finite volumes, with one volt across each link on average.
import type { Vec3 } from '../../core/geometry.ts';
import { forEachSample, meanOf, type Sampled, SIDE, solidShares, voxelAt } from './sampled.ts';

/** The search ends once a step changes the result by less than this share. */
const TOLERANCE = 1e-6;

/** The links along one axis, each from a node to the next. */
interface Links {
  /** Of solid. */
  share: Float32Array;
  /** The squared cosine between the link and the surface's normal. */
  normal: Float32Array;
}

/** `nodes` is the count along each axis: a power of two, and at most half the samples. */
function linksAlong(
  { slopes, steepness }: Sampled,
  shares: Float32Array,
  nodes: number,
  axis: number,
  size: Vec3,
): Links {
  const [share, normal, all] = [0, 1, 2].map(() => new Float32Array(nodes ** 3));
  const span = SIDE / nodes;
  const [u, v, w] = [0, 1, 2].map((other) => (other === axis ? span / 2 : 0));
  const [shift, volume] = [Math.log2(span), span ** 3];
  forEachSample((_, i, j, k) => {
    const node = ((i >> shift) * nodes + (j >> shift)) * nodes + (k >> shift);
    const voxel = voxelAt(i + u, j + v, k + w);
    const part = shares[voxel];
    share[node] += part / volume;
    // The normal is that of the voxels that the surface cuts.
    const weight = (part * (1 - part) + 1e-3) / (steepness[voxel] * steepness[voxel]);
    for (let other = 0; other < 3; other++) {
      const slope = slopes[other][voxel] / size[other];
      all[node] += weight * (slope * slope);
      if (other === axis) normal[node] += weight * (slope * slope);
    }
  });
  return { share, normal: normal.map((part, node) => part / all[node] || 0) };
}

/** Where the surface cuts a link, solid and air are in series along the normal, and side by side across it. */
function conductances({ share, normal }: Links, solid: number, length: number): Float32Array {
  return share.map((part, node) => {
    const parallel = 1 + part * (solid - 1);
    const mixed = part > 0 && part < 1 ? (parallel * (1 - part + part / solid)) ** -normal[node] : 1;
    return (parallel * mixed) / length ** 2;
  });
}

/** Writes the flux out of each node, and returns its product with the potential. */
function outflow([x, y, z]: Float32Array[], nodes: number, potential: Float32Array, flux: Float32Array): number {
  const rowAt = (i: number, j: number): number => ((i & (nodes - 1)) * nodes + (j & (nodes - 1))) * nodes;
  let energy = 0;
  for (let i = 0; i < nodes; i++) {
    for (let j = 0; j < nodes; j++) {
      const row = rowAt(i, j);
      const [west, east, south, north] = [rowAt(i - 1, j), rowAt(i + 1, j), rowAt(i, j - 1), rowAt(i, j + 1)];
      for (let k = 0; k < nodes; k++) {
        const node = row + k;
        const below = row + ((k - 1) & (nodes - 1));
        const here = potential[node];
        const out =
          x[node] * (here - potential[east + k]) +
          x[west + k] * (here - potential[west + k]) +
          y[node] * (here - potential[north + k]) +
          y[south + k] * (here - potential[south + k]) +
          z[node] * (here - potential[row + ((k + 1) & (nodes - 1))]) +
          z[below] * (here - potential[below]);
        flux[node] = out;
        energy += out * here;
      }
    }
  }
  return energy;
}

/** By conjugate gradients, each step of which lowers the energy by a known amount. So the potential itself is not kept. */
function leastEnergy(links: Float32Array[], nodes: number, axis: number): number {
  const count = nodes ** 3;
  const before = (node: number, along: number): number => {
    const stride = nodes ** (2 - along);
    return Math.floor(node / stride) % nodes > 0 ? node - stride : node + (nodes - 1) * stride;
  };
  const residual = links[axis].map((own, node) => own - links[axis][before(node, axis)]);
  const ease = residual.map(
    (_, node) => 1 / links.reduce((sum, link, along) => sum + link[node] + link[before(node, along)], 0),
  );
  const [way, flux] = [residual.map((part, node) => part * ease[node]), new Float32Array(count)];
  let energy = meanOf(links[axis]);
  let left = count * meanOf(way.map((part, node) => part * residual[node]));
  for (let gain = left / count; gain > TOLERANCE * energy; ) {
    const step = left / outflow(links, nodes, way, flux);
    gain = (step * left) / count;
    energy -= gain;
    let next = 0;
    for (let node = 0; node < count; node++) {
      residual[node] -= step * flux[node];
      next += residual[node] * residual[node] * ease[node];
    }
    if (next === 0) break;
    for (let node = 0; node < count; node++) way[node] = residual[node] * ease[node] + (next / left) * way[node];
    left = next;
  }
  return energy;
}

/** The cell at one level, as its permittivity for a solid's and a field along an axis. `size` is a cell's, if it is no cube. */
export function homogeniser(
  sampled: Sampled,
  level: number,
  size: Vec3 = [1, 1, 1],
): (solid: number, axis: number) => number {
  const shares = solidShares(sampled, level);
  const [fine, coarse] = [SIDE / 2, SIDE / 4].map((nodes) => {
    const links = [0, 1, 2].map((axis) => linksAlong(sampled, shares, nodes, axis, size));
    return (solid: number, axis: number): number =>
      size[axis] ** 2 *
      leastEnergy(
        links.map((each, along) => conductances(each, solid, size[along])),
        nodes,
        axis,
      );
  });
  // A slanting surface makes an error in proportion to the links' length, which two grids cancel.
  return (solid, axis) => 2 * fine(solid, axis) - coarse(solid, axis);
}
