import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveCell } from '../../scripts/mpb.ts';
import { CELL_SHAPES } from '../../src/cells/families.ts';
import { cellLookup } from '../../src/cells/table.ts';

const POINTS = { strut: 48, gyroid: 32, hole: 160, 'square-hole': 160, pin: 160, infill: 64 };
const CASES = Number(process.env.LENSWRIGHT_MPB_CASES ?? 3);

test.each(Object.keys(CELL_SHAPES))('%s agrees with MPB between the points of its table', (family) => {
  const { table } = CELL_SHAPES[family];
  const shares = fc.sample(fc.noBias(fc.array(fc.integer({ min: 0, max: 1000 }), { minLength: 3, maxLength: 3 })), {
    seed: 7,
    numRuns: CASES,
  });
  let worst = 0;
  for (const [a, b, c] of shares.map((three) => three.map((value) => value / 1000))) {
    const ratio = table.ratios[0] + a * (table.ratios.at(-1) - table.ratios[0]);
    const [solid, wavenumbers] = [2 + 11 * b, [0.02 + 0.2 * c, 0.22 + 0.2 * c]];
    const lookup = cellLookup(table, { permittivity: solid, lossTangent: 0 });
    const [solved] = solveCell({ family, ratio, solids: [solid], wavenumbers, points: POINTS[family] });
    for (const [n, value] of solved.entries()) {
      worst = Math.max(worst, Math.abs(lookup.permittivity(ratio, wavenumbers[n] / Math.sqrt(value)) / value - 1));
    }
  }
  console.info(`${family}: at most ${(100 * worst).toFixed(2)}% from MPB over ${2 * CASES} points`);
  expect(worst).toBeLessThan(0.015);
});
