// Cells to a wavelength in air, and to one in the densest part of the lens.

import type { Warning } from '../../core/errors.ts';
import { badInput } from '../../core/errors.ts';
import { significant, wavelength } from '../../core/units.ts';
import type { Scene } from '../scene.ts';

const USUAL_CELLS = { air: 20, dense: 6 };
const LEAST_CELLS = { air: 8, dense: 3 };
const MOST_CELLS = 1000;
/** Cells to the thinnest wall of a lattice. */
const WALL_CELLS = 2;

export function chooseResolution(
  scene: Scene,
  densest: number,
  asked?: number,
): { resolution: number; warnings: Warning[] } {
  const lambda = wavelength(scene.frequency);
  const perMm = ({ air, dense }: typeof USUAL_CELLS): number => Math.max(air, dense * Math.sqrt(densest)) / lambda;
  const usual = significant(Math.max(perMm(USUAL_CELLS), WALL_CELLS / (scene.thinnestWall ?? Infinity)), 2);
  const [least, most] = [perMm(LEAST_CELLS), Math.max(usual, MOST_CELLS / lambda)].map((limit) =>
    significant(limit, 2),
  );
  const resolution = asked ?? usual;
  if (!(resolution >= least && resolution <= most))
    throw badInput(
      `The resolution is ${resolution} cells per mm, but for this lens must be from ${least} to ${most}. ${usual} is usual.`,
    );
  if (resolution >= 0.8 * usual) return { resolution, warnings: [] };
  const message = `At ${resolution} cells per mm the grid is coarse for this model, and the figures are rough.`;
  return {
    resolution,
    warnings: [{ code: 'coarse-grid', message, remedy: `Confirm them with --resolution ${usual}.` }],
  };
}
