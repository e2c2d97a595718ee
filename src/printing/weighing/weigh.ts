// Shares out the plastic of each layer among the zones that the layer cuts.

import { badFile } from '../../core/errors.ts';
import { concatMeshes, meshBounds } from '../../core/mesh.ts';
import { decimals } from '../../core/units.ts';
import { BEAD } from '../../formats/gcode/machine.ts';
import { forEachRun, type PixelFrame, sectionAt } from '../../mesh/section.ts';
import { fromBed, type Placing, type Target } from './locate.ts';
import { forEachDab } from './objects.ts';

export interface Weight {
  /** The share of the solid that the G-code fills. */
  fill: number;
  /** The extruder that lays most of it, from 1. */
  extruder: number | null;
  /** The heights of the layers that are printed, but leave this solid out. */
  gaps: number[];
}

export interface Weighing {
  /** For each target. */
  weights: Weight[];
  /** The usual layer's height. */
  layer: number;
  /** The heights of the layers in which nothing of the lens is printed. */
  missing: number[];
}

const PIXELS = 1200;
/** In mm. */
const DAB = 0.15;
/** A layer leaves a solid out if it gives it under this share of its plastic. */
const STARVED = 0.2;
/** In mm²: in a smaller patch of plastic, whether any line falls there is luck. */
const LEAST_PATCH = 12;
const MOST_LAYERS = 20_000;

/** Where targets overlap, the later one gets the plastic. */
export function weigh(beads: Float32Array, targets: readonly Target[], placing: Placing): Weighing {
  const { min, max } = meshBounds(concatMeshes(targets.map(({ mesh }) => mesh)));
  const pixel = Math.max(max[0] - min[0], max[1] - min[1]) / PIXELS;
  const frame: PixelFrame = { origin: [min[0], min[1]], pixel, width: PIXELS, height: PIXELS };
  const { layers, usual } = stack(beads, max[2]);
  const toLens = fromBed(placing);
  const spans = targets.map(({ mesh }) => meshBounds(mesh));
  const tallies = targets.map(() => ({ room: 0, plastic: 0, byTool: [] as number[], gaps: [] as number[] }));
  const missing: number[] = [];
  // Each pixel holds its target plus one.
  const owner = new Uint16Array(PIXELS * PIXELS);
  for (const { top, thickness, runs } of layers) {
    const z = top - thickness / 2;
    const [pixels, plastic] = [0, 1].map(() => new Float64Array(targets.length + 1));
    owner.fill(0);
    for (const [n, { mesh }] of targets.entries()) {
      if (z < spans[n].min[2] || z > spans[n].max[2]) continue;
      forEachRun(sectionAt(mesh, z), frame, (start, end) => {
        owner.fill(n + 1, start, end);
        pixels[n + 1] += end - start;
      });
    }
    for (const run of runs) {
      forEachDab(run, DAB, (x, y, volume, at) => {
        const point = toLens(x, y);
        const i = Math.floor((point[0] - min[0]) / pixel);
        const j = Math.floor((point[1] - min[1]) / pixel);
        const n = i >= 0 && j >= 0 && i < PIXELS && j < PIXELS ? owner[j * PIXELS + i] : 0;
        if (n === 0) return;
        plastic[n] += volume;
        const { byTool } = tallies[n - 1];
        byTool[run[at + 6]] = (byTool[run[at + 6]] ?? 0) + volume;
      });
    }
    const wanted = targets.reduce((sum, { fill }, n) => sum + pixels[n + 1] * pixel * pixel * fill, 0);
    if (runs.length === 0 && wanted > LEAST_PATCH) missing.push(top);
    for (const [n, tally] of tallies.entries()) {
      const area = pixels[n + 1] * pixel * pixel;
      const due = area * targets[n].fill;
      tally.room += area * thickness;
      tally.plastic += plastic[n + 1];
      if (runs.length > 0 && due > LEAST_PATCH && plastic[n + 1] < STARVED * due * thickness) tally.gaps.push(top);
    }
  }
  return {
    weights: tallies.map(({ room, plastic, byTool, gaps }) => ({
      fill: room > 0 ? plastic / room : 0,
      extruder: byTool.length > 0 ? byTool.indexOf(byTool.reduce((a, b) => Math.max(a, b))) + 1 : null,
      gaps,
    })),
    layer: usual,
    missing,
  };
}

interface PrintLayer {
  /** Above the lens's lowest face. */
  top: number;
  thickness: number;
  /** Its beads. None for a layer that should be there and is not. */
  runs: Float32Array[];
}

/** The layers of a lens that is `height` tall, from the bed up. */
function stack(beads: Float32Array, height: number): { layers: PrintLayer[]; usual: number } {
  const byHeight = new Map<number, Float32Array[]>();
  for (let [start, at] = [0, BEAD]; at <= beads.length; at += BEAD) {
    if (beads[at + 4] === beads[start + 4]) continue;
    const z = decimals(beads[start + 4], 3);
    if (!byHeight.get(z)?.push(beads.subarray(start, at))) byHeight.set(z, [beads.subarray(start, at)]);
    start = at;
  }
  const tops = [...byHeight.keys()].sort((a, b) => a - b);
  const steps = tops.map((z, n) => z - (tops[n - 1] ?? 0)).sort((a, b) => a - b);
  const usual = decimals(steps[steps.length >> 1], 3);
  if (!(height / usual < MOST_LAYERS && usual >= 0.02))
    throw badFile('its moves do not lie in level layers. Turn off spiral vase mode and scarf seams, and slice again.');
  // A raft or a z offset raises the first layer and the last alike, where a lost layer moves only one of them.
  const [under, over] = [tops[0] - usual, tops[tops.length - 1] - height];
  const raised = under * over > 0 && Math.min(Math.abs(under), Math.abs(over)) > 0.75 * usual;
  const base = raised ? under : 0;
  const layers: PrintLayer[] = [];
  let reached = 0;
  const skipTo = (z: number): void => {
    for (; reached + 0.9 * usual < z; reached += usual)
      layers.push({ top: decimals(reached + usual, 3), thickness: usual, runs: [] });
  };
  for (const z of tops) {
    const top = decimals(z - base, 3);
    skipTo(Math.min(top - usual, height));
    layers.push({ top, thickness: Math.min(top - reached, 2 * usual), runs: byHeight.get(z) ?? [] });
    reached = top;
  }
  skipTo(height);
  return { layers, usual };
}
