import fc from 'fast-check';
import { expect, it } from 'vitest';
import { partition } from '../../../src/mapping/infill/partition.ts';

const errorOf = (bins) => {
  const sum = (term) => bins.reduce((total, bin) => total + bin.weight * term(bin.index), 0);
  const mean = sum((index) => index) / sum(() => 1);
  return sum((index) => (index - mean) ** 2);
};

it('finds three runs as good as the best of all ways to cut', () => {
  const bin = fc.record({
    index: fc.integer({ min: 100, max: 300 }).map((n) => n / 100),
    weight: fc.integer({ min: 1, max: 9 }),
  });
  fc.assert(
    fc.property(fc.array(bin, { minLength: 3, maxLength: 12 }), (bins) => {
      bins.sort((a, b) => a.index - b.index);
      let best = Infinity;
      for (let a = 1; a < bins.length; a++) {
        for (let b = a + 1; b < bins.length; b++) {
          best = Math.min(best, errorOf(bins.slice(0, a)) + errorOf(bins.slice(a, b)) + errorOf(bins.slice(b)));
        }
      }
      const runs = partition(bins, { levels: 3, phaseError: () => 0 });
      expect(runs.reduce((sum, { from, to }) => sum + errorOf(bins.slice(from, to)), 0)).toBeCloseTo(best, 5);
    }),
    { seed: 1 },
  );
});

it('stops adding levels once the phase error is small', () => {
  const bins = Array.from({ length: 60 }, (_, n) => ({ index: 1 + n / 100, weight: 1 }));
  expect(partition(bins, { levels: 'auto', phaseError: (runs) => 39 / runs.length })).toHaveLength(5);
});
