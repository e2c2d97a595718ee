import { expect, test } from 'vitest';
import { parseDesign } from '../../src/design/design.ts';
import { FLANGES } from '../../src/design/flanges.ts';
import { flangeScrew } from '../../src/mount/screws.ts';

test.each([
  ['UG-419', 'M3'],
  ['UG-595', 'M2.5'],
])('the screws for %s pass its holes, which are smaller than the IEC flange’s', (name, size) => {
  expect(flangeScrew(FLANGES.find((flange) => flange.name === name)).size).toBe(size);
});

test('a clamp for a feed that has no body is refused', () => {
  const design = {
    frequency: 28,
    lens: { type: 'flat', diameter: 30 },
    feed: { type: 'cosine', q: 2 },
    mount: 'clamp',
  };
  expect(() => parseDesign(design)).toThrow(/no body to grip.*mount: none/);
});
