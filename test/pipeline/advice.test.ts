// Errors and warnings as data. test/slow/advice.test.ts runs the commands that the command line makes of them.

import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LenswrightError } from '../../src/core/errors.ts';
import { jsonSchema } from '../../src/design/json-schema.ts';
import { predict } from '../../src/index.ts';
import { measure } from '../../src/mesh/measure.ts';
import { mountClearance } from '../../src/mount/design-mount.ts';
import { nodeHost } from '../../src/node/host.ts';
import { loadDesign } from '../../src/node/load-design.ts';
import { estimateSimulation } from '../../src/node/simulate/simulate.ts';
import { planParts } from '../../src/pipeline/build/parts.ts';
import { surroundings } from '../../src/pipeline/design/free-form/rounds.ts';

const sources = readdirSync('src', { recursive: true })
  .filter((name) => /\.tsx?$/.test(name))
  .map((name) => [
    name.replaceAll('\\', '/'),
    readFileSync(`src/${name}`, 'utf8').replace(/\/\*[\s\S]*?\*\/|^\s*\/\/.*/gm, ''),
  ]);

test('only the front ends name a flag or a command', () => {
  const front = /^(cli|studio\/page|report)\//;
  const naming = sources.filter(
    ([name, text]) => !front.test(name) && /[ '"`]--[a-z]{2,}[ .,'"`]|"lenswright [a-z]/.test(text),
  );
  // The seal of a design file names the command that may replace it, and infill's printing note the one that checks a slice.
  expect(naming.map(([name]) => name).sort()).toEqual([
    'mapping/infill/fabric.ts',
    'mapping/solid/fabric.ts',
    'node/design.ts',
  ]);
});

test('every path that an error or a warning names is a setting', () => {
  const keysOf = (schema): [string, object][] => [
    ...Object.entries(schema.properties ?? {}),
    ...[...(schema.anyOf ?? []), ...(schema.oneOf ?? [])].flatMap(keysOf),
  ];
  const settings = keysOf(jsonSchema()).flatMap(([key, inner]) => [
    key,
    ...keysOf(inner).map(([own]) => `${key}.${own}`),
  ]);
  const call =
    /\b(?:badValue|missing|conflict|noRoom|notSolvable|needsSetting|beyondPrinter|fallsApart|feedsCollide|aimMissed|blame|(?:warning|note)Of\('[\w-]+',)\(?\s*'([\w.]+)'/g;
  const paths = sources.flatMap(([, text]) => [...text.matchAll(call)].map(([, path]) => path));
  expect(paths.length).toBeGreaterThan(200);
  expect(paths.filter((path) => !settings.includes(path))).toEqual([]);
});

test.each([
  [{ 'lens.diameter': -1 }, 'bad-value', 'lens.diameter'],
  [{ frequency: 28 }, 'below-cut-off', 'feed.diameter'],
  [{ 'cell.type': 'custom' }, 'missing-setting', 'cell.formula'],
  [{ feed: { type: 'pattern', file: 'nowhere.csv' } }, 'bad-file', 'feed.file'],
  [{ calibration: 'nowhere.csv' }, 'bad-file', 'calibration.file'],
  [{ lens: { type: 'grid', file: 'exports/radar-77.npy' } }, 'file-needs-setting', 'lens.step'],
  [{ process: 'fdm-0.4' }, 'beyond-printer', 'process'],
])('%j is refused as %s, which %s fixes', async (overrides, code, path) => {
  const refusal = await loadDesign('fan-77', overrides)
    .then((design) => planParts(design, nodeHost))
    .catch((error) => error);
  expect(refusal).toMatchObject({ code, path });
});

test('an error can still be made from a kind and a message alone', () => {
  expect(new LenswrightError('bad-input', 'No.')).toMatchObject({
    kind: 'bad-input',
    code: 'bad-input',
    message: 'No.',
  });
});

test('a full-wave check is suggested only where the solver can take the antenna', async () => {
  const doubt = async (feed) => {
    const { warnings } = await predict({ frequency: 60, band: [60, 60], lens: { type: 'flat', diameter: 10 }, feed });
    return warnings.find(({ code }) => code === 'prediction-uncertain');
  };
  expect((await doubt('auto')).actions).toEqual([{ run: 'simulate', options: { solver: 'builtin', model: 'ideal' } }]);
  expect(await doubt({ type: 'cosine', q: 2 })).not.toHaveProperty('actions');
});

test('an infill lens is simulated by its permittivities, unless another model is asked for', async () => {
  const overrides = { 'lens.wavefront': [70, 70] };
  expect((await estimateSimulation('flat-15-fdm', { solver: 'builtin', assembled: true, overrides })).model).toBe(
    'built',
  );
});

test("a free-form search's model holds a mount that is one piece with the lens", async () => {
  const parts = await planParts(await loadDesign('radar-77', { 'mount.onePiece': true }), nodeHost);
  const room = { origin: [-25, -25, -5], step: [50, 50, 40], shape: [1, 1, 1] };
  const plastic = ((surroundings(parts).dielectric.average(room).permittivity.values[0] - 1) * 100_000) / 1.8;
  const [mount, ...tabs] = [parts.mount.fused.mesh, ...parts.mount.tabs].map((mesh) => measure(mesh).volume);
  expect(mount).toBeGreaterThan(300);
  expect(plastic).toBeCloseTo(mount + 4 * tabs[0], 0);
});

test.each([
  ['a flange', { frequency: 24, feed: 'WR-42' }],
  [
    'a board with holes',
    {
      frequency: 60,
      feed: {
        type: 'board',
        beamwidth: 60,
        size: [20, 20],
        holes: [
          [3, 3],
          [17, 17],
        ],
        holeDiameter: 3.2,
      },
    },
  ],
])('the mount on %s says how far the lens must stand', async (_, document) => {
  const at = (focalLength) =>
    loadDesign({ ...document, lens: { type: 'flat', diameter: 40, wavefront: [40, 40], focalLength } });
  const near = await planParts({ ...(await at(1)), mount: 'none' }, nodeHost);
  const further = mountClearance(await at(1), near.plan.body);
  const fits = (focalLength) =>
    at(focalLength)
      .then((design) => planParts(design, nodeHost))
      .then(
        ({ mount }) => mount.report.placement.guideLength === 0,
        () => false,
      );
  expect([await fits(1 + further - 0.2), await fits(1 + further)]).toEqual([false, true]);
});
