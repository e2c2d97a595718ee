import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  FIXTURES,
  fixture,
  lopsided,
  pointsOf,
  range,
  readGrid,
  seeded,
  TEXT_GRIDS,
  table,
} from '../../support/grids.ts';

const points = pointsOf(lopsided);

async function expectLopsided(contents: string | Uint8Array, settings = {}) {
  const lens = await readGrid(contents, settings);
  expect(lens.voxels.shape).toEqual([5, 4, 3]);
  // Inches and square roots round in the sixth digit.
  const near = (values: number[]) => values.map((value) => expect.closeTo(value, 4));
  expect([...lens.voxels.origin, ...lens.voxels.step]).toEqual(near([-5, -4, 0, 2, 2, 2]));
  expect([...lens.voxels.values]).toEqual(near(points.map((point) => point[3])));
  return lens;
}

describe('one lopsided field gives the same voxels', () => {
  const binary = readdirSync(FIXTURES).filter((name) => !/^(two|huge)/.test(name));
  test.each(binary)('from %s', async (name) => {
    const { codes } = await expectLopsided(fixture(name), name.startsWith('bare') ? { step: 2 } : {});
    expect(codes.includes('grid-complex')).toBe(/complex|struct/.test(name));
    expect(codes.includes('grid-order-assumed')).toBe(/^bare.*mat$/.test(name));
  });

  test.each(Object.entries(TEXT_GRIDS))('from %s text', (_, text) => expectLopsided(text).then(() => {}));

  const random = seeded(1);
  const scaled = (unit: number) => points.map(([x, y, z, value]) => [x / unit, y / unit, z / unit, value]);
  const commas = (rows: number[][]) => rows.map((row) => row.map((cell) => cell.toFixed(4).replace('.', ',')));
  const utf16 = Buffer.from(`\ufeff${table('x [µm]\ty [µm]\tz [µm]\tεr', scaled(1e-3), '\t')}`, 'utf16le');
  const saved: Record<string, string | Uint8Array> = {
    'rows in any order': table(
      'x,y,z,eps',
      points
        .map((row) => [random(), row] as const)
        .sort((a, b) => a[0] - b[0])
        .map(([, row]) => row),
    ),
    'columns in any order, among others': table(
      'id,Dk,part,Z,X,Y',
      points.map(([x, y, z, value], id) => [id, value, '"a, b"', z, x, y]),
    ),
    'a pandas index': table(
      ',x,y,z,er',
      points.map((row, id) => [id, ...row]),
    ),
    'a byte-order mark and CRLF': `\ufeff${TEXT_GRIDS.csv.replaceAll('\n', '\r\n')}`,
    'CR alone, and no last line end': TEXT_GRIDS.csv.trim().replaceAll('\n', '\r'),
    'UTF-16': utf16,
    'UTF-16, big-endian and unmarked': Buffer.from(utf16).swap16().subarray(2),
    'Windows-1252': Buffer.from(table('x (µm),y (µm),z (µm),EPS', scaled(1e-3)), 'latin1'),
    'semicolons and decimal commas': table('sep=;\nx in cm;y in cm;z in cm;Permittivity', commas(scaled(10)), ';'),
    'tabs and decimal commas, without a header': table('', commas(points), '\t'),
    'quoted decimal commas': table(
      '"x","y","z","eps"',
      commas(points).map((row) => row.map((cell) => `"${cell}"`)),
    ),
    'a title and empty rows': table(
      'Lens 3, 28 GHz,,\nFrequency,28,,\n,,,\n\nx,y,z,eps',
      points.flatMap((row) => [row, [], ['', '', '', '']]),
    ),
    'a title over bare numbers': table('Exported lens\nFrequency,28', points),
    'a row of units': table('x,y,z,eps\nin,in,in,-', scaled(25.4)),
    "numpy.savetxt's header": table(
      '# x_m, y_m, z_m, eps_r',
      scaled(1000).map((row) => row.map((cell) => cell.toExponential(18))),
      ' ',
    ),
    'refractive index': table(
      'x y z n',
      points.map(([x, y, z, value]) => [x, y, z, Math.sqrt(value)]),
      ' ',
    ),
    'real and imaginary columns': table(
      'x,y,z,eps_im,eps_re',
      points.map(([x, y, z, value]) => [x, y, z, 0.01, value]),
    ),
    'Python complex numbers': table(
      'x y z eps',
      points.map(([x, y, z, value]) => [x, y, z, `(${value}+-1e-2j)`]),
      ' ',
    ),
    'a delimiter after each row': table(
      'x;y;z;eps;',
      points.map((row) => [...row, '']),
      ';',
    ),
    'two files joined': table('x,y,z,eps', points.slice(0, 30)) + table('x,y,z,eps', points.slice(30)),
  };
  test.each(Object.entries(saved))('saved with %s', (_, contents) => expectLopsided(contents).then(() => {}));

  test('when settings say what the file does not', async () => {
    await expectLopsided(fixture('two.npz'), { step: '0.2 cm', dataset: 'second' });
    await expectLopsided(table('x,y,z,eps', scaled(1000)), { unit: 'm' });
    await expectLopsided(table('x,y,z,eps', scaled(30)), { unit: '30 mm' });
    await expectLopsided(
      table(
        'a,b,c,eps',
        points.map(([x, y, z, value]) => [z, -y, x, value]),
      ),
      { axes: 'z-yx' },
    );
    const wide = points.map((row) => [...row, 7]);
    await expectLopsided(table('', wide), { column: 4 });
    await expectLopsided(table('x,y,z,eps xx,eps yy', wide), { column: 'EPS_XX' });
  });
});

test('lens.axes turns an array, and a step for each axis stays with its direction', async () => {
  const { voxels, permittivity } = await readGrid(fixture('bare-f4.npy'), { axes: 'z-xy', step: [1, 2, 3] });
  expect(voxels).toMatchObject({ shape: [4, 3, 5], step: [1, 2, 3], origin: [-2, -3, 0] });
  const [i, j, k] = [4, 0, 1];
  expect(permittivity(1.5, 0, 13.5)).toBe(2 + i + 5 * j + 20 * k);
});

describe('a 2D map', () => {
  const [xs, ys] = [range(6, -5, 2), range(5, -4, 2)];
  const at = (x: number, y: number) => 3 + x / 10 + y / 100;
  const matrix = xs.map((x) => ys.map((y) => at(x, y)));
  const maps: [string, string, object][] = [
    ['a matrix, whose rows are x', table('', matrix), { step: 2 }],
    [
      'an image, whose rows are y from the top',
      table(
        '',
        ys.toReversed().map((y) => xs.map((x) => at(x, y))),
      ),
      { step: 2, axes: '-yx' },
    ],
    [
      'a matrix from pandas',
      table(
        ',0,1,2,3,4',
        matrix.map((row, id) => [id, ...row]),
      ),
      { step: 2 },
    ],
    ['a matrix from pandas without its index', table('0,1,2,3,4', matrix), { step: 2 }],
    [
      'a matrix with coordinates on its edges',
      table(
        `y\\x,${xs}`,
        ys.map((y) => [y, ...xs.map((x) => at(x, y))]),
      ),
      {},
    ],
    [
      'a list',
      table(
        '',
        xs.flatMap((x) => ys.map((y) => [x, y, at(x, y)])),
      ),
      {},
    ],
    [
      'a matrix with edges and a delimiter after each row',
      table(
        `y\\x,${xs},`,
        ys.map((y) => [y, ...xs.map((x) => at(x, y)), '']),
      ),
      {},
    ],
    ['a list with one z', table('x,y,z,eps', pointsOf({ xs, ys, zs: [0], at })), { focalLength: 0 }],
  ];
  test.each(maps)('as %s is drawn out along z', async (_, text, settings) => {
    const { bounds, voxels } = await readGrid(text, { ...settings, thickness: 7 });
    expect(bounds).toEqual({ min: [-6, -5, 0], max: [6, 5, 7] });
    expect(voxels.values).toEqual(new Float32Array(matrix.flat()));
  });

  test('with a delimiter after each row and empty rows between is the same map', async () => {
    const spaced = table(
      '',
      matrix.flatMap((row) => [[...row, ''], range(6).map(() => '')]),
    );
    const { voxels, codes } = await readGrid(spaced, { step: 2, thickness: 7, axes: 'xy' });
    expect([voxels.values, codes]).toEqual([new Float32Array(matrix.flat()), ['grid-rows-skipped']]);
  });

  test('that draws its outline with empty cells keeps an empty row as a gap', async () => {
    const { voxels } = await readGrid(',2,2,2,\n,,,,\n2,3,3,3,2\n', { step: 2, thickness: 7 });
    expect([voxels.shape, voxels.values[7], voxels.values[12]]).toEqual([[3, 5, 1], Number.NaN, 3]);
  });

  test('that lacks its corner does not have its edges taken for coordinates', async () => {
    const { voxels } = await readGrid(table('', matrix).replace(/^[^,]+/, ''), { step: 2, thickness: 7 });
    expect(voxels.values).toEqual(new Float32Array(matrix.flat()).fill(Number.NaN, 0, 1));
  });

  test('says which way it read a matrix, unless that makes no difference or was set', async () => {
    const codes = async (rows: number[][], settings = {}) =>
      (await readGrid(table('', rows), { step: 2, thickness: 7, ...settings })).codes;
    expect(await codes(matrix)).toEqual(['grid-order-assumed']);
    expect(await codes(matrix, { axes: 'xy' })).toEqual([]);
    expect(await codes(ys.map((x) => ys.map((y) => 3 + (x * y) / 100)))).toEqual([]);
  });
});

test('a text longer than one chunk loses no row at the joins', async () => {
  const field = {
    xs: range(40),
    ys: range(40),
    zs: range(50),
    at: (x: number, y: number, z: number) => 2 + x / 64 + y / 8 + z,
  };
  const text = table('x,y,z,eps', pointsOf(field)).replaceAll('\n', '\r\n');
  expect(text.length).toBeGreaterThan(2 ** 20);
  const wanted = new Float32Array(pointsOf(field).map((row) => row[3]));
  for (const contents of [text, Buffer.from(text, 'utf16le')]) {
    expect((await readGrid(contents)).voxels.values.every((value, at) => value === wanted[at])).toBe(true);
  }
});
