// What the 3D view and the beam's plots show, in the report and in the studio.
import { aimLines } from '../../report/page/aim-lines.ts';
import { beamSeries } from '../../report/page/beam-series.ts';
import type { PageData } from '../../report/page/data.ts';
import { cellGrids, cellStride } from '../../report/page/grids.ts';
import type { ViewSettings } from '../../report/page/sections/lens.ts';
import { lensView, pageSolids, type Shown } from '../../report/page/solids.ts';
import { assemblyOf } from '../assembly.ts';
import type { BuildResult } from './report.ts';

export type SceneViews = Pick<PageData, 'cells' | 'solids' | 'beams' | 'aim'> & ViewSettings;

export function sceneViews(result: BuildResult): SceneViews {
  const { report, simulations, mount, plan } = result;
  const placed = plan.body.cells;
  const cells = cellGrids(placed);
  const shown: Shown = {
    ...assemblyOf(result),
    triangles: result.lenses.reduce((sum, { check }) => sum + check.triangles, 0),
    zones: plan.zones,
    permittivity: report.cells.type === 'solid' ? report.design.material.permittivity : undefined,
    form: plan.body.form,
    fittings: mount?.fittings ?? [],
    pose: placed.pose,
    fill: cells.fill,
  };
  const [{ aim }, best] = [report.design, report.beam?.assembled ?? report.beam?.built];
  return {
    cells,
    solids: pageSolids(shown),
    beams: beamSeries(report.beam, result.detail, simulations),
    aim: aim && best && aimLines(aim, best, result.wanted),
    view: lensView(shown),
    form: shown.form,
    stride: cellStride(placed),
  };
}
