// A user's own permittivities, in place of ours. They are for one material and frequency, so ours still say how the
// value moves with those, which the loss and the tolerances need.

import { badValue, conflict } from '../core/errors.ts';
import { sigFigs } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import { type CellTable, cellLookup, entryCurve, tabulate } from './table.ts';

/** `scaleAt` gives pitch over free-space wavelength, for a ratio. */
export function ownTable(
  ours: CellTable,
  { cell, material }: Pick<Design, 'cell' | 'material'>,
  pitch: number,
  scaleAt: (ratio: number) => number,
): CellTable {
  if (!Array.isArray(cell.table))
    throw badValue('cell.table', 'cell.table is still the name of a file. Pass the design through loadDesign first.');
  const lookup = cellLookup(ours, material);
  const [first, last] = lookup.ratios(0) ?? [0, 1];
  const rows = cell.table
    .map(([size, permittivity]) => ({ size, ratio: size / pitch, permittivity }))
    .sort((a, b) => a.ratio - b.ratio);
  const way = Math.sign(lookup.axial(last) - lookup.axial(first));
  const size = cell.type === 'infill' ? 'fill' : 'size';
  for (const [at, row] of rows.entries()) {
    if (row.permittivity > 1.001 * material.permittivity)
      throw conflict(
        'material',
        `cell.table gives ε ${row.permittivity} at a ${size} of ${row.size}, over the ${material.permittivity} of solid ${material.name}. Set the material that it was solved for.`,
      );
    if (at > 0 && (row.ratio === rows[at - 1].ratio || way * (row.permittivity - rows[at - 1].permittivity) <= 0))
      throw badValue(
        'cell.table',
        `In cell.table the permittivity of ${cell.type} cells must ${way > 0 ? 'rise' : 'fall'} with the ${size}, but it goes from ${rows[at - 1].permittivity} at ${rows[at - 1].size} to ${row.permittivity} at ${row.size}. Mend or remove one of those rows.`,
      );
  }
  const slack = 0.1 * (last - first);
  const stray = rows.find(({ ratio }) => ratio < first - slack || ratio > last + slack);
  if (stray)
    throw badValue(
      'cell.table',
      `cell.table has a ${size} of ${stray.size}, but that of these ${cell.type} cells runs from ${sigFigs(first * pitch)} to ${sigFigs(last * pitch)}. Check its unit${cell.type === 'infill' ? '' : ', and cell.pitch'}.`,
    );
  const ratios = rows.map(({ ratio }) => ratio);
  /** Theirs over ours, as an excess over air. */
  const factors = rows.map(({ ratio, permittivity }) => {
    const wavenumber = scaleAt(ratio) * Math.sqrt(permittivity);
    const excess = lookup.atWavenumber(ratio, wavenumber) - 1;
    return excess > 1e-6 ? (permittivity - 1) / excess : 1;
  });
  // Air and solid infill are exact, and need no row.
  const inner = ratios.filter((ratio) => cell.type !== 'infill' || (ratio > 0 && ratio < 1));
  return tabulate({ ...ours, ratios: inner }, (solid, k) => {
    const curve = entryCurve(ours, solid, k);
    return (ratio) => 1 + factors[ratios.indexOf(ratio)] * (curve(ratio) - 1);
  });
}
