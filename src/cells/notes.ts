// How far a custom cell's table can be trusted.
import { noteOf, type Warning, warningOf } from '../core/errors.ts';
import { sigFigs } from '../core/units.ts';
import { estimatedShare, type Lattice, MAX_ESTIMATED, printableRatios } from './printable.ts';

/** Between the static permittivities along two axes. */
const UNEVEN = 0.03;

export function estimateNotes(lattice: Lattice, solid: number): Warning[] {
  const { family, pitch } = lattice;
  if (!family.table.estimated || !printableRatios(lattice)) return [];
  const share = estimatedShare(lattice);
  const found = `The custom cell's effective permittivity comes from a static homogenisation. At a pitch of ${sigFigs(pitch)} mm it is up to ${sigFigs(100 * share, 2)}% higher, by an estimate that is included`;
  const notes: Warning[] = [
    share > MAX_ESTIMATED
      ? {
          ...warningOf('static-cell-coarse', 'cell.pitch'),
          message: `${found} but holds only to ${100 * MAX_ESTIMATED}%.`,
          remedy: 'Set cell.pitch: auto, or solve the cell yourself and give cell.table.',
        }
      : {
          ...noteOf('static-cell', 'cell.table'),
          message: `${found}. An automatic pitch keeps that under ${100 * MAX_ESTIMATED}%, where the static value holds.`,
          remedy: 'To confirm it, check the lens with FDTD, or measure coupons.',
        },
  ];
  const uneven = family.surface?.unevenness?.(solid) ?? 0;
  if (uneven > UNEVEN)
    notes.push({
      ...warningOf('anisotropic-cell', 'cell.formula'),
      message: `The cell is anisotropic: its effective permittivity differs by up to ${sigFigs(100 * uneven, 2)}% from one axis to another. The value along the feed's field was used, which oblique rays and the other polarization do not see.`,
      remedy: 'Check the lens with FDTD, or use a formula that treats x, y and z alike.',
    });
  return notes;
}
