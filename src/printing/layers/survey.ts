// Cuts a part through the middle of each layer, as a slicer does, and holds every layer against the one below. The
// cuts are polygons and not pixels, so the work follows the number of triangles that each layer crosses.

import { overLimit } from '../../core/errors.ts';
import { type Mesh, meshBounds } from '../../core/mesh.ts';
import { grouped, sigFigs } from '../../core/units.ts';
import { type Process, spanLimits } from '../../design/process.ts';
import type { CellLayers } from '../../mesh/lattice/strut-layers.ts';
import { sectionAt } from '../../mesh/section.ts';
import { Cups } from './cups.ts';
import type { Finding } from './finding.ts';
import { findIslands } from './islands.ts';
import { Layer } from './layer.ts';
import { scheduleLayers } from './schedule.ts';
import { judgeUnderside, worstOfEachPatch } from './spans.ts';

export interface Survey {
  layers: number;
  /** In mm²: of the first layer, and of the largest. */
  bedArea: number;
  largestArea: number;
  /** From the bed up. */
  findings: Finding[];
  /** Every sampled point of the underside that is past a limit, those of islands too. */
  unheld: Finding[];
}

const MAX_LAYERS = 200_000;
/** An underside is sampled at half the overhang limit, unless it would then hold more squares of that side than this. */
const MOST_SQUARES = 60_000;

export interface SurveyOptions {
  /** The heights of the bed, and of the last layer to look at. The mesh need be closed only up to there. */
  bed?: number;
  top?: number;
  /** Whether to cut only the layers in doubt. If left out, a large mesh is treated so. */
  sparing?: boolean;
}

const layersIn = (height: number, { layer }: Process): number => Math.max(1, Math.ceil(height / layer - 0.5));

/** The survey of a part of some height, from what its cells say. Only its islands want supports. */
export function surveyOfCells({ islands, bedArea, largestArea }: CellLayers, height: number, process: Process): Survey {
  const [x, y, z] = process.firingScale;
  const findings = islands.map(({ at, area }): Finding => {
    const under = layersIn(at[2] * z, process);
    return {
      kind: 'island',
      layer: under + 1,
      at: [at[0] * x, at[1] * y, (under + 0.5) * process.layer],
      size: area * x * y,
    };
  });
  findings.sort((a, b) => a.layer - b.layer);
  return {
    layers: layersIn(height, process),
    bedArea: bedArea * x * y,
    largestArea: largestArea * x * y,
    findings,
    unheld: [],
  };
}

/** `mesh` is closed, with its triangles joined by index. */
export function surveyLayers(mesh: Mesh, process: Process, options: SurveyOptions = {}): Survey {
  const { bed = 0, top = meshBounds(mesh).max[2], sparing } = options;
  const height = top - bed;
  const layers = layersIn(height, process);
  if (layers > MAX_LAYERS) {
    const message = `A part ${sigFigs(height)} mm tall has over ${grouped(MAX_LAYERS)} layers of ${process.layer} mm. Check its unit, or use thicker layers.`;
    throw overLimit(message, 'process.layer');
  }
  const limits = spanLimits(process);
  // Under half a pixel nothing is exposed, and under a quarter of a line a slicer lays nothing.
  const speck = process.kind === 'filament' ? process.minWall / 4 : process.pixel / 2;
  const spans: Finding[] = [];
  const cups = process.kind === 'resin' ? new Cups(mesh) : undefined;
  // Powder holds up every layer, so the first tells all that there is to know.
  const cut = process.kind === 'powder' ? 1 : layers;
  const layering = { bed, thickness: process.layer, layers: cut, overhang: limits.overhang };
  const { order, starts, middle, last, undersides, busy, largestArea, undersideArea } = scheduleLayers(
    mesh,
    layering,
    cut > 1 && sparing,
  );
  const spacing = Math.max(limits.overhang / 2, Math.sqrt(undersideArea / MOST_SQUARES));
  const survey: Survey = { layers, bedArea: 0, largestArea, findings: [], unheld: [] };
  const active = new Uint32Array(order.length);
  let count = 0;
  /** The number of the last layer that was cut. */
  let before = -1;
  let below: Layer | undefined;
  let earlier: Layer[] = [];

  for (let k = 0; k < cut; k++) {
    const z = bed + (k + 0.5) * process.layer;
    active.set(order.subarray(starts[k], starts[k + 1]), count);
    count += starts[k + 1] - starts[k];
    if (k > 0 && !busy[k] && !busy[k + 1] && !cups?.filling) continue;
    const hanging: number[] = [];
    let kept = 0;
    for (let n = 0; n < count; n++) {
      const triangle = active[n];
      if (last[triangle] <= k || (middle[triangle] <= k && middle[triangle] > before)) cups?.line(triangle, z);
      if (undersides[triangle]) hanging.push(triangle);
      if (last[triangle] > k) active[kept++] = triangle;
    }
    count = kept;
    before = k;
    const layer = new Layer(sectionAt(mesh, z, active.subarray(0, count)), z);
    cups?.fill(layer, k + 1, process.layer);
    if (!below) survey.bedArea = layer.loops.reduce((sum, { area }) => sum + area, 0);
    if (below && busy[k]) {
      const islands = findIslands(layer, below);
      for (const { piece, area, at } of islands) {
        if (area < speck ** 2) layer.specks.add(piece);
        else survey.findings.push({ kind: 'island', layer: k + 1, at: [...at, z], size: area });
      }
      const found: Finding[] = [];
      const footing = { number: k + 1, layer, below, earlier: earlier[0], spacing };
      for (const triangle of hanging) judgeUnderside(mesh, triangle, footing, limits, found);
      const loose = new Set(islands.map(({ piece }) => piece));
      for (const point of found) {
        survey.unheld.push(point);
        if (!loose.has(layer.pieceAt(point.at[0], point.at[1]))) spans.push(point);
      }
    }
    if (!below || z - earlier[1].z >= limits.overhang) earlier = [earlier[1] ?? layer, layer];
    below = layer;
  }
  const held = (cups?.all() ?? []).filter(({ size }) => size >= (2 * process.minGap) ** 3);
  survey.findings = [...survey.findings, ...worstOfEachPatch(spans, 2 * spacing), ...held];
  survey.findings.sort((a, b) => a.layer - b.layer);
  return survey;
}
