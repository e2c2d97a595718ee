// The rows of a sweep as text, for the terminal, the page and the CSV file.

import { counted, sigFigs } from '../../core/units.ts';
import { type CsvValue, encodeCsv } from '../../formats/tables/csv.ts';
import { fixed } from '../page/html.ts';
import type { Sweep, SweepRow } from './sweep.ts';

export interface Figure {
  /** Its column in the CSV file. */
  key: string;
  name: string;
  unit: string;
  decimals: number;
  of(row: SweepRow): number | null | undefined;
}

/** The figures that are plotted against the setting. */
export const FIGURES: Figure[] = [
  { key: 'gainDbi', name: 'Gain', unit: 'dBi', decimals: 2, of: (row) => row.gainDbi },
  { key: 'beamwidthXzDeg', name: 'HPBW xz', unit: '°', decimals: 1, of: (row) => row.beamwidthXzDeg },
  { key: 'beamwidthYzDeg', name: 'HPBW yz', unit: '°', decimals: 1, of: (row) => row.beamwidthYzDeg },
  { key: 'sideLobeDb', name: 'Side lobes', unit: 'dB', decimals: 1, of: (row) => row.sideLobeDb },
  { key: 'thicknessMm', name: 'Thickness', unit: 'mm', decimals: 2, of: (row) => row.size?.[2] },
  { key: 'massGrams', name: 'Mass', unit: 'g', decimals: 2, of: (row) => row.massGrams },
];

export const headingOf = ({ name, unit }: Figure): string => `${name} (${unit})`;

export const valueText = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));

/** Names a row by its values, or by some of them. */
export const rowLabel = ({ values }: SweepRow, paths = Object.keys(values)): string =>
  paths.map((path) => `${path} = ${valueText(values[path])}`).join(', ');

/** Why a row has no figures, or else what is wrong with its lens. */
export const remarkOn = ({ error, warnings = [] }: SweepRow): string =>
  (error ? [error] : warnings.filter(({ severity, code }) => severity === 'warning' || code === 'beam-not-predicted'))
    .map(({ message }) => message.replaceAll('\n', ' '))
    .join(' ');

export const tableHeadings = (paths: readonly string[]): string[] => [
  ...paths,
  ...FIGURES.map(headingOf),
  'Aperture (mm)',
];

export const tableCells = (row: SweepRow, paths: readonly string[]): string[] => [
  ...paths.map((path) => valueText(row.values[path])),
  ...FIGURES.map(({ of, decimals }) => fixed(of(row), decimals)),
  row.size ? `${sigFigs(row.size[0])} × ${sigFigs(row.size[1])}` : '–',
];

/** How the figures were found, and whether any rows are missing. */
export function describeSweep({ rows, planned, fullWave }: Pick<Sweep, 'rows' | 'planned' | 'fullWave'>): string {
  const failed = rows.filter(({ error }) => error).length;
  const mixed = ['bare', 'flange'].every((model) => rows.some(({ solvedOn }) => solvedOn === model));
  return [
    fullWave
      ? 'Each row is the antenna as assembled, from the built-in FDTD solver.'
      : 'Each row is the lens as built, from the fast beam-propagation model.',
    mixed && "The model includes the feed's flange only for the larger lenses, so the curves may have a step.",
    failed > 0 && `${counted(failed, 'row')} could not be built.`,
    rows.length < planned && `It has ${rows.length} of the ${counted(planned, 'row')} that were asked for.`,
  ]
    .filter(Boolean)
    .join(' ');
}

const MORE_COLUMNS: Record<string, (row: SweepRow) => CsvValue> = {
  sizeXMm: (row) => row.size?.[0],
  sizeYMm: (row) => row.size?.[1],
  directivityDbi: (row) => row.directivityDbi,
  solvedOn: (row) => row.solvedOn,
  warning: (row) => (row.error ? '' : remarkOn(row)),
  error: (row) => row.error && remarkOn(row),
};

export function sweepCsv({ paths, rows, version }: Sweep): string {
  const given = (value: unknown): CsvValue => (typeof value === 'number' ? value : valueText(value));
  return encodeCsv([
    [...paths, ...FIGURES.map(({ key }) => key), ...Object.keys(MORE_COLUMNS), 'version'],
    ...rows.map((row) => [
      ...paths.map((path) => given(row.values[path])),
      ...FIGURES.map(({ of }) => of(row)),
      ...Object.values(MORE_COLUMNS).map((of) => of(row)),
      version,
    ]),
  ]);
}
