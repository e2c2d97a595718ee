/** One triangle or tetrahedron of a mesh at a time. A triangle lies in z = 0, and a unit step along z is its third edge. */
export class Simplex {
  /** Its points. */
  readonly corners: Int32Array;
  /** Rows that turn a position, taken from the first corner, into the weights of the other corners. */
  readonly inverse = new Float64Array(9);
  readonly #edges = Float64Array.of(0, 0, 0, 0, 0, 0, 0, 0, 1);
  readonly #xyz: Float64Array;
  readonly #mesh: ArrayLike<number>;
  /** Its area or volume. */
  measure = 0;
  /** How many the mesh has. */
  readonly count: number;

  constructor(xyz: Float64Array, mesh: ArrayLike<number>, dimensions: number) {
    this.#xyz = xyz;
    this.#mesh = mesh;
    this.corners = new Int32Array(dimensions + 1);
    this.count = mesh.length / (dimensions + 1);
  }

  /** Visits each that is not flat. */
  forEach(visit: (index: number) => void): void {
    for (let index = 0; index < this.count; index++) {
      this.#load(index);
      if (this.measure > 0) visit(index);
    }
  }

  /** The radius of the circle or sphere through its corners, which holds no other point. */
  circumradius(): number {
    const [e, m] = [this.#edges, this.inverse];
    let [x, y, z] = [0, 0, 0];
    for (let at = 0; at < 3 * (this.corners.length - 1); at += 3) {
      const half = (e[at] * e[at] + e[at + 1] * e[at + 1] + e[at + 2] * e[at + 2]) / 2;
      x += half * m[at];
      y += half * m[at + 1];
      z += half * m[at + 2];
    }
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** The least of its heights. Each is the inverse of the slope of a corner's weight. */
  thickness(): number {
    const rows = Array.from({ length: this.corners.length - 1 }, (_, row) =>
      this.inverse.subarray(3 * row, 3 * row + 3),
    );
    const first = [0, 1, 2].map((axis) => rows.reduce((sum, row) => sum + row[axis], 0));
    return 1 / Math.max(...[first, ...rows].map((slope) => Math.hypot(...slope)));
  }

  #load(index: number): void {
    const { corners, inverse } = this;
    const e = this.#edges;
    for (let corner = 0; corner < corners.length; corner++)
      corners[corner] = this.#mesh[index * corners.length + corner];
    for (let corner = 1; corner < corners.length; corner++) {
      for (let axis = 0; axis < 3; axis++)
        e[3 * corner - 3 + axis] = this.#xyz[3 * corners[corner] + axis] - this.#xyz[3 * corners[0] + axis];
    }
    for (let row = 0; row < 9; row += 3) {
      const [a, b] = [(row + 3) % 9, (row + 6) % 9];
      inverse[row] = e[a + 1] * e[b + 2] - e[a + 2] * e[b + 1];
      inverse[row + 1] = e[a + 2] * e[b] - e[a] * e[b + 2];
      inverse[row + 2] = e[a] * e[b + 1] - e[a + 1] * e[b];
    }
    const determinant = e[0] * inverse[0] + e[1] * inverse[1] + e[2] * inverse[2];
    for (let at = 0; at < 9; at++) inverse[at] /= determinant;
    this.measure = Math.abs(determinant) / (corners.length === 3 ? 2 : 6);
  }
}
