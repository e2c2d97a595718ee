import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { profileBody } from '../../../src/beam/body.ts';
import { fileFeed } from '../../../src/beam/feeds/file-feed.ts';
import { predictLobes } from '../../../src/beam/one-way/beam.ts';
import { incidentField } from '../../../src/beam/one-way/incident.ts';
import { antennaOf, FINENESS } from '../../../src/beam/one-way/predictor.ts';
import { openWindow } from '../../../src/beam/one-way/window.ts';
import { wavelength } from '../../../src/core/units.ts';
import { samplePattern } from '../../../src/formats/patterns/half-cuts.ts';
import { readPattern } from '../../../src/formats/patterns/read.ts';
import { encodeFarFieldCsv, encodeFfd } from '../../../src/formats/patterns/write.ts';
import { loadDesign, predict } from '../../../src/index.ts';
import { fanBeamProfile } from '../../../src/profile/fan-beam.ts';
import { sampleOf } from '../../support/depth.ts';
import { range } from '../../support/grids.ts';
import { input } from '../../support/inputs.ts';
import { survivesDamage } from '../../support/mutate.ts';
import { CENTRE, LAYOUTS, lopsidedField, lopsidedLevel } from '../../support/patterns.ts';
import { levelOf } from '../support.ts';

const LAMBDA = wavelength(28);
const load = (text: string | Uint8Array, given = {}, frequency = 28) =>
  fileFeed(
    Buffer.from(text),
    { type: 'pattern', file: 'feed.csv', ...given },
    { frequency, band: [frequency, frequency] },
  );
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const lens = profileBody(fanBeamProfile({ diameter: 60, focalLength: 42, thickness: 10, fanPath: 0 }), LAMBDA / 4);
const beamOf = ({ model }) => predictLobes(antennaOf(lens, model, 28), FINENESS[2]);

describe("a solver's file", () => {
  const FILES = [
    ...['cst-farfield.txt', 'cst-source.ffs', 'hfss.ffd', 'hfss-long.csv', 'hfss-wide.csv'],
    ...['feko.ffe', 'grasp.cut', 'linear-gain.csv', 'pattern-reference.csv'],
  ];
  // Each holds cos²θ in the xz plane and cos³θ in the yz plane, which join as cos²θ cos²φ + cos³θ sin²φ.
  test.each(FILES)('%s holds its feed', (name) => {
    const pattern = load(readFileSync(input(name))).model.at(28);
    // Steps of 30° leave 0.1 dB.
    expect(Math.abs(levelOf(pattern, 0) - 10 * Math.log10(16 / (3 / 5 + 2 / 6 + 3 / 7)))).toBeLessThan(0.15);
    expect(levelOf(pattern, 60, 'xz') - levelOf(pattern, 0)).toBeCloseTo(-12.04, 1);
    expect(levelOf(pattern, 60, 'yz') - levelOf(pattern, 0)).toBeCloseTo(-18.06, 1);
  });

  test("a turntable's one plane serves all round", () => {
    const read = load(readFileSync(input('angle-by-frequency.csv')));
    expect(levelOf(read.model.at(28), 60, 'yz') - levelOf(read.model.at(28), 0)).toBeCloseTo(-12, 1);
    expect(codes(read)).toEqual(['pattern-one-plane']);
  });

  test('gives the design its polarisation, unless the design names one', async () => {
    const file = input('grasp.cut');
    const { design, gainDbi } = await predict('pins-28', { 'feed.type': 'pattern', 'feed.file': file });
    expect([design.feed.polarization, gainDbi]).toEqual(['x', expect.closeTo(23.25, 1)]);
    expect((await loadDesign(design)).feed).toEqual(design.feed);
    const turned = load(readFileSync(file), { polarization: 'y' });
    expect(levelOf(turned.model.at(28), 60, 'yz') - levelOf(turned.model.at(28), 0)).toBeCloseTo(-12.04, 1);
    expect(codes(turned)).toEqual(['pattern-polarization']);
  });

  test.each(sampleOf([...FILES, 'angle-by-frequency.csv'], 3))(
    '%s, damaged, gives a pattern or a clear refusal',
    (name) => {
      survivesDamage(readFileSync(input(name)), (bytes) =>
        readPattern(bytes, name, { frequency: 28, polarization: 'y' })
          .sweeps.flatMap((sweep) => samplePattern(sweep, name).cuts)
          .flatMap(({ sizes, phases, totals }) => [...sizes, ...phases, ...totals]),
      );
    },
  );

  test.each([
    ['0 180 90000\n0 360 90000\n1 0 0 0', /over the limit of 2,000,000/],
    ['0 90 4\n0 90 2\n1 0 0 0\n', /cut off/],
    ['t\n0 10 4 0 5 1 2\n1 0 0 0', /only ratios/],
    ['t\n0 10 1 0 3 1 3\n1 0 0 0 1 0', /near field/],
    [readFileSync(input('feko.ffe'), 'utf8').replace(/.*\n$/, ''), /counts 7 × 2 samples, but has 13/],
    [
      readFileSync(input('hfss-long.csv'), 'utf8').replace('Total', 'Theta').replace('0,28,0,9', '0,28,0,-60'),
      /component|peaks/,
    ],
  ])('is refused with its cause, %#', (text, cause) => {
    expect(() => load(text)).toThrow(cause);
  });
});

describe('one lopsided feed', () => {
  const expected = beamOf(load(LAYOUTS.ffd()));

  test.each(sampleOf(Object.keys(LAYOUTS), 3))(
    'as %s is the feed that was written, and gives the same beam',
    (layout) => {
      const read = load(LAYOUTS[layout]());
      const [pattern, field] = [read.model.at(28), new Float64Array(2)];
      for (const [u, v] of [
        [0, 0],
        [0.5, 0.2],
        [-0.5, 0.2],
        [0.3, -0.6],
      ]) {
        pattern.field(u, v, field);
        expect([...field]).toEqual([expect.closeTo(lopsidedLevel(u, v), 1.7), expect.closeTo(0, 1.7)]);
      }
      if (!/level/.test(layout)) expect(read.feed.phaseCentre).toEqual(CENTRE.map((part) => expect.closeTo(part, 1)));
      expect([read.model.mirrors, read.feed.polarization]).toEqual([
        [false, false],
        /Copol|total|circular feed/.test(layout) ? 'y' : 'x',
      ]);
      const beam = beamOf(read);
      expect(Math.abs(beam.gainDbi - expected.gainDbi)).toBeLessThan(0.1);
      expect(Math.abs(beam.beamwidthXzDeg - expected.beamwidthXzDeg)).toBeLessThan(0.1);
    },
  );

  test('moved off the focus steers the beam the other way, by nearly its angle from the lens', () => {
    const { cuts } = beamOf(load(LAYOUTS.ffd(), { phaseCentre: [CENTRE[0] - 6, CENTRE[1] + 6, CENTRE[2]] }));
    // The lens's middle is 47 mm away. A beam deviation factor lies between 0.8 and 1.
    const share = (gains: number[]) =>
      cuts.angleDeg[gains.indexOf(Math.max(...gains))] / ((Math.atan(6 / 45) * 180) / Math.PI);
    expect([share(cuts.xzDbi), share(cuts.yzDbi)]).toEqual([expect.closeTo(-0.9, 0.5), expect.closeTo(0.9, 0.5)]);
  });

  test('lights a plane as a point source of its pattern does', () => {
    const [z, wavenumber] = [150, (2 * Math.PI) / LAMBDA];
    const bounds = { min: [-60, -60, z], max: [60, 60, z + 1] } as never;
    const window = openWindow(bounds, { mirrors: [false, false], densest: 1 }, LAMBDA, { across: 1, along: 1 });
    const field = incidentField(load(LAYOUTS.ffd()).model.at(28), window, wavenumber, z);
    const { length } = window.y.places;
    for (const [i, j] of [
      [4, 5],
      [length - 5, 5],
      [4, length - 3],
    ]) {
      const [x, y] = [window.x.places[i], window.y.places[j]];
      const r = Math.hypot(x, y, z);
      const size = Math.hypot(field[2 * (i * length + j)], field[2 * (i * length + j) + 1]);
      // At 14 wavelengths the far-zone form holds to a few percent.
      expect(size / ((lopsidedLevel(x / r, y / r) * Math.sqrt(z / r / (4 * Math.PI))) / r)).toBeCloseTo(1, 1);
    }
  });

  test.each([encodeFfd, encodeFarFieldCsv])('comes back from writer %#', (encode) => {
    const text = [...encode(28, lopsidedField, { theta: 5, phi: 15 })].join('');
    const read = load(text);
    expect(read.feed).toMatchObject({ polarization: 'x', phaseCentre: CENTRE.map((part) => expect.closeTo(part, 2)) });
    expect(levelOf(read.model.at(28), 30)).toBeCloseTo(20 * Math.log10(lopsidedLevel(0.5, 0)), 2);
    expect(codes(load(text, {}, 40))).toContain('pattern-frequency');
  });
});

describe('over a band', () => {
  const cut = (q: number, title = '') =>
    `${title}\n0 5 19 0 3 1 2\n${range(19, 0, 5)
      .map((a) => `${Math.cos((a * Math.PI) / 180) ** q} 0 0 0\n`)
      .join('')}`;
  const directivity = (q: number) => expect.closeTo(10 * Math.log10(2 * (2 * q + 1)), 1);

  test('each frequency has its own pattern, and those between are blended', () => {
    const { model } = load(cut(2, '26 GHz') + cut(3, '30 GHz'));
    expect([20, 26, 28, 30].map((at) => levelOf(model.at(at), 0))).toEqual([2, 2, 2.5, 3].map(directivity));
  });

  test('patterns without frequencies get a warning, whose advice names them', () => {
    const text = cut(1) + cut(2) + cut(4);
    expect(codes(load(text))).toContain('pattern-frequency');
    const named = load(text, { frequencies: [24, 26, 28] });
    expect([levelOf(named.model.at(28), 0), codes(named)]).toEqual([directivity(4), ['pattern-one-plane']]);
    expect(() => load(text, { frequencies: [28] })).toThrow(/lists 1, but feed.csv holds 3 patterns/);
  });
});

describe('a table of planes', () => {
  const read = (text: string, polarization: 'x' | 'y' = 'y') => load(text, { polarization }).model.at(28);
  const cosine = (q: number, angle: number) =>
    (20 * q * Math.log10(Math.max(1e-3, Math.cos((angle * Math.PI) / 180)))).toFixed(3);
  const table = (header: string, from: number, to: number, row: (angle: number) => unknown[]) =>
    [header, ...Array.from({ length: (to - from) / 5 + 1 }, (_, at) => row(from + 5 * at).join(','))].join('\n');

  test.each([
    ['one column', table('theta,gain', 0, 90, (a) => [a, cosine(3, a)])],
    ['both sides, in dBi', table('Angle (deg),Gain (dBi)', -180, 180, (a) => [a, 7 + Number(cosine(3, a))])],
    ['a whole turn', table('theta,E-plane,H-plane', 0, 360, (a) => [a, cosine(3, a), cosine(3, a)])],
    ['a power', table('theta,gain', 0, 90, (a) => [a, 14 * Math.cos((a * Math.PI) / 180) ** 6])],
    ['a small power that stops early', table('theta,gain', 0, 60, (a) => [a, 2 * Math.cos((a * Math.PI) / 180) ** 6])],
    ['a field', table('theta,|E| (mV/m)', 0, 90, (a) => [a, 14 * Math.cos((a * Math.PI) / 180) ** 3])],
    ['a row of units', table('angle,S21\ndeg,dB', 0, 90, (a) => [a, 80 + Number(cosine(3, a))])],
    ['MHz across', table('Angle,27000,28000', 0, 355, (a) => [a, cosine(1, a), cosine(3, a)])],
    ['fields across', table('NaN,28e9 (linear field)', 0, 90, (a) => [a, Math.cos((a * Math.PI) / 180) ** 3])],
    ['angles across', `Freq (GHz),${range(19, 0, 5)}\n28,${range(19, 0, 5).map((a) => cosine(3, a))}`],
    ['radians', table('theta (rad),xz,yz', 0, 90, (a) => [(a * Math.PI) / 180, cosine(3, a), cosine(3, a)])],
  ])('of cos³ has its directivity: %s', (_, text) => {
    expect(levelOf(read(text), 0)).toBeCloseTo(10 * Math.log10(14), 1);
  });

  test('keeps its planes apart, however they are named', () => {
    const planes = (header: string) => table(header, 0, 90, (a) => [a, cosine(2, a), cosine(6, a)]);
    const stacked = [
      table('theta,phi,gain', 0, 90, (a) => [a, 90, cosine(2, a)]),
      table('', 0, 90, (a) => [a, 0, cosine(6, a)]),
    ];
    const patterns = [
      read(planes('theta,e,h')),
      read(planes('theta,h,e'), 'x'),
      read(planes('theta,yz,xz'), 'x'),
      read(stacked.join('\n')),
      read(stacked.join('\n').replace('phi', 'plane').replace(/,90,/g, ',E,').replace(/,0,/g, ',H-plane,')),
    ];
    for (const pattern of patterns) {
      expect(levelOf(pattern, 30, 'yz') - levelOf(pattern, 0)).toBeCloseTo(Number(cosine(2, 30)), 1);
      expect(levelOf(pattern, 30, 'xz') - levelOf(pattern, 0)).toBeCloseTo(Number(cosine(6, 30)), 1);
    }
  });

  test("takes a phase in an instrument's sign", () => {
    const field = new Float64Array(2);
    read(table('theta,gain,phase', 0, 90, (a) => [a, cosine(3, a), 170 - a])).field(0.5, 0, field);
    expect((Math.atan2(field[1], field[0]) * 180) / Math.PI).toBeCloseTo(30, 1);
  });

  test.each([
    ['theta,volts\n0,1', /needs theta with E-plane/],
    ['theta,gain\n0,0\n45,-3', /2 angles, but needs at least 4/],
    ['theta,gain\n0,0\n0.5,-1\n1,-5\n1.5,-20', /radians/],
    ['theta,e,h\n0,1,1\n20,0.8,0.8\n40,0.4,0.4\n60,0.1,0.1', /linear power.*linear field/],
    ['theta,gain,phase (grad)\n0,0,0', /"phase \(grad\)" is the phase of/],
    ['angle,azimuth,elevation\n0,0,0\n10,-1,-2', /"angle" and "azimuth" cannot both be read/],
    ['theta,gain (Np)\n0,0', /needs theta with/],
    ['theta,gain\n0,-30\n45,-9\n90,0\n135,-9', /peaks at 90°/],
    ['theta,gain\n0,0\n20,-1\n20,-2\n60,-9', /line 4: 20° comes twice/],
    ['theta,gain\n0,0\n,-1', /line 3: the angle is missing/],
  ])('is refused with its cause: %j', (text, cause) => {
    expect(() => read(text)).toThrow(cause);
  });
});
