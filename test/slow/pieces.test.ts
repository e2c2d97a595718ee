import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LenswrightError } from '../../src/index.ts';
import { nodeHost } from '../../src/node/host.ts';
import { loadDesign } from '../../src/node/load-design.ts';
import { makeParts } from '../../src/pipeline/build/parts.ts';
import { cellOf } from '../support/cells.ts';
import { fittingFaults, printingFaults } from '../support/pieces.ts';

const FABRICS = [
  'strut',
  'strut',
  'hole',
  'square-hole',
  'pin',
  'cube-rod',
  'gyroid',
  'infill',
  'infill',
  'solid',
  'solid',
];
const percent = (min, max) => fc.integer({ min, max }).map((value) => value / 100);

const cases = fc.record({
  fabric: fc.constantFrom(...FABRICS),
  form: fc.constantFrom('flat', 'flat', 'sphere', 'split', 'cylinder', 'gutman', 'fisheye'),
  solid: fc.constantFrom('plano-convex', 'hyperbolic', 'fresnel'),
  printer: fc.constantFrom(['radix-2.8', 'msla'], ['resin', 'form-4'], ['alumina', 'ceramic-lcm'], ['pa12', 'sls']),
  diameter: fc.integer({ min: 44, max: 70 }),
  /** The bed's sides, in diameters. */
  bed: fc.tuple(percent(50, 130), percent(50, 130), fc.oneof(percent(45, 100), percent(100, 200))),
  mounted: fc.boolean(),
});

function documentOf({ fabric, form, solid, printer, diameter, bed, mounted }) {
  const graded = {
    flat: { type: 'flat', thickness: 14, focalLength: 0.7 * diameter },
    sphere: { type: 'luneburg' },
    split: { type: 'luneburg', split: true },
    cylinder: { type: 'luneburg', shape: 'cylinder', height: 16 },
  }[fabric === 'pin' ? 'flat' : form] ?? { type: form };
  const filament = fabric === 'infill' || (fabric === 'solid' && form === 'flat');
  const [material, name] = filament ? ['pla', 'fdm-0.4'] : printer;
  const across = fabric === 'gyroid' ? 7 : 11;
  return {
    frequency: material === 'alumina' || fabric === 'gyroid' ? 8.2 : 13,
    lens: { ...(fabric === 'solid' ? { type: solid, focalLength: 0.7 * diameter } : graded), diameter },
    fit: 'clip',
    material,
    process: {
      name,
      layer: 0.2,
      buildVolume: bed.map((share) => Math.round((share + (mounted ? 0.35 : 0)) * diameter)),
    },
    ...(fabric !== 'solid' && {
      cell: cellOf(fabric, fabric === 'infill' ? { levels: 3 } : { pitch: diameter / across }),
    }),
    feed: mounted
      ? { type: 'circular-waveguide', diameter: material === 'alumina' || fabric === 'gyroid' ? 24 : 16 }
      : 'none',
  };
}

test('on a random small bed, every file fits and prints, and the pieces make up the whole', async () => {
  const outcomes = { cut: 0, whole: 0, tooSmall: 0, refused: 0 };
  const property = fc.asyncProperty(cases, async (given) => {
    const make = async (overrides = {}) => makeParts(await loadDesign(documentOf(given), overrides), nodeHost);
    let made = await make().catch((error) => error);
    if (made.path?.endsWith('buildVolume')) {
      expect(made.kind).toBe('unprintable');
      outcomes.tooSmall++;
      made = await make(made.actions[0].set).catch((error) => error);
    }
    if (made instanceof Error) {
      expect(made).toBeInstanceOf(LenswrightError);
      expect(made.kind, made.message).not.toBe('failed');
      // The bed that a refusal named must do.
      expect(made.message).not.toMatch(/smallest bed/);
      outcomes.refused++;
      return;
    }
    expect(printingFaults(made)).toEqual([]);
    expect(await fittingFaults(made)).toEqual([]);
    outcomes[[...made.lenses, ...made.others].some(({ origin }) => origin) ? 'cut' : 'whole']++;
  });
  const [seed, runs] = [process.env.LENSWRIGHT_SEED ?? 77, process.env.LENSWRIGHT_RUNS ?? 36].map(Number);
  // A case here costs several of those in the other property tests.
  const numRuns = Math.ceil(runs / 3);
  await fc.assert(property, { seed, numRuns, endOnFailure: true });
  console.log(outcomes);
  expect(outcomes.cut).toBeGreaterThan(numRuns / 4);
});
