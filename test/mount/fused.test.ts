// Through the whole pipeline, with every strut meshed.

import { expect, test } from 'vitest';
import { parseDesign } from '../../src/design/design.ts';
import { nodeHost } from '../../src/node/host.ts';
import { makeParts } from '../../src/pipeline/build/parts.ts';
import { byDepth, sampleOf } from '../support/depth.ts';
import { LENSES, moved, overlap, solid, TOUCHING } from './assembly.ts';

// Clipping skips the search for the best beam, which the mount has no part in.
const make = (document) => makeParts(parseDesign({ frequency: 77, fit: 'clip', feed: 'auto', ...document }), nodeHost);
const SMALL = {
  disc: { type: 'flat', diameter: 12, thickness: 4 },
  concave: LENSES['lopsided and concave'].lens,
  sphere: { type: 'luneburg', diameter: 12 },
  'split sphere': { type: 'luneburg', diameter: 12, split: true },
  cylinder: { type: 'luneburg', diameter: 14, shape: 'cylinder', height: 4 },
  'cut sphere': { type: 'gutman', diameter: 12 },
  dome: { type: 'fisheye', diameter: 12 },
};

test.each(sampleOf(Object.keys(SMALL), 4))(
  'a %s is one solid with its tabs, and touches only its seat',
  async (name) => {
    const { lenses, others, mount } = await make({ lens: SMALL[name] });
    const frame = solid(others[0].mesh, others[0].pose);
    const pieces = lenses.map(({ mesh, pose }) => solid(mesh, pose));
    for (const [at, piece] of pieces.entries()) {
      expect(lenses[at].check).toMatchObject({ sound: true, shells: 1 });
      expect(overlap(piece, frame)).toBeLessThan(TOUCHING);
      expect(overlap(piece, solid(mount.feed))).toBeLessThan(TOUCHING);
    }
    const seatward = name === 'cylinder' ? [0, -0.05, 0] : [0, 0, -0.05];
    expect(overlap(moved(pieces[0], seatward), frame)).toBeGreaterThan(TOUCHING);
  },
);

test.each(['disc', ...byDepth([], ['dome', 'cylinder'])])(
  'a one-piece %s is one solid that stands on the flange',
  async (name) => {
    const { lenses, others, mount, warnings } = await make({ lens: SMALL[name], mount: { onePiece: true } });
    expect(warnings.map(({ code }) => code)).toContain('mount-needs-supports');
    expect(others).toEqual([]);
    const [{ check, mesh, pose }] = lenses;
    expect(check).toMatchObject({ sound: true, shells: 1 });
    expect(check.bounds.min[2]).toBeCloseTo(0, 4);
    expect(overlap(solid(mesh, pose), solid(mount.feed))).toBeLessThan(TOUCHING);
    expect(overlap(moved(solid(mesh, pose), [0, 0, -0.05]), solid(mount.feed))).toBeGreaterThan(1);
  },
);
