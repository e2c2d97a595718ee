// The solid that is being divided: a mesh, which is really cut, or the voxels of a lattice, which are only shared out.
import { DisjointSets } from '../../core/disjoint-sets.ts';
import { type Box, type Vec3, vec3 } from '../../core/geometry.ts';
import { type Grid, type GridFrame, gridBounds, resample } from '../../core/grid.ts';
import { type Mesh, meshBounds } from '../../core/mesh.ts';
import { coverage } from '../../mesh/coverage.ts';
import { cutApart, type Tool } from '../../mesh/fuse.ts';
import { measure } from '../../mesh/measure.ts';

export interface Stock<Solid> {
  solid: Solid;
  bounds: Box;
  /** The share of each voxel of a frame that it fills. */
  coverage(frame: GridFrame): Float32Array;
  /**
   * The largest `count` solids that are left when the tools are taken out, or undefined if there are fewer, or too much else.
   * The tools are all level or all upright, and `regionOf` names the space between them that holds a point.
   */
  sunder(tools: Tool[], count: number, regionOf: (point: Vec3) => string): Promise<Sundered<Solid>[] | undefined>;
}

export type Sundered<Solid> = Stock<Solid> & { region: string };

/** A solid, and others that lie within it and are cut with it, such as the zones of an infill lens. All share a frame. */
export interface Filled<Inner> {
  mesh: Mesh;
  inner: Inner[];
}

/** The share of a part that may break off at its seams, as the corner of a cell does. It is left out. */
export const MOST_CRUMBS = 0.01;
/** A voxel that is less full than this holds only rounding. */
const LEAST_FILL = 2e-3;

export const isInBox = ({ min, max }: Box, point: Vec3, slack = 0): boolean =>
  point.every((at, axis) => at >= min[axis] - slack && at <= max[axis] + slack);

export const firstVertex = ({ positions }: Mesh): Vec3 => vec3((axis) => positions[axis]);

function largest<Shell extends { volume: number }>(shells: Shell[], count: number): Shell[] | undefined {
  const sorted = shells.toSorted((a, b) => b.volume - a.volume);
  const volumeOf = (some: Shell[]): number => some.reduce((sum, { volume }) => sum + volume, 0);
  const enough = shells.length >= count && volumeOf(sorted.slice(count)) <= MOST_CRUMBS * volumeOf(shells);
  return enough ? sorted.slice(0, count) : undefined;
}

export function meshStock<Inner extends { mesh: Mesh }>(whole: Filled<Inner>): Stock<Filled<Inner>> {
  return {
    solid: whole,
    bounds: meshBounds(whole.mesh),
    coverage: (frame) => coverage([whole.mesh], frame),
    async sunder(tools, count, regionOf) {
      const shellsOf = async (mesh: Mesh): Promise<{ mesh: Mesh; volume: number; region: string }[]> =>
        (await cutApart(mesh, tools))
          .map((shell) => ({ mesh: shell, volume: measure(shell).volume, region: regionOf(firstVertex(shell)) }))
          .filter(({ volume }) => volume > 0);
      const pieces = largest(await shellsOf(whole.mesh), count)?.map(({ mesh, region }) => ({
        ...meshStock<Inner>({ mesh, inner: [] }),
        region,
      }));
      if (!pieces) return undefined;
      for (const solid of whole.inner) {
        for (const { mesh, region } of await shellsOf(solid.mesh)) {
          const at = firstVertex(mesh);
          const piece = pieces.findLast((each) => each.region === region && isInBox(each.bounds, at, 0.01));
          piece?.solid.inner.push({ ...solid, mesh });
        }
      }
      return pieces;
    },
  };
}

/** Voxels that are joined face to face. Their places run from `low` to `high`, inclusive. */
interface Cluster {
  root: number;
  region: string;
  volume: number;
  low: Vec3;
  high: Vec3;
}

/** The clusters into which the regions part a grid, and for each voxel its cluster's root, or −1. */
function clustersOf(
  { origin, step, shape: [nx, ny, nz], values }: Grid,
  level: boolean,
  regionOf: (point: Vec3) => string,
): { clusters: Cluster[]; roots: Int32Array } {
  // A level seam parts layers, and an upright one columns.
  const regions = Array.from({ length: level ? nz : nx * ny }, (_, n) => {
    const place = level ? [0, 0, n] : [Math.floor(n / ny), n % ny, 0];
    return regionOf(vec3((axis) => origin[axis] + (place[axis] + 0.5) * step[axis]));
  });
  const sets = new DisjointSets(values.length);
  for (let column = 0; column < nx * ny; column++) {
    const meetsX = column >= ny && (level || regions[column] === regions[column - ny]);
    const meetsY = column % ny > 0 && (level || regions[column] === regions[column - 1]);
    for (let k = 0, at = column * nz; k < nz; k++, at++) {
      if (values[at] <= LEAST_FILL) continue;
      if (k > 0 && values[at - 1] > LEAST_FILL && (!level || regions[k] === regions[k - 1])) sets.join(at, at - 1);
      if (meetsY && values[at - nz] > LEAST_FILL) sets.join(at, at - nz);
      if (meetsX && values[at - ny * nz] > LEAST_FILL) sets.join(at, at - ny * nz);
    }
  }
  const [clusters, roots] = [new Map<number, Cluster>(), new Int32Array(values.length).fill(-1)];
  let cluster: Cluster | undefined;
  for (let i = 0, at = 0; i < nx; i++) {
    for (let j = 0; j < ny; j++) {
      for (let k = 0; k < nz; k++, at++) {
        if (values[at] <= LEAST_FILL) continue;
        const root = sets.root(at);
        if (cluster?.root !== root) cluster = clusters.get(root);
        if (!cluster) {
          cluster = { root, region: regions[level ? k : i * ny + j], volume: 0, low: [i, j, k], high: [i, j, k] };
          clusters.set(root, cluster);
        }
        const { low, high } = cluster;
        roots[at] = root;
        cluster.volume += values[at];
        high[0] = i;
        if (j < low[1]) low[1] = j;
        if (j > high[1]) high[1] = j;
        if (k < low[2]) low[2] = k;
        if (k > high[2]) high[2] = k;
      }
    }
  }
  return { clusters: [...clusters.values()], roots };
}

/** The share of each voxel that a solid within `bounds` fills. Every seam must run between the voxels. */
export function voxelStock(fill: Grid, bounds: Box): Stock<Grid> {
  const { step, shape: whole } = fill;
  return {
    solid: fill,
    bounds,
    coverage: (frame) => resample(fill, frame, 0).values,
    async sunder(tools, count, regionOf) {
      const { clusters, roots } = clustersOf(fill, tools[0]?.axis === 2, regionOf);
      return largest(clusters, count)?.map(({ root, region, low, high }) => {
        const shape = vec3((axis) => high[axis] + 1 - low[axis]);
        const values = new Float32Array(shape[0] * shape[1] * shape[2]);
        for (let i = low[0], to = 0; i <= high[0]; i++) {
          for (let j = low[1]; j <= high[1]; j++) {
            for (let k = low[2], at = (i * whole[1] + j) * whole[2] + k; k <= high[2]; k++, at++, to++)
              if (roots[at] === root) values[to] = fill.values[at];
          }
        }
        const own = { origin: vec3((axis) => fill.origin[axis] + low[axis] * step[axis]), step, shape, values };
        const { min, max } = gridBounds(own);
        const within = {
          min: vec3((axis) => Math.max(min[axis], bounds.min[axis])),
          // Rounding must not make a tier that just fits its printer too tall.
          max: vec3((axis) => Math.min(max[axis] - 1e-9, bounds.max[axis])),
        };
        return { ...voxelStock(own, within), region };
      });
    },
  };
}
