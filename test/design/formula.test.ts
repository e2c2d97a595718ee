import { expect, test } from 'vitest';
import { parseFormula } from '../../src/design/formula.ts';

const { sin, cos, PI } = Math;
const [x, y, z] = [0.3, 1.1, 2.7];

test.each([
  ['cos(x) + cos(y) + cos(z)', cos(x) + cos(y) + cos(z)],
  ['sin x cos y − sin 2z', sin(x) * cos(y) - sin(2 * z)],
  ['3(COS(X)cos(y))·2 - .5e1', 6 * cos(x) * cos(y) - 5],
  ['-x^2 + 2**-1 + 2^3^2', -0.09 + 0.5 + 512],
  ['1 - 2 - 3 / 4 / 5', -1.15],
  ['abs(x-π)² × 2pi', (x - PI) ** 2 * 2 * PI],
  ['min(z, y, max(x, 0.5)) + pow(y, 2) + hypot(3, 4)', 0.5 + y * y + 5],
])('%s is read as arithmetic', (text, value) => {
  expect(parseFormula(text)(x, y, z)).toBeCloseTo(value, 12);
});

test.each([
  ['process.exit(1)', /"process", which is not known/],
  ['constructor', /not known/],
  ['coss(x)', /Did you mean "cos"/],
  ['cos(x) < 0.3', /Give the function alone/],
  ['cos(x', /ends where "\)" should be/],
  ['cos(x); 1', /";" where an operator/],
  ['1 2', /"2" where an operator/],
  ['', /ends where a value/],
  ['('.repeat(2000), /over 1000 characters/],
])('%s is refused', (text, message) => {
  expect(() => parseFormula(text)).toThrow(message);
});
