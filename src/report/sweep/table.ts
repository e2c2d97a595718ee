// The rows of a sweep as text, for the terminal, the page and the CSV file.

import { type EPlane, type PrincipalPlane, planeLabel } from '../../beam/planes.ts';
import { counted, sigFigs } from '../../core/units.ts';
import { type CsvValue, encodeCsv } from '../../formats/tables/csv.ts';
import { fixed } from '../page/html.ts';
import type { Sweep, SweepRow } from './sweep.ts';

export interface Figure {
  /** Its column in the CSV file. */
  key: string;
  name: string;
  plane?: PrincipalPlane;
  unit: string;
  decimals: number;
  of(row: SweepRow): number | null | undefined;
}

/** The figures that are plotted against the setting. */
export const FIGURES: Figure[] = [
  { key: 'gainDbi', name: 'Gain', unit: 'dBi', decimals: 2, of: (row) => row.gainDbi },
  { key: 'beamwidthXzDeg', name: 'HPBW', plane: 'xz', unit: '°', decimals: 1, of: (row) => row.beamwidthXzDeg },
  { key: 'beamwidthYzDeg', name: 'HPBW', plane: 'yz', unit: '°', decimals: 1, of: (row) => row.beamwidthYzDeg },
  { key: 'sideLobeDb', name: 'Side-lobe level', unit: 'dB', decimals: 1, of: (row) => row.sideLobeDb },
  { key: 'thicknessMm', name: 'Thickness', unit: 'mm', decimals: 2, of: (row) => row.size?.[2] },
  { key: 'massGrams', name: 'Mass', unit: 'g', decimals: 2, of: (row) => row.massGrams },
];

/** Null unless all the rows that have a beam agree, which those of a sweep of the polarisation do not. */
export function sharedEPlane(rows: readonly SweepRow[]): EPlane {
  const [first = null, ...others] = new Set(rows.map(({ ePlane }) => ePlane).filter((each) => each !== undefined));
  return others.length === 0 ? first : null;
}

export const nameOf = ({ name, plane }: Figure, ePlane?: EPlane): string =>
  plane ? `${name} in ${planeLabel(plane, ePlane)}` : name;

export const headingOf = (figure: Figure, ePlane: EPlane): string => `${nameOf(figure, ePlane)} (${figure.unit})`;

export const valueText = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));

/** Names a row by its values, or by some of them. */
export const rowLabel = ({ values }: SweepRow, paths = Object.keys(values)): string =>
  paths.map((path) => `${path} = ${valueText(values[path])}`).join(', ');

/** Why a row has no figures, or else what is wrong with its lens. */
export const remarkOn = ({ error, warnings = [] }: SweepRow): string =>
  (error ? [error] : warnings.filter(({ severity, code }) => severity === 'warning' || code === 'beam-not-predicted'))
    .map(({ message }) => message.replaceAll('\n', ' '))
    .join(' ');

export const tableHeadings = ({ paths, rows }: Pick<Sweep, 'paths' | 'rows'>): string[] => [
  ...paths,
  ...FIGURES.map((figure) => headingOf(figure, sharedEPlane(rows))),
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
      : 'Each row is the lens as built, from the beam-propagation method (BPM).',
    'HPBW is the half-power beamwidth.',
    mixed && "The BPM includes the feed's flange only for the larger lenses, so the curves may have a step.",
    failed > 0 && `${counted(failed, 'row')} could not be built.`,
    rows.length < planned && `The sweep has ${rows.length} of the ${counted(planned, 'row')} that were asked for.`,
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
