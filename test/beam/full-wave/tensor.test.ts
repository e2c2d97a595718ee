import { expect, test } from 'vitest';
import { mediumBody } from '../../../src/beam/body.ts';
import { yeePermittivity } from '../../../src/beam/full-wave/tensor.ts';
import type { Vec3 } from '../../../src/core/geometry.ts';

test.each([0, 1, 2])('sheets across axis %i are in series along it, and in parallel across it', (normal) => {
  const shape = [1, 1, 1].with(normal, 40) as Vec3;
  const frame = { origin: [-5, -5, -5] as Vec3, step: shape.map((count) => 10 / count) as Vec3, shape };
  const sheets = (plastic: number, air: number) => ({
    ...frame,
    values: Float32Array.from({ length: 40 }, (_, at) => (at % 2 ? plastic : air)),
  });
  const body = mediumBody({ permittivity: sheets(4, 1), loss: sheets(0.04, 0) });
  for (const axis of [0, 1, 2]) {
    const { permittivity, loss } = yeePermittivity(
      body,
      { origin: [-1, -1, -1], step: [1, 1, 1], shape: [3, 2, 2] },
      axis,
    );
    for (const value of permittivity.values) expect(value).toBeCloseTo(axis === normal ? 1.6 : 2.5, 5);
    // ε″ is the solid's, times ∂ε/∂ε_solid.
    for (const value of loss.values) expect(value).toBeCloseTo(0.04 * (axis === normal ? 0.08 : 0.5), 6);
  }
});
