import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { launchChromium, openReport } from '../../scripts/chromium.ts';
import { build } from '../../src/node/build.ts';
import { nodeHost } from '../../src/node/host.ts';
import { reportPage } from '../../src/pipeline/build/page.ts';
import { resultOf } from '../support/chain.ts';
import { scratchFolders } from '../support/cli.ts';
import { readWithLib3mf } from '../support/lib3mf.ts';

const newFolder = scratchFolders();
const browser = await launchChromium();
afterAll(() => browser.close());

async function built(source, formats = ['html']) {
  const output = newFolder();
  return { output, report: await build(source, { output, formats, quick: true }), path: join(output, 'report.html') };
}

/** `trouble` collects every console error, script error and request for anything but the page itself. */
async function visit(path, options = {}, from = browser) {
  const page = await from.newPage({ viewport: { width: 1000, height: 800 }, ...options });
  const trouble = [];
  page.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('request', (request) => request.url() === pathToFileURL(path).href || trouble.push(request.url()));
  await openReport(page, path);
  return { page, trouble };
}

/** How much of a 3D view is drawn on, how many colours that has, and a checksum of them. */
const pixels = (page, id) =>
  page.evaluate(async (id) => {
    await new Promise(requestAnimationFrame);
    const { width, height } = document.querySelector(`#${id} canvas`);
    const copy = new OffscreenCanvas(width, height).getContext('2d');
    copy.drawImage(document.querySelector(`#${id} canvas`), 0, 0);
    const drawn = new Uint32Array(copy.getImageData(0, 0, width, height).data.buffer).filter((pixel) => pixel > 0);
    const sum = drawn.reduce((hash, pixel) => (Math.imul(hash, 31) + pixel) | 0, 0);
    return { share: drawn.length / width / height, colours: new Set(drawn).size, sum };
  }, id);

const choose = (page, name, value) => page.locator(`label:has([name="${name}"][value="${value}"])`).click();
const picture = (page, id) => page.locator(`#${id} image`).getAttribute('href');
const plotsWithoutMarks = (page) =>
  page.$$eval('.plot', (plots) =>
    plots.filter((plot) => !plot.querySelector('image, [aria-label=line] path')).map(({ id }) => id),
  );

/** What the hover label says at the first point, going up from the middle of the view, that it matches. */
async function hoverText(page, wanted) {
  const canvas = page.locator('#assembly canvas');
  const { width, height } = await canvas.boundingBox();
  for (let up = 0; up < 60; up += 3) {
    await canvas.hover({ position: { x: width / 2 + up / 3, y: height / 2 - up } });
    const found = wanted.exec(await page.locator('#assembly-hover').innerText());
    if (found) return found;
  }
  throw new Error(`No hover label matched ${wanted}`);
}

const fan = await built('fan-77');
const LENSES = [
  ['lattice', fan, /^Cell at .* mm\nε built (\S+), fitted/],
  ['infill', await built('flat-15-fdm'), /^ring \d+\nε built ([\d.]+).*\n.*slicer setting/],
  ['sphere', await built('luneburg-10'), /^Cell at .* mm\nε built (\S+), fitted/],
];

describe.each(LENSES)('the %s report', (_, { path, report }, label) => {
  test('draws every figure, and its controls change them', async () => {
    const { page, trouble } = await visit(path);
    expect(statSync(path).size).toBeLessThan(4e6);
    expect(await page.locator('.plot').count()).toBe(14);
    expect(await plotsWithoutMarks(page)).toEqual([]);
    expect((await pixels(page, 'lobe')).share).toBeGreaterThan(0.03);

    const canvas = page.locator('#assembly canvas');
    const drag = () =>
      canvas.dragTo(canvas, { sourcePosition: { x: 300, y: 200 }, targetPosition: { x: 330, y: 230 } });
    const steps = [
      () => {},
      () => choose(page, 'layout', 'exploded'),
      () => choose(page, 'layout', 'lens'),
      () => choose(page, 'colour', 'error'),
      () => choose(page, 'cut', 'x'),
      () => page.locator('[name=cut-at]').fill('700'),
      drag,
    ];
    const seen = new Set();
    for (const step of steps) {
      await step();
      const { share, colours, sum } = await pixels(page, 'assembly');
      expect(share).toBeGreaterThan(0.02);
      expect(colours).toBeGreaterThan(50);
      seen.add(sum);
    }
    expect(seen.size).toBe(steps.length);

    const shown = Number((await hoverText(page, label))[1]);
    // Two decimals are shown, of a value that the page holds to 0.001.
    expect(report.cells.table.some(({ permittivity }) => Math.abs(permittivity - shown) < 0.007)).toBe(true);

    await choose(page, 'plane', 'yz');
    expect(await page.locator('#slice-built').textContent()).toContain('y (mm)');
    const redraws = [
      ['slice-built', () => page.locator('[name=depth]').fill('100')],
      ['field-xz', () => choose(page, 'beam', 'Ideal')],
      ['field-yz', () => choose(page, 'field', 'magnitude')],
      ['pattern-map', () => choose(page, 'beam', 'Built')],
    ];
    for (const [id, act] of redraws) {
      const before = await picture(page, id);
      await act();
      expect(await picture(page, id), id).not.toBe(before);
    }
    expect(await page.locator('#cut-xz').textContent()).toContain('90');
    await choose(page, 'angles', 'near');
    expect(await page.locator('#cut-xz').textContent()).not.toContain('90');
    expect(trouble).toEqual([]);
    await page.close();
  });

  test('fits a phone', async () => {
    const { page, trouble } = await visit(path, { viewport: { width: 360, height: 700 } });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(trouble).toEqual([]);
    await page.close();
  });
});

test("a solid lens has its material's colour all over, and no face of it is drawn as air", async () => {
  const design = { frequency: 60, lens: { type: 'hyperbolic', diameter: 20, matching: 'none' }, feed: 'none' };
  const { page, trouble } = await visit((await built(design)).path);
  const pale = await page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    const canvas = document.querySelector('#assembly canvas');
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
    // The top of the scale is dark blue. Air is pale yellow, and plain plastic is white.
    return data.filter((red, at) => at % 4 === 0 && data[at + 3] === 255 && red > 0.5 * data[at + 2]).length;
  });
  expect([(await pixels(page, 'assembly')).share > 0.05, pale]).toEqual([true, 0]);
  expect((await hoverText(page, /solid, ε (\S+)/))[1]).toBe('2.80');
  expect(trouble).toEqual([]);
  await page.close();
});

test('the slices show the permittivity where it is', async () => {
  const { page } = await visit(fan.path);
  const hover = async (across, down) => {
    const image = page.locator('#slice-designed image');
    const { width, height } = await image.boundingBox();
    await image.hover({ position: { x: across * width, y: down * height }, force: true });
    return Number(/[\d.]+/.exec(await page.locator('#slice-designed [aria-label=tip]').textContent()));
  };
  await choose(page, 'plane', 'xy');
  // The fan-beam equations give 10.48 at the centre, 12.9 at the y rim and air at the x rim.
  expect(await hover(0.5, 0.5)).toBeCloseTo(10.48, 0);
  expect(await hover(0.5, 0.02)).toBeGreaterThan(12);
  expect(await hover(0.98, 0.5)).toBeLessThan(2);
  await page.close();
});

test('the 3D view survives a window of no width, and the page prints on a few sheets', async () => {
  const { page, trouble } = await visit(fan.path);
  for (const width of [1, 800]) {
    await page.setViewportSize({ width, height: 800 });
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
  expect((await pixels(page, 'assembly')).share).toBeGreaterThan(0.02);
  const sheets = (await page.pdf({ format: 'A4' })).toString('latin1').match(/\/Type \/Page\b/g);
  expect(sheets.length).toBeLessThan(9);
  expect(trouble).toEqual([]);
  await page.close();
});

test('without WebGL, the plots and tables are all there', async () => {
  const plain = await launchChromium({ webgl: false });
  try {
    const { page, trouble } = await visit(fan.path, {}, plain);
    expect(await page.locator('.stage canvas').count()).toBe(0);
    const layer = () => page.locator('#layer-view').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    const first = await layer();
    await page.locator('input[name="layer"]').fill('10');
    expect(await page.locator('#layer-value').textContent()).toMatch(/^10 of \d+, z = 0.50 mm/);
    expect(await layer()).not.toBe(first);
    expect(await page.locator('.without-webgl').isVisible()).toBe(true);
    expect(await plotsWithoutMarks(page)).toEqual([]);
    expect(trouble).toEqual([]);
  } finally {
    await plain.close();
  }
});

test('without JavaScript, the verdict and the design are there', async () => {
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(pathToFileURL(fan.path).href);
  const verdict = await page.locator('#verdict').innerText();
  expect(verdict).toContain(`${fan.report.beam.built.gainDbi.toFixed(1)} dBi`);
  for (const { remedy } of fan.report.warnings) expect(verdict).toContain(remedy);
  expect(parse(await page.locator('#design pre').textContent())).toEqual(fan.report.design);
  expect(await page.locator('figure:visible').count()).toBe(0);
  await page.close();
});

test('a design named like markup shows as that text, and survives in the 3MF', async () => {
  const name = '</script><b>x';
  const { path, output } = await built({ ...fan.report.design, name }, ['html', '3mf']);
  const { page, trouble } = await visit(path);
  expect(await page.locator('h1').textContent()).toBe(name);
  expect(await page.title()).toContain(name);
  expect(await page.locator('b').count()).toBe(0);
  expect(trouble).toEqual([]);
  expect((await readWithLib3mf(readFileSync(join(output, 'print.3mf')))).metadata.Title).toBe(name);
  await page.close();
});

test('a simulation is shown beside the BPM', async () => {
  const result = await resultOf('fan-77');
  const { ideal } = result.report.beam;
  const band = ideal.band.map((point) => ({ ...point, feedReflectionDb: -20 }));
  const run = {
    ...ideal,
    band,
    gainDbi: 12.34,
    solver: 'Meep 1.25.0',
    model: 'lattice',
    resolution: 8,
    converged: false,
    detail: result.detail.ideal,
  };
  const path = join(newFolder(), 'report.html');
  writeFileSync(path, await reportPage({ ...result, simulations: [run] }, nodeHost));
  const { page, trouble } = await visit(path);
  expect(await page.locator('#verdict').innerText()).toMatch(/Meep: lattice.*12\.3.*before its fields had decayed/s);
  for (const id of ['cut-xz', 'polar-yz', 'band-gain'])
    expect(await page.locator(`#${id} [aria-label=line] [stroke="var(--run-0)"]`).count(), id).toBe(1);
  await choose(page, 'beam', 'Meep: lattice');
  expect(trouble).toEqual([]);
  await page.close();
});

test('a lens of nearly half a million cells makes a small page that still names its cells', async () => {
  const design = { frequency: 60, lens: { type: 'luneburg', diameter: 100 }, cell: { pitch: 1 }, feed: 'none' };
  const { path, report } = await built(design);
  expect(report.cells.count).toBeGreaterThan(400_000);
  expect(statSync(path).size).toBeLessThan(4e6);
  const { page, trouble } = await visit(path);
  expect((await pixels(page, 'assembly')).share).toBeGreaterThan(0.1);
  // The view starts cut through the centre, where a Luneburg lens has 2.
  expect(Number((await hoverText(page, /fitted (\S+)/))[1])).toBeCloseTo(2, 1);
  expect(trouble).toEqual([]);
  await page.close();
});

test.each([
  ['#echo', { frequency: 60, lens: { type: 'flat' }, feed: { type: 'board', beamwidth: 60, size: [30, 30] } }],
  ['#beams-overlay', { frequency: 60, lens: { type: 'flat' }, feed: { type: 'cosine', q: 2 }, beams: [-15, 15] }],
])('the plot %s is drawn for a design that has it', async (id, design) => {
  const { page, trouble } = await visit((await built(design)).path);
  expect(await page.locator(`${id} [aria-label=line] path`).count()).toBe(design.beams?.length ?? 1);
  expect(trouble).toEqual([]);
  await page.close();
});
