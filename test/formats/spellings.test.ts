import { describe, expect, test } from 'vitest';
import { readPattern } from '../../src/formats/patterns/read.ts';
import { decodeCellTable } from '../../src/formats/tables/cell-table.ts';
import { decodeCouponTable } from '../../src/formats/tables/coupons.ts';
import { readTouchstone } from '../../src/formats/touchstone/read.ts';
import { designDocument } from '../../src/pipeline/design-document.ts';
import { readGrid } from '../support/grids.ts';

const cellTable = (text: string) => decodeCellTable(Buffer.from(text), 'a', { type: 'strut', pitch: 3 });
const coupons = (text: string) => decodeCouponTable(Buffer.from(text), 'a', { cell: 'strut', pitch: 3, frequency: 28 });
const pattern = (text: string) => readPattern(Buffer.from(text), 'a', { frequency: 28, polarization: 'y' });

describe.each(['#DIV/0!', '#NAME?', '#WERT!', '#ЗНАЧ!', '#¡REF!', '#N/A', 'Err:502', '######'])(
  "a spreadsheet's %s",
  (error) => {
    test.each([
      ['a cell table', cellTable, 'size,eps\n$,1.1\n1,1.4\n2,2.2'],
      ['a coupon table', coupons, 'size;eps\n1;1,4\n"$";2,2'],
      ["a coupon's label", coupons, 'label,size,eps\n$,1,1.4\nb,2,2.2'],
      ['a pattern', pattern, 'theta\tgain\n0\t0\n$\t-2\n40\t-6'],
      ['an .ffd', pattern, '0 90 2\n0 0 1\n1 0 0 0\n$,0,0,0\n1 0 0 0'],
      [
        'a sweep',
        (text) => readTouchstone(Buffer.from(text), 'a'),
        '# GHz S RI\n$\t0 0 1 0 1 0 0 0\n28 0 0 1 0 1 0 0 0',
      ],
      ['a radial profile', readGrid, 'r,eps\n$,2\n10,1.8\n20,1.2'],
      ['a table of shells', readGrid, 'outer radius,eps\n10,$\n20,1.6\n30,1.2'],
    ])('is named in %s', async (_, read, text) => {
      await expect(async () => read(text.replace('$', error))).rejects.toThrow(error);
    });
  },
);

test('a comment that starts like an error is still a comment', () => {
  expect(cellTable('size,eps\n##### results\n#REFERENCE values\n#1,1.3\n1,1.4\n2,2.2').rows).toHaveLength(2);
});

test("#N/A among a map's values is outside the lens, with a warning", async () => {
  const { warnings } = await readGrid('#N/A,2,2,2,2\n2,2,2,2,2\n2,2,2,2,2', { step: 1, thickness: 2 });
  expect(warnings.map(({ code }) => code)).toContain('grid-not-available');
});

test.each([
  'layer,outer radius,eps\n1,12 mm,1.9\n2,25.4 mm,1.4',
  'layer;outer radius;eps\n1;1,2 cm;1,9\n2;1 in;1,4',
  'layer\touter radius (mm)\teps\n1\t12\t1.9\n2\t2.54cm\t1.4',
  'layer,outer radius,eps\n1,12,1.9\n2,1\u00a0inch,1.4',
  'r,eps\n0,1.9\n12 mm,1.9\n12 mm,1.4\n2.54 cm,1.4',
])('a length in a cell may have its unit: %j', async (text) => {
  const { bounds, permittivity } = await readGrid(text);
  expect([bounds.max[0], permittivity(11.9, 0, 25.4), permittivity(12.1, 0, 25.4)]).toEqual(
    [25.4, 1.9, 1.4].map((n) => expect.closeTo(n, 5)),
  );
});

test('outer shells of air are not printed, and keep the feed where it was', async () => {
  const { bounds, warnings } = await readGrid('shell,diameter,eps\n1,30,1.9\n2,50,1.4\n3,60,1\n4,70,1', {
    focalLength: 2,
  });
  expect(bounds).toEqual({ min: [-25, -25, 12], max: [25, 25, 62] });
  expect(warnings[0].message).toMatch(/from r = 25 to 35 mm, is air.*at r = 37 mm/);
});

test("typeset spaces in a design are spaces, except within a file's name", () => {
  const text =
    'frequency:\u00a028\nband\u202f: [27,\u00a029]\u00a0# GHz\nlens:\n\u00a0\u00a0file:\u3000my\u00a0lens.csv\u00a0';
  expect(designDocument(Buffer.from(text), 'a')).toEqual({
    frequency: 28,
    band: [27, 29],
    lens: { file: 'my\u00a0lens.csv' },
  });
});

test('a file that was copied with its code fence is read without it', async () => {
  const fenced = (text: string) => `\`\`\`csv\n${text}\n\`\`\`\n`;
  expect(cellTable(fenced('size,eps\n1,1.4\n2,2.2')).rows).toHaveLength(2);
  expect((await readGrid(fenced('r,eps\n0,2\n20,1.2'))).bounds.max[0]).toBe(20);
  expect(designDocument(Buffer.from(fenced('frequency: 28')), 'a')).toEqual({ frequency: 28 });
});
