// Searches that take too long for the unit tests.

import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { encodeNpy } from '../../src/formats/npy.ts';
import { design, simulate } from '../../src/index.ts';
import { nodeHost } from '../../src/node/host.ts';
import { designLens } from '../../src/pipeline/design/design-lens.ts';
import { startFor } from '../../src/pipeline/design/free-form/start.ts';
import { requestFrom } from '../../src/pipeline/design/request.ts';
import { built } from '../support/built.ts';
import { scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();

test('a lens for a long horn adds to it, by a solver that the search did not use', async () => {
  const feed = {
    type: 'pyramidal-horn',
    guide: 'WR-28',
    apertureWidth: 40.1,
    apertureHeight: 30.6,
    length: 65,
    guideLength: 15,
  };
  const output = join(folder(), 'horn.yaml');
  await design({ frequency: 28, feed }, { output, aim: { gain: 25 } });
  expect((await built(folder(), output, {}, [])).report.aim.met).toBe(true);
  const beam = await simulate(output, { solver: 'builtin', model: 'built', resolution: 1.3 });
  expect(beam.gainDbi).toBeGreaterThan(24.3);
});

test("the README's first example gets a lens with no warning, on the open guide", async () => {
  const found = await design({ frequency: 60 }, { output: join(folder(), 'a.yaml'), aim: { beamwidth: 10 } });
  expect(found.warnings.filter(({ severity }) => severity === 'warning')).toEqual([]);
  expect(found.design.feed.type).toBe('rectangular-waveguide');
  expect(found.aim).toMatchObject({ met: true, beam: 'assembled' });
});

test('where no cell can be printed, the lens is solid', async () => {
  const source = { frequency: 120, material: 'pla', feed: { type: 'board', beamwidth: 58 } };
  const { chosen } = await design(source, { output: join(folder(), 'a.yaml'), aim: { gain: 27 } });
  expect(chosen).toMatchObject({ cell: 'solid', met: true, warnings: [] });
});

test('radar-77, assembled and with every strut, on a grid that its search did not use, has the beam that the paper claims', async () => {
  const beam = await simulate('radar-77', { solver: 'builtin', assembled: true, resolution: 5 });
  expect(beam.realizedGainDbi).toBeGreaterThanOrEqual(21.5);
  expect(Math.abs(beam.beamwidthXzDeg - 9.8)).toBeLessThanOrEqual(0.4);
  expect(Math.abs(beam.beamwidthYzDeg - 18.7)).toBeLessThanOrEqual(1.5);
  expect(beam.sideLobeDb).toBeLessThanOrEqual(-17.1);
  expect(Math.min(...beam.band.map(({ gainDbi }) => gainDbi))).toBeGreaterThan(20.7);
});

describe('a free-form search', () => {
  const start = { frequency: 60, band: [60, 60], feed: { type: 'cosine', q: 2 } };
  const aim = { tilt: 15, maxDiameter: 12.5 };

  test('tilts the beam, goes on after a stop, and leaves a grid that builds', async () => {
    const here = folder();
    const options = { output: join(here, 'tilted.yaml'), aim, freeForm: true };
    const stop = (stage) => {
      if (/Searching.*round 3/.test(stage)) throw new Error('stopped');
    };
    await expect(design(start, { ...options, onProgress: stop })).rejects.toThrow('stopped');
    expect(readdirSync(here)).toEqual(['tilted.search.json']);
    await expect(design(start, { ...options, aim: { ...aim, tilt: 5 } })).rejects.toThrow(/for another design/);

    const stages = [];
    await design(start, { ...options, onProgress: (stage) => stages.push(stage) });
    expect(stages.filter((stage) => /round 1 /.test(stage))).toEqual([]);
    expect(readdirSync(here)).toEqual(['tilted.npy', 'tilted.yaml']);

    // Without the aim, the cuts are through the axis.
    const { cuts } = (await built(folder(), options.output, { aim: null }, [])).report.beam.built;
    expect(Math.abs(cuts.angleDeg[cuts.xzDbi.indexOf(Math.max(...cuts.xzDbi))] - 15)).toBeLessThan(2.5);
  });

  test('on a guide, it goes on in full wave, and a finer grid confirms what that gains', async () => {
    const here = folder();
    const source = { frequency: 28, band: [28, 28], cell: { type: 'strut', pitch: 2.5 }, mount: { onePiece: true } };
    const [stages, states] = [new Set<string>(), []];
    const { written: _, ...request } = await requestFrom({ ...source, aim: { gain: 15.5, maxDiameter: 25 } }, nodeHost);
    const onProgress = (stage) => stages.add(stage.replace(/,.*/, ''));
    const onState = async ({ round, values }) => {
      states[round] = values;
    };
    const found = await designLens({ ...request, freeForm: true, onProgress, onState }, nodeHost);
    expect([...stages]).toEqual(expect.arrayContaining(['Searching with FDTD', 'Checking the lens as printed']));
    expect(found.aim).toMatchObject({ met: true, beam: 'assembled' });

    const { cells } = await startFor(request.design, request.design.aim, [true, true], nodeHost);
    const gainOf = async (grid) => {
      const file = join(here, 'lens.npy');
      writeFileSync(file, encodeNpy(grid));
      const overrides = { 'lens.file': file };
      return (await simulate(found.design, { solver: 'builtin', assembled: true, resolution: 2.8, overrides })).gainDbi;
    };
    const [fastOnly, last] = [await gainOf(cells.permittivity(Float32Array.from(states[0]))), await gainOf(found.grid)];
    console.log(`free form: ${fastOnly} dBi after the fast rounds, and ${last} dBi after the full-wave ones`);
    expect(last).toBeGreaterThan(Math.max(15.2, fastOnly + 0.3));
  });

  test("does not start if it would replace someone else's grid", async () => {
    const here = folder();
    writeFileSync(join(here, 'a.npy'), 'mine');
    await expect(design(start, { output: join(here, 'a.yaml'), aim, freeForm: true })).rejects.toThrow(/a\.npy exists/);
    expect(existsSync(join(here, 'a.search.json'))).toBe(false);
  });
});
