import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cutFigures } from '../../src/beam/figures.ts';
import { parseDesign } from '../../src/design/design.ts';
import { encodeFarFieldCsv, encodeFfd } from '../../src/formats/patterns/write.ts';
import { nodeHost } from '../../src/node/host.ts';
import { designHash } from '../../src/node/simulate/saved.ts';
import { compareMeasurement } from '../../src/pipeline/build/measured.ts';
import { readMeasurement } from '../../src/pipeline/build/read-measured.ts';
import { measuredSection } from '../../src/report/page/sections/measured.ts';
import { lenswright, scratchFolders } from '../support/cli.ts';
import { deepTest } from '../support/depth.ts';
import { MEEP_ROWS, S1P, SHIFT, SHIFTED, sampleLines, TURNTABLE_CSV } from '../support/measured.ts';

const folder = scratchFolders();
const LENS = { frequency: 77, lens: { type: 'flat', diameter: 12, thickness: 5 }, fit: 'clip' };
const LOSS = 0.5;

/** A prediction with these rows of [θ, xz, yz] as its directivity. */
function beamOf(rows, lossDb = 0) {
  const [angleDeg, xzDbi, yzDbi] = [0, 1, 2].map((column) => rows.map((row) => row[column]));
  const cuts = { angleDeg, xzDbi, yzDbi };
  const directivityDbi = xzDbi[angleDeg.indexOf(0)];
  return { ...cutFigures(cuts), cuts, directivityDbi, gainDbi: directivityDbi - lossDb };
}
const MEEP = beamOf(MEEP_ROWS);

async function compared(text, { name = 'range.csv', key = 'file', keys = {}, design: more = {}, beams = {} } = {}) {
  const path = join(folder(), name);
  writeFileSync(path, text);
  const design = parseDesign({ ...LENS, ...more, measured: { [key]: path, ...keys } });
  const measurement = await readMeasurement(design, nodeHost);
  const { report, warnings } = compareMeasurement(measurement, design, { built: MEEP, tolerance: [], ...beams });
  return { ...report, report, design, codes: warnings.map(({ code }) => code) };
}

const table = (heading, change = (dbi) => dbi) =>
  [`theta,phi,${heading}`, ...sampleLines((theta, phi, dbi) => `${theta},${phi},${change(dbi)}`)].join('\n');
const planes = (rows) => ['theta,xz (dBi),yz (dBi)', ...rows].join('\n');
const PEAK = MEEP.gainDbi + SHIFT.level;
/** In peak volts, for an antenna that takes `watts`: r·E = √(η₀ P G / 2π). */
const volts = (dbi, watts) => Math.sqrt(59.9585 * watts * 10 ** (dbi / 10));

const msi = (gain) =>
  [
    `NAME lens\nFREQUENCY 77000\n${gain}`,
    ...SHIFTED.flatMap((cut, plane) => [
      `${plane ? 'VERTICAL' : 'HORIZONTAL'} ${cut.length}`,
      ...cut.map(([angle, dbi]) => `${(360 - angle) % 360} ${(PEAK - dbi).toFixed(2)}`),
    ]),
  ].join('\n');

const LAYOUTS = {
  "a turntable's log": TURNTABLE_CSV,
  'an MSI file in dBi': msi(`GAIN ${PEAK.toFixed(2)} dBi`),
  'an MSI file in dBd, its default': msi(`GAIN ${(PEAK - 2.15).toFixed(2)}`),
  'a CST source that takes half a watt': [
    `3.0\nFarfield\n1\n0 0 0\n0 0 1\n1 0 0\n0.4\n0.5\n0.6\n7.7e10\n2 ${MEEP_ROWS.length}`,
    ...sampleLines(
      (theta, phi, dbi) => `${phi} ${theta} ${phi ? `${volts(dbi, 0.5)} 0 0 0` : `0 0 ${volts(dbi, 0.5)} 0`}`,
    ),
  ].join('\n'),
  'two cuts of azimuth and elevation': [
    'azimuth;elevation;gain (dBd)',
    ...sampleLines((theta, phi, dbi) =>
      `${phi ? `0;${theta}` : `${theta};0`};${(dbi - 2.15).toFixed(2)}`.replaceAll('.', ','),
    ),
  ].join('\n'),
  'a report of linear gain': table('GainTotal', (dbi) => 10 ** (dbi / 10)),
};

test.each(Object.entries(LAYOUTS))("Meep's pattern, shifted, has those differences in %s", async (_, text) => {
  const found = await compared(text);
  expect([found.levels, found.codes]).toEqual(['gain', []]);
  // The fixture has hundredths of a dB, and the smoothing moves a figure by a few of those.
  const expected = {
    gainDifferenceDb: SHIFT.level,
    pointingXzDifferenceDeg: SHIFT.angles[0],
    pointingYzDifferenceDeg: SHIFT.angles[1],
    beamwidthXzDifferenceDeg: 0,
    beamwidthYzDifferenceDeg: 0,
    sideLobeDifferenceDb: 0,
  };
  for (const [key, value] of Object.entries(expected)) expect(found[key] ?? Number.NaN, key).toBeCloseTo(value, 1);
  expect(found.cuts.xz).toContainEqual([SHIFT.angles[0], expect.closeTo(PEAK, 1)]);
});

describe('levels', () => {
  const beams = { built: beamOf(MEEP_ROWS, LOSS) };
  test.each([
    ['gain (dBi)', 0, {}, SHIFT.level + LOSS, []],
    ['directivity (dBi)', 0, {}, SHIFT.level, []],
    ['level (dB)', 0, {}, SHIFT.level + LOSS, ['measured-levels-assumed']],
    ['level (dB)', 40, {}, null, ['measured-levels-assumed']],
    ['level (dB)', 10, { levels: 'gain' }, SHIFT.level + LOSS + 10, []],
    ['gain (dB)', -PEAK, {}, null, []],
    ['gain (dBi)', 0, { levels: 'relative' }, null, []],
    ['power (dBm)', 0, {}, null, []],
    ['S21 (dB)', -130, {}, null, []],
    ['S21 (dB)', -130, { offset: 130 }, SHIFT.level + LOSS, []],
  ])('under "%s", raised by %d dB, with %j', async (heading, more, keys, difference, codes) => {
    const found = await compared(
      table(heading, (dbi) => (dbi + more).toFixed(2)),
      { keys, beams },
    );
    expect(found.gainDifferenceDb).toEqual(difference && expect.closeTo(difference, 1));
    expect(found.codes).toEqual(codes);
    expect(found.sideLobeDifferenceDb ?? Number.NaN).toBeCloseTo(0, 1);
    if (difference === null) expect(Math.max(...found.cuts.xz.map(([, dbi]) => dbi))).toBe(MEEP.directivityDbi);
  });

  test.each([encodeFfd, encodeFarFieldCsv])('an exported far field keeps its gain: %o', async (encode) => {
    // A cos^q feed polarised along y, whose directivity is 2(2q + 1).
    const size = (theta) => Math.sqrt(82) * Math.max(0, Math.cos(theta)) ** 20;
    const field = (theta, phi) => [Math.sin(phi), Math.cos(phi)].map((part) => [size(theta) * part, 0]);
    const { figures } = await compared([...encode(77, field, { theta: 2, phi: 90 })].join(''));
    expect(figures[0].measured).toBeCloseTo(10 * Math.log10(82), 1);
    expect(figures[1].measured).toBeCloseTo((360 / Math.PI) * Math.acos(0.5 ** (1 / 40)), 1);
  });
});

test('noise on a finely stepped cut is no side lobe', async () => {
  // A uniform line source 6 wavelengths long: HPBW 8.47°, and side lobes of −13.26 dB. The noise is ±0.3 dB.
  const level = (angle) => {
    const phase = 6 * Math.PI * Math.sin((angle * Math.PI) / 180) || 1e-9;
    return 20 + 20 * Math.log10(Math.abs(Math.sin(phase) / phase) + 1e-6);
  };
  const rows = Array.from({ length: 401 }, (_, at) => [
    (at - 200) / 10,
    level((at - 200) / 10) + 0.3 * Math.sin(at * at),
  ]);
  const { figures } = await compared(['angle,gain (dBi)', ...rows].join('\n'));
  const [gain, xz, yz, lobes] = figures.map(({ measured }) => measured);
  for (const error of [gain - 20, xz - 8.47, lobes + 13.26]) expect(Math.abs(error)).toBeLessThan(0.15);
  expect(yz).toBeNull();
});

test('a figure that the cuts cannot show is left out', async () => {
  const within = (from, to) => compared(planes(MEEP_ROWS.filter(([angle]) => angle >= from && angle <= to)));
  expect(await within(0, 90)).toMatchObject({
    pointingXzDifferenceDeg: null,
    beamwidthXzDifferenceDeg: expect.closeTo(0, 1),
  });
  expect(await within(-7, 7)).toMatchObject({
    beamwidthXzDifferenceDeg: expect.closeTo(0, 1),
    beamwidthYzDifferenceDeg: null,
    sideLobeDifferenceDb: null,
    codes: ['measured-cut-short'],
  });
  const coarse = await compared(planes(MEEP_ROWS.filter(([angle]) => angle % 6 === 0)));
  expect(coarse.codes).toEqual(['measured-steps-coarse']);
});

test('a tilted beam is compared about its aim, in the plane of its tilt', async () => {
  const tilted = (tilt) => compared(TURNTABLE_CSV, { design: { aim: { tilt } } });
  expect(await tilted(1.5)).toMatchObject({ pointingXzDifferenceDeg: 0.5, beamwidthYzDifferenceDeg: null });
  expect(await tilted([5, 5])).toMatchObject({ report: undefined, codes: ['measured-not-compared'] });
});

test('each difference stands beside the range of the printing errors', async () => {
  const tolerance = [
    { gainDb: -1.5, sideLobeDb: 1, pointingXzDeg: 0 },
    { gainDb: 0.2, sideLobeDb: null, pointingXzDeg: 0 },
  ];
  const { figures } = await compared(TURNTABLE_CSV, { beams: { tolerance } });
  expect([0, 3, 4].map((at) => [figures[at].printingRange, figures[at].withinRange])).toEqual([
    [[-1.5, 0.2], true],
    [[0, 1], true],
    [[0, 0], false],
  ]);
});

test('gain is given over frequency, and a pattern of another frequency is pointed out', async () => {
  const found = await compared(TURNTABLE_CSV, { design: { frequency: 80 } });
  expect(found.gainOverFrequency).toEqual([
    [76, 17.13],
    [77, 17.53],
    [81, 18.03],
  ]);
  expect([found.frequency, found.codes]).toEqual([81, ['pattern-frequency']]);
});

test.each([
  ['port.s1p', S1P],
  ['port.s1p', '# MHz S RI R 50\n77000 0.12 -0.1594'],
  ['port.ts', '[Version] 2.0\n# GHz S MA R 50\n[Number of Ports] 1\n[Network Data]\n76 0.1995 0\n78 0.1995 0\n[End]'],
  ['port.s2p', '# GHz S DB R 50\n77 -14 0 -50 0 -50 0 -3 0'],
])('S11 of %s is compared with the full-wave beam alone', async (name, text) => {
  const assembled = { ...MEEP, feedReflectionDb: -17 };
  expect((await compared(text, { name, key: 's11', beams: { assembled } })).s11DifferenceDb).toBe(3);
  expect((await compared(text, { name, key: 's11' })).figures).toMatchObject([{ measured: -14, difference: null }]);
});

test.each([
  ['file', 'theta,phi,gain\n0,45,9\n5,45,8\n10,45,5\n15,45,-1', /no cut .* in the xz or yz plane/],
  ['file', 'hello', /no header/],
  ['s11', '# GHz S DB R 50\n77 -14 0 -50 0 -50 0 -3 0', /line 2.*one-port/],
])('a bad %s is refused with its setting', async (key, text, message) => {
  await expect(compared(text, { key })).rejects.toMatchObject({
    path: `measured.${key}`,
    message: expect.stringMatching(message),
  });
});

test("a file's name stays text in the page", async () => {
  const { report, design } = await compared(TURNTABLE_CSV, { name: '<img src=x>.csv' });
  expect(measuredSection(report, design).text).toContain('<code>&lt;img src=x&gt;.csv</code>');
});

test('a saved simulation still belongs to a design that gains a measurement', async () => {
  const hashOf = (more) =>
    designHash(parseDesign({ ...LENS, ...more }), { model: 'built', mount: false, flange: false });
  expect(await hashOf({ measured: 'range.csv' })).toBe(await hashOf({}));
});

deepTest("the command finds both files from the design's folder, and its report builds again", () => {
  const place = folder();
  const design = { ...LENS, mount: 'none', measured: { file: 'range.csv', s11: 'port.s1p' } };
  for (const [name, text] of Object.entries({
    'lens.json': JSON.stringify(design),
    'range.csv': TURNTABLE_CSV,
    'port.s1p': S1P,
  }))
    writeFileSync(join(place, name), text);
  const run = (source, output) => ({
    ...lenswright(['build', join(place, source), '--quick', '-o', join(place, output)], folder()),
    ...JSON.parse(readFileSync(join(place, output, 'report.json'), 'utf8')),
  });
  const { stdout, measured, beam } = run('lens.json', 'first');
  expect(measured.gainDifferenceDb).toBeCloseTo(PEAK - beam.built.gainDbi, 1);
  expect(measured.figures[3].printingRange[1]).toBeGreaterThan(measured.figures[3].printingRange[0]);
  expect(stdout).toMatch(
    /Measured +peak gain .* pointing \(xz, H plane\) \+2\.0°, pointing \(yz, E plane\) -0\.8° \(measured minus built\)/,
  );
  expect(run('first/report.json', 'again').measured).toEqual(measured);
});
