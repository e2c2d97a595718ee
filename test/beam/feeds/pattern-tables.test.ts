import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fileFeed } from '../../../src/beam/feeds/file-feed.ts';
import { asRefusal } from '../../../src/core/errors.ts';
import { samplePattern } from '../../../src/formats/patterns/half-cuts.ts';
import { readPattern } from '../../../src/formats/patterns/read.ts';
import { byDepth, deepTest } from '../../support/depth.ts';
import { range } from '../../support/grids.ts';
import { survivesDamage } from '../../support/mutate.ts';
import { levelOf } from '../support.ts';

const RADIANS = Math.PI / 180;
const load = (text: string, polarization?: 'x') =>
  fileFeed(Buffer.from(text), { type: 'pattern', file: 'a.csv', polarization }, { frequency: 60, band: [60, 60] });
const codes = (text: string) => load(text).warnings.map(({ code }) => code);

/** The feed's field is cos²θ in xz and cos⁵θ in yz. Over the front half its square has the mean (3/5 + 2/8 + 3/11) / 8. */
function field(theta: number, phi: number) {
  const cos = Math.max(1e-3, Math.cos(theta * RADIANS));
  return cos ** 2 * Math.cos(phi * RADIANS) ** 2 + cos ** 5 * Math.sin(phi * RADIANS) ** 2;
}
const DIRECTIVITY = 10 * Math.log10(16 / (3 / 5 + 2 / 8 + 3 / 11));
const db = (size: number) => 20 * Math.log10(size);
const towards = (azimuth: number, elevation: number) => {
  const [u, v] = [Math.cos(elevation * RADIANS) * Math.sin(azimuth * RADIANS), Math.sin(elevation * RADIANS)];
  const w = Math.cos(elevation * RADIANS) * Math.cos(azimuth * RADIANS);
  return [Math.acos(w) / RADIANS, Math.atan2(v, u) / RADIANS] as const;
};

function expectFeed(text: string, polarization?: 'x') {
  const pattern = load(text, polarization).model.at(60);
  for (const [theta, plane, phi] of [
    [0, 'xz', 0],
    [40, 'xz', 0],
    [-40, 'xz', 0],
    [30, 'yz', 90],
    [-30, 'yz', 90],
  ] as const)
    expect(
      Math.abs(levelOf(pattern, theta, plane) - DIRECTIVITY - db(field(theta, phi))),
      text.slice(0, 400),
    ).toBeLessThan(0.2);
}

const ANGLES = range(19, -90, 10);
const cell = (value: unknown) => (typeof value === 'number' ? Number(value.toPrecision(6)) : value);
const csv = (header: string, rows: unknown[][]) => [header, ...rows.map((row) => row.map(cell).join())].join('\n');
const planes = (header: string, row = (a: number, xz: number, yz: number): unknown[] => [a, xz, yz]) =>
  csv(
    header,
    ANGLES.map((a) => row(a, db(field(a, 0)), db(field(a, 90)))),
  );
const long = (header: string, row: (theta: number, phi: number, size: number) => unknown[]) =>
  csv(
    header,
    [0, 90].flatMap((phi) => ANGLES.map((theta) => row(theta, phi, field(theta, phi)))),
  );
const grid = (
  header: string,
  azimuths = ANGLES,
  row = (az: number, el: number, level: number): unknown[] => [az, el, level],
) =>
  csv(
    header,
    ANGLES.flatMap((el) => azimuths.map((az) => row(az, el, db(field(...towards(az, el)))))),
  );
const msi = (sign: number) =>
  `NAME Patch\nFREQUENCY 60000\nGAIN 9.4 dBd\n${[
    ['HORIZONTAL', 0],
    ['VERTICAL', 90],
  ]
    .map(
      ([name, phi]) =>
        `${name} 72\n${range(72, 0, 5)
          .map((a) => `${a}\t${(sign * db(field(a, phi))).toFixed(2)}\n`)
          .join('')}`,
    )
    .join('')}`;

describe('one feed is read without a warning', () => {
  test.each([
    [
      'linear gain that never sinks to 0',
      long('Theta[deg],Phi[deg],abs(GainTotal)', (t, p, e) => [t, p, Math.max(0.03, 9 * e * e)]),
    ],
    ['dB20 of a power', long('Theta [deg],Phi [deg],dB20normalize(GainTotal) []', (t, p, e) => [t, p, 2 * db(e)])],
    ['dB10 of a field', long('Theta [deg],Phi [deg],dB10(rETotal) []', (t, p, e) => [t, p, db(e) / 2])],
    ['a gain as a linear field', long('theta,phi,gain (linear field)', (t, p, e) => [t, p, e])],
    [
      'beside variables',
      long('H [],co [],f [],angle [deg],Theta [deg],Phi [deg],dB(DirTotal) []', (t, p, e) => [2, 3, 4, 5, t, p, db(e)]),
    ],
    [
      'with a variable in its headings',
      planes(
        `Theta [deg],${[0, 90].map((p) => `dB(GainTotal) [] - f0='9GHz' Freq='60GHz' Phi='${p}deg' my_phi='7deg'`)}`,
      ),
    ],
    ['in H and V planes', planes('Angle (deg),H-plane (dB),V-plane (dB)')],
    ['in horizontal and vertical cuts', planes('Angle,Horizontal (dB),Vertical (dB)')],
    ['as attenuations', planes('angle,xz attenuation (dB),yz attenuation (dB)', (a, xz, yz) => [a, -xz, -yz])],
    [
      'in two sweeps',
      planes('Theta [deg],gain phi=0,Theta [deg]_1,gain phi=90', (a, xz) => [
        a,
        xz,
        ...(a < 0 ? ['', ''] : [90 - a, db(field(90 - a, 90))]),
      ]),
    ],
    [
      'in sweeps of azimuth and elevation',
      planes('Azimuth (deg),Gain (dBi),Elevation (deg),Gain (dBi)', (a, xz, yz) => [a, xz, a, yz]),
    ],
    [
      'in stacked cuts of azimuth and elevation',
      long('az,el,gain (dB)', (t, p, e) => [...(p ? [0, t] : [t, 0]), db(e)]),
    ],
    ['on a grid of azimuth and elevation', grid('Azimuth (deg),Elevation (deg),Gain (dBi)')],
    ['on a grid of a whole turn', grid('az,el,gain', range(36, 0, 10))],
    [
      'on a matrix of azimuth and elevation',
      csv(
        `Elevation\\Azimuth,${ANGLES}`,
        ANGLES.map((el) => [el, ...ANGLES.map((az) => db(field(...towards(az, el))))]),
      ),
    ],
    [
      'by elevation from the axis',
      csv(
        'Azimuth,Elevation,gain',
        range(12, 0, 30).flatMap((p) => range(10, 0, 10).map((t) => [p, t, db(field(t, p))])),
      ),
    ],
    [
      'by elevation up to the axis',
      csv(
        'Azimuth,Elevation,gain',
        range(12, 0, 30).flatMap((p) => range(10, 0, 10).map((t) => [p, 90 - t, db(field(t, p))])),
      ),
    ],
    ['as an MSI file', msi(-1)],
    ['as an MSI file with minus signs', msi(1)],
  ])('%s', (_, text) => {
    expectFeed(text);
    expect(codes(text)).toEqual([]);
  });

  test("in CST's horizontal and vertical components", () => {
    const header =
      'Theta [deg.],Phi [deg.],Abs(Dir.)[dBi ],Horiz(Abs)[dBi ],Horiz(Phase)[deg.],Vert(Abs)[dBi ],Vert(Phase)[deg.],Ax.Ratio[dB ]';
    const text = long(header, (t, p, e) => [t, p, db(e), -300, 0, db(e), 25, 40 - Math.abs(t) / 9]);
    expectFeed(text);
    expect([codes(text), load(text).feed.polarization]).toEqual([[], 'y']);
  });

  test('with H beside V as the horizontal plane, whatever the polarisation', () => {
    expectFeed(planes('Angle (deg),H-plane (dB),V-plane (dB)'), 'x');
  });
});

test('azimuth leans towards +x and elevation towards +y, and an MSI file turns the other way', () => {
  const lean = (text: string, plane: 'xz' | 'yz') => {
    const pattern = load(text).model.at(60);
    return levelOf(pattern, 30, plane) - levelOf(pattern, -30, plane);
  };
  const text = grid('el,az,gain', ANGLES, (az, el, level) => [el, az, level + az / 30 + el / 60]);
  expect([lean(text, 'xz'), lean(text, 'yz')]).toEqual([expect.closeTo(2, 1), expect.closeTo(1, 1)]);
  expect(lean(msi(-1).replace(/^30\t6\.25/m, '30\t5.25'), 'yz')).toBeCloseTo(-1, 1);
});

test.each([
  ['angle,xz,yz,D-plane (dB)', (a, xz, yz) => [a, xz, yz, xz + yz], /"D-plane \(dB\)" was not read/],
  ['angle,xz,yz', (a, xz) => [a, xz, ''], /"yz" was not read/],
  ['angle,xz,yz,gain', (a, xz, yz) => [a, xz, yz, xz + yz], /"gain" was not read/],
  ['angle,xz,yz,', (a, xz, yz) => [a, xz, yz, a * a], /number 4 was not read/],
  ['angle,gain,Horizontal cross (dB)', (a, xz) => [a, xz, xz - 30 + a / 9], /"Horizontal cross \(dB\)" was not read/],
])('a column that is left over is named: %s', (header, row, message) => {
  expect(load(planes(header, row)).warnings[0]).toMatchObject({
    code: 'pattern-column-unused',
    message: expect.stringMatching(message),
  });
});

test.each([
  [planes('angle,gain (dB),level (dB)'), /"gain \(dB\)" and "level \(dB\)" are of one cut/],
  [planes('angle,gain,angle,gain', (a, xz, yz) => [a, xz, a + 5, yz]), /are of one cut/],
  [grid('az,el,gain').replace(/\n10,20,.*/, ''), /no level at azimuth 10° and elevation 20°/],
  [
    csv(
      `,${ANGLES}`,
      ANGLES.map((el) => [el, ...ANGLES.map((az) => db(field(...towards(az, el))))]),
    ),
    /which angles run down and across/,
  ],
  [planes('angle,xz,yz').replace('\n10,', '\n#REF!,'), /line 12.*"#REF!" is a spreadsheet's error/],
  [planes('H [],angle,response', (a, xz) => [2, a, xz]), /needs theta with/],
  [msi(-1).replace('VERTICAL 72', 'VERTICAL 71'), /more lines than it counts/],
])('an unclear table is refused with its cause, %#', (text, cause) => {
  expect(() => load(text)).toThrow(cause);
});

deepTest.each([
  ['an MSI file', msi(-1)],
  ['two sweeps', planes('az,gain,el,gain,level', (a, xz, yz) => [a, xz, a, yz, yz + 2])],
  ['a grid', grid('az,el,gain', [-40, -20, 0, 20, 40])],
])('%s, damaged, gives a pattern or a clear refusal', (_, text) => {
  survivesDamage(Buffer.from(text), (bytes) =>
    readPattern(bytes, 'a', { frequency: 60, polarization: 'y' })
      .sweeps.flatMap((sweep) => samplePattern(sweep, 'a').cuts)
      .flatMap(({ sizes, phases }) => [...sizes, ...phases]),
  );
});

describe('in any layout, quantity, unit and order of columns, and among other columns', () => {
  type Column = [heading: string, value: (row: number[], at: number) => unknown];
  const [power, size] = [(e: number) => 13 * e * e, (e: number) => 7 * e];
  const QUANTITIES: [string, (e: number) => number][] = [
    ['dB(GainTotal) []', (e) => db(e) + 11],
    ['dB10normalize(RealizedGainTotal) []', db],
    ['dB20(DirTotal) []', (e) => 2 * db(e) + 22],
    ['dB10(rETotal) []', (e) => db(e) / 2],
    ['dB20normalize(rETotal) []', db],
    ['abs(GainTotal)', power],
    ['RealizedGainTotal', power],
    ['mag(rETotal) [mV]', size],
    ['rETotal', size],
    ['Gain (dBi)', (e) => db(e) + 11],
    ['S21 [dB]', (e) => db(e) - 40],
    ['Power (mW)', power],
    ['Level (dBµV/m)', (e) => db(e) + 150],
    ['|E| (V/m)', size],
    ['gain (linear)', power],
    ['amplitude (linear power)', power],
  ];
  const EXTRAS: Column[] = [
    ['H []', () => 1.3],
    ['E [mm]', () => 4],
    ['V []', () => 0.2],
    ['Freq [GHz]', () => 60],
    ['f [GHz]', () => 60],
    ['roll []', () => 3],
    ['Peak gain (dBi)', () => 11],
    ['Index', (_, at) => at],
    ['Operator', () => 'Ann'],
    ['Temperature (°C)', (_, at) => 21 + Math.sin(at)],
    ['S11 (dB)', (_, at) => -20 + Math.sin(at)],
  ];
  const cross = (firsts: number[], seconds: number[]) => firsts.flatMap((a) => seconds.map((b) => [a, b]));
  const sweep = ANGLES.map((a) => [a]);
  /** Rows, and the columns in runs that stay together. */
  type Layout = (
    angle: (name: string, at: number, sign?: number) => Column,
    level: (name: string, direction: (row: number[]) => readonly number[]) => Column[],
  ) => [number[][], Column[][]];
  const loose = (...columns: Column[]) => columns.map((column) => [column]);
  const inPlanes =
    (xz: string, yz: string): Layout =>
    (angle, level) => [sweep, loose(angle('Angle', 0), ...level(xz, ([a]) => [a, 0]), ...level(yz, ([a]) => [a, 90]))];
  const LAYOUTS: Layout[] = [
    (angle, level) => [
      cross(ANGLES, [0, 45, 90, 135]),
      loose(angle('Theta', 0), angle('Phi', 1), ...level('$', (row) => row)),
    ],
    (angle, level) => [
      cross(ANGLES, ANGLES),
      loose(angle('Azimuth', 0), angle('Elevation', 1), ...level('$', ([az, el]) => towards(az, el))),
    ],
    inPlanes("$ - Phi='0deg'", "$ - Phi='90deg'"),
    inPlanes('H-plane $', 'E-plane $'),
    inPlanes('H-plane $', 'V-plane $'),
    inPlanes('Azimuth $', 'Elevation $'),
    (angle, level) => [
      sweep,
      [0, 90].map((phi) => [angle('Theta', 0, phi ? -1 : 1), ...level(`$ - Phi=${phi}deg`, ([a]) => [a, phi])]),
    ],
  ];

  test('the feed is read within 0.2 dB, or refused with its cause', () => {
    const outcomes = { read: 0, refused: 0 };
    const cases = fc.record({
      layout: fc.constantFrom(...LAYOUTS),
      quantities: fc.shuffledSubarray(QUANTITIES, { minLength: 1, maxLength: 2 }),
      extras: fc.subarray(EXTRAS, { maxLength: 4 }),
      radians: fc.boolean(),
      delimiter: fc.constantFrom(',', ';', '\t'),
      order: fc.array(fc.noBias(fc.nat(99)), { minLength: 12, maxLength: 12 }),
    });
    fc.assert(
      fc.property(cases, ({ layout, quantities, extras, radians, delimiter, order }) => {
        const [rows, runs] = layout(
          (name, at, sign = 1) => [
            `${name} [${radians ? 'rad' : 'deg'}]`,
            (row) => sign * row[at] * (radians ? RADIANS : 1),
          ],
          (name, direction) =>
            quantities.map(([heading, of]) => [name.replace('$', heading), (row) => of(field(...direction(row)))]),
        );
        const shuffled = [...runs, ...loose(...extras)]
          .map((run, at) => ({ run, key: order[at] }))
          .sort((a, b) => a.key - b.key);
        const columns = shuffled.flatMap(({ run }) => run);
        const lines = [
          columns.map(([heading]) => heading),
          ...rows.map((row, at) => columns.map(([, value]) => cell(value(row, at)))),
        ];
        const text = lines.map((line) => line.join(delimiter)).join('\n');
        try {
          const said = load(text)
            .warnings.map(({ message }) => message)
            .join();
          for (const [heading] of extras.filter(([heading]) => /^(?:Temp|S11)/.test(heading)))
            expect(said).toContain(heading);
        } catch (error) {
          expect(asRefusal(error).message).toMatch(/^a\.csv/);
          outcomes.refused++;
          return;
        }
        expectFeed(text);
        outcomes.read++;
      }),
      { seed: 60, numRuns: byDepth(12, 300) },
    );
    // Refusing everything would pass too.
    expect(outcomes.refused).toBeLessThanOrEqual(outcomes.read / 10);
  });
});
