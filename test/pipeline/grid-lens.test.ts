import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportProfile } from '../../src/node/export-profile.ts';
import { nodeHost } from '../../src/node/host.ts';
import { loadDesign } from '../../src/node/load-design.ts';
import { idealLens } from '../../src/pipeline/ideal-lens.ts';
import { built } from '../support/built.ts';
import { scratchFolders } from '../support/cli.ts';
import { byDepth } from '../support/depth.ts';

const folder = scratchFolders();

/** A 24 mm Luneburg sphere about the origin, in a 30 mm box of air. */
function centredSphere({ air = 1, unit = 1, note = '' } = {}) {
  const places = Array.from({ length: 30 }, (_, n) => n - 14.5);
  const value = (...point) => (Math.hypot(...point) < 12 ? 2 - (Math.hypot(...point) / 12.1) ** 2 : air);
  const rows = places.flatMap((x) =>
    places.flatMap((y) => places.map((z) => `${x / unit},${y / unit},${z / unit},${value(x, y, z)}`)),
  );
  const path = join(folder(), 'eps.csv');
  writeFileSync(path, `${note}x,y,z,eps\n${rows.join('\n')}\n`);
  return path;
}

test.each([{}, ...byDepth([], [{ air: 1.00059 }, { unit: 10, note: '# units: cm\n' }])])(
  'a sphere saved about the origin is built whole: %j',
  async (style) => {
    const { report } = await built(folder(), centredSphere(style), { frequency: 28 }, []);
    expect(report.lens.size).toEqual([24, 24, 24]);
  },
);

test('a feed inside the lens is refused', async () => {
  await expect(built(folder(), centredSphere(), { frequency: 28, feed: 'WR-28' })).rejects.toThrow(
    /behind its feed.*lens\.focalLength/,
  );
});

test('a lopsided field gives the same cells from each format, the right way round', async () => {
  const field = (x, y, z) => 1.6 + 0.03 * x + 0.01 * y + 0.02 * z;
  const lens = { type: 'custom', bounds: { min: [-6, -4, 0], max: [6, 4, 6] }, permittivity: field };
  const { profile } = await idealLens(await loadDesign({ frequency: 28, lens }), nodeHost);
  for (const name of ['eps.csv', 'eps.npy', 'eps.h5']) {
    const path = join(folder(), name);
    await exportProfile(profile, path, 0.5);
    const cells = (
      await built(folder(), path, { frequency: 28, 'cell.pitch': 2, ...(name === 'eps.npy' && { 'lens.step': 0.5 }) })
    ).cells();
    expect(cells).toHaveLength(6 * 4 * 3);
    for (const { x, y, z, target } of cells) expect(target).toBeCloseTo(field(x, y, z), 4);
  }
});
