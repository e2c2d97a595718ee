import { describe, expect, test } from 'vitest';
import { fanBeamProfile } from '../../src/profile/fan-beam.ts';
import { fisheyeProfile, gutmanProfile, luneburgCylinder, luneburgSphere } from '../../src/profile/radial.ts';

describe('the fan-beam lens', () => {
  const paper = { focalLength: 14, diameter: 20, thickness: 2.25, fanPath: 3.65 };

  test('has the values that its equations give by hand', () => {
    const { permittivity } = fanBeamProfile(paper);
    expect(permittivity(0, 0, 15.125)).toBeCloseTo(10.48, 2);
    expect(permittivity(0, 10, 15.125)).toBeCloseTo(12.95, 2);
    for (const z of [14, 16.25]) expect(permittivity(3, 4, z)).toBeCloseTo(1, 9);
    expect([permittivity(8, 8, 15), permittivity(0, 0, 13.9), permittivity(0, 0, 16.3)]).toEqual([
      Number.NaN,
      Number.NaN,
      Number.NaN,
    ]);
  });

  test('is the same in all four quadrants', () => {
    const { permittivity } = fanBeamProfile(paper);
    for (const [x, y] of [
      [-3, 7],
      [-3, -7],
      [3, -7],
    ])
      expect(permittivity(x, y, 15)).toBe(permittivity(3, 7, 15));
  });

  test.each([paper, { focalLength: 80, diameter: 100, thickness: 30, fanPath: 0 }])(
    'gives each oblique ray its designed phase: %o',
    (lens) => {
      const { focalLength, diameter, thickness, fanPath } = lens;
      const { permittivity } = fanBeamProfile(lens);
      for (const [x, y, turn] of [
        [0.3, 0, 0],
        [0, 0.4, 1],
        [0.2, 0.2, 0.5],
      ].map(([u, v, t]) => [u * diameter, v * diameter, t])) {
        const rho = Math.hypot(x, y);
        const sine = rho / Math.hypot(rho, focalLength);
        const spread = fanPath * turn ** 2 * ((2 * rho) / diameter) ** 2;
        const index = 1 + (Math.hypot(focalLength, diameter / 2) - Math.hypot(focalLength, rho) + spread) / thickness;
        let phase = 0;
        for (let n = 0; n < 500; n++)
          phase += Math.sqrt(permittivity(x, y, focalLength + ((n + 0.5) * thickness) / 500) - sine ** 2) / 500;
        expect(phase).toBeCloseTo(Math.sqrt(index ** 2 - sine ** 2), 4);
      }
    },
  );
});

/** Follows a ray from the focus in the xz plane by r″ = ∇ε / 2. Returns its slope to the axis as it leaves, in radians. */
function exitAngle({ permittivity }, launch) {
  const step = 0.01;
  const slope = (x, z, dx, dz) =>
    (permittivity(x + dx, 0, z + dz) - permittivity(x - dx, 0, z - dz)) / (4 * Math.hypot(dx, dz)) || 0;
  let [x, z] = [0, 0];
  while (Number.isNaN(permittivity(x, 0, z))) [x, z] = [x + step * Math.sin(launch), z + step * Math.cos(launch)];
  let [u, w] = [Math.sin(launch), Math.cos(launch)].map((part) => part * Math.sqrt(permittivity(x, 0, z)));
  while (!Number.isNaN(permittivity(x, 0, z))) {
    [u, w] = [u + step * slope(x, z, 1e-4, 0), w + step * slope(x, z, 0, 1e-4)];
    [x, z] = [x + step * u, z + step * w];
  }
  return Math.atan2(u, w);
}

test.each([
  ['a Luneburg sphere', luneburgSphere(100)],
  ['a Luneburg sphere with its focus outside', luneburgSphere(100, 65)],
  ['a Luneburg cylinder', luneburgCylinder(100, 10)],
  ['a Gutman lens', gutmanProfile(100, 30)],
  ['a half fisheye', fisheyeProfile(100)],
])('%s turns every ray from the origin along the axis', (_, profile) => {
  // The tracer's own error is of the order of its step over the radius.
  for (const launch of [0.15, 0.4, 0.7]) expect(Math.abs(exitAngle(profile, launch))).toBeLessThan(0.002);
});
