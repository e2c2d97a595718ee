// Follows the tutorial, and draws what it made. TUTORIAL_FOLDER may name a folder in which it has been followed already.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Vec3 } from '../src/core/geometry.ts';
import { launchChromium, openReport } from './chromium.ts';
import { drawAssembly } from './draw-assembly.ts';
import { copyStandIns, runStep, tutorialSteps } from './tutorial.ts';

const save = (name: string, data: Buffer | string): void => writeFileSync(`docs/images/tutorial-${name}`, data);

/** The straight extrusions of one layer of PrusaSlicer's G-code, as [x, y, x, y], with the kind of each. */
function extrusionsAt(gcode: string, z: number): { kind: string; ends: number[] }[] {
  const found = [];
  let [from, kind] = [[0, 0], ''];
  let top = 0;
  for (const line of gcode.split('\n')) {
    if (line.startsWith(';Z:')) top = Number(line.slice(3));
    if (line.startsWith(';TYPE:')) kind = line.slice(6);
    const move = /^G1 X([\d.]+) Y([\d.]+)( E)?/.exec(line);
    if (!move) continue;
    const to = [Number(move[1]), Number(move[2])];
    if (move[3] && top === z) found.push({ kind, ends: [...from, ...to] });
    from = to;
  }
  return found;
}

/** Two successive layers of the lens, above its tabs. The mount's legs have walls there, and the lens has none. */
function slicedLayers(gcode: string): string {
  const layers = [4, 4.2].map((z) => {
    const all = extrusionsAt(gcode, z);
    const walls = all.filter(({ kind }) => /perimeter/i.test(kind));
    const nearWall = ([x, y]: number[]) => walls.some(({ ends }) => Math.hypot(ends[0] - x, ends[1] - y) < 6);
    return all.filter(({ kind, ends }) => kind === 'Internal infill' && !nearWall(ends)).map(({ ends }) => ends);
  });
  const [xs, ys] = [0, 1].map((axis) => layers.flat().flatMap((ends) => [ends[axis], ends[axis + 2]]));
  const [left, top] = [Math.min(...xs) - 1, Math.min(...ys) - 1];
  const box = [left, top, Math.max(...xs) + 1 - left, Math.max(...ys) + 1 - top].map((value) => value.toFixed(2));
  const paths = layers.map((lines, at) => {
    const moves = lines.map((ends) => `M${ends.map((value) => value.toFixed(2)).join(' ')}`).join('');
    return `<path stroke="${['#b5dde3', '#1f7f8e'][at]}" d="${moves}"/>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${box.join(' ')}" fill="none" stroke-width="0.407" stroke-linecap="round">\n<title>Two sliced layers of the lens</title>\n${paths.join('\n')}\n</svg>\n`;
}

/** A report from the top of one element to the top of another. */
async function screenshot(report: string, from: string, to: string): Promise<Buffer> {
  const browser = await launchChromium({ webgl: false });
  try {
    const page = await browser.newPage({ viewport: { width: 1000, height: 800 } });
    await openReport(page, report);
    const [top, end] = await Promise.all([from, to].map((at) => page.locator(at).first().boundingBox()));
    if (!top || !end) throw new Error(`${report} does not show ${from} and ${to}.`);
    return await page.screenshot({ fullPage: true, clip: { x: 0, y: top.y, width: 1000, height: end.y - top.y - 4 } });
  } finally {
    await browser.close();
  }
}

const followed = process.env.TUTORIAL_FOLDER;
const folder = followed ?? mkdtempSync(join(tmpdir(), 'lenswright-pictures-'));
try {
  if (!followed) {
    copyStandIns(folder);
    for (const step of tutorialSteps()) await runStep(step, folder, resolve('dist/cli/main.js'));
  }
  const feeds: Record<string, Vec3> = { radar: [200, 70, 60], ka: [228, 184, 104] };
  for (const [name, feed] of Object.entries(feeds))
    save(
      `${name}.png`,
      await drawAssembly(join(folder, `${name}.yaml`), { feed, azimuth: -25, width: 520, height: 440 }),
    );
  save('layers.svg', slicedLayers(readFileSync(join(folder, 'radar.gcode'), 'utf8')));
  save(
    'report.png',
    await screenshot(join(folder, 'exports/radar/report.html'), 'body', 'text=Changed to suit the printer'),
  );
  save(
    'measured.png',
    await screenshot(join(folder, 'exports/ka-measured/report.html'), '#measured', 'text=Polar pattern'),
  );
} finally {
  if (!followed) rmSync(folder, { recursive: true });
}
