import { expect, test } from 'vitest';
import { mediumBody } from '../../src/beam/body.ts';
import { echoOf } from '../../src/beam/one-way/echo.ts';
import { antennaOf } from '../../src/beam/one-way/predictor.ts';
import { loadDesign, predict } from '../../src/index.ts';
import { resultOf } from '../support/chain.ts';
import { deepTest } from '../support/depth.ts';
import { cosineFeed, LAMBDA } from './support.ts';

test("an ideal Luneburg sphere's beams point where they were asked, with equal gain, and cross as one beam's outline says", async () => {
  const asked = [
    [0, 0],
    [12, 0],
    [-60, 0],
    [35, 35],
  ];
  const found = await predict({
    frequency: 77,
    band: [77, 77],
    lens: { type: 'luneburg', diameter: 20 },
    feed: { type: 'cosine', q: 1 },
    beams: asked,
  });
  for (const [at, { peakDeg, gainDbi }] of found.beams.entries()) {
    expect(Math.hypot(peakDeg[0] - asked[at][0], peakDeg[1] - asked[at][1])).toBeLessThan(0.3);
    expect(Math.abs(gainDbi - found.gainDbi)).toBeLessThan(0.2);
  }
  const { angleDeg, xzDbi } = found.cuts;
  const at = angleDeg.findIndex((angle) => angle >= 6);
  const halfway = xzDbi[at] + ((xzDbi[at - 1] - xzDbi[at]) * (angleDeg[at] - 6)) / (angleDeg[at] - angleDeg[at - 1]);
  expect(found.crossovers[0].between).toEqual([0, 1]);
  expect(Math.abs(found.crossovers[0].levelDb - (halfway - found.directivityDbi))).toBeLessThan(0.2);
});

deepTest(
  "a thin flat lens's feed stands about where the ray through its middle says, and its beam loses gain",
  async () => {
    const { beams } = await predict({
      frequency: 77,
      band: [77, 77],
      lens: { type: 'flat', diameter: 30, focalLength: 30 },
      feed: { type: 'cosine', q: 3 },
      beams: [-15],
    });
    const [{ peakDeg, feedAt, scanLossDb }] = beams;
    expect(Math.abs(peakDeg[0] + 15)).toBeLessThan(0.3);
    expect(feedAt[0] / (31 - feedAt[2]) / Math.tan(Math.PI / 12)).toBeCloseTo(1.03, 0.8);
    expect(scanLossDb).toBeGreaterThan(0);
  },
);

test.each([
  [{ beams: [10, 10] }, /twice/],
  [{ beams: [[60, 60]] }, /over 70°/],
  [{ beams: [[0, 20]], lens: { type: 'luneburg', diameter: 20, shape: 'cylinder', height: 5 } }, /xz plane alone/],
  [{ beams: [0, 40], mount: 'clamp' }, /held by their flanges/],
])('%j is refused', async (given, message) => {
  await expect(loadDesign({ frequency: 77, lens: { type: 'flat' }, ...given })).rejects.toThrow(message);
});

test.each(['x', 'y'])(
  'a board of 65° × 53°, polarised along %s, has those widths with no lens',
  async (polarization) => {
    const { feed } = await predict({
      frequency: 60,
      lens: { type: 'flat' },
      feed: { type: 'board', beamwidth: [65, 53], polarization },
    });
    expect(feed.beamwidthXzDeg).toBeCloseTo(65, 0);
    expect(feed.beamwidthYzDeg).toBeCloseTo(53, 0);
  },
);

test("a thin slab's echo into a Gaussian beam is Fresnel's two faces, each times the beam's coupling to its image", () => {
  const [q, near, thickness, index, k] = [30, 12, 1.1, 1.2, (2 * Math.PI) / LAMBDA];
  const frame = { origin: [-20, -20, near], step: [40, 40, thickness], shape: [1, 1, 1] };
  const body = mediumBody({
    permittivity: { ...frame, values: Float32Array.of(index ** 2) },
    loss: { ...frame, values: Float32Array.of(0) },
  });
  const found = echoOf(antennaOf(body, cosineFeed(q), 77));
  const faces = [
    [near, near, -1],
    [near + thickness / index, near + thickness * index, 1],
  ].map(([distance, path, sign]) => {
    const spread = distance / (q / k);
    const [size, phase] = [
      (sign * (index - 1)) / (index + 1) / Math.hypot(1, spread),
      2 * k * path - Math.atan(spread),
    ];
    return [size * Math.cos(phase), size * Math.sin(phase)];
  });
  const expected = [0, 1].map((part) => faces[0][part] + faces[1][part]);
  expect(Math.hypot(found[0] - expected[0], found[1] - expected[1]) / Math.hypot(...expected)).toBeLessThan(0.03);
});

deepTest(
  "on a board, a lens with no focal length is put on its echo's peak, whose place does not hang on the lens's own",
  async () => {
    const small = { 'lens.diameter': 20, 'cell.type': 'square-hole' };
    const { report } = await resultOf('board-60', small);
    const { radar, built, feed } = report.beam;
    expect(Math.max(...radar.curve.map(([, level]) => level)) - radar.echoDb).toBeLessThan(0.1);
    expect(radar.rangeFactor ** 4).toBeCloseTo(10 ** ((2 * (built.gainDbi - feed.gainDbi)) / 10), -1);
    expect(report.print.parts.map(({ islands }) => islands)).toEqual([0, 0]);

    const { focalLength } = report.design.lens;
    const fixed = { ...small, 'lens.wavefront': [16, 16] };
    const spacings = [];
    for (const further of [0, 1])
      spacings.push(
        (await resultOf('board-60', { ...fixed, 'lens.focalLength': focalLength + further })).report.beam.radar,
      );
    expect(spacings[1].spacing - spacings[0].spacing).toBeCloseTo(1, 1);
    // The same lens peaks at the same places, half a wavelength apart.
    const turns = (spacings[1].peakSpacing - spacings[0].peakSpacing) / (299.79 / 60.5 / 2);
    expect(Math.abs(turns - Math.round(turns))).toBeLessThan(0.1);
  },
);
