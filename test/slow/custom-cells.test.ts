// Solving a formula takes some seconds, and so does meshing a ball of its cells.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cellLookup } from '../../src/cells/table.ts';
import { loadDesign, lookupCell } from '../../src/index.ts';
import { nodeHost } from '../../src/node/host.ts';
import { makeParts } from '../../src/pipeline/build/parts.ts';
import { familyNamed, GYROID, MPB_CELLS, off, SCHWARZ_P, withFormula } from '../support/cells.ts';
import { partsOf } from '../support/chain.ts';
import { lenswright, scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();

test("a gyroid that is written out has the gyroid's permittivity, fill and necks", async () => {
  await withFormula(GYROID);
  const [custom, listed] = [familyNamed('custom', { formula: GYROID }), familyNamed('gyroid')];
  for (const [, level, solid, fill, scale, expected] of MPB_CELLS.filter(([cell]) => cell === 'gyroid')) {
    expect(
      off(cellLookup(custom.table, { permittivity: solid, lossTangent: 0 }).permittivity(level, scale), expected),
    ).toBeLessThan(0.01);
    expect(custom.fill(level)).toBeCloseTo(fill, 2);
    // The closed form is of the neck alone, and a thick arm has shorter chords.
    for (const neck of ['wall', 'gap']) expect(custom[neck](level) / listed[neck](level)).toBeCloseTo(0.94, 0.8);
  }
});

test('a function serves as a formula, and an uneven cell is read along the field', async () => {
  const formula = (x, y, z) => Math.cos(x) + 0.6 * Math.cos(y) + Math.cos(z);
  const along = async (polarization) =>
    lookupCell(
      await loadDesign({
        frequency: 10,
        lens: { type: 'flat' },
        cell: { type: 'custom', formula, pitch: 4 },
        feed: { polarization },
      }),
      { fill: 0.5 },
    );
  const [x, y] = [await along('x'), await along('y')];
  // The cell varies least along y, and so is nearer to rods that way.
  expect(y.permittivity).toBeGreaterThan(1.04 * x.permittivity);
  expect(y.warnings.map(({ code }) => code)).toContain('anisotropic-cell');
});

test('the command reads a table that was kept, and not one that is damaged', async () => {
  const [shared, own] = [process.env.XDG_CACHE_HOME, folder()];
  const fillAtZero = () =>
    JSON.parse(
      lenswright([
        'lookup',
        '--json',
        '--cell',
        'custom',
        '--set',
        `cell.formula=${SCHWARZ_P}`,
        '--pitch',
        '1',
        '--size',
        '0',
      ]).stdout,
    ).fill;
  try {
    process.env.XDG_CACHE_HOME = own;
    expect(fillAtZero()).toBeCloseTo(0.5, 3);
    const path = join(own, 'lenswright', readdirSync(join(own, 'lenswright'))[0]);
    const kept = JSON.parse(readFileSync(path, 'utf8'));
    for (const shape of kept.shapes) shape.fill *= 0.9;
    writeFileSync(path, JSON.stringify(kept));
    expect(fillAtZero()).toBeCloseTo(0.45, 3);
    writeFileSync(path, '{"shapes": 1');
    expect(fillAtZero()).toBeCloseTo(0.5, 3);
  } finally {
    process.env.XDG_CACHE_HOME = shared;
  }
});

const ballOf = async (formula, frequency, diameter, rest) =>
  makeParts(
    await loadDesign({
      frequency,
      lens: { type: 'luneburg', diameter },
      cell: { type: 'custom', formula },
      feed: 'none',
      supports: 'none',
      ...rest,
    }),
    nodeHost,
  );

test('a lens that stands on the thin necks of its cells keeps their fill', async () => {
  const { plan, lenses, warnings } = await ballOf(SCHWARZ_P, 28, 19.3, { material: 'resin', process: 'form-4' });
  const planned = plan.body.cells.fill.reduce((sum, fill) => sum + fill) * plan.pitch ** 3;
  // A ball eight cells wide is mostly outer cells, where trimming and making up for it are rough.
  expect(off(lenses[0].check.volume, planned)).toBeLessThan(0.05);
  expect(warnings.map(({ code }) => code)).not.toContain('fill-off');
});

test('a cell that loses much to trimming, and has no room to make it up, gets a warning', async () => {
  const { warnings } = await ballOf('2(cos x cos y + cos y cos z + cos z cos x) - cos 2x - cos 2y - cos 2z', 77, 7);
  expect(warnings.find(({ code }) => code === 'fill-off').message).toMatch(/\d+% less plastic/);
});

test('a custom cell that keeps a speck in mid-air is trimmed again', async () => {
  const design = {
    frequency: 28,
    lens: { type: 'luneburg', diameter: (1.8 * 300) / 28 },
    material: 'resin',
    process: 'form-4',
    cell: { type: 'custom', formula: '2(cos x cos y + cos y cos z + cos z cos x) - cos 2x - cos 2y - cos 2z' },
  };
  const [lens] = (await partsOf({ ...design, feed: 'none' })).lenses;
  expect(lens.supported.survey.findings.filter(({ kind }) => kind === 'island')).toEqual([]);
});
