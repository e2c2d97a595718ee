import { inflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { isSigned } from '../../../src/core/bytes.ts';
import { emptyCells } from '../../../src/core/cells.ts';
import { gridBounds, voxelAt } from '../../../src/core/grid.ts';
import { meshBounds } from '../../../src/core/mesh.ts';
import { translation } from '../../../src/core/pose.ts';
import { nodeHost } from '../../../src/node/host.ts';
import { reportPage } from '../../../src/pipeline/build/page.ts';
import { cellGrids } from '../../../src/report/page/grids.ts';
import { unpack } from '../../../src/report/page/packing.ts';
import { resultOf } from '../../support/chain.ts';

// A dome prints upside down, so its print frame and its design frame differ.
const design = { name: '</script><b>x', frequency: 60, lens: { type: 'fisheye', diameter: 16 }, feed: 'none' };
const pageOf = async () => reportPage(await resultOf(design), nodeHost);
const page = await pageOf();

test('the page is signed, keeps the name as text, and is the same each time', async () => {
  expect(isSigned(Buffer.from(page.slice(0, 200)))).toBe(true);
  expect(page).toContain('<h1>&lt;/script&gt;&lt;b&gt;x</h1>');
  expect(page.match(/<\/script/gi)).toHaveLength(2);
  expect(page).toContain('three.js authors');
  expect((await pageOf()) === page).toBe(true);
});

test('its mesh, its cells and its designed lens lie together in the design frame', () => {
  const { solids, cells, designed } = unpack(inflateRawSync(Buffer.from(/id="data">(.*?)</.exec(page)[1], 'base64')));
  const at = (grid, z) => grid.values[voxelAt(grid, 0.1, 0.1, z)];
  // Maxwell's fisheye has ε = 4 / (1 + r²)², with r from its flat face at z = 8 mm. A cell is about 1 mm across.
  for (const grid of [designed, cells.target]) {
    expect(Math.abs(at(grid, 4.1) - 2.6)).toBeLessThan(0.4);
    expect(at(grid, 7.5)).toBeGreaterThan(at(grid, 1.5));
  }
  expect(meshBounds(solids[0].mesh).max[2]).toBeCloseTo(gridBounds(cells.built).max[2], 2);
});

test('a grid too large for a page is thinned over the same box', () => {
  const cells = emptyCells({ origin: [0, 0, 0], step: [1, 1, 1], shape: [121, 110, 100] }, translation([0, 0, 5]));
  cells.inside.fill(1);
  cells.built.fill(2, 60 * 110 * 100);
  const { built } = cellGrids(cells);
  expect(built.shape).toEqual([61, 55, 50]);
  expect(gridBounds(built).max.map(Math.round)).toEqual([121, 110, 105]);
  expect([58, 62].map((x) => built.values[voxelAt(built, x, 50, 50)])).toEqual([1, 2]);
});
