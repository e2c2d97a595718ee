import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { boxSize } from '../../../src/core/geometry.ts';
import { archiveField } from '../../../src/formats/grid/archive.ts';
import { gridProfile } from '../../../src/profile/grid/profile.ts';
import { readGrid } from '../../support/grids.ts';
import { input } from '../../support/inputs.ts';

const file = (name: string) => readFileSync(input(name));
const rows = (header: string, ...cells: string[]) =>
  [header, ...cells.map((row, at) => `${row},${[1.92, 1.7, 1.42, 1.15][at]}`)].join('\n');
const arrays = (named: Record<string, [number[], number[]]>, settings = {}) => {
  const list = Object.entries(named).map(([name, [shape, values]]) => ({
    name,
    shape,
    read: (precision) => ({ values: new precision(values), lossy: false }),
  }));
  return gridProfile(archiveField({ arrays: list }, settings), settings, 3);
};

function expectShells({ bounds, permittivity }) {
  expect(boxSize(bounds)).toEqual([60, 60, 60].map((side) => expect.closeTo(side, 3)));
  expect([0, 11.9, 12.1, 19.9, 20.1, 25.9, 26.1, 29.9].map((r) => permittivity(r, 0, 30))).toEqual(
    [1.92, 1.92, 1.7, 1.7, 1.42, 1.42, 1.15, 1.15].map((value) => expect.closeTo(value, 5)),
  );
}

describe('a table of shells', () => {
  test.each([
    ...['reference', 'outer', 'inner-outer', 'radius'].map((name) => file(`shells-${name}.csv`).toString()),
    `${rows('layer,thickness （cm）,eps', '1,1.2', '2,.8', '3,.6', '4,.4')}\nTotal,3,`,
    rows('Diameter (cm),Dk', '2.4', '4', '5.2', '6'),
    rows('Shell,Material,Thickness [mm],εr', 'core,PLA,12', '1,PLA,8', '2,PLA,6', '3,PLA,4'),
    rows('#,r_in,r_out,eps', '1,,12', '2,12,20', '3,20,26', '4,26,30'),
    rows('inner radius (cm),thickness (mm),eps', '0,12', '1.2,8', '2,6', '2.6,4'),
    rows('n,mean radius,width,permittivity', '1,6,12', '2,16,8', '3,23,6', '4,28,4'),
    rows('radius,thickness,eps', '12,12', '20,8', '26,6', '30,4'),
    rows('Ring,Outer diameter,eps\n-,cm,-', '1,2.4', '2,4', '3,5.2', '4,6'),
    'Layer  Outer radius (mm)  Permittivity\n1  30  1.15\n2  26  1.42\n3  20  1.7\n4  12  1.92',
    `zone;Rmax;n\n${[12, 20, 26, 30].map((r, at) => `${at};${r};${Math.sqrt([1.92, 1.7, 1.42, 1.15][at])}`).join('\n')}`,
  ])('is the stepped sphere: %j', async (text) => {
    expectShells(await readGrid(text));
  });

  test('may be arrays', () => {
    expectShells(arrays({ r_outer: [[4], [12, 20, 26, 30]], eps: [[4], [1.92, 1.7, 1.42, 1.15]] }).profile);
  });

  test('of bare radii is asked about, and either answer is followed', async () => {
    const text = rows('radius,eps', '12', '20', '26', '30');
    await expect(readGrid(text)).rejects.toThrow(/Set lens.stepped: true if each is the outer radius/);
    expectShells(await readGrid(text, { stepped: true }));
    expect((await readGrid(text, { stepped: false })).permittivity(16, 0, 30)).toBeCloseTo(1.81, 5);
  });

  test('keeps a hollow core and a gap open, and makes rings with a thickness', async () => {
    const { permittivity } = await readGrid(rows('ri,ro,eps', '5,12', '15,20'), { thickness: 4 });
    expect([2, 8, 13, 18].map((r) => permittivity(r, 0, 2))).toEqual([
      NaN,
      expect.closeTo(1.92),
      NaN,
      expect.closeTo(1.7),
    ]);
  });

  test.each([
    [rows('inner radius,outer radius,eps', '0,12', '10,20'), {}, /from 10 to 20 overlaps/],
    [rows('layer,inner radius,eps', '1,0', '2,12'), {}, /not where the last one ends/],
    [`${file('shells-outer.csv')}10,88,6.19`, {}, /as a total is/],
    ['outer radius,eps\n12,\n20,1.7', {}, /A shell has no value/],
    ['thickness,eps\n4,1.15\n6,1.42', {}, /may start from the outside/],
    [rows('Layer,Größe,eps', '1,12', '2,20'), { axes: 'r' }, /not the layers' sizes/],
    [rows('outer radius (px),eps', '12', '20'), {}, /"px", which is not a known length/],
    [rows('outer radius,eps (%)', '12', '20'), {}, /not a relative permittivity/],
  ])('is refused: %j', async (text, settings, cause) => {
    await expect(readGrid(text, settings)).rejects.toThrow(cause);
  });
});

describe('a MATLAB map', () => {
  const map = (name: string, settings = {}) => readGrid(file(name), { thickness: 10, ...settings });

  test('whose name hints at an index is asked about', async () => {
    await expect(map('index-named-n_lens.mat')).rejects.toThrow(/"n_lens", which may be a refractive index/);
    const { values } = (await map('index-named-n_lens.mat', { quantity: 'index' })).voxels;
    expect([Math.min(...values), Math.max(...values)]).toEqual([expect.closeTo(1.44), expect.closeTo(2.25)]);
  });

  test.each(['warped-nan.mat', 'warped-yy-zz.mat'])('%s lies on its warped positions', async (name) => {
    const { bounds, permittivity } = await map(name);
    // The columns at y = ±30 are all NaN, so the last points with a place are at ±24.
    expect(boxSize(bounds)).toEqual([10, 48, 24]);
    expect([permittivity(0, 0, 0), permittivity(0, 18, 6)]).toEqual([expect.closeTo(2.2, 1), expect.closeTo(1.7, 1)]);
  });

  test('beside three coordinates is asked which two it has', async () => {
    await expect(map('workspace.mat')).rejects.toThrow(/Set lens.axes to the two that belong to it/);
    expect(boxSize((await map('workspace.mat', { axes: 'zx' })).bounds)[1]).toBe(10);
  });

  test('names arrays that may be its positions', () => {
    const [shape, values] = [[6, 6], Array(36).fill(2)];
    const named = { eps: [shape, values], u: [shape, values], v: [shape, values] } as never;
    expect(() => arrays(named, { thickness: 1 })).toThrow(/If the arrays u, v are their positions/);
    expect(arrays(named, { thickness: 1, step: 1 }).warnings.map(({ code }) => code)).toContain('grid-data-unused');
  });
});

test('bare values under a title that speaks of an index are asked about', async () => {
  const text = `# Refractive index\n${'1.2,1.3,1.4,1.3,1.2\n'.repeat(5)}`;
  await expect(readGrid(text, { step: 1, thickness: 1 })).rejects.toThrow(/may be a refractive index/);
});

test.each([
  ['r,eps\n0,2\n9,1.5', { step: 1 }],
  ['x,y,eps\n0,0,2\n0,5,2\n5,0,2\n5,5,2', { thickness: 1, stepped: true }],
])('a setting that does nothing is named: %j', async (text, settings) => {
  expect((await readGrid(text, settings)).codes).toContain('grid-setting-unused');
});
