// Meep's pattern of a lens, written as a test range would save it.
import { readFileSync } from 'node:fs';

/**
 * Rows of [θ, xz, yz] in degrees and dBi, from Meep 1.25 at 8 cells per mm: the ideal fan-beam lens (D = 20, F = 14,
 * Φ0 = 3.7) at 77 GHz, lossless, on a bare 3.18 mm guide.
 */
const HALF = readFileSync(new URL('../fixtures/fan-pattern-meep.csv', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(',').map(Number));
export const MEEP_ROWS = [
  ...HALF.slice(1)
    .map(([theta, ...levels]) => [-theta, ...levels])
    .reverse(),
  ...HALF,
];

export const SHIFT = { level: -1.3, angles: [2, -0.8] };

/** The xz and yz cuts as [angle, dBi], moved by `SHIFT`. */
export const SHIFTED = SHIFT.angles.map((turn, plane) =>
  MEEP_ROWS.map((row) => [row[0] + turn, row[plane + 1] + SHIFT.level].map((value) => Number(value.toFixed(2)))),
);

/** A line for each sample of both cuts. */
export const sampleLines = (line: (theta: number, phi: number, dbi: number) => string): string[] =>
  SHIFTED.flatMap((cut, plane) => cut.map(([theta, dbi]) => line(theta, 90 * plane, dbi)));

/** At three frequencies, with 0.4 dB less at 76 GHz and 0.5 dB more at 81 GHz. */
export const TURNTABLE_CSV = [
  'Frequency (GHz),Phi (deg),Theta (deg),Gain (dBi)',
  ...[
    [76, -0.4],
    [77, 0],
    [81, 0.5],
  ].flatMap(([frequency, more]) =>
    sampleLines((theta, phi, dbi) => `${frequency},${phi},${theta},${(dbi + more).toFixed(2)}`),
  ),
].join('\n');

/** |S11| falls evenly from −10 dB at 75 GHz to −24 dB at 82 GHz. */
export const S1P = [
  '! A port',
  '# GHz S DB R 50',
  ...Array.from({ length: 71 }, (_, at) => `${75 + at / 10} ${(-10 - at / 5).toFixed(1)} 30`),
].join('\n');
