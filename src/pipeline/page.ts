import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { CELL_SHAPES } from '../cells/families.ts';
import type { OutputFile } from '../core/bytes.ts';
import { failed } from '../core/errors.ts';
import { measure } from '../mesh/measure.ts';
import { beamSeries } from '../report/beam-series.ts';
import { pack } from '../report/packing.ts';
import { type PageContents, renderPage } from '../report/page.ts';
import type { LookupPoint, PageData } from '../report/page-data.ts';
import { cellGrids, cellStride, designedGrid } from '../report/page-grids.ts';
import { type Assembly, lensView, pageSolids } from '../report/page-solids.ts';
import type { BuildResult } from './build-result.ts';
import { nodeDeflater } from './deflate.ts';

/** report.html. */
export async function reportPage(result: BuildResult): Promise<OutputFile> {
  const contents = pageContents(result);
  const [script, style, packed] = await Promise.all([
    readAsset('report.js'),
    readAsset('report.css'),
    buffer(nodeDeflater.deflate(pack(contents.data))),
  ]);
  return {
    name: 'report.html',
    contents: () => renderPage(contents, { script, style, data: packed.toString('base64') }),
  };
}

function readAsset(name: string): Promise<string> {
  const url = new URL(`../../assets/${name}`, import.meta.url);
  return readFile(url, 'utf8').catch(() => {
    throw failed(`assets/${name} is missing from Lenswright. Install it again, or in a checkout run "npm run assets".`);
  });
}

function pageContents(result: BuildResult): PageContents {
  const { report, simulations, mount, plan } = result;
  const placed = plan.body.cells;
  const cells = cellGrids(placed);
  const assembly: Assembly = {
    lenses: result.lenses,
    zones: result.zones,
    form: plan.body.form,
    fittings: mount?.fittings ?? [],
    pose: placed.pose,
    fill: cells.fill,
    others: result.others,
    feed: mount?.feed,
  };
  const data: PageData = {
    frequency: report.design.frequency,
    solids: pageSolids(assembly),
    designed: designedGrid(result.profile),
    cells,
    phaseError: result.phaseMap,
    beams: beamSeries(report.beam, result.detail, simulations),
    lookup: lookupOf(result),
  };
  const infillVolume = result.zones?.reduce((sum, { zone, mesh }) => sum + zone.fill * measure(mesh).volume, 0);
  return {
    report,
    simulations,
    data,
    view: lensView(assembly),
    form: assembly.form,
    stride: cellStride(placed),
    infillVolume,
  };
}

function lookupOf({ report: { cells }, curve }: BuildResult): PageData['lookup'] {
  const infill = cells.type === 'infill';
  const point = ({ size, fill, permittivity }: (typeof cells.table)[number]): LookupPoint => ({
    at: infill ? 100 * fill : size,
    permittivity,
  });
  const label = infill ? 'Fill (%)' : `Size: ${CELL_SHAPES[cells.type].sizeName} (mm)`;
  return { label, curve: curve.map(point), range: cells.range, levels: cells.table.map(point) };
}
