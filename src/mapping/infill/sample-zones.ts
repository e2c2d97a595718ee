// The zones as they are built, on a grid of cells.
import { emptyCells, type PlacedCells } from '../../core/cells.ts';
import { type Box, boxSize, vec3 } from '../../core/geometry.ts';
import { type GridFrame, voxelCount } from '../../core/grid.ts';
import type { Mesh } from '../../core/mesh.ts';
import type { Pose } from '../../core/pose.ts';
import { coverage } from '../../mesh/coverage.ts';

export interface FilledSolid {
  mesh: Mesh;
  fill: number;
  permittivity: number;
  loss: number;
}

export interface Samples extends GridFrame, Pick<PlacedCells, 'built' | 'loss' | 'fill'> {
  mixing: number;
  /** The share of each cell that the zones take. */
  covered: Float32Array;
}

const STEPS_PER_WAVELENGTH = 10;
/** Cells much narrower than a ring, so that averaging over them hides little of the steps between rings. */
const LEAST_STEPS_ACROSS = 100;
const MOST_CELLS = { usual: 1_000_000, rough: 40_000 };

/** The grid that exactly covers a lens, centred on its axis, with a boundary between layers at half its height. */
export function sampleFrame({ min, max }: Box, wavelength: number, rough = false): GridFrame {
  const reach = (axis: number): number => Math.max(-min[axis], max[axis]);
  const box: Box = { min: [-reach(0), -reach(1), 0], max: [reach(0), reach(1), max[2]] };
  const size = boxSize(box);
  const across = Math.min(wavelength / STEPS_PER_WAVELENGTH, Math.max(size[0], size[1]) / LEAST_STEPS_ACROSS);
  const steps = [across, across, Math.min(wavelength / STEPS_PER_WAVELENGTH, 2 * across)];
  const wanted = (size[0] * size[1] * size[2]) / (steps[0] * steps[1] * steps[2]);
  const coarser = Math.max(1, Math.cbrt(wanted / MOST_CELLS[rough ? 'rough' : 'usual']));
  const shape = vec3((axis) => 2 * Math.ceil(size[axis] / steps[axis] / coarser / 2 - 1e-3));
  return { origin: box.min, step: vec3((axis) => size[axis] / shape[axis]), shape };
}

/** A cell that several zones share takes the mean of their permittivities to the power `mixing`. */
export function sampleZones(zones: readonly FilledSolid[], frame: GridFrame, mixing: number): Samples {
  const [covered, fill, excess, damping] = Array.from({ length: 4 }, () => new Float32Array(voxelCount(frame)));
  for (const zone of zones) {
    const mixed = zone.permittivity ** mixing;
    const shares = coverage([zone.mesh], frame);
    for (let cell = 0; cell < shares.length; cell++) {
      if (shares[cell] === 0) continue;
      covered[cell] += shares[cell];
      fill[cell] += shares[cell] * zone.fill;
      excess[cell] += shares[cell] * (mixed - 1);
      damping[cell] += (shares[cell] * zone.loss * mixed) / zone.permittivity;
    }
  }
  const built = excess.map((value) => (1 + value) ** (1 / mixing));
  const loss = damping.map((value, cell) => (value * built[cell]) / (1 + excess[cell]));
  return { ...frame, mixing, covered, fill, built, loss };
}

/** `wanted` is the permittivity asked of the lens's own share of each cell: NaN where nothing is. */
export function placeCells(samples: Samples, wanted: Float32Array, pose: Pose, lineWidth: number): PlacedCells {
  const { covered, built, loss, fill, mixing } = samples;
  const cells = { ...emptyCells(samples, pose), built, loss, fill };
  for (let cell = 0; cell < covered.length; cell++) {
    const asked = !Number.isNaN(wanted[cell]);
    cells.inside[cell] = Number(asked || covered[cell] > 0);
    cells.size[cell] = covered[cell] > 0 ? lineWidth : 0;
    if (asked) cells.target[cell] = (1 + (covered[cell] || 1) * (wanted[cell] ** mixing - 1)) ** (1 / mixing);
  }
  return cells;
}
