import { expect, test } from 'vitest';
import { descend } from '../../../src/beam/tuning/descend.ts';

function valley([x, y]: number[]) {
  const errors = [40 * (x + y - 1), 4 * (x - y - 0.6)];
  return { values: [x, y], errors, cost: errors[0] ** 2 + errors[1] ** 2 };
}
const free = { low: -2, high: 2, nudge: 0.1 };

test('finds the floor of a narrow valley', () => {
  const { values } = descend(valley([0, 0]), [free, free], valley);
  expect(values[0]).toBeCloseTo(0.8, 1);
  expect(values[1]).toBeCloseTo(0.2, 1);
});

test('keeps to its bounds', () => {
  const { values } = descend(valley([0, 1]), [free, { ...free, low: 0.5 }], valley);
  expect(values[0]).toBeCloseTo(0.5, 1);
  expect(values[1]).toBeCloseTo(0.5, 9);
});

test('stops when its trials run out, no worse than it began', () => {
  let left = 2;
  const start = valley([0, 0]);
  expect(descend(start, [free, free], (values) => (left-- > 0 ? valley(values) : undefined)).cost).toBeLessThan(
    start.cost,
  );
});
