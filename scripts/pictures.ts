// Regenerates the pictures in docs/images: all of them, or those named, as in `npm run pictures -- report studio`.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { scale } from '@observablehq/plot';
import { Color, SRGBColorSpace } from 'three';
import { familyOf } from '../src/cells/families.ts';
import { layerHeightOf } from '../src/cells/family.ts';
import { makeableRatios } from '../src/cells/printable.ts';
import type { Vec3 } from '../src/core/geometry.ts';
import { forEachVoxel, voxelAt, voxelCount } from '../src/core/grid.ts';
import { moveMesh } from '../src/core/pose.ts';
import { CELL_TYPES, type CellType } from '../src/design/cell.ts';
import { parseDesign } from '../src/design/design.ts';
import { meshLattice } from '../src/mesh/lattice/mesh-lattice.ts';
import { build } from '../src/node/build.ts';
import { nodeHost } from '../src/node/host.ts';
import { loadDesign } from '../src/node/load-design.ts';
import { makeParts } from '../src/pipeline/build/parts.ts';
import { cellGrids } from '../src/report/page/grids.ts';
import { launchChromium, openReport } from './chromium.ts';
import { drawMeshes } from './draw-meshes.ts';
import { settled, startStudio } from './studio.ts';

const FOLDER = 'docs/images';
const PLASTIC: Vec3 = [244, 240, 228];

async function lensOnMount(): Promise<Buffer> {
  const { plan, lenses, others, mount } = await makeParts(await loadDesign('fan-77'), nodeHost);
  const { built, fill } = cellGrids(plan.body.cells);
  const domain = [plan.levels[0].permittivity, plan.levels[plan.levels.length - 1].permittivity];
  const { apply } = scale({ color: { type: 'linear', scheme: 'ylgnbu', range: [0.2, 0.8], domain } });
  const colour = (point: Vec3): Vec3 => {
    // Pulled in a little, so that a face on the edge of the grid falls in its cell.
    const cell = voxelAt(built, 0.999 * point[0], 0.999 * point[1], point[2] - 1e-3);
    if (!(fill.values[cell] > 0)) return PLASTIC;
    const { r, g, b } = new Color(apply(built.values[cell])).getRGB(new Color(), SRGBColorSpace);
    return [255 * r, 255 * g, 255 * b];
  };
  const parts = [
    ...lenses.map(({ mesh, pose }) => ({ mesh: moveMesh(pose, mesh), colour })),
    ...others.map(({ mesh, pose }) => ({ mesh: moveMesh(pose, mesh), colour: [188, 201, 217] as Vec3 })),
    ...(mount?.feed ? [{ mesh: mount.feed, colour: [228, 184, 104] as Vec3 }] : []),
  ];
  return drawMeshes(parts, { width: 860, height: 800, azimuth: -68, elevation: 24, lights: 96 });
}

/** A block that runs from the sparsest printable cell on the left to the densest on the right. */
function gradedBlock(type: CellType): Buffer {
  const cell = { type, ...(type === 'custom' && { formula: 'cos x + cos y + cos z' }) };
  const [design, pitch] = [parseDesign({ frequency: 28, lens: { type: 'flat' }, cell }), 2];
  const [family, { process }] = [familyOf(design, pitch), design];
  const [sparse, dense] = makeableRatios(family, process, pitch) as [number, number];
  const height = layerHeightOf(family, pitch, process);
  const shape: Vec3 = [6, 3, Math.round((2 * pitch) / height)];
  const frame = { origin: [0, 0, 0] as Vec3, step: [pitch, pitch, height] as Vec3, shape };
  const sizes = new Float32Array(voxelCount(frame));
  forEachVoxel(frame, (cell, x) => {
    sizes[cell] = pitch * (sparse + ((dense - sparse) * Math.floor(x / pitch)) / (shape[0] - 1));
  });
  const mesh = meshLattice(family, { ...frame, sizes }, process);
  return drawMeshes([{ mesh, colour: [120, 195, 205] }], {
    width: 440,
    height: 300,
    azimuth: -106,
    elevation: 32,
    lights: 64,
  });
}

async function reportScreenshot(): Promise<Buffer> {
  const output = mkdtempSync(join(tmpdir(), 'lenswright-pictures-'));
  const browser = await launchChromium();
  try {
    await build('fan-77', { output, formats: ['html'] });
    const page = await browser.newPage({ viewport: { width: 1100, height: 800 } });
    await openReport(page, join(output, 'report.html'));
    const end = await page.locator('#permittivity').boundingBox();
    return await page.screenshot({ fullPage: true, clip: { x: 0, y: 0, width: 1100, height: (end?.y ?? 0) - 10 } });
  } finally {
    await browser.close();
    rmSync(output, { recursive: true });
  }
}

/** The default lens, solved as assembled. */
async function studioScreenshot(): Promise<Buffer> {
  const [studio, browser] = await Promise.all([startStudio(['--import', 'tsx', 'src/cli/main.ts']), launchChromium()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1400, height: 850 } });
    page.setDefaultTimeout(180_000);
    await page.goto(studio.url);
    await settled(page);
    await page.getByRole('button', { name: 'Run FDTD' }).click();
    await page.waitForSelector('[data-source="assembled"]');
    await settled(page);
    await page.waitForTimeout(3000);
    return await page.screenshot();
  } finally {
    await browser.close();
    studio.stop();
  }
}

const save = (name: string, png: Buffer): void => writeFileSync(`${FOLDER}/${name}.png`, png);

const PICTURES: Record<string, () => unknown> = {
  lens: async () => save('lens-on-mount', await lensOnMount()),
  cells: () => {
    for (const type of CELL_TYPES.filter((each) => each !== 'infill')) save(`cell-${type}`, gradedBlock(type));
  },
  mounts: () => import('./mount-picture.ts'),
  assemblies: () => import('./assembly-pictures.ts'),
  patterns: () => import('./patterns-picture.ts'),
  validation: () => import('./validation-pictures.ts'),
  tutorial: () => import('./tutorial-pictures.ts'),
  report: async () => save('report', await reportScreenshot()),
  studio: async () => save('studio', await studioScreenshot()),
};

const [known, asked] = [Object.keys(PICTURES), process.argv.slice(2)];
const unknown = asked.find((name) => !known.includes(name));
if (unknown) throw new Error(`There are no pictures called "${unknown}". Choose from ${known.join(', ')}.`);
mkdirSync(FOLDER, { recursive: true });
for (const name of asked.length > 0 ? asked : known) await PICTURES[name]();
