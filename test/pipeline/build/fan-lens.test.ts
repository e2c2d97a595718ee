import { beforeAll, describe, expect, test } from 'vitest';
import { boxSize } from '../../../src/core/geometry.ts';
import { checkMesh } from '../../../src/mesh/check-mesh.ts';
import { coverage } from '../../../src/mesh/coverage.ts';
import { built, byColumn, rms, sum } from '../../support/built.ts';
import { scratchFolders } from '../../support/cli.ts';
import { byDepth, deepTest } from '../../support/depth.ts';
import { wallsAndGaps } from '../../support/probe.ts';

const folder = scratchFolders();
const BARE = { feed: 'none' };
const DEGREES_PER_MM = (360 * 77) / 299.792458;

const pathOf = (column, key, height) => height * sum(column.map((cell) => Math.sqrt(cell[key]) - 1));
const phaseErrors = ({ cells, report }) =>
  byColumn(cells()).map(
    (column) =>
      DEGREES_PER_MM *
      (pathOf(column, 'built', report.cells.layerHeight) - pathOf(column, 'target', report.cells.layerHeight)),
  );

/** For each inner column, the plastic in the mesh over the plastic in cells.csv, less 1. */
function plasticErrors({ cells, mesh, report }) {
  const { pitch, layerHeight } = report.cells;
  const across = Math.round(report.lens.size[0] / pitch);
  const frame = {
    origin: [(-across * pitch) / 2, (-across * pitch) / 2, 0],
    step: [pitch, pitch, 100],
    shape: [across, across, 1],
  };
  const meshed = coverage([mesh()], frame);
  const place = (position) => Math.floor(position / pitch + across / 2);
  return byColumn(cells())
    .filter(([{ x, y }]) => Math.hypot(x, y) < 8.5)
    .map(
      (column) =>
        (100 * meshed[place(column[0].x) * across + place(column[0].y)]) /
          (layerHeight * sum(column.map(({ fill }) => fill))) -
        1,
    );
}

describe('the default build', () => {
  let lens;
  beforeAll(async () => {
    lens = await built(folder(), 'fan-77', {}, ['stl', '3mf', 'csv', 'npy', 'html']);
  });

  test.each(['lens', 'mount'])('%s.stl is one sound solid, centred on the bed', (name) => {
    const { defects, bounds } = checkMesh(lens.mesh(name));
    expect(defects).toEqual([]);
    expect([bounds.min[0] + bounds.max[0], bounds.min[1] + bounds.max[1], bounds.min[2]]).toEqual([
      expect.closeTo(0, 4),
      expect.closeTo(0, 4),
      expect.closeTo(0, 6),
    ]);
  });

  test('says that the lens was thickened, and why', () => {
    expect(lens.report.lens.thickness).toBeCloseTo(boxSize(checkMesh(lens.mesh()).bounds)[2], 4);
    expect(lens.report.fit.changes[0].message).toMatch(
      /Thickened from 2\.25 to (9|10|11) mm, because .* reach only ε 1\.22 to 2\.2/,
    );
  });

  test("each inner column's plastic agrees with cells.csv within 3% RMS", () => {
    expect(rms(plasticErrors(lens))).toBeLessThan(0.03);
  });

  test("no wall or gap of the lattice is under the process's limit, and the report has both", () => {
    // A step between two sizes lies on a cell's face, and leaves a shallow groove beside it, which is not an opening.
    const onStep = (point) => point.some((part) => Math.abs(part - Math.round(part)) < 1e-4);
    const { wall, gap } = wallsAndGaps(
      lens.mesh(),
      0.5,
      ([x, y, z]) => x > 0 && y > 0 && Math.hypot(x, y) < 8.5 && !onStep([x, y, z]),
    );
    expect(wall).toBeGreaterThan(0.2499);
    expect(gap).toBeGreaterThan(0.3499);
    expect([lens.report.print.thinnestWall, lens.report.print.narrowestGap]).toEqual([
      expect.closeTo(wall, 2),
      expect.closeTo(gap, 2),
    ]);
  });

  test('the phase error in cells.csv is under 3° RMS, and is the one reported', () => {
    const errors = phaseErrors(lens);
    expect(rms(errors)).toBeLessThan(3);
    expect(lens.report.fit.phaseErrorRmsDeg).toBeCloseTo(rms(errors), 1);
    expect(lens.report.fit.phaseErrorMaxDeg).toBeCloseTo(Math.max(...errors.map(Math.abs)), 1);
  });

  test('built.npy holds cells.csv in the design frame, and the tabs beyond it', () => {
    const bytes = lens.bytes('built.npy');
    const { origin, step, shape } = lens.report.grid;
    const at = (point) => {
      const [i, j, k] = point.map((part, axis) => Math.floor((part - origin[axis]) / step[axis]));
      return bytes.readFloatLE(10 + bytes.readUInt16LE(8) + 4 * ((i * shape[1] + j) * shape[2] + k));
    };
    const inner = lens.cells().filter(({ x, y }) => Math.hypot(x, y) < 8.5);
    for (const { x, y, z, built: value } of inner) expect(at([x, y, z + 14])).toBeCloseTo(value, 4);
    const ring = Array.from({ length: 72 }, (_, n) =>
      at([10.9 * Math.cos((n * Math.PI) / 36), 10.9 * Math.sin((n * Math.PI) / 36), 14.2]),
    );
    expect(Math.max(...ring)).toBeGreaterThan(1.2);
    expect(lens.report.cells.count).toBe(lens.cells().filter(({ fill }) => fill > 0).length);
  });

  deepTest("the report's design builds the same bytes", async () => {
    const again = await built(folder(), `${lens.output}/report.json`, {}, ['stl', '3mf', 'csv', 'npy', 'html']);
    const names = ['lens.stl', 'mount.stl', 'print.3mf', 'cells.csv', 'built.npy', 'report.html'];
    expect(lens.report.files.map(({ name }) => name)).toEqual(names);
    for (const name of [...names, 'report.json']) expect(again.bytes(name).equals(lens.bytes(name)), name).toBe(true);
  });
});

test('four levels keep the phase error under 6° RMS, and the mesh true to cells.csv', async () => {
  const lens = await built(folder(), 'fan-77', { ...BARE, 'cell.levels': 4 });
  expect(new Set(lens.cells().map(({ size }) => size)).size).toBe(5);
  expect(rms(phaseErrors(lens))).toBeLessThan(6);
  expect(rms(plasticErrors(lens))).toBeLessThan(0.03);
});

test.each(['strut', 'hole', ...byDepth([], ['gyroid', 'square-hole', 'pin'])])(
  "in %s cells, each column has the paper's path plus one constant",
  async (type) => {
    const lens = await built(
      folder(),
      'fan-77',
      { ...BARE, 'cell.type': type },
      type === 'gyroid' ? ['csv'] : ['csv', 'stl'],
    );
    const excess = byColumn(lens.cells())
      .filter(([{ x, y }]) => Math.hypot(x, y) < 9)
      .map((column) => {
        const [{ x, y }] = column;
        const fan = 3.65 * (Math.atan2(Math.abs(y), Math.abs(x)) / (Math.PI / 2)) ** 2 * ((x * x + y * y) / 100);
        return (
          pathOf(column, 'built', lens.report.cells.layerHeight) - (Math.hypot(14, 10) - Math.hypot(14, x, y) + fan)
        );
      });
    const mean = sum(excess) / excess.length;
    expect(DEGREES_PER_MM * rms(excess.map((value) => value - mean))).toBeLessThan(3);
    expect(lens.report.print.parts[0].triangles / lens.report.cells.count).toBeLessThan(800);
    if (type !== 'gyroid') expect(rms(plasticErrors(lens))).toBeLessThan(0.03);
  },
);

test('alumina makes the lens clearly thinner, and only its mesh is scaled for firing', async () => {
  const lens = await built(folder(), 'fan-77-ceramic', BARE);
  const [width, , height] = boxSize(checkMesh(lens.mesh()).bounds);
  expect(lens.report.lens.thickness).toBeLessThan(5.5);
  expect([width / lens.report.lens.size[0], height / lens.report.lens.thickness]).toEqual([
    expect.closeTo(1.245, 4),
    expect.closeTo(1.275, 4),
  ]);
  expect(Math.max(...lens.cells().map(({ x }) => x))).toBeLessThan(10);
});

deepTest('over-cure changes the mesh alone', async () => {
  const [plain, cured] = [
    await built(folder(), 'fan-77', BARE),
    await built(folder(), 'fan-77', { ...BARE, 'process.overCure': 0.02 }),
  ];
  expect(cured.bytes('cells.csv').equals(plain.bytes('cells.csv'))).toBe(true);
  expect(wallsAndGaps(cured.mesh(), 0.3, ([x, y]) => x > 7 && y > 0).wall).toBeCloseTo(0.21, 3);
});

test('strict refuses with a thickness that then works', async () => {
  const refusal = await built(folder(), 'fan-77', { ...BARE, fit: 'strict' }).catch((error) => error);
  expect(refusal).toMatchObject({
    kind: 'unprintable',
    message: expect.stringMatching(/material: alumina with process: ceramic-lcm/),
  });
  const thickness = refusal.actions[0].set['lens.thickness'];
  const { report } = await built(folder(), 'fan-77', { ...BARE, fit: 'strict', 'lens.thickness': thickness });
  expect([report.lens.thickness, report.fit.clippedFraction]).toEqual([thickness, 0]);
});

test('clip keeps the thickness, and owns up to the cost', async () => {
  const { report, codes } = await built(folder(), 'fan-77', { ...BARE, fit: 'clip' });
  expect(Math.abs(report.lens.thickness - 2.25)).toBeLessThan(0.5);
  expect(report.fit.clippedFraction).toBeGreaterThan(0.5);
  expect(codes).toEqual(expect.arrayContaining(['clamped-high', 'phase-error']));
});

test.each([
  [{ process: 'fdm-0.4' }, /fdm-0\.4 cannot print strut cells.*process: msla/],
  [{ 'cell.pitch': 0.5 }, /at a pitch of 0\.5 mm.*cell\.pitch: 1/],
  [{ 'cell.pitch': 2 }, /stop band/],
])('%j cannot be printed, and is told what would work', async (overrides, message) => {
  await expect(built(folder(), 'fan-77', overrides)).rejects.toMatchObject({
    kind: 'unprintable',
    message: expect.stringMatching(message),
  });
});
