import { clamp, type Vec3, vec3 } from '../../../core/geometry.ts';

/** Nodes at every x, y and z listed, in C order. The first and last x and y lie outside the lens. */
export interface Lattice {
  xs: number[];
  ys: number[];
  zs: number[];
}

/** A body as tetrahedra that meet face to face, with a field that is linear in each. */
export interface Tetrahedra {
  points: Vec3[];
  values: number[];
  /** For each point, the z plane of the lattice that it lies in, or −1. */
  planes: number[];
  /** Points from this one on lie on the outline. Those before it are the lattice's nodes. */
  firstOnOutline: number;
  /** For each slab between two z planes, four points to a tetrahedron. */
  slabs: number[][];
}

export interface Body {
  /** 1 for each node that is inside. */
  inside: Uint8Array;
  /** Finds the outline between nodes. */
  contains(point: Vec3): boolean;
}

/** The outline keeps this share of an edge away from a node, so that no triangle collapses in float32. */
const END_MARGIN = 0.02;
const BISECTIONS = 10;

/** Kuhn's six paths from corner 0 of a cube to corner 7, where a corner's bits are its x, y and z. */
const KUHN = [1, 2, 4].flatMap((a) => [1, 2, 4].filter((b) => b !== a).map((b) => [0, a, a | b, 7]));

export function latticePoints({ xs, ys, zs }: Lattice): Vec3[] {
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Vec3 => [x, y, z])));
}

/** Splits every cube of a lattice in six, and trims those that the outline crosses. */
export function fillWithTetrahedra(lattice: Lattice, body: Body, field: Float32Array): Tetrahedra {
  const [nx, ny, nz] = [lattice.xs.length, lattice.ys.length, lattice.zs.length];
  const points = latticePoints(lattice);
  const mesh: Tetrahedra = {
    points,
    values: [...field],
    planes: points.map((_, node) => node % nz),
    firstOnOutline: points.length,
    slabs: Array.from({ length: nz - 1 }, () => []),
  };
  const cut = outlineCutter(mesh, body);
  for (let i = 0; i < nx - 1; i++) {
    for (let j = 0; j < ny - 1; j++) {
      for (let k = 0; k < nz - 1; k++) {
        // Mirroring every other cube keeps the faces matched, and the lens as symmetric as its profile.
        const mirror = (i & 1) | ((j & 1) << 1) | ((k & 1) << 2);
        const node = (corner: number): number => {
          const bits = corner ^ mirror;
          return ((i + (bits & 1)) * ny + j + ((bits >> 1) & 1)) * nz + k + (bits >> 2);
        };
        for (const path of KUHN) mesh.slabs[k].push(...trim(path.map(node), body.inside, cut));
      }
    }
  }
  return mesh;
}

type Cutter = (inner: number, outer: number) => number;

/** What is left of a tetrahedron. Each four-sided face is split from its lowest node, as its neighbour splits it. */
function trim(corners: number[], inside: Uint8Array, cut: Cutter): number[] {
  const kept = corners.filter((node) => inside[node]);
  if (kept.length === 0 || kept.length === 4) return kept;
  const [a, b, c] = kept.sort((first, second) => first - second);
  const [p, q, r] = corners.filter((node) => !inside[node]);
  if (kept.length === 1) return [a, cut(a, p), cut(a, q), cut(a, r)];
  const [ap, bp] = [cut(a, p), cut(b, p)];
  if (kept.length === 2) {
    const [aq, bq] = [cut(a, q), cut(b, q)];
    return [a, b, bp, bq, a, ap, aq, bq, a, ap, bq, bp];
  }
  const cp = cut(c, p);
  return [a, ap, bp, cp, a, b, c, cp, a, b, cp, bp];
}

/** Gives the point where an edge leaves the body, adding it to the mesh the first time. */
function outlineCutter({ points, values, planes, firstOnOutline }: Tetrahedra, body: Body): Cutter {
  const known = new Map<number, number>();
  return (inner, outer) => {
    const edge = inner * firstOnOutline + outer;
    const found = known.get(edge);
    if (found !== undefined) return found;
    let share = 0.5;
    for (let step = 2; step < 2 + BISECTIONS; step++) {
      share += (body.contains(between(points[inner], points[outer], share)) ? 1 : -1) / 2 ** step;
    }
    share = clamp(share, END_MARGIN, 1 - END_MARGIN);
    known.set(edge, points.length);
    values.push(values[inner] + share * (values[outer] - values[inner]));
    planes.push(planes[inner] === planes[outer] ? planes[inner] : -1);
    return points.push(between(points[inner], points[outer], share)) - 1;
  };
}

export const between = (a: Vec3, b: Vec3, share: number): Vec3 => vec3((axis) => a[axis] + share * (b[axis] - a[axis]));
