import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cellLookup, MAX_SOLID, MAX_WAVENUMBER } from '../../src/cells/table.ts';
import { SOLVED_TYPES, shapeNamed } from '../support/cells.ts';

const lookupIn = (type, permittivity, lossTangent = 0) =>
  cellLookup(shapeNamed(type).table, { permittivity, lossTangent });

// A separate MPB 1.11 run: first band, wave along z, 64 points per pitch (256 for cells uniform along z, 32 for the
// gyroid). None of its solid permittivities is a point of our tables.
const reference = readFileSync(new URL('../fixtures/cells-mpb.csv', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(',').map((cell, n) => (n === 0 ? cell : Number(cell))));

test.each([...new Set(reference.map(([cell]) => cell))])(
  '%s agrees with a separate MPB run within 1.5 percent, and with its fill',
  (type) => {
    for (const [, ratio, solid, share, scale, expected] of reference.filter(([cell]) => cell === type)) {
      expect(Math.abs(lookupIn(type, solid).permittivity(ratio, scale) / expected - 1)).toBeLessThan(0.015);
      expect(Math.abs(shapeNamed(type).fill(ratio) - share)).toBeLessThan(0.001);
    }
  },
);

test('a cube no wider than its rods is a strut', () => {
  for (const [, rod, solid, , scale, expected] of reference.filter(([cell]) => cell === 'strut')) {
    const lookup = cellLookup(shapeNamed('cube-rod', { rod }).table, { permittivity: solid, lossTangent: 0 });
    expect(Math.abs(lookup.permittivity(rod, scale) / expected - 1)).toBeLessThan(0.005);
  }
});

describe.each(SOLVED_TYPES)('%s', (type) => {
  const { table, fill } = shapeNamed(type);

  test('has the stated limits', () => {
    expect([table.solids.at(-1), table.wavenumbers.at(-1)]).toEqual([
      MAX_SOLID,
      expect.closeTo(MAX_WAVENUMBER * (type === 'diamond' ? 1.4 : 1)),
    ]);
  });

  test('rises with fill, lies within the Wiener bounds, and inverts', () => {
    const share = fc.double({ min: 0.02, max: 0.95, noNaN: true });
    const property = fc.property(
      fc.double({ min: 1.3, max: 13, noNaN: true }),
      share,
      share,
      (solid, along, coarse) => {
        const lookup = lookupIn(type, solid);
        const scale = (0.3 * coarse) / Math.sqrt(solid);
        const [low, high] = lookup.ratios(scale);
        const [ratio, next] = [along, along + 0.02].map((part) => low + part * (high - low));
        const value = lookup.permittivity(ratio, scale);
        expect((lookup.permittivity(next, scale) - value) * (fill(next) - fill(ratio))).toBeGreaterThan(0);
        expect(lookup.ratioFor(value, scale)).toBeCloseTo(ratio, 5);
        // Half a percent is the solver's own error at square edges.
        expect(lookup.permittivity(ratio, 0)).toBeLessThan(1.005 * (1 + fill(ratio) * (solid - 1)));
        expect(lookup.permittivity(ratio, 0)).toBeGreaterThan(0.995 / (1 - fill(ratio) + fill(ratio) / solid));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

// Half a percent covers the tables' grid and their interpolation.
const within = (value, expected) => expect(Math.abs(value / expected - 1)).toBeLessThan(0.005);

test.each([2.2, 2.8, 6.3, 9.2, 12])("square holes that fill a quarter follow Obnosov's formula in ε %d", (host) => {
  within(lookupIn('square-hole', host).permittivity(0.5, 0), host * Math.sqrt((host + 3) / (3 * host + 1)));
});

test.each([2.2, 2.8, 6.3, 9.2, 12])("a pin and a hole of one size obey Keller's duality in ε %d", (solid) => {
  for (const ratio of [0.17, 0.38, 0.61, 0.83, 0.91]) {
    within(lookupIn('pin', solid).permittivity(ratio, 0) * lookupIn('hole', solid).permittivity(ratio, 0), solid);
  }
});

test('along a pin, permittivity and loss are the volume averages', () => {
  const lookup = lookupIn('pin', 4.6, 0.01);
  const fill = (Math.PI / 4) * 0.6 ** 2;
  within(lookup.axial(0.6), 1 + 3.6 * fill);
  within(lookup.axialLoss(0.6), 4.6 * 0.01 * fill);
});

test("thin pins lose what Maxwell Garnett's formula says, which is exact when they are dilute", () => {
  const [solid, fill] = [2.8, (Math.PI / 4) * 0.35 ** 2];
  const slope = (4 * fill) / (solid + 1 - fill * (solid - 1)) ** 2;
  // A derivative of an interpolated table is rougher than its values.
  expect(Math.abs(lookupIn('pin', solid, 0.02).loss(0.35, 0) / (solid * 0.02 * slope) - 1)).toBeLessThan(0.05);
});

test('the range ends before the stop band, and a solid past the table is refused', () => {
  const lookup = lookupIn('strut', 9.2);
  const [, densest] = lookup.ratios(0.25);
  expect(0.25 * Math.sqrt(lookup.permittivity(densest, 0.25))).toBeCloseTo(MAX_WAVENUMBER, 5);
  expect(lookup.ratios(0.5)).toBeUndefined();
  expect(() => lookupIn('strut', 30)).toThrow(/outside the range/);
});
