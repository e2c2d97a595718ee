import { expect, test } from 'vitest';
import { BEAD } from '../../../src/formats/gcode/machine.ts';
import { readPlates } from '../../../src/formats/gcode/read.ts';
import { inMemory } from '../../../src/formats/random-access.ts';
import { encodeZip } from '../../../src/formats/zip/write.ts';
import { nodeCompression } from '../../../src/node/compression.ts';

const AREA = (Math.PI / 4) * 1.75 ** 2;

async function read(contents, filament?) {
  const plates = [];
  for await (const { beads, ...rest } of readPlates(inMemory(Buffer.from(contents)), nodeCompression, filament)) {
    const rows = Array.from({ length: beads.length / BEAD }, (_, n) => [...beads.subarray(BEAD * n, BEAD * (n + 1))]);
    const total = (of) => rows.reduce((sum, row) => sum + of(row), 0);
    plates.push({
      ...rest,
      rows,
      volume: total((row) => row[5]),
      length: total(([a, b, c, d]) => Math.hypot(c - a, d - b)),
    });
  }
  return plates;
}

async function zipped(entries) {
  const pieces = [];
  for await (const piece of encodeZip(entries, nodeCompression)) pieces.push(piece);
  return Buffer.concat(pieces);
}

const TWO_LINES = 'M83\nG1 X10 Y0 Z.2\nG1 X20 E1\nG1 E-.8\nG1 Y5\nG1 E.8\nG1 X10 E1\n';

test.each([
  ['relative extrusion', TWO_LINES],
  ['absolute extrusion', 'M82\nG0 X10 Z0.2\nG1 X20 E1\nG1 E0.2\nG92 E0\nG0 Y5\nG1 E0.8\nG1 X10 E1.8'],
  ['relative moves', 'G91\nG1 X10 Z.2\nG1 X10 E1\nG1 Y5\nG1 X-10 E1'],
  ['line numbers, and no spaces', 'm83\nN1 G01X10Z.2*71\nN2 g1x20e1*5\nG1Y5 (up)\nG1X10E1 ; back'],
  ['a skirt and a purge', `;TYPE:Custom\nM83\nG1 X50 E9\n; FEATURE: Skirt\nG1 X9 E9\n;TYPE:FILL\n${TWO_LINES}`],
  ['Windows line ends and a byte-order mark', `\ufeff${TWO_LINES.replaceAll('\n', '\r\n')}`],
])('%s', async (_, text) => {
  const [{ rows }] = await read(text);
  const expected = [
    [10, 0, 20, 0, 0.2, AREA, 0],
    [20, 5, 10, 5, 0.2, AREA, 0],
  ];
  expect(rows).toEqual(expected.map((row) => row.map((value) => expect.closeTo(value, 5))));
});

test.each([
  ['G3 X0 Y10 I-10 J0', 90],
  ['G2 X0 Y10 I-10 J0', 270],
  ['G3 X0 Y10 R10', 90],
  ['G2 X0 Y10 R-10', 270],
  ['G2 I-10 J0 P1', 360],
])('%s sweeps %d° about the origin', async (arc, degrees) => {
  const [{ rows, length, volume }] = await read(`M83\nG1 X10 Z.2\n${arc} E1`);
  for (const [x, y] of rows) expect(Math.hypot(x, y)).toBeCloseTo(10, 4);
  expect([length, volume]).toEqual([expect.closeTo((degrees * Math.PI) / 18, 1), expect.closeTo(AREA, 4)]);
});

test.each([
  ['; filament_diameter = 2.85', 2.85 ** 2 * (Math.PI / 4)],
  ['; filament_diameter: 1.75,2.85\nT1\nT1000', 2.85 ** 2 * (Math.PI / 4)],
  [';FLAVOR:Griffin', 2.85 ** 2 * (Math.PI / 4)],
  [';FLAVOR:UltiGCode', 1],
  ['M200 D1.75', 1],
  ['; filament_flow_ratio = 0.95', AREA / 0.95],
  ['; extrusion_multiplier = 1.2', AREA],
])('%j sets how much plastic a unit of E is', async (head, each) => {
  expect((await read(`${head}\n${TWO_LINES}`))[0].volume).toBeCloseTo(2 * each, 4);
});

test('what was assumed or passed over is named', async () => {
  const [{ notes, slicer }] = await read(`; BambuStudio 01.10.01.50\n${TWO_LINES}G5 I1 J1 P1 Q1 X5 E1`);
  expect(slicer).toBe('BambuStudio 01.10.01.50');
  expect(notes).toEqual([
    expect.stringMatching(/G5, a Bézier move, first on line 9/),
    expect.stringMatching(/1.75 mm was taken/),
  ]);
  expect((await read(TWO_LINES, 2.85))[0].notes).toEqual([]);
});

test('each plate of a sliced 3MF is read', async () => {
  const names = ['Metadata/plate_1.gcode', 'Metadata/plate_1.gcode.md5', 'Metadata/plate_2.gcode'];
  const plates = await read(await zipped(names.map((name) => ({ name, contents: TWO_LINES }))));
  expect(plates.map(({ length }) => length)).toEqual([20, 20]);
  await expect(read(await zipped([{ name: '3D/3dmodel.model', contents: '' }]))).rejects.toThrow(/no G-code in it/);
});

test.each([
  ['GCDE\x01\0\0\0', /binary G-code/],
  ['hello', /no move that prints/],
  ['G1 X1,5 E1', /line 1 has "X1,5 E1"/],
  ['G2 X1 E1', /line 1 has an arc with no usable centre/],
  ['G1 X99999999 E1', /over 10,000 mm from the origin/],
])('%j is refused', async (text, message) => {
  await expect(read(text)).rejects.toMatchObject({ kind: 'bad-input', message: expect.stringMatching(message) });
});

test.each([
  ';Sliced by ideaMaker 5.0.6\n;Filament Diameter #1: 1.750\n;Filament Diameter #2: 2.850',
  '; KISSlicer - PRO\n; fiber_dia_mm = 1.75\n; color = 0\n; fiber_dia_mm = 2.85',
  '; filament_diameter_mm_0 : \t1.75\n; filament_diameter_mm_1 : \t2.85',
  ';   filamentDiameters,1.75|2.85',
  '; filament_diameter = 2,85',
])("the second tool's filament is 2.85 mm in %j", async (header) => {
  const [{ volume, notes }] = await read(`${header}\nT1\nM83\nG1 Z0.2\nG0 X0 Y0\nG1 X10 E1`);
  expect([volume, notes]).toEqual([expect.closeTo((Math.PI / 4) * 2.85 ** 2, 4), []]);
});
