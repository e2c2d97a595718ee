import { describe, expect, test } from 'vitest';
import { mediumBody } from '../../../src/beam/body.ts';
import { fixedFeedModel } from '../../../src/beam/feeds/feed-model.ts';
import { mainLobe } from '../../../src/beam/figures.ts';
import { predictBeam, predictLobes, tooLarge } from '../../../src/beam/one-way/beam.ts';
import { antennaOf, FINENESS, ON_AXIS, predictGains } from '../../../src/beam/one-way/predictor.ts';
import type { Vec3 } from '../../../src/core/geometry.ts';
import { fanBeamProfile } from '../../../src/profile/fan-beam.ts';
import type { Profile } from '../../../src/profile/profile.ts';
import { luneburgSphere } from '../../../src/profile/radial.ts';
import { antenna, cosineFeed, fanLens, guideFeed, LAMBDA, levelOf } from '../support.ts';

describe('closed forms', () => {
  test("an evenly lit circular aperture has Airy's directivity, width and side lobe", () => {
    const [diameter, focalLength] = [40 * LAMBDA, 40 * LAMBDA];
    const rim = Math.atan(diameter / 2 / focalLength);
    // A field of sec^1.5 θ lights a plane evenly, and none of it passes the rim.
    const feed = fixedFeedModel(
      (theta) => ({ co: [theta < rim ? Math.cos(theta) ** -1.5 : 0, 0], crossPower: 0 }),
      'y',
    );
    const beam = predictLobes(
      antenna(fanBeamProfile({ diameter, focalLength, thickness: 3 * LAMBDA, fanPath: 0 }), feed),
    );
    // Diffraction blurs the feed's sharp edge over a Fresnel zone, and rays bend inwards within the lens.
    expect(Math.abs(beam.directivityDbi - 20 * Math.log10(40 * Math.PI))).toBeLessThan(0.3);
    expect(Math.abs(beam.beamwidthXzDeg / (58.96 / 40) - 1)).toBeLessThan(0.03);
    expect(Math.abs((beam.sideLobeDb ?? 0) + 17.57)).toBeLessThan(1);
  });

  test('a lens of air leaves the feed as it is', () => {
    const { cuts } = predictLobes(antenna({ ...fanLens(5, 0), permittivity: () => 1 }));
    for (const angle of [0, 30, 60])
      expect(cuts.yzDbi[cuts.angleDeg.indexOf(angle)]).toBeCloseTo(levelOf(guideFeed.at(77), angle, 'yz'), 3);
  });

  // A slab wide enough to catch all of a narrow feed's power.
  const slab = (permittivity: number, lossTangent: number, thickness: number) => {
    const frame = { origin: [-25, -25, 10] as Vec3, step: [50, 50, thickness] as Vec3, shape: [1, 1, 1] as Vec3 };
    const grid = (value: number) => ({ ...frame, values: Float32Array.of(value) });
    const body = mediumBody({ permittivity: grid(permittivity), loss: grid(permittivity * lossTangent) });
    const { gains, budget } = predictGains(antennaOf(body, cosineFeed(40), 77), {
      fineness: FINENESS[0],
      directions: [ON_AXIS],
    });
    return { ...budget, change: gains[0][0] - 10 * Math.log10(162) };
  };

  test('a quarter-wave slab reflects ((ε − 1) / (ε + 1))², and a half-wave slab nothing', () => {
    const quarter = slab(4, 0, LAMBDA / 8);
    expect(quarter.reflected).toBeCloseTo(0.36, 2);
    expect(quarter.change).toBeCloseTo(10 * Math.log10(0.64), 1);
    expect(slab(4, 0, LAMBDA / 4).reflected).toBeCloseTo(0, 2);
  });

  test('a lossy slab passes e^(−k n d tan δ) of the power', () => {
    const thickness = (2 * LAMBDA) / 1.1;
    const passed = Math.exp(-4 * Math.PI * 0.05);
    const { absorbed, change } = slab(1.21, 0.05, thickness);
    expect(absorbed).toBeCloseTo(1 - passed, 2);
    expect(change).toBeCloseTo(10 * Math.log10(passed), 1);
  });

  test('a wedge of index turns the beam towards its dense side by the slope of its path', () => {
    const lens = fanBeamProfile({ diameter: 40, focalLength: 30, thickness: 8, fanPath: 0 });
    const wedge: Profile = {
      ...lens,
      permittivity: (x, y, z) => (Math.sqrt(lens.permittivity(x, y, z)) + ((x + 20) * 0.1) / 8) ** 2,
    };
    const steered = antenna(wedge, cosineFeed(12));
    const { angleDeg, xzDbi } = predictLobes(steered).cuts;
    expect(steered.survey.mirrors).toEqual([false, true]);
    expect(Math.abs(angleDeg[xzDbi.indexOf(Math.max(...xzDbi))] - 5.74)).toBeLessThan(0.5);
  });
});

// Meep 1.25, by solvers/meep/run.py on the ideal lens, at the resolution given.
describe('against Meep', () => {
  test.each([
    // thickness, Φ0, cells per mm, directivity, and the widths in xz and yz
    [2.25, 0, 5, 21.28, 12.1, 11.86],
    [2.25, 3.65, 8, 19.02, 10.4, 17.36],
    [2.25, 4.5, 8, 18.17, 10.03, 20.13],
    [4, 4.5, 8, 18.48, 9.94, 20.29],
    [6, 2, 5, 21.17, 11.41, 11.61],
    [6, 3.65, 8, 19.48, 10.32, 15.56],
    [12, 0, 5, 21.14, 11.04, 11],
    [12, 3.65, 5, 19.68, 10.11, 12.51],
    [12, 4.5, 8, 18.45, 9.49, 17.97],
  ])('a fan lens %s mm thick with Φ0 = %s mm', (thickness, fanPath, _, directivity, narrow, wide) => {
    const beam = predictLobes(antenna(fanLens(thickness, fanPath)));
    // These are the errors that the manual promises.
    expect(Math.abs(beam.directivityDbi - directivity)).toBeLessThan(0.8);
    expect(Math.abs(beam.beamwidthXzDeg - narrow)).toBeLessThan(0.6);
    expect(Math.abs(beam.beamwidthYzDeg / wide - 1)).toBeLessThan(0.25);
  });

  test('a 16 mm Luneburg lens that touches its feed', () => {
    const beam = predictLobes(antenna(luneburgSphere(16)));
    expect(Math.abs(beam.directivityDbi - 21.64)).toBeLessThan(0.4);
    expect(Math.abs(beam.beamwidthXzDeg - 15.91)).toBeLessThan(0.6);
    expect(Math.abs(beam.beamwidthYzDeg - 15.35)).toBeLessThan(0.6);
  });
});

describe('the grid', () => {
  const fan = antenna(fanLens(6, 3.65));
  const fine = predictLobes(fan);

  test('gives the same beam without its mirrors', () => {
    const whole = predictLobes({ ...fan, survey: { ...fan.survey, mirrors: [false, false] } });
    expect(Math.max(...whole.cuts.yzDbi.map((level, at) => Math.abs(level - fine.cuts.yzDbi[at])))).toBeLessThan(0.01);
  });

  test('has converged', () => {
    expect(Math.abs(predictLobes(fan, { across: 10, along: 16 }).directivityDbi - fine.directivityDbi)).toBeLessThan(
      0.05,
    );
    expect(Math.abs(predictLobes(fan, FINENESS[2]).directivityDbi - fine.directivityDbi)).toBeLessThan(0.2);
  });

  test('refuses a lens past its limit', () => {
    expect(tooLarge(antenna(luneburgSphere(100 * LAMBDA)))).toBeUndefined();
    expect(tooLarge(antenna(luneburgSphere(500 * LAMBDA)))).toMatch(/500 wavelengths across.*limit of 20 million/);
  });
});

describe('a whole beam', () => {
  const profile = fanLens(6, 3.65);
  const { beam, detail } = predictBeam(antenna(profile), { profile, band: [76, 81] });
  const { thetaDeg, phiDeg } = detail.pattern;

  test("radiates all of the feed's power", () => {
    // This feed sends nothing backwards, and this lens reflects under 1%.
    const { dbi } = predictBeam(antenna(profile, cosineFeed(2)), { profile, band: [77, 77] }).detail.pattern;
    const rings = dbi.map(
      (ring, at) =>
        ring.slice(1).reduce((sum, level) => sum + 10 ** (level / 10), 0) * Math.sin((thetaDeg[at] * Math.PI) / 180),
    );
    const integral = rings
      .slice(1)
      .reduce((sum, ring, at) => sum + ((ring + rings[at]) / 2) * (thetaDeg[at + 1] - thetaDeg[at]), 0);
    // What runs sideways through the rim, too steeply for a one-way model, is lost.
    expect(Math.abs((integral * Math.PI) / 180 / 2 / (phiDeg.length - 1) - 1)).toBeLessThan(0.03);
  });

  test('has a pattern that agrees with its cuts', () => {
    const cut = (phi: number) => detail.pattern.dbi.map((ring) => ring[phiDeg.indexOf(phi)]);
    expect(2 * mainLobe(thetaDeg, cut(180)).width).toBeCloseTo(beam.beamwidthXzDeg, 0);
    expect(2 * mainLobe(thetaDeg, cut(90)).width).toBeCloseTo(beam.beamwidthYzDeg, 0);
  });

  test('has a field whose phase runs on smoothly into the lens and out of it', () => {
    const { real, imaginary, step } = detail.field.xz;
    const axis = real[0].length / 2;
    const phases = real.map((row, z) => Math.atan2(imaginary[z][axis], row[axis]));
    const indices = phases
      .slice(4)
      .map((phase, z) => (((phase - phases[z + 3] + 4 * Math.PI) % (2 * Math.PI)) * LAMBDA) / (2 * Math.PI * step[1]));
    // A beam's phase lags a plane wave's a little, and the index on the axis peaks at 1.84.
    expect(Math.min(...indices)).toBeGreaterThan(0.8);
    expect(Math.max(...indices)).toBeCloseTo(1.84, 0.7);
  });

  test('has the spillover of the cone that misses the lens', () => {
    const { spillover } = predictBeam(antenna(profile, cosineFeed(2)), { profile, band: [77, 77] }).beam;
    // The samples that the rim cuts count as lens.
    expect(Math.abs(spillover - Math.cos(Math.atan(10 / 14)) ** 5)).toBeLessThan(0.03);
  });
});
