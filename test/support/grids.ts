import { readFileSync } from 'node:fs';
import type { Grid } from '../../src/core/grid.ts';
import { gridLensSchema } from '../../src/design/grid-lens.ts';
import { readField } from '../../src/formats/grid/read-field.ts';
import { nodeCompression } from '../../src/node/compression.ts';
import { gridProfile } from '../../src/profile/grid/profile.ts';

export const SOLID = 3;
export const FIXTURES = new URL('../formats/grid/fixtures/', import.meta.url);
export const fixture = (name: string) => new Uint8Array(readFileSync(new URL(name, FIXTURES)));

/** Reads a grid file's contents as the product does, without the disk. */
export async function readGrid(contents: string | Uint8Array, given = {}) {
  const bytes = typeof contents === 'string' ? new TextEncoder().encode(contents) : contents;
  const read = (into: Uint8Array, offset: number) => {
    const piece = bytes.subarray(offset, offset + into.length);
    into.set(piece);
    return piece.length;
  };
  const settings = gridLensSchema.parse({ type: 'grid', file: 'grid', ...given });
  const { profile, warnings } = gridProfile(
    await readField({ size: bytes.length, read }, settings, nodeCompression),
    settings,
    SOLID,
  );
  return { ...profile, voxels: profile.voxels as Grid, warnings, codes: warnings.map(({ code }) => code) };
}

/** The field of make-fixtures.py. Each voxel has a value of its own, so no swap or mirror can hide. */
export const lopsided = {
  xs: [-4, -2, 0, 2, 4],
  ys: [-3, -1, 1, 3],
  zs: [1, 3, 5],
  at: (x: number, y: number, z: number) => 2 + (x + 4) / 2 + (5 * (y + 3)) / 2 + (20 * (z - 1)) / 2,
};

export const range = (count: number, first = 0, step = 1) =>
  Array.from({ length: count }, (_, at) => first + at * step);

/** Rows of x, y, z and value, z fastest. */
export const pointsOf = ({ xs, ys, zs, at }: typeof lopsided) =>
  xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => [x, y, z, at(x, y, z)])));

export const table = (header: string, rows: readonly (readonly unknown[])[], delimiter = ',') =>
  `${[...(header ? [header] : []), ...rows.map((row) => row.join(delimiter))].join('\n')}\n`;

/** Park and Miller's generator, from 0 to 1. */
export function seeded(seed: number) {
  let state = seed * 7919 + 1;
  return () => {
    state = (state * 48271) % 0x7fffffff;
    return state / 0x7fffffff;
  };
}

const points = pointsOf(lopsided);
const { xs, ys, zs, at } = lopsided;
const metres = points.map(([x, y, z, value]) =>
  [x / 1000, y / 1000, z / 1000, value].map((cell) => cell.toExponential(16)),
);
const xFastest = points.toSorted((a, b) => a[2] - b[2] || a[1] - b[1]);
const ansysExtent = 'Grid Output Min: [-4mm -3mm 1mm] Max: [4mm 3mm 5mm] Grid Size: [2mm 2mm 2mm]';
const comsolTop =
  '% Model:              lens.mph\n% Version:            COMSOL 6.1.0.252\n% Dimension:          3\n% Nodes:              60\n';
const planes = (value: typeof at) =>
  table(
    '',
    zs.flatMap((z) => ys.map((y) => xs.map((x) => value(x, y, z)))),
    '   ',
  );

/** The lopsided field in each layout of text. */
export const TEXT_GRIDS = {
  csv: table('x,y,z,permittivity', points),
  headerless: table('', xFastest, ' '),
  cst: table(
    `${['x [mm]', 'y [mm]', 'z [mm]', 'Epsilon [1]'].map((name) => name.padStart(17)).join('')}\n${'-'.repeat(68)}`,
    xFastest.map((row) => row.map((cell) => `${cell}`.padStart(17))),
    '',
  ),
  ansys: table(`${ansysExtent} \nX, Y, Z, Scalar data "Permittivity"`, metres, ' '),
  ansysInMm: table(
    `${ansysExtent} Unit: "mm"\nX, Y, Z, Complex data "epsr"`,
    points.map((row) => [...row, -0.01]),
    ' ',
  ),
  comsolText: table(
    `${comsolTop}% Length unit:        µm\n% x    y    z    emw.normE (V/m) @ freq=28 emw.epsrAv (1) @ freq=28`,
    points.map(([x, y, z, value]) => [1000 * x, 1000 * y, 1000 * z, 7, `${value}-0.01i`]),
    '    ',
  ),
  comsolCsv: table(
    '% Model,lens.mph\n% Date,"May 1 2024, 06:25"\n% Dimension,3\n% Nodes,60\n% Length unit,m\n% X,Y,Z,emw.epsilonrxx (1) @ a=1, b=2',
    metres,
  ),
  comsolGrid: `${comsolTop}% Length unit:        mm\n% Grid\n${table('', [xs, ys, zs], '   ')}% Data\n% V (V)\n${planes(() => 9)}% Data\n% emw.epsrAv (1)\n${planes(at)}`,
  comsolSections: `${comsolTop}% Length unit: mm\n% Coordinates\n${table(
    '',
    points.map((row) => row.slice(0, 3)),
    ' ',
  )}% Elements (tetrahedra)\n1 2 4 13\n% Data (emw.epsrAv (1))\n${table(
    '',
    points.map((row) => row.slice(3)),
  )}`,
};
