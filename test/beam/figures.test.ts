import { expect, test } from 'vitest';
import { bandFrequencies, cutAngles, cutFigures, decibels, mainLobe } from '../../src/beam/figures.ts';

const sine = (angle: number) => Math.sin((angle * Math.PI) / 180);

test.each([5, 25, 120])('an evenly lit line %i wavelengths long has its textbook width and side lobe', (length) => {
  const angles = cutAngles(length);
  const phases = angles.map((angle) => Math.PI * length * sine(angle));
  const { width, sideLobe } = mainLobe(
    angles,
    phases.map((x) => (x === 0 ? 0 : decibels((Math.sin(x) / x) ** 2))),
  );
  expect(sine(width / 2) * 2 * length).toBeCloseTo(0.8859, 2);
  // The lobe's peak may fall between two samples.
  expect(Math.abs(sideLobe + 13.26)).toBeLessThan(0.1);
});

test('a shoulder is no side lobe, and a beam that never falls is as wide as its cut', () => {
  const angleDeg = [-40, -30, -20, -10, 0, 10, 20, 30, 40];
  const figures = cutFigures({ angleDeg, xzDbi: [-9, -5, -5, -1, 0, -1, -5, -5, -9], yzDbi: angleDeg.map(() => 0) });
  expect(figures).toMatchObject({ sideLobeDb: null, beamwidthYzDeg: 80 });
});

test('a squinted beam is measured about its own peak', () => {
  const angles = cutAngles(5);
  expect(
    mainLobe(
      angles,
      angles.map((angle) => -decibels(2) * ((angle - 21) / 6) ** 2),
    ).width,
  ).toBeCloseTo(12, 1);
});

test('a band holds its edges and the working frequency', () => {
  expect(bandFrequencies([76, 81], 77, 6)).toEqual([76, 77, 78, 79, 80, 81]);
  expect(bandFrequencies([10, 20], 15.1, 3)).toEqual([10, 15.1, 20]);
  expect(bandFrequencies([10, 10], 10, 6)).toEqual([10]);
});
