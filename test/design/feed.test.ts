import { describe, expect, test } from 'vitest';
import { parseDesign } from '../../src/design/design.ts';

const resolve = (frequency, feed, mount?, more = {}) =>
  parseDesign({ frequency, lens: { type: 'flat' }, feed, mount, ...more });

test('a guide is named bare, by guide, or by type and guide', () => {
  const wr90 = { type: 'rectangular-waveguide', guide: 'WR-90', width: 22.86, height: 10.16, phaseCentre: 0 };
  for (const feed of ['wr90', { guide: 'WR-90' }, { type: 'rectangular-waveguide', guide: 'WR 90' }])
    expect(resolve(10, feed)).toMatchObject({ feed: wr90, mount: { flange: 'UG-39' } });
  expect(() => resolve(10, { guide: 'WR-91' })).toThrow(/Did you mean "WR-90"/);
});

test('auto picks the guide for the band, and its flange', () => {
  expect(resolve(77, 'auto')).toMatchObject({ feed: { diameter: 3.18 }, mount: { flange: 'UG-387' } });
  expect(resolve(24, { polarization: 'x' })).toMatchObject({
    feed: { guide: 'WR-42', polarization: 'x' },
    mount: { flange: 'UG-595' },
  });
  expect(resolve(1, 'auto')).toMatchObject({ feed: 'none', mount: 'none' });
  expect(resolve(5, { width: 47.5, height: 22.1 }).mount.flange).toBe('clamp');
});

test('a feed without a body has no mount', () => {
  expect(resolve(77, { type: 'cosine', q: 4 }, 'UG-387').mount).toBe('none');
});

test('a feed is refused just under its cut-off, and taken just over it', () => {
  // TE10 in WR-90 is cut off at 6.557 GHz, and TE11 in a 3.18 mm pipe at 55.25 GHz.
  const pipe = { type: 'circular-waveguide', diameter: 3.18 };
  for (const [feed, cutOff] of [
    ['WR-90', 6.557],
    [pipe, 55.25],
  ]) {
    expect(() => resolve(0.999 * cutOff, feed)).toThrow(/below cut-off/);
    expect(resolve(1.001 * cutOff, feed).feed.phaseCentre).toBe(0);
  }
});

test.each([
  [{ guide: 'WR-12', width: 3 }, undefined, /name or the sides/],
  [{ width: 2.5, height: 3 }, undefined, /swap them/],
  [{ width: 3 }, undefined, /both width and height/],
  [{ type: 'conical-horn', diameter: 3, apertureDiameter: 2, length: 9 }, undefined, /A horn must widen/],
  ['auto', { flange: 'clamp', shims: true }, /a clamp has none/],
  ['auto', { onePiece: true, process: 'sls' }, /Remove mount.process/],
  ['auto', { flange: { holeDiameter: 3 } }, /either holes/],
])('%j with mount %j is refused', (feed, mount, message) => {
  expect(() => resolve(77, feed, mount)).toThrow(message);
});

test('a plastic mount is not drawn oversize for a ceramic lens', () => {
  expect(() => resolve(77, 'auto', { material: 'pla' }, { material: 'alumina', process: 'ceramic-lcm' })).toThrow(
    /mount.process too/,
  );
});

test('a resolved feed and mount resolve to themselves', () => {
  const horn = { type: 'conical-horn', guide: 'WR-12', apertureDiameter: 12, length: 20, guideLength: 8 };
  const flange = { boltCircle: '1 in', count: 6, holeDiameter: 3.2 };
  for (const design of [
    resolve(77, horn, { flange, shims: 0.5, process: 'sls' }),
    resolve(30, 'WR-28', { onePiece: 'yes' }),
  ])
    expect(parseDesign(JSON.parse(JSON.stringify(design)))).toEqual(design);
});

describe("a horn's phase centre", () => {
  const wavelength = 29.9792458;
  const guide = { type: 'pyramidal-horn', guide: 'WR-90' };
  /** A horn that flares in one plane, from an apex 1,000 mm behind its aperture, with that path error in wavelengths. */
  const sectoral = (plane, error) => {
    const aperture = Math.sqrt(8 * error * wavelength * 1000);
    const [key, throat] = plane === 'E' ? ['apertureHeight', 10.16] : ['apertureWidth', 22.86];
    const horn = {
      ...guide,
      apertureWidth: 22.86,
      apertureHeight: 10.16,
      [key]: aperture,
      length: 1000 * (1 - throat / aperture),
    };
    // The other plane has its centre in the aperture, and the estimate is the mean of the two.
    return (2 * resolve(10, horn).feed.phaseCentre) / 1000;
  };

  test('follows the closed form for a small path error', () => {
    // To first order the depth is 8π²·error² times the variance of u² under the taper. The next order adds under 1%.
    const square = Math.PI ** 2;
    const cosine = 1 - 48 / square + 384 / square ** 2 - (1 - 8 / square) ** 2;
    expect(sectoral('E', 0.05) / (8 * square * 0.05 ** 2 * (4 / 45))).toBeCloseTo(1, 1.7);
    expect(sectoral('H', 0.05) / (8 * square * 0.05 ** 2 * cosine)).toBeCloseTo(1, 1.7);
  });

  test('moves steadily from the aperture to the apex as the flare widens', () => {
    const depths = [0.1, 0.2, 0.3, 0.4, 0.6, 1, 3].map((error) => sectoral('E', error));
    expect(depths).toEqual(depths.toSorted((a, b) => a - b));
    expect(depths.at(-1)).toBeCloseTo(1, 3);
  });

  test('is taken as given', () => {
    expect(
      resolve(10, { ...guide, apertureWidth: 80, apertureHeight: 60, length: 100, phaseCentre: 7 }).feed.phaseCentre,
    ).toBe(7);
  });
});
