import type { Mesh } from '../../core/mesh.ts';

/** A mesh being drawn. Room that is never written to takes no memory, so a generous guess costs nothing. */
export class Surface {
  private positions: Float32Array;
  private indices: Uint32Array;
  private coordinates = 0;
  private corners = 0;

  constructor(triangles = 1024) {
    this.indices = new Uint32Array(3 * Math.ceil(triangles));
    this.positions = new Float32Array(3 * Math.ceil(triangles / 2));
  }

  vertex(x: number, y: number, z: number): number {
    const at = this.coordinates;
    if (at === this.positions.length) {
      const grown = new Float32Array(2 * at + 3);
      grown.set(this.positions);
      this.positions = grown;
    }
    this.positions[at] = x;
    this.positions[at + 1] = y;
    this.positions[at + 2] = z;
    this.coordinates = at + 3;
    return at / 3;
  }

  coordinate(vertex: number, axis: number): number {
    return this.positions[3 * vertex + axis];
  }

  /** Makes room for that many more indices, and returns where they start. */
  private claim(count: number): number {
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
    return { positions: this.positions.subarray(0, this.coordinates), indices: this.indices.subarray(0, this.corners) };
  }
}
