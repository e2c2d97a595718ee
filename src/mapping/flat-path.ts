import { beyondPrinter } from '../core/errors.ts';
import type { GridFrame } from '../core/grid.ts';
import { sigFigs, wavelength } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import { type FanBeam, fanBeamOf, focusingPath, spreadingPath } from '../profile/fan-beam.ts';
import type { Tuning } from './lens-plan.ts';

/** Whether the fit keeps only each column's path, and not the lens's own shape. */
export const isReshaped = ({ lens, fit }: Design): boolean => fit !== 'clip' && fanBeamOf(lens) !== undefined;

/** The extra path ∫(n − 1) dz that a column at (x, y) must give, in mm. `extraPath` is left to the caller. */
export function flatPath(lens: FanBeam, tuning: Tuning, x: number, y: number): number {
  return tuning.focusScale * focusingPath(lens, x, y) + tuning.fanScale * spreadingPath(lens, x, y);
}

/**
 * The mean of `flatPath` over each column of a grid centred on the axis, at i·ny + j; NaN for a column less than half
 * inside the lens. One quadrant is mirrored into the others, so that they are equal to the last bit.
 */
export function columnPaths(lens: FanBeam, tuning: Tuning, { origin, step, shape }: GridFrame): Float64Array {
  const samples = shape[0] > 100 ? 2 : 4;
  const paths = new Float64Array(shape[0] * shape[1]);
  const at = (axis: number, cell: number, sample: number): number =>
    Math.abs(origin[axis] + (cell + 0.5) * step[axis]) + ((sample + 0.5) / samples - 0.5) * step[axis];
  for (let i = 0; i < Math.ceil(shape[0] / 2); i++) {
    for (let j = 0; j < Math.ceil(shape[1] / 2); j++) {
      let [hits, total] = [0, 0];
      for (let sample = 0; sample < samples * samples; sample++) {
        const [x, y] = [at(0, i, sample % samples), at(1, j, Math.floor(sample / samples))];
        if (Math.hypot(x, y) > lens.diameter / 2) continue;
        hits++;
        total += flatPath(lens, tuning, x, y);
      }
      const mean = 2 * hits >= samples * samples ? total / hits : Number.NaN;
      for (const row of [i, shape[0] - 1 - i])
        for (const column of [j, shape[1] - 1 - j]) paths[row * shape[1] + column] = mean;
    }
  }
  return paths;
}

/** A flat lens is refused if it must be this many times the printer's longest side in thickness, or lose this many dB. */
const HOPELESS = { thickness: 2, lossDb: 20 };

/** Refuses, before any planning, a flat lens that even as solid material would be far too thick. */
export function requireFeasibleThickness({ lens, fit, material, cell, process, frequency }: Design): void {
  const flat = fanBeamOf(lens);
  if (!flat || fit !== 'auto') return;
  const { diameter, focalLength } = flat;
  const densest = (cell.materials ?? [material]).reduce((a, b) => (b.permittivity > a.permittivity ? b : a));
  const index = Math.sqrt(densest.permittivity);
  const thickness = (Math.hypot(focalLength, diameter / 2) - focalLength) / (index - 1);
  const lossDb = (20 * Math.LOG10E * Math.PI * index * densest.lossTangent * thickness) / wavelength(frequency);
  const longest = Math.max(...(process.buildVolume ?? [Infinity]));
  const reasons = [
    thickness > HOPELESS.thickness * longest && `${process.name} prints at most ${longest} mm`,
    lossDb > HOPELESS.lossDb && `its middle would absorb ${sigFigs(lossDb, 2)} dB`,
  ].filter((reason) => reason !== false);
  if (reasons.length === 0) return;
  const longer =
    focalLength < diameter
      ? `, raise lens.focalLength from ${sigFigs(focalLength)} mm towards the diameter (F/D = 1)`
      : '';
  const message = `A flat lens ${diameter} mm across must be at least ${sigFigs(thickness)} mm thick in ${densest.name}, but ${reasons.join(', and ')}. Lower lens.diameter${longer}, or use a material of higher permittivity and lower loss.`;
  throw beyondPrinter('lens.diameter', message);
}
