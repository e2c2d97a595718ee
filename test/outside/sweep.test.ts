import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium, openReport } from '../../scripts/chromium.ts';
import { settled, startStudio } from '../../scripts/studio.ts';
import { sweep } from '../../src/index.ts';
import { hashOf } from '../../src/studio/page/link.ts';
import { COMMAND, scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();
const SMALL = { frequency: 77, lens: { type: 'flat', diameter: 12, thickness: 5 }, fit: 'clip' };
let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

/** Any error of the page, or request beyond `home`, fails the test. */
async function newPage(home) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 850 } });
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => request.url().startsWith(home) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  return page;
}

test("the page plots every row, and shows users' text as text", async () => {
  const output = folder();
  const text = '</script><img src=x onerror="document.title=1"><!--';
  const vary = { material: ['resin', 'radix-2.8', text], 'lens.diameter': '10:14:2', name: [text] };
  const { rows } = await sweep({ ...SMALL, name: text }, { vary, output });
  const page = await newPage('file:');
  await openReport(page, join(output, 'sweep.html'));
  expect(await page.locator('h1').textContent()).toBe(text);
  expect(await page.locator('img').count()).toBe(0);
  expect(await page.locator('#sweep-rows').textContent()).toContain(text);
  expect(await page.locator('.sweep-remarks li', { hasText: 'cannot be built' }).count()).toBe(3);
  expect(await page.locator('tbody tr').first().innerText()).toContain(rows[0].gainDbi.toFixed(2));
  expect(await page.locator('#sweep-gainDbi circle').count()).toBe(6);
  expect(await page.locator('#sweep-yz [aria-label="line"] path').count()).toBe(6);
  await page.locator('#sweep-gainDbi circle').first().hover({ force: true });
  await page.locator('#sweep-gainDbi [aria-label="tip"]', { hasText: rows[0].gainDbi.toFixed(2) }).waitFor();
  await page.getByText('±90°').click();
  expect(await page.locator('#sweep-xz').textContent()).toContain('80');
});

test('the studio sweeps a setting, and a click on a point takes its value', async () => {
  const studio = await startStudio(COMMAND);
  onTestFinished(studio.stop);
  const page = await newPage(studio.url);
  await page.goto(studio.url + hashOf(JSON.stringify(SMALL)));
  await settled(page);
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const run = async (values) => {
    await page.getByLabel('Values to sweep').fill(values);
    await press('Run the sweep');
  };
  await press('Sweep');
  expect(await page.getByLabel('Values to sweep').inputValue()).toBe('9:15:1');
  await run('1:5000:1');
  expect(await page.getByRole('alert').innerText()).toMatch(/5,000 rows/);

  await run('0,10,12,14');
  await page.waitForSelector('.sweep[aria-busy="false"] circle');
  const points = page.locator('#sweep-gainDbi circle');
  await expect.poll(() => points.count(), { timeout: 60_000 }).toBe(3);
  expect(await page.locator('.sweep-remarks').innerText()).toMatch(/lens.diameter = 0 cannot be built/);
  await points.last().hover({ force: true });
  const [, gain] = /Gain: ([\d.]+)/.exec(await page.locator('#sweep-gainDbi [aria-label="tip"] text').textContent());
  await points.last().click({ force: true });
  await expect.poll(() => page.locator('[name="lens.diameter"]').inputValue()).toBe('14');
  await settled(page);
  expect(await page.locator('[data-figure="gain"]').innerText()).toBe(`${Number(gain).toFixed(1)} dBi`);
  expect(await page.locator('.sweep [data-stale]').count()).toBe(0);
  await page.getByText('Patterns', { exact: true }).click();
  await page.waitForSelector('#sweep-xz svg');
  await press('Take 10');
  await expect.poll(() => page.locator('[name="lens.diameter"]').inputValue()).toBe('10');
  await page.locator('[name="frequency"]').fill('76');
  await page.waitForSelector('.sweep [data-stale]');

  await run('10:14:0.01');
  await page.getByRole('button', { name: 'Take 10.01' }).waitFor();
  await press('Stop the sweep');
  expect(await page.locator('.sweep .source').innerText()).toMatch(/The sweep has \d+ of the 401 rows/);
  await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(2);
});
