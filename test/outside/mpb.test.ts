import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveCell } from '../../scripts/mpb.ts';
import { cellLookup, reachOf } from '../../src/cells/table.ts';
import { SOLVED_TYPES, shapeNamed } from '../support/cells.ts';

const POINTS = {
  strut: 48,
  'cube-rod': 64,
  diamond: 24,
  gyroid: 32,
  hole: 160,
  'square-hole': 160,
  pin: 160,
  infill: 64,
};
const CASES = Number(process.env.LENSWRIGHT_MPB_CASES ?? 3);

test.each(SOLVED_TYPES)('%s agrees with MPB between the points of its table', (family) => {
  const shares = fc.sample(fc.noBias(fc.array(fc.integer({ min: 0, max: 1000 }), { minLength: 3, maxLength: 3 })), {
    seed: 7,
    numRuns: CASES,
  });
  let worst = 0;
  for (const [n, [a, b, c]] of shares.map((three) => three.map((value) => value / 1000)).entries()) {
    const rod = family === 'cube-rod' ? 0.04 + 0.55 * ((0.618 * (n + 1)) % 1) ** 2 : undefined;
    const { table } = shapeNamed(family, { rod });
    const ratio = table.ratios[0] + a * (table.ratios.at(-1) - table.ratios[0]);
    const [solid, wavenumbers] = [2 + 11 * b, [0.02 + 0.2 * c, (0.22 + 0.2 * c) * reachOf(table)]];
    const lookup = cellLookup(table, { permittivity: solid, lossTangent: 0 });
    const [solved] = solveCell({ family, ratio, rod, solids: [solid], wavenumbers, points: POINTS[family] });
    for (const [k, value] of solved.entries()) {
      worst = Math.max(worst, Math.abs(lookup.permittivity(ratio, wavenumbers[k] / Math.sqrt(value)) / value - 1));
    }
  }
  console.info(`${family}: at most ${(100 * worst).toFixed(2)}% from MPB over ${2 * CASES} points`);
  expect(worst).toBeLessThan(['cube-rod', 'diamond'].includes(family) ? 0.005 : 0.015);
});
