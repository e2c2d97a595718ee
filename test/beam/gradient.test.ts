import { expect, test } from 'vitest';
import { mediumBody } from '../../src/beam/body.ts';
import { fullWaveGradient } from '../../src/beam/full-wave/adjoint.ts';
import { oneWayGradient } from '../../src/beam/one-way/adjoint.ts';
import { forEachVoxel } from '../../src/core/grid.ts';
import { nodeHost } from '../../src/node/host.ts';
import { byDepth } from '../support/depth.ts';
import { GUIDE } from './support.ts';

const cells = { origin: [-5, -5, 4], step: [1, 1, 1], shape: [10, 10, 4] };
const directions = [
  { us: [0, 0.3], vs: [0] },
  { us: [0.1], vs: [0.2, 0.6] },
];
const frequencies = [76, 77, 81];
const onCells = (value) => {
  const values = new Float32Array(400);
  forEachVoxel(cells, (cell, x, y, z) => {
    values[cell] = value(x, y, z);
  });
  return { ...cells, values };
};
const slab = { origin: [-7, -7, 1], step: [14, 14, 1], shape: [1, 1, 1] };
const fixed = mediumBody({
  permittivity: { ...slab, values: Float32Array.of(1.3) },
  loss: { ...slab, values: Float32Array.of(0) },
});
const flange = { kind: 'flange', round: true, centre: [0, 0], outer: [5, 5], z: [-2, -0.5] };
const scene = { frequency: 77, band: [76, 81], dielectric: fixed, feed: GUIDE, hardware: [flange] };

const SCENES = {
  'on a guide': scene,
  'behind a cover': { ...scene, cover: { material: { permittivity: 4, lossTangent: 0 }, thickness: 0.5, distance: 1 } },
  'on a board': {
    ...scene,
    feed: { type: 'board', beamwidth: [60, 70], polarization: 'x', size: [12, 12], height: 0.5 },
    hardware: [],
  },
};

test.each([
  ['one-way', [true, true], 'on a guide'],
  ['one-way', [false, true], 'behind a cover'],
  ['full-wave', [true, true], 'on a guide'],
  ['rough full-wave', [true, true], 'on a guide'],
  ...byDepth(
    [],
    [
      ['full-wave', [false, true], 'on a guide'],
      ['full-wave', [true, true], 'on a board'],
    ],
  ),
])('the %s adjoint, with mirrors %j and %s, matches a finite difference', async (kind, mirrors, where) => {
  const rough = kind.startsWith('rough');
  const settings = { scene: SCENES[where], cells, densest: 2.3, mirrors, directions, frequencies, rough };
  const model = await (kind === 'one-way'
    ? oneWayGradient(settings, nodeHost)
    : fullWaveGradient(settings, 3, nodeHost));
  const tilt = mirrors[0] ? 0 : 0.03;
  const medium = (real = onCells(() => 0), imaginary = real, [a, b] = [0, 0]) => ({
    permittivity: {
      ...cells,
      values: onCells((x, y) => 2 - (x * x + y * y) / 90 + tilt * x).values.map(
        (value, cell) => value + a * real.values[cell],
      ),
    },
    loss: { ...cells, values: imaginary.values.map((value) => 0.02 + b * value) },
  });
  // Each frequency and direction has its own weight in a sum of gains.
  const weightOf = (frequency, direction) => 1 + 0.9 * Math.cos(1 + 2 * frequency + 5 * direction);
  const cost = ({ fields }) =>
    fields.reduce(
      (sum, field, at) => sum + field.reduce((part, value, n) => part + weightOf(at, n >> 1) * value * value, 0),
      0,
    );
  const response = await model.solve(medium(), frequencies);
  const slopes = await response.slopes(
    response.fields.map((field, at) => field.map((value, n) => 2 * weightOf(at, n >> 1) * (n & 1 ? -value : value))),
  );

  const oneCell = onCells((x, y, z) =>
    Number((mirrors[0] ? Math.abs(x) : x) === 0.5 && Math.abs(y) === 1.5 && z === 5.5),
  );
  const ripple = onCells((x, y, z) => 0.2 * Math.cos(mirrors[0] ? x : x + 1) * Math.cos(y / 2) * Math.sin(z));
  for (const [change, key, size] of [
    [oneCell, 'permittivity', [0.05, 0]],
    [ripple, 'permittivity', [0.05, 0]],
    // On the board the ripple's losses all but cancel, and what is left is lost in a run's own settling.
    [where === 'on a board' ? onCells(() => 0.2) : ripple, 'loss', [0, 0.05]],
  ]) {
    const at = async (way) =>
      cost(
        await model.solve(
          medium(
            change,
            change,
            size.map((part) => way * part),
          ),
          frequencies,
        ),
      );
    const difference = ((await at(1)) - (await at(-1))) / 0.1;
    const adjoint = slopes[key].reduce((sum, slope, cell) => sum + slope * change.values[cell], 0);
    // A rough run's error shows most in the ripple's losses, which nearly cancel.
    expect(Math.abs(adjoint / difference - 1), key).toBeLessThan(rough && key === 'loss' ? 0.15 : 0.03);
  }
});
