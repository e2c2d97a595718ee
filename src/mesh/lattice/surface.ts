import type { Mesh } from '../../core/mesh.ts';

/** Room for this many triangles is taken in shared memory, where there is any, so that a second thread can check them. */
const LEAST_SHARED = 2_000_000;

/** A mesh being drawn. Room that is never written to takes no memory, so a generous guess costs nothing. */
export class Surface {
  /** Each is replaced when it grows. */
  positions: Float32Array;
  indices: Uint32Array;
  private vertices = 0;
  private corners = 0;

  constructor(triangles = 1024) {
    const shared = triangles >= LEAST_SHARED && typeof SharedArrayBuffer === 'function';
    this.indices = new Uint32Array(new (shared ? SharedArrayBuffer : ArrayBuffer)(12 * Math.ceil(triangles)));
    this.positions = new Float32Array(3 * Math.ceil(triangles / 2));
  }

  /** Makes room for that many more vertices, and returns the first. */
  addVertices(count: number): number {
    const first = this.vertices;
    this.vertices += count;
    if (3 * this.vertices > this.positions.length) {
      const grown = new Float32Array(6 * this.vertices);
      grown.set(this.positions);
      this.positions = grown;
    }
    return first;
  }

  vertex(x: number, y: number, z: number): number {
    const vertex = this.addVertices(1);
    this.positions[3 * vertex] = x;
    this.positions[3 * vertex + 1] = y;
    this.positions[3 * vertex + 2] = z;
    return vertex;
  }

  coordinate(vertex: number, axis: number): number {
    return this.positions[3 * vertex + axis];
  }

  /** Makes room for that many more indices, and returns where they start. */
  claim(count: number): number {
    const at = this.corners;
    this.corners += count;
    if (this.corners > this.indices.length) {
      const grown = new Uint32Array(2 * this.corners);
      grown.set(this.indices);
      this.indices = grown;
    }
    return at;
  }

  /** Counter-clockwise, seen from outside. */
  triangle(a: number, b: number, c: number): void {
    const at = this.claim(3);
    this.indices[at] = a;
    this.indices[at + 1] = b;
    this.indices[at + 2] = c;
  }

  quad(a: number, b: number, c: number, d: number): void {
    const at = this.claim(6);
    const { indices } = this;
    indices[at] = indices[at + 3] = a;
    indices[at + 1] = b;
    indices[at + 2] = indices[at + 4] = c;
    indices[at + 5] = d;
  }

  finish(): Mesh {
    return {
      positions: this.positions.subarray(0, 3 * this.vertices),
      indices: this.indices.subarray(0, this.corners),
    };
  }
}
