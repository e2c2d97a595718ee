// The cell of a quarter-wave anti-reflection layer: a blind square hole, sized for the geometric mean of air and the solid.

import { latticeOf, pixelOf, printableRatios } from '../../cells/printable.ts';
import { MAX_SOLID } from '../../cells/table.ts';
import { noteOf, type Warning } from '../../core/errors.ts';
import { clamp } from '../../core/geometry.ts';
import { sigFigs, significant, wavelength } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';

export interface MatchingCell {
  pitch: number;
  /** The hole's side. */
  size: number;
  fill: number;
  permittivity: number;
}

/** In wavelengths. The pitch grows from the first until the printer can make the cell; past the second it would diffract. */
const PITCHES = [0.22, 0.32];
/** A face that reflects less of the power than this is not worth matching. */
const LEAST_REFLECTION = 0.015;
/** Shares of the bare face's reflected field: a layer that leaves the first is as good as any, and over the second it is left out. */
const LEFT = { ideal: 0.06, most: 0.6 };
/** Cells across the lens: fewer do not act as a medium, and more make too large a file. */
const ACROSS = { least: 6, most: 400 };

/** The share of a bare face's reflected field that is left behind a quarter-wave layer. */
function leftBy(layer: number, solid: number): number {
  const index = Math.sqrt(solid);
  return Math.abs((layer - index) / (layer + index)) / ((index - 1) / (index + 1));
}

function cellAt(design: Design, pitch: number): MatchingCell | undefined {
  const { material, process, frequency } = design;
  const lattice = latticeOf({ ...design, process: { ...process, minGap: process.reliableGap } }, pitch);
  const range = printableRatios(lattice);
  if (!range) return undefined;
  const [scale, pixel] = [pitch / wavelength(frequency), pixelOf(process)];
  const wanted = lattice.lookup.ratioFor(Math.sqrt(material.permittivity), scale) * pitch;
  const size = significant(clamp(pixel * Math.round(wanted / pixel), range[1] * pitch, range[0] * pitch), 6);
  return {
    pitch,
    size,
    fill: lattice.family.fill(size / pitch),
    permittivity: lattice.lookup.permittivity(size / pitch, scale),
  };
}

/** The best cell for a lens of some width, or a note that says why there is none. */
export function chooseMatching(design: Design, width: number): MatchingCell | Warning {
  const { material, process, frequency, cell } = design;
  const [lambda, pixel, index] = [wavelength(frequency), pixelOf(process), Math.sqrt(material.permittivity)];
  const reflected = ((index - 1) / (index + 1)) ** 2;
  const without = (path: string, why: string, remedy: string): Warning => ({
    ...noteOf('matching-left-out', path),
    message: `The lens has no matching layer, because ${why}. Each bare face reflects ${sigFigs(100 * reflected, 2)}% of the power.`,
    remedy,
  });
  if (reflected < LEAST_REFLECTION)
    return without('lens.matching', 'one would hardly help', 'Nothing needs to change.');
  if (material.permittivity > MAX_SOLID)
    return without('material', `the cells' tables end at a permittivity of ${MAX_SOLID}`, 'Use another material.');

  const [finest, coarsest] = PITCHES.map((share) => share * lambda);
  const first = Math.max(1, Math.floor(Math.min(finest, width / (2 * ACROSS.least)) / pixel));
  let best: MatchingCell | undefined;
  const left = (found?: MatchingCell): number => (found ? leftBy(found.permittivity, material.permittivity) : Infinity);
  if (cell.pitch !== 'auto') best = cellAt(design, cell.pitch);
  else
    for (let pixels = first; pixels * pixel <= coarsest && left(best) > LEFT.ideal; pixels = Math.ceil(1.02 * pixels)) {
      const found = cellAt(design, significant(pixels * pixel, 6));
      if (left(found) < left(best)) best = found;
    }
  if (!best || left(best) > LEFT.most || lambda / 4 / Math.sqrt(index) < 2 * process.layer) {
    const limits = `${process.name} cannot print holes fine enough for ${frequency} GHz${cell.pitch === 'auto' ? '' : ` at a pitch of ${cell.pitch} mm`}`;
    return without(
      cell.pitch === 'auto' ? 'process' : 'cell.pitch',
      limits,
      'The lens works without it. A finer process gains up to 1 dB.',
    );
  }
  const across = width / best.pitch;
  if (across >= ACROSS.least && across <= ACROSS.most) return best;
  return without(
    'lens.diameter',
    `it would be ${Math.round(across)} cells across, outside ${ACROSS.least} to ${ACROSS.most}`,
    'The lens works without it.',
  );
}
