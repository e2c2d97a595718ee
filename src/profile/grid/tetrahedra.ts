// Delaunay tetrahedra by Bowyer and Watson's method: each new point replaces the tetrahedra whose spheres hold it.
import { insphere, orient3d } from 'robust-predicates';
import { badFile } from '../../core/errors.ts';

/** The enclosing tetrahedron is this many times the points' size, so that it takes only slivers from their hull. */
const FAR = 1e4;
/** Points that fill a volume make about 6.8 tetrahedra each. Only points along curves make many more. */
const MOST_PER_POINT = 16;
const NONE = -1;

class Tetrahedra {
  /** Four points each, in the order that orient3d calls positive. A freed one starts with NONE. */
  corners = new Int32Array(4096);
  /** The tetrahedron across the face opposite each corner. */
  #across = new Int32Array(4096).fill(NONE);
  /** 2·point while it is in that point's cavity, 2·point + 1 once it is known not to be. */
  #seen = new Int32Array(1024).fill(NONE);
  count = 1;
  readonly #free: number[] = [];
  readonly #xyz: Float64Array;
  #last = 0;

  /** The last four points enclose the rest. */
  constructor(xyz: Float64Array) {
    this.#xyz = xyz;
    const first = xyz.length / 3 - 4;
    this.corners.set([first, first + 1, first + 2, first + 3]);
  }

  insert(point: number): void {
    const { cavity, faces } = this.#dig(this.#locate(point), point);
    // Each face of the cavity makes a tetrahedron with the point. Those that share an edge of it are neighbours.
    const open = new Map<number, number>();
    for (const face of faces) {
      const [old, apex, made] = [face >> 2, face & 3, this.#allocate()];
      const { corners } = this;
      const across = this.#across;
      for (let at = 0; at < 4; at++) corners[4 * made + at] = at === apex ? point : corners[4 * old + at];
      const outer = across[face];
      across[4 * made + apex] = outer;
      if (outer !== NONE) across[across.indexOf(old, 4 * outer)] = made;
      for (let turn = 1; turn < 4; turn++) {
        const side = 4 * made + ((apex + turn) & 3);
        const a = corners[4 * made + ((apex + (turn % 3) + 1) & 3)];
        const b = corners[4 * made + ((apex + ((turn + 1) % 3) + 1) & 3)];
        const edge = Math.min(a, b) * this.#xyz.length + Math.max(a, b);
        const twin = open.get(edge);
        if (twin === undefined) open.set(edge, side);
        else [across[side], across[twin]] = [twin >> 2, made];
      }
      this.#last = made;
    }
    for (const old of cavity) this.corners[4 * old] = NONE;
    for (const old of cavity) this.#free.push(old);
  }

  /** Walks from the last tetrahedron made, through any face that has the point on its far side. */
  #locate(point: number): number {
    let [here, side] = [this.#last, 0];
    while (side < 4) {
      if (this.#orientWith(here, side, point) >= 0) side++;
      else [here, side] = [this.#across[4 * here + side], 0];
    }
    return here;
  }

  /** The tetrahedra whose spheres hold the point, and their faces (4·tetrahedron + corner) towards the others. */
  #dig(start: number, point: number): { cavity: number[]; faces: number[] } {
    const [cavity, faces]: number[][] = [[start], []];
    const seen = this.#seen;
    seen[start] = 2 * point;
    for (const here of cavity) {
      for (let face = 4 * here; face < 4 * here + 4; face++) {
        const next = this.#across[face];
        if (next !== NONE && seen[next] >> 1 !== point) {
          seen[next] = 2 * point + (this.#holds(next, point) ? 0 : 1);
          if (seen[next] === 2 * point) cavity.push(next);
        }
        if (next === NONE || seen[next] !== 2 * point) faces.push(face);
      }
    }
    return { cavity, faces };
  }

  #orientWith(tetrahedron: number, corner: number, point: number): number {
    const [p, at] = [this.#xyz, 4 * tetrahedron];
    const a = 3 * (corner === 0 ? point : this.corners[at]);
    const b = 3 * (corner === 1 ? point : this.corners[at + 1]);
    const c = 3 * (corner === 2 ? point : this.corners[at + 2]);
    const d = 3 * (corner === 3 ? point : this.corners[at + 3]);
    // biome-ignore format: one point to a line
    return orient3d(
      p[a], p[a + 1], p[a + 2],
      p[b], p[b + 1], p[b + 2],
      p[c], p[c + 1], p[c + 2],
      p[d], p[d + 1], p[d + 2],
    );
  }

  #holds(tetrahedron: number, point: number): boolean {
    const [p, at, e] = [this.#xyz, 4 * tetrahedron, 3 * point];
    const [a, b] = [3 * this.corners[at], 3 * this.corners[at + 1]];
    const [c, d] = [3 * this.corners[at + 2], 3 * this.corners[at + 3]];
    // biome-ignore format: one point to a line
    return insphere(
      p[a], p[a + 1], p[a + 2],
      p[b], p[b + 1], p[b + 2],
      p[c], p[c + 1], p[c + 2],
      p[d], p[d + 1], p[d + 2],
      p[e], p[e + 1], p[e + 2],
    ) < 0;
  }

  #allocate(): number {
    const freed = this.#free.pop();
    if (freed !== undefined) return freed;
    if (this.count > 1000 + (MOST_PER_POINT * this.#xyz.length) / 3)
      throw badFile('Its points lie along lines and do not fill a volume. Export them on a grid.');
    if (this.count === this.#seen.length) {
      const doubled = (old: Int32Array): Int32Array<ArrayBuffer> => {
        const larger = new Int32Array(2 * old.length).fill(NONE);
        larger.set(old);
        return larger;
      };
      [this.corners, this.#across, this.#seen] = [this.corners, this.#across, this.#seen].map(doubled);
    }
    return this.count++;
  }
}

/**
 * Four points for each tetrahedron. The points (x, y, z) must be distinct and lie about the unit cube, and it is quick
 * if those near in the list are near in space.
 */
export function delaunayTetrahedra(xyz: Float64Array): Int32Array {
  const count = xyz.length / 3;
  const all = new Float64Array(xyz.length + 12);
  all.set(xyz);
  all.set([FAR, FAR, FAR, FAR, -FAR, -FAR, -FAR, FAR, -FAR, -FAR, -FAR, FAR], xyz.length);
  const mesh = new Tetrahedra(all);
  // Coarse rounds first, so that no point meets a mesh of long slivers.
  for (let stride = 8 ** 7, first = true; stride >= 1; stride /= 8, first = false) {
    for (let point = 0; point < count; point += stride) if (first || point % (8 * stride) !== 0) mesh.insert(point);
  }
  const { corners } = mesh;
  let kept = 0;
  for (let at = 0; at < 4 * mesh.count; at += 4) {
    if (corners[at] === NONE || Math.max(corners[at], corners[at + 1], corners[at + 2], corners[at + 3]) >= count)
      continue;
    corners.copyWithin(kept, at, at + 4);
    kept += 4;
  }
  return corners.subarray(0, kept);
}
