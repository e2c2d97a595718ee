import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium, openReport } from '../../scripts/chromium.ts';
import { settled, startStudio } from '../../scripts/studio.ts';
import { build } from '../../src/index.ts';
import { hashOf } from '../../src/studio/page/link.ts';
import { COMMAND, scratchFolders } from '../support/cli.ts';
import { S1P, TURNTABLE_CSV } from '../support/measured.ts';

const folder = scratchFolders();
const browser = await launchChromium();
afterAll(() => browser.close());

const SMALL = { frequency: 77, lens: { type: 'flat', diameter: 12, thickness: 5 }, fit: 'clip', mount: 'none' };
const NAME = '<img src=x onerror=alert(1)>.csv';
const MEASURED = '[stroke="var(--measured)"] path';

function savedFiles() {
  const place = folder();
  const [file, s11] = [NAME, 'port.s1p'].map((name) => join(place, name));
  writeFileSync(file, TURNTABLE_CSV);
  writeFileSync(s11, S1P);
  return { file, s11 };
}

/** Any error of the page fails the test. */
async function newPage() {
  const page = await browser.newPage({ viewport: { width: 1400, height: 850 } });
  page.setDefaultTimeout(120_000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  return page;
}

/** In dB: how far the measured line's top is drawn above the built beam's, on a frame that spans 40 dB. */
const drawnDifference = (page) =>
  page.$eval('#cut-xz', (plot) => {
    const [built, measured] = ['built', 'measured'].map(
      (style) => plot.querySelector(`[stroke="var(--${style})"] path`).getBBox().y,
    );
    return (40 * (built - measured)) / plot.querySelector('[aria-label=frame]').getBBox().height;
  });

test('the report draws a measurement at its own level, on the cuts and over the band', async () => {
  const output = folder();
  const { measured } = await build({ ...SMALL, measured: savedFiles() }, { output, formats: ['html'], quick: true });
  const page = await newPage();
  await openReport(page, join(output, 'report.html'));
  for (const id of ['cut-xz', 'cut-yz', 'polar-xz', 'polar-yz', 'band-gain', 'band-reflection'])
    expect(await page.locator(`#${id} ${MEASURED}`).count(), id).toBe(1);
  expect(await drawnDifference(page)).toBeCloseTo(measured.gainDifferenceDb, 1);
  expect(await page.locator('#cut-xz').textContent()).toContain('Gain (dBi)');
  expect(await page.locator('#measured code').first().innerText()).toBe(NAME);
  expect(await page.locator('#measured img').count()).toBe(0);
  expect(await page.locator('#measured tr', { hasText: 'Pointing (xz, H plane)' }).innerText()).toMatch(
    /\+2\.0°.*outside/s,
  );
});

test('the studio takes a measurement, draws it, and lets it go', async () => {
  const studio = await startStudio(COMMAND);
  onTestFinished(() => studio.stop());
  const page = await newPage();
  await page.goto(studio.url + hashOf(JSON.stringify(SMALL)));
  await settled(page);
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByText('Compare with a measurement').click(),
  ]);
  await chooser.setFiles(Object.values(savedFiles()));
  const row = (name) => page.locator('.measured tr', { hasText: name });
  expect(await row('S11').innerText()).toContain('−14.0 dB');
  for (const id of ['cut-yz', 'band-gain', 'band-reflection']) await page.waitForSelector(`#${id} ${MEASURED}`);
  const listed = Number.parseFloat((await row('Peak gain').locator('strong').innerText()).replace('−', '-'));
  expect(Math.abs((await drawnDifference(page)) - listed)).toBeLessThan(0.1);
  await page.getByText('Remove the measurement').click();
  await page.waitForSelector(`#cut-yz ${MEASURED}`, { state: 'detached' });
});
