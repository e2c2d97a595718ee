// A search and a sweep weigh a lens from its plan, before it has a mesh.

import { expect, test } from 'vitest';
import { loadDesign } from '../../../src/index.ts';
import { nodeHost } from '../../../src/node/host.ts';
import { lensMass, partMass } from '../../../src/pipeline/build/mass.ts';
import { planParts } from '../../../src/pipeline/build/parts.ts';

test.each([
  ['plano-convex', 'solid'],
  ['fresnel', 'solid'],
  ['flat', 'square-hole'],
  ['luneburg', 'hole'],
])('a %s lens of %s cells weighs what its mesh does, with its skin and matching layers', async (type, cell) => {
  const lens = { type, diameter: 30, focalLength: 15, ...(type === 'flat' && { thickness: 5 }) };
  const design = await loadDesign({ frequency: 40, mount: 'none', feed: { type: 'cosine', q: 2 }, cell, lens });
  const parts = await planParts(design, nodeHost);
  const meshed = partMass(parts, { role: 'lens', mesh: await parts.plan.mesh(0) });
  // Leaving out a skin or a layer's walls costs 5 to 10%.
  expect(Math.abs(lensMass(parts.plan) / meshed - 1)).toBeLessThan(0.01);
});
