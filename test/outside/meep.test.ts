import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadDesign } from '../../src/node/load-design.ts';
import { predict } from '../../src/node/predict.ts';
import { findPython } from '../../src/node/simulate/python.ts';
import { loadSimulations } from '../../src/node/simulate/saved.ts';
import { simulate } from '../../src/node/simulate/simulate.ts';
import { simulationLabel } from '../../src/report/page/beam-series.ts';
import { lenswright, scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();

function json(args: string[], cwd: string) {
  const { status, stdout, stderr } = lenswright([...args, '--json'], cwd);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test('a small printed lens: its lattice, its as-built grid and the predictor agree, and the report shows Meep', async () => {
  const here = folder();
  const design = {
    name: 'small',
    frequency: 77,
    lens: { type: 'flat', diameter: 12 },
    material: 'resin',
    mount: 'none',
  };
  writeFileSync(join(here, 'small.json'), JSON.stringify(design));
  const lattice = json(['simulate', 'small.json', '--resolution', '6'], here);

  json(['simulate', 'small.json', '--model', 'built', '--write-job', 'job'], here);
  execFileSync(await findPython(), [join(here, 'job', 'run.py')]);
  const built = json(['simulate', 'small.json', '--read-job', 'job'], here);
  expect(lenswright(['simulate', 'small.json', '--levels', '3', '--read-job', 'job'], here).stderr).toMatch(
    /another design/,
  );

  const report = json(['build', 'small.json', '--format', 'html', '--quick'], here);
  const predicted = report.beam.built;
  for (const meep of [lattice, built]) {
    expect(meep.converged).toBe(true);
    // What the manual promises of the predictor, with the width as a share because this beam is a wide one.
    expect(Math.abs(meep.directivityDbi - predicted.directivityDbi)).toBeLessThan(0.8);
    expect(Math.abs(meep.beamwidthXzDeg / predicted.beamwidthXzDeg - 1)).toBeLessThan(0.06);
    // Both find the resin's loss, one from Poynting's vector and one from each layer's ε″.
    const [lost, expected] = [meep, predicted].map(({ directivityDbi, gainDbi }) => directivityDbi - gainDbi);
    expect(Math.abs(lost / expected - 1)).toBeLessThan(0.25);
  }
  const output = join(here, 'exports', 'small');
  expect(readFileSync(join(output, 'report.html'), 'utf8').includes(simulationLabel(lattice))).toBe(true);
  expect(await loadSimulations(output, report.design)).toEqual([built, lattice]);
  expect(await loadSimulations(output, await loadDesign(report.design, { 'lens.diameter': 13 }))).toEqual([]);
});

test('a Luneburg lens on a rectangular guide polarised along x is as predicted', async () => {
  const design = {
    frequency: 77,
    lens: { type: 'luneburg', diameter: 12 },
    feed: { guide: 'WR-12', polarization: 'x' },
    mount: 'none',
  } as const;
  const [meep, predicted] = [await simulate(design, { model: 'ideal' }), await predict(design)];
  expect(Math.abs(meep.directivityDbi - predicted.directivityDbi)).toBeLessThan(0.8);
  // Without loss, all that the guide delivers crosses the box around the lens: 0.05 dB is 1%.
  expect(meep.directivityDbi - meep.gainDbi).toBeLessThan(0.05);
});

test('an open standard guide reflects about a quarter of the field, which its realized gain loses', async () => {
  // The lens is a speck, so that the guide is all but alone.
  const lens = { type: 'flat', diameter: 1, focalLength: 4, thickness: 1 } as const;
  const design = { frequency: 77, lens, feed: { guide: 'WR-12', wall: 0.25 }, mount: 'none' } as const;
  const meep = await simulate(design, { model: 'ideal', resolution: 8 });
  const reflection = 10 ** (meep.feedReflectionDb / 20);
  expect(Math.abs(reflection - 0.25)).toBeLessThan(0.06);
  expect(meep.realizedGainDbi - meep.gainDbi).toBeCloseTo(10 * Math.log10(1 - reflection ** 2), 1);
});
