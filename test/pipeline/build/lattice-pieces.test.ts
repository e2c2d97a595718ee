import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nodeHost } from '../../../src/node/host.ts';
import { loadDesign } from '../../../src/node/load-design.ts';
import { makeParts } from '../../../src/pipeline/build/parts.ts';
import { cutToFit } from '../../../src/pipeline/build/pieces.ts';
import { surveyLayers, surveyOfCells } from '../../../src/printing/layers/survey.ts';
import { byDepth, deepTest } from '../../support/depth.ts';
import { fittingFaults } from '../../support/pieces.ts';

const figures = ({ check: { volume, bounds } }) => [volume, ...bounds.min, ...bounds.max];
const listed = ({ findings }) =>
  findings
    .map(({ kind, layer, at }) => [kind, layer, ...at.map((value) => (value + 1e-4 * Math.PI).toFixed(2))].join())
    .sort();

test('struts that are drawn short of a seam are the solid that a boolean leaves, and their cells tell its layers', async () => {
  const side = fc.integer({ min: 9, max: 17 });
  const seen = { cut: 0, tiered: 0, islands: 0 };
  const property = fc.asyncProperty(
    fc.noBias(fc.tuple(side, side, side)),
    fc.constantFrom(0, 0.02),
    async (bed, overCure) => {
      const design = await loadDesign({
        frequency: 60,
        lens: { type: 'luneburg', diameter: 14 },
        cell: { pitch: 1 },
        process: { name: 'msla', overCure },
        feed: 'none',
        supports: 'none',
      });
      const { wholes, plan } = await makeParts(design, nodeHost);
      const cut = (change) =>
        cutToFit(wholes[0], { zones: [], tabs: [] }, { ...plan, ...change }, bed, {
          variant: 0,
          spare: [1, 1, 0],
          used: [],
        });
      const [drawn, subtracted] = [await cut({}), await cut({ widestSeam: 0 })];
      if (!drawn?.parts) return void expect(subtracted).toBe(drawn);
      // Float32 moves every face by up to about 1e-6 mm.
      expect(drawn.parts.map(figures)).toEqual(
        subtracted.parts.map((part) => figures(part).map((value) => expect.closeTo(value, 2))),
      );
      const pieces = drawn.parts.filter(({ origin }) => origin);
      for (const { layers, printed, check, process } of pieces) {
        const [told, found] = [surveyOfCells(layers(), check.bounds.max[2], process), surveyLayers(printed, process)];
        expect([told.layers, listed(told), told.bedArea]).toEqual([
          found.layers,
          listed(found),
          expect.closeTo(found.bedArea, 3),
        ]);
        seen.islands += found.findings.length;
      }
      seen.cut += Number(pieces.length > 1);
      seen.tiered += Number(pieces.length < drawn.parts.length);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: byDepth(4, 20), endOnFailure: true });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});

test.each([
  ['is smaller than a tab of its neighbour', { type: 'luneburg', split: true, diameter: 60 }, [51, 54, 111]],
  ['holds a tab and no cell', { type: 'gutman', diameter: 64 }, [51, 61, 144]],
])('the pieces make up the whole where one %s', async (_, lens, buildVolume) => {
  const design = await loadDesign({
    frequency: 13,
    lens,
    fit: 'clip',
    material: 'resin',
    process: { name: 'form-4', layer: 0.2, buildVolume },
    cell: { type: 'strut', pitch: lens.diameter / 11 },
    feed: { type: 'circular-waveguide', diameter: 16 },
  });
  const made = await makeParts(design, nodeHost);
  expect(made.lenses.length).toBeGreaterThan(3);
  expect(await fittingFaults(made)).toEqual([]);
});

test('a support reaches the rods over a socket, though the layers are thinner than its clearance', async () => {
  const design = await loadDesign({
    frequency: 15,
    lens: { type: 'flat', diameter: 20, thickness: 24 },
    fit: 'clip',
    process: { name: 'msla', layer: 0.02, buildVolume: [50, 50, 15] },
    cell: { type: 'cube-rod', pitch: 2 },
    feed: 'none',
  });
  const { lenses } = await makeParts(design, nodeHost);
  expect(lenses.map(({ supported }) => supported?.survey.findings ?? [])).toEqual([[], []]);
  expect(lenses.some(({ supported }) => supported)).toBe(true);
});

deepTest('a large lattice is refused for a tiny bed without a long search, and with a bed that does', async () => {
  const sphere = (buildVolume) =>
    loadDesign({
      frequency: 60,
      lens: { type: 'luneburg', diameter: 66 },
      cell: { pitch: 1 },
      process: { name: 'msla', buildVolume },
      feed: 'none',
      supports: 'none',
    });
  const error = await makeParts(await sphere([9, 9, 9]), nodeHost).catch((thrown) => thrown);
  expect(error.message).toMatch(/search for the smallest bed was too long/);
  await makeParts(await sphere(error.actions[0].set['process.buildVolume']), nodeHost);
});
