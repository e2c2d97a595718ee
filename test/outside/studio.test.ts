import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.ts';
import { settled, startStudio } from '../../scripts/studio.ts';
import { build, checkFile } from '../../src/index.ts';
import { hashOf } from '../../src/studio/page/link.ts';
import { COMMAND, lenswright, scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();
let browser;
let studio;
beforeAll(async () => {
  [browser, studio] = await Promise.all([launchChromium(), startStudio(COMMAND)]);
});
afterAll(async () => {
  studio.stop();
  await browser.close();
});

/** Small, so that it builds at once. */
const SMALL = 'name: small\nfrequency: 77\nlens: {type: flat, diameter: 12, thickness: 5}\nfit: clip\n';

/** A new profile. Any error of the page, or request beyond its own site, fails the test. */
async function visit(url, options = {}) {
  const context = await browser.newContext({
    viewport: { width: 1400, height: 850 },
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  const page = await context.newPage();
  page.setDefaultTimeout(240_000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('request', (request) => request.url().startsWith(new URL('.', url).href) || faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  await settled(page);
  return page;
}

const field = (page, name) => page.locator(`[name="${name}"]`);
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const gain = async (page) => Number.parseFloat(await page.locator('[data-figure="gain"]').innerText());
const yamlOf = (page) => page.locator('textarea').inputValue();
const alerted = (page) => page.getByRole('alert').locator('span').last().textContent();
/** What the command says on standard error, without its prefix. */
const refusal = (args, cwd = folder()) =>
  lenswright(['build', '--quick', ...args], cwd)
    .stderr.replace(/^[\s\S]*Error: /, '')
    .replace(/\n {2}Try: .*/g, '')
    .trim();

function saved(files) {
  const place = folder();
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(place, name), contents);
  return place;
}

async function drop(page, files) {
  const listed = Object.entries(files).map(([name, contents]) => [name, [...Buffer.from(contents)]]);
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of all) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, listed);
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await page.waitForSelector('.notice');
  return settled(page);
}

/** Downloads the ZIP, and runs the command that the page shows in it. */
async function downloadAndBuild(page) {
  const command = (await page.locator('footer code').innerText()).split(' ');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Download' }).first().click(),
  ]);
  const place = saved(unzipSync(readFileSync(await download.path())));
  expect(lenswright([...command.slice(1), '-o', 'again'], place)).toMatchObject({ status: 0 });
  const [ours, theirs] = ['.', 'again'].map((sub) => (name) => readFileSync(join(place, sub, name), 'utf8'));
  const [report, expected] = [ours, theirs].map((read) => JSON.parse(read('report.json')));
  expect(report.files.map(({ name }) => name)).toEqual(expected.files.map(({ name }) => name));
  expect(ours('cells.csv') === theirs('cells.csv')).toBe(true);
  for (const { name } of report.files.filter((file) => /\.(stl|3mf)$/.test(file.name)))
    expect((await checkFile(join(place, name))).sound, name).toBe(true);
  return { place, report, expected, command };
}

test("from an aim to a ZIP whose STLs are sound, and whose cells are the command's", async () => {
  const page = await visit(studio.url + hashOf(SMALL));
  await field(page, 'preset').selectOption('aim');
  await page.getByText('No lens yet').waitFor();
  await field(page, 'frequency').fill('28');
  await field(page, 'aim.gain').fill('16');
  await press(page, 'Find a lens');
  await page.getByText(/^Found a/).waitFor();
  await page.waitForSelector('[data-source="assembled"]');
  await settled(page);
  const { place, report, expected, command } = await downloadAndBuild(page);
  expect([command.includes('--quick'), expected.aim.met, report.aim.met]).toEqual([false, true, true]);
  expect(Math.abs((await gain(page)) - expected.beam.assembled.gainDbi)).toBeLessThan(0.07);
  expect(readFileSync(join(place, 'report.html'), 'utf8')).toContain('<h1>mine</h1>');
  // The command knows the page's files as its own, and may replace them.
  expect(lenswright(['build', 'mine.yaml', '--quick', '--levels', '3', '-o', '.'], place).status).toBe(0);
});

test("a click on a row of the search's table takes that lens", async () => {
  const start = 'frequency: 60\nlens: {type: flat, diameter: 12}\nfeed: {type: cosine, q: 2}\naim: {gain: 18}\n';
  const page = await visit(studio.url + hashOf(start));
  await press(page, 'Find a lens');
  await page.getByText(/^Found a/).waitFor();
  await page.locator('.candidates tr', { hasText: 'hyperbolic, bare' }).click();
  await settled(page);
  expect(await yamlOf(page)).toMatch(/type: hyperbolic[\s\S]*matching: none/);
  expect(await page.locator('.candidates [aria-current="true"]').innerText()).toContain('hyperbolic, bare');
  expect(await gain(page)).toBeGreaterThan(18);
});

test('from a plain static host, in a folder of it, the default lens downloads as the command builds it', async () => {
  const types = { '.js': 'text/javascript', '.css': 'text/css', '.html': 'text/html', '.wasm': 'application/wasm' };
  const server = createServer(async ({ url }, response) => {
    const path = join('assets', url.replace(/^\/lenses/, '').replace(/\/$/, '/index.html'));
    response.writeHead(200, { 'content-type': types[extname(path)] ?? 'text/plain' }).end(await readFile(path));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const page = await visit(`http://127.0.0.1:${server.address().port}/lenses/`);
  const { expected } = await downloadAndBuild(page);
  expect(expected.design.name).toBe('fan-77');
  expect(Math.abs((await gain(page)) - expected.beam.built.gainDbi)).toBeLessThan(0.07);
});

test("a bad value and an unprintable design get the command's message, and lose nothing", async () => {
  const page = await visit(studio.url + hashOf(SMALL));
  const [place, before] = [saved({ 'small.yaml': SMALL }), await gain(page)];
  await field(page, 'lens.diameter').fill('-3');
  expect(await settled(page)).toBe('The design has an error');
  const message = refusal(['small.yaml', '--set', 'lens.diameter=-3'], place);
  expect(await alerted(page)).toBe(message);
  expect(await page.locator('.field', { has: field(page, 'lens.diameter') }).innerText()).toContain(message);
  expect([await gain(page), await page.locator('[data-figure="gain"]').getAttribute('data-stale')]).toEqual([
    before,
    'true',
  ]);
  await page.keyboard.press('Control+z');
  await settled(page);
  expect([await yamlOf(page), await field(page, 'lens.diameter').inputValue(), await gain(page)]).toEqual([
    SMALL,
    '12',
    before,
  ]);

  await field(page, 'process').selectOption('sls');
  expect(await settled(page)).toBe('This cannot be printed');
  expect(await alerted(page)).toBe(refusal(['small.yaml', '--process', 'sls'], place));
  expect(await page.getByRole('button', { name: 'Download' }).isDisabled()).toBe(true);
  await press(page, 'Undo');
  expect(await yamlOf(page)).toBe(SMALL);
});

test.each([
  ['broken.yaml', 'frequency: [77\nlens: flat', []],
  ['wrong.yaml', 'frequency: 77\nlens: {type: flta}', []],
  ['report.json', '{"design": {"frequency": 77, "lens": {"ty', []],
  ['eps.npy', '\x93NUMPY', ['--frequency', '77']],
])("a dropped %s that is broken gets the command's message, and changes nothing", async (name, contents, flags) => {
  const page = await visit(studio.url + hashOf(SMALL));
  const before = await gain(page);
  await drop(page, { [name]: contents });
  const place = saved({ [name]: contents });
  expect(await alerted(page)).toBe(refusal([name, ...flags], place).replaceAll(`${place}/`, ''));
  expect([await yamlOf(page), await gain(page)]).toEqual([SMALL, before]);
});

test('a dropped report, feed pattern and grid each take their place, and outlive a reload', async () => {
  const page = await visit(studio.url + hashOf(SMALL));
  const output = folder();
  const report = await build(
    { name: 'other', frequency: 60, lens: { type: 'gutman', diameter: 14 } },
    { output, quick: true, formats: [] },
  );
  await drop(page, { 'report.json': readFileSync(join(output, 'report.json')) });
  expect(await field(page, 'lens.type').inputValue()).toBe('gutman');
  expect(Math.abs((await gain(page)) - report.beam.built.gainDbi)).toBeLessThan(0.07);

  const rows = Array.from(
    { length: 37 },
    (_, n) => `${5 * n - 90},${(40 * Math.log10(Math.cos(((n - 18) * Math.PI) / 37))).toFixed(2)}`,
  );
  await press(page, 'Dismiss');
  await drop(page, { 'horn.csv': `angle,gain [dB]\n${rows.join('\n')}` });
  expect([await field(page, 'feed.type').inputValue(), await field(page, 'feed.file').inputValue()]).toEqual([
    'pattern',
    'horn.csv',
  ]);

  lenswright(['profile', '--set', 'lens={type: luneburg, diameter: 10}', '--step', '1', '-o', 'my grid.h5'], output);
  await press(page, 'Dismiss');
  await drop(page, { 'my grid.h5': readFileSync(join(output, 'my grid.h5')) });
  const cells = await page.locator('[data-figure="cells"]').innerText();
  await page.reload();
  await settled(page);
  expect([
    await field(page, 'lens.file').inputValue(),
    await page.locator('[data-figure="cells"]').innerText(),
  ]).toEqual(['my_grid.h5', cells]);
  await downloadAndBuild(page);
});

test('the YAML and the form keep in step, a link carries the design, and a pin compares two', async () => {
  const page = await visit(studio.url + hashOf(SMALL));
  const small = await gain(page);
  await press(page, 'Pin');
  await page.getByRole('tab', { name: 'Settings' }).press('ArrowRight');
  await page.locator('textarea').fill(`${SMALL.replace('12', '16')}# mine\n`);
  await settled(page);
  expect(await field(page, 'lens.diameter').inputValue()).toBe('16');
  expect(Number((await page.locator('.change').first().innerText()).replace('−', '-').replace(' dB', ''))).toBeCloseTo(
    (await gain(page)) - small,
    0.6,
  );
  expect(await page.locator('.key').innerText()).toContain('Pinned: small');

  await page.getByRole('tab', { name: 'Settings' }).click();
  await page.getByRole('slider', { name: 'Diameter slider' }).first().press('ArrowRight');
  const text = await yamlOf(page);
  expect(text).toMatch(/diameter: 16\.[1-9][\s\S]*# mine/);
  await press(page, 'Copy link');
  await page.getByText('Copied a link').waitFor();
  expect(await yamlOf(await visit(await page.evaluate('navigator.clipboard.readText()')))).toBe(text);
  await page.goto(studio.url);
  await settled(page);
  expect(await yamlOf(page)).toBe(text);
});

test('a free-form search redraws its beam, stops, and goes on from there', async () => {
  const page = await visit(
    studio.url + hashOf(`${SMALL}feed: {type: cosine, q: 2}\naim: {gain: 15, maxDiameter: 12}\n`),
  );
  await press(page, 'Inverse design');
  await page.waitForSelector('[data-source="run-0"]');
  await press(page, 'Stop');
  await settled(page);
  expect(await field(page, 'lens.type').inputValue()).toBe('flat');
  await press(page, 'Resume inverse design');
  await page.getByText(/^Found a free-form lens/).waitFor();
  await settled(page);
  expect((await downloadAndBuild(page)).expected.aim.met).toBe(true);
});

test('text from a link or a file stays text', async () => {
  const markup = '<img src=x onerror="window.ran=1"><b id="made">';
  const page = await visit(
    studio.url +
      hashOf(
        `${SMALL.replace('small', JSON.stringify(markup))}material: {name: ${JSON.stringify(markup)}, permittivity: 2.8}\n`,
      ),
  );
  await press(page, 'Pin');
  expect(await page.locator('.key').innerText()).toContain(markup);
  expect(await page.locator('footer code').innerText()).toMatch(/^lenswright build [\w.-]+ --quick$/);
  await page.locator('#cut-xz svg').hover();
  await drop(page, { [`${markup}.yaml`]: `frequency: ${JSON.stringify(markup)}\nlens: {type: flat}` });
  expect(await alerted(page)).toContain('<img src=x');
  await press(page, 'Open it anyway');
  await settled(page);
  expect(await field(page, 'frequency').inputValue()).toBe(markup);
  expect([await page.locator('#made, img').count(), await page.evaluate('window.ran')]).toEqual([0, undefined]);
});

test('the facts of a lens are in view above the footer', async () => {
  const text = readFileSync('exports/board-60.yaml', 'utf8');
  const page = await visit(studio.url + hashOf(text), { viewport: { width: 1500, height: 950 } });
  const [facts, footer] = await Promise.all(['.lens-facts', 'footer'].map((name) => page.locator(name).boundingBox()));
  expect(facts.y + facts.height).toBeLessThanOrEqual(footer.y);
});

test("the command's design opens with its grid, and fits a tablet in the dark", async () => {
  const own = await startStudio(COMMAND, ['radar-77']);
  onTestFinished(own.stop);
  const page = await visit(own.url, { viewport: { width: 768, height: 1024 }, colorScheme: 'dark' });
  expect(await gain(page)).toBeGreaterThan(20);
  expect(await page.locator('.field', { has: field(page, 'aim.gain') }).innerText()).toContain('Press “Run FDTD”');
  await press(page, 'Run FDTD');
  await page.waitForSelector('[data-source="assembled"]');
  expect(await settled(page)).toBe('Ready to print');
  expect(
    await page.evaluate(
      '[...document.querySelectorAll("html, main, #panel-Settings")].map((each) => each.scrollWidth - each.clientWidth)',
    ),
  ).toEqual([0, 0, 0]);
  expect(await page.evaluate('getComputedStyle(document.body).backgroundColor')).toBe('rgb(18, 23, 28)');
});
