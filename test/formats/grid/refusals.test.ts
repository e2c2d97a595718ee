import { expect, test } from 'vitest';
import { encodeNpy } from '../../../src/formats/npy.ts';
import { fixture, lopsided, pointsOf, range, readGrid, TEXT_GRIDS, table } from '../../support/grids.ts';

const points = pointsOf(lopsided);
const { csv, ansys, comsolText, comsolGrid, headerless } = TEXT_GRIDS;
const withoutLines = (text: string, count: number) =>
  `${text
    .split('\n')
    .slice(0, -count - 1)
    .join('\n')}\n`;
const withValues = (header: string, change: (value: number) => unknown) =>
  table(
    header,
    points.map(([x, y, z, value]) => [x, y, z, change(value)]),
  );
const claiming = (shape: [number, number, number]) =>
  encodeNpy({ origin: [0, 0, 0], step: [1, 1, 1], shape, values: new Float32Array(8) });
const densities = table(
  '',
  range(6).map((row) => range(7).map((column) => (row * column) % 2)),
);

const cases: [string, string | Uint8Array, object, RegExp][] = [
  ['no spacing', fixture('bare-f4.npy'), {}, /5 × 4 × 3 values but not their spacing. Set lens.step/],
  ['a unit for a file without coordinates', fixture('bare-f4.npy'), { step: 2, unit: 'cm' }, /lens.step is in mm/],
  ['several datasets', fixture('two.npz'), { step: 1 }, /Set lens.dataset to one of: first \(5 × 4 × 3\); second/],
  ['a misspelt dataset', fixture('two.npz'), { dataset: 'secnd' }, /Did you mean "second"/],
  ['a dataset of loss', fixture('vectors.npz'), { dataset: 'tand' }, /"tand", which is not a relative permittivity/],
  [
    'several columns',
    table(
      'x,y,z,eps_xx,eps_yy',
      points.map((row) => [...row, 2]),
    ),
    {},
    /lens.column.*4 = eps_xx; 5 = eps_yy/,
  ],
  [
    'several unnamed columns',
    table(
      '',
      points.map((row) => [...row, 2]),
    ),
    { step: 1, thickness: 1 },
    /Set lens.column/,
  ],
  ['unnamed coordinates', table('a,b,c,eps', points), {}, /lens.axes/],
  [
    'polar coordinates',
    table(
      'r,phi,eps',
      points.map((row) => row.slice(1)),
    ),
    {},
    /polar/,
  ],
  ['every open question at once', densities, {}, /lens.quantity: density.*\n.*lens.step.*\n.*lens.thickness/],
  ['grey levels', densities.replaceAll('1', '255'), { step: 1, thickness: 1 }, /grey levels/],
  ['a density over 1', csv, { quantity: 'density' }, /a density runs from 0 to 1/],
  [
    'metres',
    table(
      'x,y,z,eps',
      points.map((row) => row.map((cell, at) => (at < 3 ? cell / 1000 : cell))),
    ),
    {},
    /looks like metres.*lens.unit/,
  ],
  ['an unknown unit', csv.replace('x', 'x [px]'), {}, /"px".*lens.unit/],
  ['a lens of 8 m', csv, { unit: 'm' }, /8000 mm along x, over the limit/],
  ['a thickness for a volume', csv, { thickness: 3 }, /Remove lens.thickness/],
  ['another quantity', csv.replace('permittivity', 'SAR [W/kg]'), {}, /60 points of "SAR \[W\/kg\]"/],
  ['absolute permittivity', csv.replace('permittivity', 'eps (F/m)'), {}, /not a relative permittivity/],
  ['the imaginary part', csv.replace('permittivity', 'imag(eps)'), {}, /not a relative permittivity/],
  ['a voltage', ansys.replace('Permittivity', 'Voltage'), {}, /"Voltage"/],
  ['a vector field', ansys.replace('Scalar', 'Complex Vector'), {}, /vector field/],
  ['an extent that its rows do not have', ansys.replaceAll('e-3', 'e-2'), {}, /header spans 8 × 6 × 4 mm/],
  ['only air', withValues('x,y,z,eps', () => 1), {}, /nothing denser than air/],
  ['only NaN', withValues('x,y,z,eps', () => 'NaN'), {}, /no values/],
  ['metal', withValues('x,y,z,eps', (value) => (value === 9 ? 1e20 : value)), {}, /no printable dielectric/],
  [
    'a word among the values',
    withValues('x,y,z,eps', (value) => (value === 22 ? 'oops' : value)),
    {},
    /Line 3, column 4: "oops"/,
  ],
  ['infinity', withValues('x,y,z,eps', (value) => (value === 22 ? '1e999' : value)), {}, /Line 3, column 4/],
  ['a word in the first row', headerless.replace(' 2\n', ' oops\n'), {}, /Line 1, column 4: "oops"/],
  ['a word in a matrix', densities.replace('1', 'one'), {}, /Line 2, column 2: "one"/],
  ["a spreadsheet's error", csv.replace('\n-4', '\n#DIV/0!'), {}, /Line 2, column 1: "#DIV/],
  ['a missing coordinate', csv.replace('\n-4,-3,3', '\n-4,,3'), {}, /Line 3, column 2: a coordinate is missing/],
  ['decimal commas between commas', csv.replace(',22\n', ',2,2\n'), {}, /Line 3 has 5 cells where 4/],
  [
    'a comma that may mark thousands',
    table(
      'x\ty\tz\teps',
      points.map(([x, y, z]) => [x, y, z, '1,250']),
      '\t',
    ),
    {},
    /decimals or thousands/,
  ],
  ['a point listed twice', `${csv}0,1,1,3.5\n`, {}, /\(0, 1, 1\) mm more than once/],
  ['a list cut within a line', csv.slice(0, -6), {}, /Line 61 has 2 cells.*cut off/],
  ['a list cut between lines', withoutLines(csv, 5), {}, /55 of the 60 points.*cut off/],
  ['a list cut between lines, x fastest', withoutLines(headerless, 13), {}, /47 of the 60 points/],
  ['an Ansys file cut between planes', withoutLines(ansys, 24), {}, /5 × 4 × 3 points, but it has 36/],
  ['a cut COMSOL list', withoutLines(comsolText, 12), {}, /60 nodes, but it has 48/],
  ['a cut COMSOL grid', withoutLines(comsolGrid, 1), {}, /5 × 4 × 3 values, but it has 55/],
  ['a cut .npy', fixture('bare-f4.npy').slice(0, -4), { step: 1 }, /240 bytes, but 236 follow/],
  ['a cut .npz', fixture('vectors.npz').slice(0, -40), {}, /cut off/],
  ['a cut .mat', fixture('ndgrid.mat').slice(0, -9), {}, /cut off/],
  ['a cut .h5', fixture('bare-meep.h5').slice(0, -40), { step: 1 }, /cut off/],
  ['a .npy that claims a huge shape', claiming([1e5, 1e5, 1e5]), { step: 1 }, /over the limit of 134,217,728/],
  ['a .npy that claims more than it has', claiming([500, 500, 500]), { step: 1 }, /but 32 follow/],
  [
    'an .h5 that claims a huge shape',
    fixture('huge.h5'),
    { step: 1 },
    /100000 × 100000 × 100000 voxels is over the limit/,
  ],
  ['an Ansys header that claims a huge shape', ansys.replace('[2mm 2mm 2mm]', '[1um 1um 1um]'), {}, /over the limit/],
  ['an endless line', '1,'.repeat(5e6), {}, /Line 1 is over 8,388,608 bytes/],
  ['an empty file', '', {}, /empty/],
  ['a header alone', 'x,y,z,eps\n', {}, /no values/],
  ['prose', 'Dear colleague,\nthe grid follows.\n', {}, /no rows of numbers/],
  ['a picture', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13), {}, /not text, NumPy/],
];

test.each(cases)('%s is refused with its cause', async (_, contents, settings, message) => {
  await expect(readGrid(contents, settings)).rejects.toMatchObject({
    kind: 'bad-input',
    message: expect.stringMatching(message),
  });
});
