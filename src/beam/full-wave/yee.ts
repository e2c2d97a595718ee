// A small finite-difference time-domain solver, for the quarter of a feed polarised along y. The plane x = 0 is a
// magnetic wall and y = 0 an electric one. Lengths are in mm and c = 1.

/** One axis of a grid whose steps may be uneven. E lies between the lines along its own axis, H across it. */
export interface Axis {
  lines: number[];
  middles: number[];
  /** From each line to the next. */
  widths: number[];
  /** Around each line, from middle to middle. */
  spans: number[];
}

/** Lines at every break, and evenly between them, no further apart than `spacing`. */
export function divide(breaks: readonly number[], spacing: number): Axis {
  const lines = [breaks[0]];
  for (const [piece, end] of breaks.slice(1).entries()) {
    const length = end - breaks[piece];
    const count = Math.ceil(length / spacing - 1e-6);
    for (let step = 1; step <= count; step++) lines.push(breaks[piece] + (length * step) / count);
  }
  const widths = lines.slice(1).map((line, at) => line - lines[at]);
  const middles = widths.map((width, at) => lines[at] + width / 2);
  return { lines, middles, widths, spans: widths.map((width, at) => (width + (widths[at - 1] ?? 0)) / 2) };
}

/** The longest stable step, by Courant's condition. */
export const timeStep = (axes: readonly Axis[]): number =>
  0.99 / Math.hypot(...axes.map(({ widths }) => 1 / Math.min(...widths)));

export class YeeGrid {
  readonly e: Float64Array[];
  readonly h: Float64Array[];
  readonly strides: number[];
  private readonly counts: number[];
  /** What is left of each component after a step: 0 in metal, under 1 in the absorber. */
  private readonly keepE: Float64Array[];
  private readonly keepH: Float64Array[];
  private readonly overWidths: Float64Array[];
  private readonly overSpans: Float64Array[];

  /** `damping` is the rate of decay along one axis. It acts on E and H alike, so that it reflects little. */
  constructor(
    axes: Axis[],
    metal: (x: number, y: number, z: number) => boolean,
    damping: (axis: number, at: number) => number,
  ) {
    const dt = timeStep(axes);
    this.counts = axes.map(({ widths }) => widths.length);
    const [nx, ny, nz] = this.counts;
    // A plane of zeros before x = 0, and a line of them past each far side, spare the loops any test for an edge.
    this.strides = [(ny + 1) * (nz + 1), nz + 1, 1];
    const arrays = (): Float64Array[] => axes.map(() => new Float64Array((nx + 2) * this.strides[0]));
    [this.e, this.h, this.keepE, this.keepH] = [arrays(), arrays(), arrays(), arrays()];
    this.overWidths = axes.map(({ widths }) => Float64Array.from(widths, (width) => dt / width));
    this.overSpans = axes.map(({ spans }) => Float64Array.from(spans, (span) => dt / span));
    for (let component = 0; component < 6; component++) {
      const electric = component < 3;
      const places = axes.map((line, axis) => ((axis === component % 3) === electric ? line.middles : line.lines));
      const decay = places.map((line, axis) => line.map((at) => Math.exp(-dt * damping(axis, at))));
      const back = axes[2].lines[0];
      const shorted = (x: number, y: number, z: number): boolean =>
        electric && (y === 0 || z === back || metal(x, y, z));
      this.fillKeep((electric ? this.keepE : this.keepH)[component % 3], places, decay, shorted);
    }
  }

  private fillKeep(
    keep: Float64Array,
    places: number[][],
    decay: number[][],
    shorted: (x: number, y: number, z: number) => boolean,
  ): void {
    for (let i = 0; i < this.counts[0]; i++) {
      for (let j = 0; j < this.counts[1]; j++) {
        for (let k = 0; k < this.counts[2]; k++) {
          keep[this.index(i, j, k)] = shorted(places[0][i], places[1][j], places[2][k])
            ? 0
            : decay[0][i] * decay[1][j] * decay[2][k];
        }
      }
    }
  }

  index(i: number, j: number, k: number): number {
    return (i + 1) * this.strides[0] + j * this.strides[1] + k;
  }

  /** Moves H, and then E, on by one time step. */
  step(): void {
    this.curl(this.h, this.e, this.keepH, this.overWidths, 1);
    this.curl(this.e, this.h, this.keepE, this.overSpans, -1);
  }

  /** Faraday's law looks to the next point and Ampère's to the one before, which also gives them opposite signs. */
  private curl(
    to: Float64Array[],
    from: Float64Array[],
    keep: Float64Array[],
    over: Float64Array[],
    way: number,
  ): void {
    // Taken by index: the iterators of plain destructuring make this function several times slower to compile.
    const { 0: tx, 1: ty, 2: tz } = to;
    const { 0: fx, 1: fy, 2: fz } = from;
    const { 0: kx, 1: ky, 2: kz } = keep;
    const { 0: ox, 1: oy, 2: oz } = over;
    const { 0: nx, 1: ny, 2: nz } = this.counts;
    const sx = way * this.strides[0];
    const sy = way * this.strides[1];
    for (let i = 0; i < nx; i++) {
      for (let j = 0; j < ny; j++) {
        const dx = ox[i];
        const dy = oy[j];
        for (let k = 0, at = this.index(i, j, 0); k < nz; k++, at++) {
          const x = fx[at];
          const y = fy[at];
          const z = fz[at];
          tx[at] = kx[at] * (tx[at] - (fz[at + sy] - z) * dy + (fy[at + way] - y) * oz[k]);
          ty[at] = ky[at] * (ty[at] - (fx[at + way] - x) * oz[k] + (fz[at + sx] - z) * dx);
          tz[at] = kz[at] * (tz[at] - (fy[at + sx] - y) * dx + (fx[at + sy] - x) * dy);
        }
      }
    }
  }
}
