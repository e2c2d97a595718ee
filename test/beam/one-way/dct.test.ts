import { expect, test } from 'vitest';
import { fastCount, toField, toSpectrum, waveWeight } from '../../../src/beam/one-way/dct.ts';

const plane = (nx: number, ny: number) => Float64Array.from({ length: 2 * nx * ny }, (_, at) => Math.sin(at * at + 1));

test.each([
  [8, 8],
  [12, 20],
  [32, 6],
])('a %i × %i plane transforms as the definition says, and comes back', (nx, ny) => {
  const [field, spectrum] = [plane(nx, ny), new Float64Array(2 * nx * ny)];
  toSpectrum(field.slice(), spectrum, nx, ny);
  for (const [p, q, part] of [
    [0, 0, 0],
    [1, ny - 1, 1],
    [nx - 1, 3, 0],
  ]) {
    let sum = 0;
    for (let i = 0; i < nx; i++) {
      for (let j = 0; j < ny; j++)
        sum +=
          field[2 * (i * ny + j) + part] *
          Math.cos((Math.PI * (i + 0.5) * p) / nx) *
          Math.cos((Math.PI * (j + 0.5) * q) / ny);
    }
    expect(spectrum[2 * (q * nx + p) + part]).toBeCloseTo(sum, 9);
  }
  const weighted = spectrum.map(
    (value, at) => value * waveWeight((at >> 1) % nx, nx) * waveWeight(Math.floor(at / 2 / nx), ny),
  );
  const back = new Float64Array(field.length);
  toField(weighted, back, nx, ny);
  expect(Math.max(...back.map((value, at) => Math.abs(value - field[at])))).toBeLessThan(1e-11);
});

test('a window is padded by at most a third', () => {
  expect([7, 17, 21, 25, 32, 33, 97].map(fastCount)).toEqual([8, 20, 24, 32, 32, 40, 128]);
});
