import type { Vec3 } from '../../../core/geometry.ts';
import { type Mesh, meshBounds } from '../../../core/mesh.ts';
import { measure } from '../../../mesh/measure.ts';
import { splitShells } from '../../../mesh/shells.ts';
import { between, type Tetrahedra } from './tetrahedra.ts';

/** The part of a body where its field is between two values, and between two of the lattice's z planes. */
export interface Band {
  low: number;
  high: number;
  bottom: number;
  top: number;
}

/** A band as solids of one shell each. One that would enclose a void is cut across it. No value may equal a limit. */
export function bandSolids(body: Tetrahedra, band: Band): Mesh[] {
  const shells = splitShells(bandSurface(body, band));
  const hollow = shells.find((shell) => measure(shell).volume < 0);
  if (!hollow) return shells;
  const { min, max } = meshBounds(hollow);
  // The first column of nodes has one point in each plane.
  const offCentre = (plane: number): number => Math.abs(body.points[plane][2] - (min[2] + max[2]) / 2);
  let plane = band.bottom + 1;
  while (plane + 1 < band.top && offCentre(plane + 1) < offCentre(plane)) plane++;
  return [...bandSolids(body, { ...band, top: plane }), ...bandSolids(body, { ...band, bottom: plane })];
}

/** Marching tetrahedra at both limits, closed by the strips of the body's own surface that lie between them. */
function bandSurface(body: Tetrahedra, { low, high, bottom, top }: Band): Mesh {
  const { points, values, planes, firstOnOutline } = body;
  const surface = new Surface(body, [low, high]);
  const onSurface = (a: number, b: number, c: number): boolean =>
    Math.min(a, b, c) >= firstOnOutline ||
    (planes[a] === planes[b] && planes[a] === planes[c] && (planes[a] === bottom || planes[a] === top));
  for (const slab of body.slabs.slice(bottom, top)) {
    for (let at = 0; at < slab.length; at += 4) {
      const least = Math.min(values[slab[at]], values[slab[at + 1]], values[slab[at + 2]], values[slab[at + 3]]);
      const most = Math.max(values[slab[at]], values[slab[at + 1]], values[slab[at + 2]], values[slab[at + 3]]);
      if (most < low || least > high) continue;
      if (least < low) surface.addContour(slab.slice(at, at + 4), 0);
      if (most > high) surface.addContour(slab.slice(at, at + 4), 1);
      for (let apex = 0; apex < 4; apex++) {
        const a = slab[at + ((apex + 1) & 3)];
        const b = slab[at + ((apex + 2) & 3)];
        const c = slab[at + ((apex + 3) & 3)];
        if (!onSurface(a, b, c)) continue;
        surface.addFace(looksAt(points[a], points[b], points[c], points[slab[at + apex]]) ? [a, c, b] : [a, b, c]);
      }
    }
  }
  return surface.mesh();
}

/** Whether a point is on the side from which a triangle runs counter-clockwise. */
function looksAt(a: Vec3, b: Vec3, c: Vec3, point: Vec3): boolean {
  const [u, v, w] = [b, c, point].map(([x, y, z]) => [x - a[0], y - a[1], z - a[2]]);
  return (
    w[0] * (u[1] * v[2] - u[2] * v[1]) + w[1] * (u[2] * v[0] - u[0] * v[2]) + w[2] * (u[0] * v[1] - u[1] * v[0]) > 0
  );
}

/** A growing mesh whose vertices are a body's points, or the places where its edges cross one of two limits. */
class Surface {
  private readonly vertices: Vec3[] = [];
  private readonly indices: number[] = [];
  private readonly known = new Map<number, number>();
  private readonly body: Tetrahedra;
  private readonly limits: [number, number];

  constructor(body: Tetrahedra, limits: [number, number]) {
    this.body = body;
    this.limits = limits;
  }

  /** The piece of one limit's contour inside a tetrahedron. The band on its other side gets the same triangles. */
  addContour(corners: number[], limit: number): void {
    const { points, values } = this.body;
    const under = corners.filter((point) => values[point] < this.limits[limit]);
    const over = corners.filter((point) => values[point] > this.limits[limit]);
    const loop = under.flatMap((from, turn) =>
      (turn === 1 ? over.toReversed() : over).map((to) => this.vertex(from, to, limit)),
    );
    const [a, b, c] = loop.map((vertex) => this.vertices[vertex]);
    this.addFan(loop, looksAt(a, b, c, points[over[0]]) === (limit === 0));
  }

  /** The part of a face that lies between the limits. */
  addFace(corners: number[]): void {
    const { values } = this.body;
    const loop: number[] = [];
    for (const [turn, from] of corners.entries()) {
      const to = corners[(turn + 1) % 3];
      if (values[from] > this.limits[0] && values[from] < this.limits[1]) loop.push(this.vertex(from, from, 0));
      for (const limit of values[from] < values[to] ? [0, 1] : [1, 0]) {
        const value = this.limits[limit];
        if (values[from] < value !== values[to] < value) loop.push(this.vertex(from, to, limit));
      }
    }
    this.addFan(loop, false);
  }

  mesh(): Mesh {
    return { positions: Float32Array.from(this.vertices.flat()), indices: Uint32Array.from(this.indices) };
  }

  private addFan(loop: number[], reversed: boolean): void {
    for (let at = 2; at < loop.length; at++) {
      this.indices.push(loop[0], loop[reversed ? at : at - 1], loop[reversed ? at - 1 : at]);
    }
  }

  private vertex(from: number, to: number, limit: number): number {
    const { points, values } = this.body;
    const [a, b] = [Math.min(from, to), Math.max(from, to)];
    const key = (a * points.length + b) * 2 + limit;
    const found = this.known.get(key);
    if (found !== undefined) return found;
    const share = a === b ? 0 : (this.limits[limit] - values[a]) / (values[b] - values[a]);
    this.known.set(key, this.vertices.length);
    return this.vertices.push(between(points[a], points[b], share)) - 1;
  }
}
