// How soon the studio shows a beam, and how long it ever holds up the page:  npm run build && npx tsx bench/studio.ts
import { launchChromium } from '../scripts/chromium.ts';
import { settled, startStudio } from '../scripts/studio.ts';
import { columns } from '../src/cli/output.ts';

const REPEATS = 3;
const FRESH = '.beam:not([data-stale]) #cut-yz svg';
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

const studio = await startStudio(['dist/cli/main.js']);
const browser = await launchChromium();
const times = {
  first: [] as number[],
  built: [] as number[],
  edit: [] as number[],
  busyEdit: [] as number[],
  held: [] as number[],
};
try {
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    // Each has an empty cache.
    const page = await browser.newPage({ viewport: { width: 1400, height: 850 } });
    await page.addInitScript(
      'window.held = 0; new PerformanceObserver((list) => { for (const { duration } of list.getEntries()) held = Math.max(held, duration); }).observe({ type: "longtask" });',
    );
    const edit = async (diameter: string): Promise<number> => {
      const [before, from] = [await page.locator('[data-figure="gain"]').innerText(), performance.now()];
      await page.fill('[name="lens.diameter"]', diameter);
      await page.waitForFunction(
        `document.querySelector('[data-figure="gain"]').textContent !== '${before}' && document.querySelector('${FRESH}')`,
      );
      return performance.now() - from;
    };
    const start = performance.now();
    await page.goto(studio.url);
    await page.waitForSelector(FRESH);
    times.first.push(performance.now() - start);
    await settled(page);
    times.built.push(performance.now() - start);
    await page.waitForTimeout(1000);
    times.edit.push(await edit('24'));
    await page.waitForTimeout(1000);
    times.busyEdit.push(await edit('17'));
    await settled(page);
    await page.getByRole('button', { name: 'Run FDTD' }).click();
    await page.waitForSelector('[data-source="assembled"]');
    times.held.push(await page.evaluate('held'));
    await page.close();
  }
} finally {
  await browser.close();
  studio.stop();
}

const rows: [name: string, milliseconds: number, target?: number][] = [
  ['The first beam', median(times.first), 4],
  ['The lens as built, in 3D', median(times.built)],
  ["An edit's beam", median(times.edit), 1.5],
  ['The same, while a build is running', median(times.busyEdit), 1.5],
  ['The longest that the page was held up, in any run', Math.max(...times.held), 0.5],
];
const missed = ([, time, target = Infinity]: (typeof rows)[number]): boolean => time / 1000 > target;
console.log(
  columns(
    rows.map((row) => [
      row[0],
      `${(row[1] / 1000).toFixed(2)} s`,
      row[2] ? `≤ ${row[2]} ${missed(row) ? 'MISSED' : 'met'}` : '',
    ]),
  ),
);
if (rows.some(missed)) process.exitCode = 1;
