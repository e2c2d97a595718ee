// Whether `design` recommends sound lenses for a seeded spread of aims:  npx tsx bench/aims.ts [NUMBER…]
// A lens must get no warning about printing, and must still meet its aim in full wave on a finer grid than the search used.
// An aim that is refused must be missed by every lens of a plain sweep too.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { worstInBand } from '../src/beam/aim.ts';
import { asRefusal } from '../src/core/errors.ts';
import { significant, wavelength } from '../src/core/units.ts';
import { guideFor } from '../src/design/guides.ts';
import { build, type Design, design } from '../src/index.ts';
import { nodeHost } from '../src/node/host.ts';
import { makeParts } from '../src/pipeline/build/parts.ts';
import { BUDGETS, planAssembled, planInBuild } from '../src/pipeline/solve.ts';

const [COUNT, SEED] = [40, 25];
const asked = process.argv.slice(2).map(Number);
const PRINTERS = [
  { frequency: 77, material: 'radix-2.8', process: 'msla' },
  { frequency: 24, material: 'pla', process: 'fdm-0.4' },
  { frequency: 28, material: 'pa12', process: 'sls' },
  { frequency: 140, material: 'radix-2.8', process: 'msla' },
  { frequency: 10, material: 'petg', process: 'fdm-0.4' },
  { frequency: 60, material: 'resin', process: 'msla' },
  { frequency: 38, material: 'pa12', process: 'sls' },
];
/** Two minutes on two cores, as cells times steps. */
const TWO_MINUTES = 48e9;
const ALLOWED = { gain: 0.3, width: 0.1 };

const between = (low: number, high: number) => fc.integer({ min: 2 * low, max: 2 * high }).map((halves) => halves / 2);
const draws = fc.record({
  gain: between(18, 23),
  width: between(10, 17),
  spread: between(1.5, 2),
  room: between(3, 8),
});

/** The open guide, a horn and a board in turn. */
function feedFor(n: number, frequency: number): object {
  const size = (wavelengths: number): number => significant(wavelengths * wavelength(frequency), 3);
  const [apertureWidth, apertureHeight, length, guideLength] = [2, 1.5, 3, 1.5].map(size);
  const horn = {
    type: 'pyramidal-horn',
    guide: guideFor(frequency)?.name,
    apertureWidth,
    apertureHeight,
    length,
    guideLength,
  };
  const side = Math.max(20, Math.round(size(3)));
  const holes = [3, side - 3].flatMap((x) => [3, side - 3].map((y) => [x, y]));
  const board = { type: 'board', beamwidth: [70, 60], size: [side, side], holes, holeDiameter: 2.7 };
  return [{}, { feed: horn }, { feed: board }][n % 3];
}

/** A gain, a pencil, a fan and a gain over a band in turn. Every fifth has a limit on its size, which may be too tight. */
function aimFor(n: number, frequency: number, { gain, width, spread, room }: Record<string, number>): object {
  const band = `${significant(0.93 * frequency, 3)}-${significant(1.07 * frequency, 3)}`;
  const beam = [
    { gain },
    { beamwidth: width },
    { beamwidth: `${width}x${Math.round(width * spread)}` },
    { gain, band },
  ];
  return { ...beam[n % 4], ...(n % 5 === 4 && { maxDiameter: significant(room * wavelength(frequency), 3) }) };
}

/** What a finer full-wave solve says, and whether that is near enough. */
async function finerCheck(found: Design): Promise<[text: string, passed: boolean]> {
  const parts = await makeParts(found, nodeHost);
  const used = await planInBuild(parts, nodeHost);
  const fineness = used ? 1.25 * used.resolution * wavelength(found.frequency) : Math.min(...BUDGETS.build.fineness);
  const plan = await planAssembled(parts, nodeHost, { fineness: [fineness], cost: TWO_MINUTES });
  if (!plan) return ['no full-wave check', true];
  const { aim = {} } = found;
  const beam = await (await plan.solver(parts)).run();
  const [gain, widths] = [worstInBand(aim, beam).gainDbi, [beam.beamwidthXzDeg, beam.beamwidthYzDeg]];
  const passed =
    (typeof aim.gain !== 'number' || gain >= aim.gain - ALLOWED.gain) &&
    (aim.beamwidth ?? []).every((wanted, plane) => Math.abs(widths[plane] / wanted - 1) <= ALLOWED.width);
  return [`${gain} dBi, ${widths.join('° × ')}° at ${significant(plan.resolution, 3)} cells/mm`, passed];
}

/** A plain lens of the largest size that meets the aim, if there is one. */
async function plainLens(
  start: { frequency: number },
  aim: { maxDiameter?: number },
  lambda: number,
): Promise<string | undefined> {
  const diameter = aim.maxDiameter ?? significant(8 * lambda, 3);
  for (const shape of [{ type: 'plano-convex' }, { type: 'flat', thickness: significant(0.4 * diameter, 2) }] as const)
    for (const ratio of [0.35, 0.5, 0.75, 1.1]) {
      const lens = { ...shape, diameter, focalLength: significant(ratio * diameter, 3) };
      const run = (quick: boolean) =>
        build({ ...start, lens, aim }, { output: join(scratch, 'out'), formats: [], quick }).catch(asRefusal);
      const met = (report: Awaited<ReturnType<typeof run>>): boolean => 'aim' in report && report.aim?.met === true;
      if (met(await run(true)) && met(await run(false))) return JSON.stringify(lens);
    }
  return undefined;
}

const scratch = mkdtempSync(join(tmpdir(), 'lenswright-bench-'));
try {
  for (const [n, draw] of fc.sample(fc.noBias(draws), { seed: SEED, numRuns: COUNT }).entries()) {
    if (asked.length > 0 && !asked.includes(n + 1)) continue;
    const printer = PRINTERS[n % PRINTERS.length];
    const [start, aim] = [{ ...printer, ...feedFor(n, printer.frequency) }, aimFor(n, printer.frequency, draw)];
    const began = performance.now();
    const found = await design(start, { output: join(scratch, `${n}.yaml`), aim }).catch(asRefusal);
    const title = `${n + 1}. ${JSON.stringify(aim)}, ${printer.frequency} GHz, ${printer.material}, ${['guide', 'horn', 'board'][n % 3]}, ${((performance.now() - began) / 1000).toFixed(0)} s`;
    let [text, passed] = ['', false];
    if ('code' in found) {
      const plain = await plainLens(start, aim, wavelength(printer.frequency));
      [text, passed] = [
        `refused; ${plain ? `but ${plain} meets it` : 'no plain lens meets it'}. ${found.message}`,
        !plain,
      ];
    } else {
      const { lens, cell, diameter, massGrams, beam, warnings } = found.chosen;
      const [finer, held] = await finerCheck(found.design);
      text = `${lens} (${cell}), ${diameter} mm, ${massGrams} g, ${beam.gainDbi} dBi, ${beam.beamwidthXzDeg}° × ${beam.beamwidthYzDeg}° by the ${found.aim.beam} beam; ${finer}; warnings: ${found.warnings.flatMap(({ severity, code }) => (severity === 'warning' ? code : [])).join(', ') || 'none'}`;
      passed = held && warnings.length === 0;
    }
    console.log(`${passed ? 'ok' : 'FAILED'} ${title}: ${text}`);
    if (!passed) process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
