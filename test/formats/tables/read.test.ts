import { describe, expect, test } from 'vitest';
import { LENGTH_UNITS } from '../../../src/core/units.ts';
import { PERMITTIVITY_NAMES } from '../../../src/formats/tables/dialect.ts';
import { readTable } from '../../../src/formats/tables/read.ts';
import { decodeText } from '../../../src/formats/text.ts';

const read = (text: string) =>
  readTable(Buffer.from(text), 'coupons.csv', { name: ['name'], size: ['size'], eps: PERMITTIVITY_NAMES }).rows.map(
    (row) => [row.text('name'), row.number('size', LENGTH_UNITS), row.number('eps')],
  );

describe('a table', () => {
  test.each([
    'name,size,eps\nA 1,0.5,1.25\nB,1,\n',
    'Batch 7; size and eps\n\nName;Size [mm];Dk\r\n;;\r\nA 1;0,5;1,250\r\nB;1;n/a',
    'sep=|\nεr|note|SIZE (µm)|name\n1.25|"two\nlines"|500|A 1\n||1000|B\n',
    '# name size [cm] er\n"A 1" 0.05 1.25\n# a remark\nB 1mm -\n',
    'name\tsize\teps_r\nA 1\t0,5 mm\t1,25\nB\t1\n',
  ])('reads the same from %j', (text) => {
    expect(read(text)).toEqual([
      ['A 1', 0.5, 1.25],
      ['B', 1, undefined],
    ]);
  });

  test.each([
    ['name,size,eps\n\nA,wide,2\n', /coupons.csv, line 3: "wide" under "size" is not a number/],
    ['name,size,eps\nA,0,5,2\n', /line 2: 4 cells stand under 3 headings/],
    ['name\tsize\teps\nA\t1\t1,250\n', /line 2: the comma in "1,250" may mark decimals or thousands/],
    ['name,size [px],eps\nA,1,2\n', /"px" is no unit/],
    ['name,size,Size\nA,1,2\n', /two columns are called "size"/],
    ['name,size\n"A,1\n', /line 2: a quote is never closed/],
    ['1,2,3\n', /no header/],
  ])('refuses %j', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

const text = 'size [µm], εr\n';
const bytes = (latin: string) => Buffer.from(latin, 'latin1');

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`), text],
  ['UTF-16 with a mark', Buffer.from(`\ufeff${text}`, 'utf16le'), text],
  ['big-endian UTF-16 without one', Buffer.from(text, 'utf16le').swap16(), text],
  ['UTF-32', new Uint8Array(Uint32Array.from(`\ufeff${text}`, (char) => char.charCodeAt(0)).buffer), text],
  ['Windows-1252', bytes('M\xfcller \x96 5 \xb5m p\xe5'), 'Müller – 5 µm på'],
  ['Windows-1253', bytes('size [\xb5m], \xe5r\n'), text],
  ['Shift JIS', bytes('x [\x83\xcam], \x83\xc3r'), 'x [μm], εr'],
])('text is decoded from %s', (_, encoded, decoded) => {
  expect(decodeText(encoded)).toBe(decoded);
});
