import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ePlaneOf } from '../../src/beam/feeds/e-plane.ts';
import { beamwidthsText } from '../../src/beam/planes.ts';
import { summarize } from '../../src/cli/summary.ts';
import { predict, sweep } from '../../src/index.ts';
import { nodeHost } from '../../src/node/host.ts';
import { loadDesign } from '../../src/node/load-design.ts';
import { reportPage } from '../../src/pipeline/build/page.ts';
import { tableHeadings } from '../../src/report/sweep/table.ts';
import { resultOf } from '../support/chain.ts';
import { scratchFolders } from '../support/cli.ts';
import { range } from '../support/grids.ts';

const folder = scratchFolders();
const SMALL = { frequency: 77, band: [77, 77], lens: { type: 'flat', diameter: 12, thickness: 5 }, fit: 'clip' };

/** An HFSS far field of a cos²θ beam whose field on the axis has these complex parts along x and y. */
function patternFile(x: number[], y: number[]): string {
  const rows = range(37, 0, 5).flatMap((theta) =>
    range(13, -180, 30).map((phi) => {
      const [cos, sin] = [Math.cos, Math.sin].map((of) => of((phi * Math.PI) / 180));
      const level = Math.max(0, Math.cos((theta * Math.PI) / 180)) ** 2;
      const parts = [
        ...x.map((part, at) => part * cos + y[at] * sin),
        ...x.map((part, at) => y[at] * cos - part * sin),
      ];
      return parts.map((part) => (level * part).toExponential(5)).join(' ');
    }),
  );
  const file = join(folder(), 'feed.ffd');
  writeFileSync(file, `0 180 37\n-180 180 13\n${rows.join('\n')}\n`);
  return file;
}

test.each([
  ['y', /^[\d.]+° \(xz, H plane\) × [\d.]+° \(yz, E plane\)$/],
  ['x', /^[\d.]+° \(xz, E plane\) × [\d.]+° \(yz, H plane\)$/],
])(
  'polarised along %s, the plane that is called E is the one in which an open waveguide is wide',
  async (polarization, form) => {
    const { feed, ePlane } = await predict({ ...SMALL, feed: { guide: 'WR-12', polarization } });
    const text = beamwidthsText(feed, ePlane);
    expect(text).toMatch(form);
    // The narrow wall lies along the field, so the textbook pattern is far wider in the E plane.
    const widthIn = (plane) => Number(new RegExp(`([\\d.]+)° \\(.z, ${plane}`).exec(text)[1]);
    expect(widthIn('E')).toBeGreaterThan(1.2 * widthIn('H'));
  },
);

test.each([
  ['along x', [1, 0], [0, 0], undefined, 'xz'],
  ['along y', [0, 0], [1, 0], undefined, 'yz'],
  ['along x, which the design turns to y', [1, 0], [0, 0], 'y', 'yz'],
  ['slanted at 45°', [1, 0], [1, 0], undefined, null],
  ['circular', [1, 0], [0, 1], undefined, null],
  ['circular, whatever the design says', [1, 0], [0, 1], 'x', null],
])("the E plane of a file's field that is %s", async (_, x, y, polarization, expected) => {
  const design = await loadDesign({ ...SMALL, feed: { type: 'pattern', file: patternFile(x, y), polarization } });
  expect(await ePlaneOf(design, nodeHost)).toBe(expected);
});

test.each([
  ['x', () => ({ type: 'cosine', q: 2, polarization: 'x' }), ['xz, E plane', 'yz, H plane']],
  ['y', () => ({ type: 'cosine', q: 2, polarization: 'y' }), ['xz, H plane', 'yz, E plane']],
  ['circular', () => ({ type: 'pattern', file: patternFile([1, 0], [0, 1]) }), []],
])('the summary and the report name the planes of a feed of %s polarisation', async (_, feed, labels) => {
  const result = await resultOf({ ...SMALL, feed: feed(), aim: { beamwidth: 5 } });
  for (const text of [summarize(result.report, '.'), await reportPage(result, nodeHost)]) {
    expect(text).toMatch(/HPBW \(xz/);
    expect([...new Set(text.match(/[xy]z, [EH] plane/g))].sort()).toEqual(labels);
  }
});

test('a sweep names the planes only where its rows agree on them', async () => {
  const { paths, rows } = await sweep(
    { ...SMALL, feed: { type: 'cosine', q: 2 } },
    { vary: { 'feed.polarization': 'x,y' } },
  );
  expect(tableHeadings({ paths, rows: [rows[0]] })).toContain('HPBW in xz, E plane (°)');
  expect(tableHeadings({ paths, rows })).toContain('HPBW in xz (°)');
});
