import type { Radiator } from '../../core/radiator.ts';
import type { Mirrors } from '../body.ts';

/** A feed's far field at one frequency, with its phase taken from the origin and its square equal to its directivity. */
export interface FeedPattern {
  /** Left out, it is its own mirror image in x and in y. */
  mirrors?: Mirrors;
  /** Writes the co-polar field for the forward direction with these x and y cosines. */
  field(u: number, v: number, out: Float64Array): void;
}

interface Sampling {
  /** Steps from the axis to 90°. */
  thetas: number;
  /** Steps from the xz plane to the yz plane. One is exact for a round feed. */
  phis: number;
}

/** Tabulates a radiator over the forward half, and scales it by the power that it sends all round. */
export function tabulate(radiator: Radiator, { thetas, phis }: Sampling, polarization: 0 | 1): FeedPattern {
  const step = Math.PI / 2 / thetas;
  const table = new Float64Array(2 * (thetas + 1) * (phis + 1));
  let power = 0;
  for (let i = 0; i <= 2 * thetas; i++) {
    // Simpson's rule. Between the two planes the trapezoid rule is exact for a periodic function.
    const ring = Math.sin(i * step) * (step / 3) * (i % 2 === 1 ? 4 : 2);
    for (let j = 0; j <= phis; j++) {
      const { co, crossPower } = radiator(i * step, (Math.PI / 2) * (j / phis));
      if (i <= thetas) table.set(co, 2 * (i * (phis + 1) + j));
      power += (ring * (co[0] ** 2 + co[1] ** 2 + crossPower) * (j % phis === 0 ? 0.5 : 1)) / phis;
    }
  }
  const scale = Math.sqrt(2 / power);
  const sineSquared = Float64Array.from({ length: phis + 1 }, (_, j) => Math.sin((Math.PI / 2) * (j / phis)) ** 2);
  return {
    field(u, v, out) {
      const radial = u * u + v * v;
      const along = Math.min(thetas - 1e-9, Math.asin(Math.min(1, Math.sqrt(radial))) / step);
      const turn = radial === 0 ? 0 : (polarization === 1 ? v * v : u * u) / radial;
      const i = Math.floor(along);
      let j = 0;
      while (j < phis - 1 && turn > sineSquared[j + 1]) j++;
      const s = along - i;
      const t = (turn - sineSquared[j]) / (sineSquared[j + 1] - sineSquared[j]);
      for (let part = 0; part < 2; part++) {
        const near = 2 * (i * (phis + 1) + j) + part;
        const far = near + 2 * (phis + 1);
        const nearer = table[near] + t * (table[near + 2] - table[near]);
        out[part] = scale * (nearer + s * (table[far] + t * (table[far + 2] - table[far]) - nearer));
      }
    },
  };
}
