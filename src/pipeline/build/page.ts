import type { Vec2 } from '../../core/geometry.ts';
import type { Host } from '../../core/host.ts';
import { measure } from '../../mesh/measure.ts';
import type { LookupPoint, PageData } from '../../report/page/data.ts';
import { designedGrid } from '../../report/page/grids.ts';
import { pack } from '../../report/page/packing.ts';
import { type PageContents, renderPage } from '../../report/page/render.ts';
import type { Report } from '../../report/report.ts';
import { pageLayers } from './page-layers.ts';
import type { BuildResult } from './report.ts';
import { sceneViews } from './views.ts';

/** report.html. */
export async function reportPage(result: BuildResult, host: Host): Promise<string> {
  const contents = pageContents(result);
  const text = async (name: string): Promise<string> => new TextDecoder().decode(await host.asset(name));
  const [script, style, data] = await Promise.all([
    text('report.js'),
    text('report.css'),
    base64(host.compression.deflate(pack(contents.data))),
  ]);
  return renderPage(contents, { script, style, data });
}

async function base64(pieces: AsyncIterable<Uint8Array>): Promise<string> {
  const most = 8192; // Arguments to one call.
  let binary = '';
  for await (const piece of pieces) {
    for (let at = 0; at < piece.length; at += most) binary += String.fromCharCode(...piece.subarray(at, at + most));
  }
  return btoa(binary);
}

function pageContents(result: BuildResult): PageContents {
  const { report, simulations, plan } = result;
  const fabric = plan.describe();
  const { lookup } = fabric;
  const point = (level: Report['cells']['table'][number]): LookupPoint => ({
    at: lookup?.at(level) ?? 0,
    permittivity: level.permittivity,
  });
  const { cells, solids, beams, aim, ...settings } = sceneViews(result);
  const radar = report.beam?.radar;
  const data: PageData = {
    frequency: report.design.frequency,
    solids,
    layers: pageLayers(result, solids),
    designed: designedGrid(result.profile),
    cells,
    phaseError: result.phaseMap,
    beams,
    aim,
    measured: report.measured,
    steered: report.beam?.beams?.map(({ cuts, peakDeg, gainDbi, directivityDbi }) =>
      cuts.angleDeg.map((angle, at): Vec2 => [peakDeg[0] + angle, cuts.xzDbi[at] + gainDbi - directivityDbi]),
    ),
    echo: radar?.curve.map(([spacing, level]): Vec2 => [spacing, radar.twoWayGainDb + 2 * level]),
    lookup: lookup && {
      label: lookup.label,
      curve: lookup.curve.map(point),
      range: report.cells.range,
      levels: report.cells.table.map(point),
    },
  };
  const zoneVolume = plan.zones?.reduce((sum, { zone, mesh }) => sum + zone.fill * measure(mesh).volume, 0);
  return { report, fabric, simulations, data, ...settings, zoneVolume };
}
