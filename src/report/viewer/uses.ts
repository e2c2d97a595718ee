// Plots that only some antennas have.

import { dot, frame, line, text } from '@observablehq/plot';
import type { Vec2 } from '../../core/geometry.ts';
import { extent } from '../../core/numeric.ts';
import type { PageData } from '../page/data.ts';
import { chart, GRID_LINE } from './charts.ts';
import { element, keepDrawn } from './dom.ts';

export function drawSteered({ steered = [] }: PageData): void {
  const top = 5 * Math.ceil((extent(steered.flat().map(([, level]) => level))[1] + 2) / 5);
  const peaks = steered.map((points) => points.reduce((a, b) => (b[1] > a[1] ? b : a)));
  keepDrawn(element('beams-overlay'), [], () =>
    chart('beams-overlay', 0.35, {
      x: { label: 'Angle from the axis (°)', domain: [-90, 90], grid: true },
      y: { label: 'Gain (dBi)', domain: [top - 35, top], grid: true },
      color: { type: 'categorical' },
      marks: [
        steered.map((points, at) => line(points, { stroke: () => at, strokeWidth: 1.6, clip: true })),
        text(peaks, { text: (_, at) => at + 1, dy: -9 }),
        frame({ stroke: GRID_LINE }),
      ],
    }),
  );
}

export function drawEcho({ echo = [] }: PageData): void {
  const [low, high] = extent(echo.map(([, level]) => level));
  const held: Vec2 = echo[echo.length >> 1];
  keepDrawn(element('echo'), [], () =>
    chart('echo', 0.45, {
      x: { label: 'Board to lens (mm)', grid: true },
      y: { label: 'Two-way gain (dB)', domain: [Math.floor(low - 0.3), Math.ceil(high + 0.3)], grid: true },
      marks: [
        line(echo, { stroke: 'var(--built)', strokeWidth: 1.6 }),
        dot([held], { r: 4, fill: 'var(--built)' }),
        text([held], { text: () => 'as mounted', dy: -12 }),
        frame({ stroke: GRID_LINE }),
      ],
    }),
  );
}
