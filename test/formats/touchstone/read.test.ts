import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { slabPermittivity } from '../../../src/cells/slab.ts';
import { readTouchstone } from '../../../src/formats/touchstone/read.ts';
import { nodeHost } from '../../../src/node/host.ts';
import { loadDesign } from '../../../src/node/load-design.ts';
import { applyCalibration } from '../../../src/pipeline/calibration.ts';
import { scratchFolders } from '../../support/cli.ts';
import { range } from '../../support/grids.ts';
import { input } from '../../support/inputs.ts';
import { survivesDamage } from '../../support/mutate.ts';

const scratch = scratchFolders();
const read = (text: string) => readTouchstone(Buffer.from(text), 'a.s2p');
const calibrate = async (calibration: string) =>
  applyCalibration(await loadDesign(input('small.yaml'), { calibration }), nodeHost);

test.each([
  '# GHz S RI R 50\n28 0.1 0 0 -0.5 0 0.25 0 0',
  '! a note\n#\n28 0.1 0 0.5 -90 0.25 90 0 0 ! another\n20 1 0.5 10 0.2',
  '# mhz db s r 75\n28000\t-20 0 -6,0206 -90 -12,0412 90 -inf 0',
  '[Version] 2.0\n# Hz S RI\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Reference] 50\n50\n[Network Data]\n28e9 0.1 0 0 0.25\n0 -0.5 0 0\n[End]',
])('%j is one measurement', (text) => {
  const [{ frequency, s11, s21, s12 }, ...rest] = read(text);
  expect([frequency, ...s11, ...s21, ...s12, rest.length]).toEqual(
    [28, 0.1, 0, 0, -0.5, 0, 0.25, 0].map((n) => expect.closeTo(n, 5)),
  );
});

test.each([
  ['# GHz S MA R 50\n28 0.1 0', /line 2.*two-port/],
  ['# GHz Z MA R 50\n28 1 0 1 0 1 0 1 0', /S-parameters of two ports/],
  ['28 1 0 1 0 1 0 1 0', /no Touchstone option line/],
  ['# GHz S MA R 50\n', /no measurements/],
])('%j is refused', (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});

test('a damaged file gives a permittivity or a clear refusal', () => {
  const [slab, row] = [
    { thickness: 8, holder: 8, width: 7.112 },
    { frequency: 28, expected: 3, name: 'a' },
  ];
  survivesDamage(readFileSync(input('coupon.s2p')), (bytes) => {
    const { permittivity, lossTangent } = slabPermittivity(readTouchstone(bytes, 'a'), slab, row);
    return [permittivity, lossTangent];
  });
});

/** A slab without loss, by its chain matrix: S21 = 1 / (cos θ + j (z + 1/z) sin θ / 2). */
const slabFile = (permittivity: number, thickness: number, width: number, frequencies = range(21, 26.5, 0.2)) =>
  `# GHz S MA R 50\n${frequencies
    .map((frequency) => {
      const [air, inside] = [1, permittivity].map((each) =>
        Math.sqrt(each * (frequency / 47.7135) ** 2 - (Math.PI / width) ** 2),
      );
      const [a, b] = [Math.cos(inside * thickness), ((air / inside + inside / air) / 2) * Math.sin(inside * thickness)];
      const s21 = `${1 / Math.hypot(a, b)} ${(-Math.atan2(b, a) * 180) / Math.PI}`;
      const s11 = `${Math.sqrt(Math.max(0, 1 - 1 / (a * a + b * b)))} 0`;
      return `${frequency} ${s11} ${s21} ${s21} ${s11}\n`;
    })
    .join('')}`;

test('the expected value picks the branch, unless a sweep rules it out', () => {
  const solve = (text: string, expected: number) =>
    slabPermittivity(
      read(text),
      { thickness: 30, holder: 30, width: Infinity },
      { frequency: 28.5, expected, name: 'a' },
    );
  const swept = slabFile(2, 30, Infinity);
  expect(solve(swept, 2.3)).toMatchObject({ permittivity: expect.closeTo(2, 3), warnings: [] });
  expect(solve(swept, 3)).toMatchObject({
    permittivity: expect.closeTo(2, 3),
    warnings: [{ code: 'calibration-sweep' }],
  });
  // One transmission alone rules out nothing, and one more turn of phase raises the index by λ/d.
  const single = solve(slabFile(2, 30, Infinity, [28.5]).replace(/^28.5 \S+/m, '28.5 0'), 3).permittivity;
  expect(single).toBeCloseTo((Math.SQRT2 + 10.519 / 30) ** 2, 1);
});

test("a coupon's row may name its file", async () => {
  const folder = scratch();
  const table = (text: string) => {
    writeFileSync(join(folder, 'coupons.csv'), text);
    return calibrate(join(folder, 'coupons.csv'));
  };
  writeFileSync(join(folder, 'a.s2p'), slabFile(1.372, 10, 7.112));
  writeFileSync(join(folder, 'b.s2p'), slabFile(2.472, 10, Infinity));
  const { design, warnings } = await table(
    'size,thickness (cm),fixture,touchstone,permittivity\n0.88333,1,wr28,a.s2p,\n1.5167,,,,1.951\n2.15,1,free space,,b.s2p',
  );
  expect(design.calibration.coupons.map(({ permittivity }) => permittivity)).toEqual(
    [1.372, 1.951, 2.472].map((n) => expect.closeTo(n, 3)),
  );
  expect(warnings).toEqual([]);
  const wrong = await table('size,thickness,fixture,touchstone\n2.15,10,WR-28,b.s2p');
  expect(wrong.warnings.map(({ code }) => code)).toContain('calibration-sweep');
  await expect(table('size,thickness,touchstone\n1,10,a.s2p')).rejects.toThrow(/needs a "fixture" column/);
  await expect(table('size,thickness,fixture,touchstone,frequency\n1,10,WR-28,a.s2p,38')).rejects.toThrow(
    /runs from 26.5 to 30.5 GHz/,
  );
  await expect(table('size,Dk,tan δ (dB)\n1,1.5,0.1')).rejects.toThrow(/"dB" is no unit/);
  const headed = await table('size,Dk (20 GHz),tan(δ) %,loss (dB/cm)\n1,1.5,0.2,3');
  expect(headed.design.calibration.coupons).toMatchObject([{ frequency: 20, lossTangent: 0.002 }]);
  expect(headed.warnings[0].code).toBe('calibration-column-unused');
});

test('a Touchstone file given as the table is told where it goes', async () => {
  await expect(calibrate(input('coupon.s2p'))).rejects.toThrow(/is a Touchstone file.*under "touchstone"/);
});

test('a loss in percent is a hundredth', async () => {
  expect((await calibrate(input('loss-percent.csv'))).fit.lossTangent).toBeCloseTo(0.0046, 4);
});
