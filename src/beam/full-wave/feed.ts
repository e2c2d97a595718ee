// An open guide radiates from the currents on its rim and outer wall as well as from its mouth: the aperture integral
// misses 1.3 dB of a 3.18 mm guide's directivity. So a small feed is solved in full, by a pulse on a Yee grid.
// The feed is polarised along y, and its mouth is at z = 0 on that grid.

import type { Radiator } from '../../core/radiator.ts';
import { modeField } from '../feeds/aperture.ts';
import { type Sheet, sheetRadiator } from '../feeds/currents.ts';
import type { Flare } from '../feeds/metal.ts';
import { type Axis, divide, timeStep, YeeGrid } from './yee.ts';

// In wavelengths.
const SPACING = 1 / 14;
/** From the metal to the surface whose fields are kept, and from there to the absorber. */
const GAP = SPACING;
const ABSORBER = 0.6;
/** Of the guide behind the throat. */
const STUB = 1.5;
const PULSE_WIDTH = 0.5;
/** How long the grid runs after the pulse has reached the mouth. */
const RING_DOWN = 3;

/** The peak rate of decay times the absorber's depth. There and back, it leaves e^(−2/3 of this). */
const ABSORPTION = 6;

/** The pulse covers frequencies this far, as a share, from its centre. */
export const PULSE_BAND = 0.2;

function layOut({ aperture, wall, length }: Flare, lambda: number): { axes: Axis[]; thickness: number; steps: number } {
  // A thinner wall would leak between the points of the grid, where it curves or slopes.
  const thickness = Math.max(wall, SPACING * lambda);
  const beyond = (edge: number): number[] => [edge, edge + GAP * lambda, edge + (2 * GAP + ABSORBER) * lambda];
  const back = -length - STUB * lambda;
  const breaks = [
    ...aperture.map((half) => [0, half, ...beyond(half + thickness)]),
    [back - (GAP + ABSORBER) * lambda, back, ...beyond(0)],
  ];
  const axes = breaks.map((line) => divide(line, SPACING * lambda));
  const time = (6 * PULSE_WIDTH + RING_DOWN) * lambda - 1.5 * back;
  return { axes, thickness, steps: Math.ceil(time / timeStep(axes)) };
}

/** About how many cells times steps a feed takes. */
export function fullWaveCost(flare: Flare, lambda: number): number {
  const { axes, steps } = layOut(flare, lambda);
  return axes.reduce((product, { widths }) => product * widths.length, steps);
}

/** One tangential component on one face of a box, watched over time. */
interface Probe {
  sheet: Omit<Sheet, 'moments'>;
  field: Float64Array;
  cells: number[];
  weights: number[];
  history: Float64Array[];
}

/**
 * Yee's form of Huygens' box: J = n × H on the lines of E that lie in a face, from the H half a cell outside, and
 * M = E × n at that H. `box` holds the first and last line along each axis.
 */
function probesOn(grid: YeeGrid, axes: Axis[], box: number[][], outside: (x: number, y: number) => boolean): Probe[] {
  const faces = [
    [0, 1],
    [1, 1],
    [2, 1],
    [2, -1],
  ];
  return faces.flatMap(([normal, outward]) =>
    [1, 2].flatMap((turn) => {
      const [eAxis, hAxis] = [(normal + turn) % 3, (normal + 3 - turn) % 3];
      const line = box[normal][outward > 0 ? 1 : 0];
      const ranges = box.map(([first, last], axis) =>
        axis === normal
          ? [line]
          : Array.from({ length: last - first + (axis === eAxis ? 0 : 1) }, (_, at) => first + at),
      );
      const points = ranges.map((range, axis) =>
        range.map((at) => axes[axis][axis === eAxis ? 'middles' : 'lines'][at]),
      );
      const [cells, weights]: number[][] = [[], []];
      for (const i of ranges[0]) {
        for (const j of ranges[1]) {
          for (const k of ranges[2]) {
            const area = axes[eAxis].widths[[i, j, k][eAxis]] * axes[hAxis].spans[[i, j, k][hAxis]];
            const kept = outward > 0 || outside(points[0][i], points[1][j]);
            cells.push(grid.index(i, j, k));
            weights.push(kept ? (turn === 1 ? -1 : 1) * outward * area : 0);
          }
        }
      }
      const behind = outward > 0 ? 0 : 1;
      const hPoints = points.with(normal, [axes[normal].middles[line - behind]]);
      const hCells = cells.map((cell) => cell - behind * grid.strides[normal]);
      return [
        { sheet: { magnetic: false, axis: eAxis, points }, field: grid.h[hAxis], cells: hCells, weights, history: [] },
        { sheet: { magnetic: true, axis: hAxis, points: hPoints }, field: grid.e[eAxis], cells, weights, history: [] },
      ];
    }),
  );
}

/** Runs the pulse once. What it returns gives the radiator at any wavenumber within `PULSE_BAND`. */
export function solveFullWave(flare: Flare, lambda: number): (wavenumber: number) => Radiator {
  const { round, guide, aperture, length } = flare;
  const { axes, thickness, steps } = layOut(flare, lambda);
  /** 1 on the surface that lies `grown` outside the feed's inner wall. */
  const radius = (x: number, y: number, z: number, grown: number): number => {
    const opened = length > 0 ? Math.max(0, 1 + z / length) : 1;
    const u = x / (guide[0] + opened * (aperture[0] - guide[0]) + grown);
    const v = y / (guide[1] + opened * (aperture[1] - guide[1]) + grown);
    return round ? Math.sqrt(u * u + v * v) : Math.max(u, v);
  };
  const metal = (x: number, y: number, z: number): boolean =>
    z < 1e-9 && radius(x, y, z, 0) > 1 - 1e-9 && radius(x, y, z, thickness) < 1 + 1e-9;
  const depth = ABSORBER * lambda;
  const damping = (axis: number, at: number): number => {
    const { lines } = axes[axis];
    const inside = Math.max(0, at - lines[lines.length - 1] + depth, axis === 2 ? lines[0] + depth - at : 0);
    return (ABSORPTION / depth) * (inside / depth) ** 2;
  };
  const grid = new YeeGrid(axes, metal, damping);

  const lineAt = (axis: number, place: number): number => axes[axis].lines.findIndex((line) => line > place - 1e-9);
  const back = -length - STUB * lambda;
  const box = [...aperture.map((half) => [0, half + thickness + GAP * lambda]), [back, GAP * lambda]].map(
    (ends, axis) => ends.map((end) => lineAt(axis, end)),
  );
  const probes = probesOn(grid, axes, box, (x, y) => radius(x, y, back, thickness / 2) > 1);
  const source = axes[0].lines
    .flatMap((x, i) =>
      axes[1].middles.map((y, j) => ({
        cell: grid.index(i, j, box[2][0]),
        size: metal(x, y, back) ? 0 : modeField(round, x / guide[0], y / guide[1])[1],
      })),
    )
    .filter(({ size }) => size !== 0);

  const dt = timeStep(axes);
  const every = Math.floor(lambda / 4 / dt);
  for (let step = 1; step <= steps; step++) {
    grid.step();
    const periods = (step * dt) / lambda - 3 * PULSE_WIDTH;
    const pulse = Math.sin(2 * Math.PI * periods) * Math.exp(-0.5 * (periods / PULSE_WIDTH) ** 2);
    for (const { cell, size } of source) grid.e[1][cell] += size * pulse;
    if (step % every > 0) continue;
    for (const { field, cells, history } of probes) history.push(new Float64Array(cells.map((cell) => field[cell])));
  }
  // H is half a step older than E.
  const sheetOf = (probe: Probe, wavenumber: number): Sheet =>
    spectrum(probe, wavenumber * every * dt, probe.sheet.magnetic ? 0 : (-wavenumber * dt) / 2, flare.z);
  return (wavenumber) =>
    sheetRadiator(
      probes.map((probe) => sheetOf(probe, wavenumber)),
      wavenumber,
    );
}

/** One frequency of a probe's history, whose last quarter is faded out so that any ringing does not leak into it. */
function spectrum({ sheet, weights, history }: Probe, turn: number, start: number, shift: number): Sheet {
  const moments = new Float64Array(2 * weights.length);
  for (let tick = 0; tick < history.length; tick++) {
    const values = history[tick];
    const fade = Math.min(1, 4 * (1 - tick / history.length));
    const cos = fade * Math.cos(start + tick * turn);
    const sin = fade * Math.sin(start + tick * turn);
    for (let at = 0; at < values.length; at++) {
      moments[2 * at] += cos * weights[at] * values[at];
      moments[2 * at + 1] += sin * weights[at] * values[at];
    }
  }
  return {
    ...sheet,
    points: sheet.points.with(
      2,
      sheet.points[2].map((z) => z + shift),
    ),
    moments,
  };
}
