// Whether `design` meets a seeded spread of aims in under a minute each:  npx tsx bench/aims.ts [COUNT] [SEED]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { build, design, LenswrightError } from '../src/index.ts';

const [numRuns = 12, seed = 14] = process.argv.slice(2).map(Number);
const PRINTERS = [
  { frequency: 77, material: 'radix-2.8', process: 'msla' },
  { frequency: 60, material: 'resin', process: 'msla' },
  { frequency: 35, material: 'radix-2.8', process: 'form-4' },
  { frequency: 28, material: 'pa12', process: 'sls' },
  { frequency: 24, material: 'pla', process: 'fdm-0.4' },
  { frequency: 10, material: 'petg', process: 'fdm-0.4' },
];
const between = (low: number, high: number) => fc.integer({ min: 2 * low, max: 2 * high }).map((halves) => halves / 2);
const draws = fc.record({
  printer: fc.constantFrom(...PRINTERS),
  gain: between(17, 25),
  width: between(7, 16),
  spread: fc.integer({ min: 15, max: 25 }),
});

const scratch = mkdtempSync(join(tmpdir(), 'lenswright-bench-'));
try {
  for (const [n, { printer, gain, width, spread }] of fc.sample(fc.noBias(draws), { seed, numRuns }).entries()) {
    // Gains, pencils and fans in turn. Nobody's bed holds a narrow beam at 10 GHz.
    const narrow = printer.frequency === 10 ? width + 5 : width;
    const aim = [
      { gain: printer.frequency === 10 ? gain - 4 : gain },
      { beamwidth: narrow },
      { beamwidth: `${narrow}x${Math.round((narrow * spread) / 10)}` },
    ][n % 3];
    const [output, start] = [join(scratch, `${n}.yaml`), performance.now()];
    const asked = `${JSON.stringify(aim)} at ${printer.frequency} GHz in ${printer.material}`;
    try {
      const { chosen } = await design(undefined, { output, aim, overrides: printer });
      const seconds = (performance.now() - start) / 1000;
      const { aim: judged, beam } = await build(output, { output: join(scratch, 'out'), formats: [] });
      const { gainDbi, beamwidthXzDeg, beamwidthYzDeg } = beam?.assembled ?? beam?.built ?? {};
      const met = judged?.met && seconds < 60;
      console.log(
        `${asked}: ${met ? 'met' : 'MISSED'} in ${seconds.toFixed(0)} s; ${chosen.lens}, ${chosen.diameter} mm, ${gainDbi} dBi, ${beamwidthXzDeg}° × ${beamwidthYzDeg}°, by the ${judged?.beam} beam`,
      );
      if (!met) process.exitCode = 1;
    } catch (error) {
      if (!(error instanceof LenswrightError)) throw error;
      console.log(`${asked}: MISSED in ${((performance.now() - start) / 1000).toFixed(0)} s. ${error.message}`);
      process.exitCode = 1;
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
