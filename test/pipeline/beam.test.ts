import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { idealScene } from '../../src/beam/scene.ts';
import { nodeHost } from '../../src/node/host.ts';
import { loadDesign } from '../../src/node/load-design.ts';
import { predict } from '../../src/node/predict.ts';
import { solveBeams } from '../../src/pipeline/build/beams.ts';
import { luneburgSphere } from '../../src/profile/radial.ts';
import { resultOf } from '../support/chain.ts';
import { lenswright, scratchFolders } from '../support/cli.ts';
import { byDepth, deepTest } from '../support/depth.ts';

const folder = scratchFolders();
const codes = ({ warnings }: { warnings: { code: string }[] }) => warnings.map(({ code }) => code);
const reportOf = async (overrides = {}) => (await resultOf('fan-77', overrides)).report;

describe('predict', () => {
  test('prints the figures of the ideal lens as JSON', () => {
    const { status, stdout, stderr } = lenswright(['predict', 'fan-77', '--json']);
    expect([status, stderr]).toEqual([0, '']);
    const beam = JSON.parse(stdout);
    // Meep gives 19.0 dBi.
    expect(Math.abs(beam.directivityDbi - 19)).toBeLessThan(0.8);
    expect(beam.apertureEfficiency).toBeCloseTo(10 ** (beam.gainDbi / 10) / ((Math.PI * 20 * 77) / 299.792) ** 2, 2);
    expect(beam.band.map(({ frequency }: { frequency: number }) => frequency)).toEqual([76, 77, 78, 79, 80, 81]);
  });

  deepTest('gives a point of the band what it gives at that working frequency', async () => {
    const [at77, at81] = [await predict('fan-77'), await predict('fan-77', { frequency: 81 })];
    expect(Math.abs((at77.band.at(-1)?.gainDbi ?? 0) - at81.gainDbi)).toBeLessThan(0.15);
  });

  test('reads a pattern beside the design file as the cosine that it holds', async () => {
    const here = folder();
    const rows = Array.from({ length: 18 }, (_, at) => `${5 * at},${60 * Math.log10(Math.cos((at * Math.PI) / 36))}`);
    writeFileSync(join(here, 'feed.csv'), ['theta,gain', ...rows].join('\n'));
    writeFileSync(
      join(here, 'lens.yaml'),
      'frequency: 77\nlens: {type: flat}\nfeed: {type: pattern, file: feed.csv}\n',
    );
    const cosine = await predict({ frequency: 77, lens: { type: 'flat' }, feed: { type: 'cosine', q: 3 } });
    expect((await predict(join(here, 'lens.yaml'))).gainDbi).toBeCloseTo(cosine.gainDbi, 1);
  });

  test.each([
    [{ type: 'flat', diameter: 8 }, /2.1 wavelengths across/],
    [{ type: 'gutman', diameter: 16 }, /against the feed/],
    [{ type: 'flat', thickness: 0.8 }, /permittivity reaches/],
  ] as const)('says when it is out of its depth: %j', async (lens, reason) => {
    const { warnings } = await predict({ frequency: 77, lens });
    expect(warnings).toMatchObject([{ code: 'prediction-uncertain', message: expect.stringMatching(reason) }]);
  });

  test("leaves out the part of a band that is under the guide's cutoff", async () => {
    const beam = await predict('fan-77', { band: [50, 80] });
    expect([codes(beam), beam.band[0].frequency]).toEqual([['band-below-cutoff'], 56]);
  });

  test('refuses a design without a feed, and a lens past its limit', async () => {
    await expect(predict('fan-77', { feed: 'none' })).rejects.toThrow(/feed: none/);
    await expect(predict({ frequency: 77, lens: { type: 'luneburg', diameter: 2000 } })).rejects.toThrow(
      /over the limit/,
    );
  });
});

describe('lens.beamwidth', () => {
  const withWidth = (beamwidth: number) =>
    predict({ frequency: 77, band: [77, 77], lens: { type: 'fan-beam', beamwidth } });

  test.each(byDepth([18.7], [14, 18.7, 24]))('of %s° is met', async (width) => {
    const beam = await withWidth(width);
    expect(Math.abs(beam.beamwidthYzDeg - width)).toBeLessThan(0.1);
    expect(beam.design.lens).not.toHaveProperty('beamwidth');
  });

  deepTest('out of reach gives a range whose ends can be reached', async () => {
    const { message } = await withWidth(150).catch((error) => error);
    const ends = /reach only ([\d.]+)° to ([\d.]+)°/.exec(message)?.slice(1).map(Number) ?? [];
    expect(ends).toHaveLength(2);
    for (const end of ends) expect(Math.abs((await withWidth(end)).beamwidthYzDeg / end - 1)).toBeLessThan(0.03);
    await expect(withWidth(5)).rejects.toThrow(/larger lens.diameter/);
  });
});

describe('a build', () => {
  test('is tuned to the ideal beam, and says how errors of printing move it', async () => {
    const report = await reportOf();
    const { ideal, built, tolerance } = report.beam as NonNullable<typeof report.beam>;
    expect(Math.abs(built.beamwidthXzDeg - ideal.beamwidthXzDeg)).toBeLessThan(0.5);
    // The tuning matches the whole lobe. A thick lens's skirts fall sooner, so its shoulder comes out a little higher.
    const outlineError = (plane: 'xzDbi' | 'yzDbi') => {
      const [wanted, found] = [ideal, built].map(({ cuts, directivityDbi }) =>
        cuts[plane].map((level) => 10 ** ((level - directivityDbi) / 20)),
      );
      return Math.max(...wanted.map((field, at) => (field > 0.5 ? Math.abs(found[at] - field) : 0)));
    };
    expect(Math.max(outlineError('xzDbi'), outlineError('yzDbi'))).toBeLessThan(0.05);
    expect(Math.abs(built.beamwidthYzDeg / ideal.beamwidthYzDeg - 1)).toBeLessThan(0.15);
    expect(built.sideLobeDb).toBeLessThan((ideal.sideLobeDb ?? 0) + 1);
    expect(built.gainDbi).toBeGreaterThan(ideal.gainDbi - 0.3);
    expect(built.gainDbi).toBeLessThan(built.directivityDbi);
    expect(codes(report)).not.toContain('beam-degraded');
    expect(report.warnings.filter(({ severity }) => severity !== 'note')).toEqual([]);
    // Each error and its opposite move the fan opposite ways.
    const moves = tolerance.map(({ beamwidthYzDeg }) => Math.sign(beamwidthYzDeg));
    expect([moves[0] * moves[1], moves[2] * moves[3]]).toEqual([-1, -1]);
  });

  deepTest('warns of a clipped lens that cannot form the beam, and of a lossy one', async () => {
    expect(codes(await reportOf({ fit: 'clip', mount: 'none' }))).toContain('beam-degraded');
    expect(codes(await reportOf({ material: { permittivity: 2.8, lossTangent: 0.06 }, mount: 'none' }))).toContain(
      'high-loss',
    );
  });

  test('too large to predict has a warning in the place of figures', async () => {
    const [design, profile] = [await loadDesign(), luneburgSphere(2000)];
    const parts = { design, profile, dielectric: () => idealScene(design, profile).dielectric };
    const beams = await solveBeams(parts, nodeHost);
    expect([beams.figures, codes(beams)]).toEqual([undefined, ['beam-not-predicted']]);
  });
});
