// What all the plots share.
import {
  frame,
  type Markish,
  type PlotOptions,
  plot,
  pointer,
  raster,
  type ScaleOptions,
  tip,
} from '@observablehq/plot';
import type { Vec2 } from '../../core/geometry.ts';
import type { Grid } from '../../core/grid.ts';
import { element } from './dom.ts';

const MARGINS = { marginLeft: 50, marginRight: 14, marginTop: 10, marginBottom: 42 };
export const GRID_LINE = 'var(--grid)';

/** Draws a plot across its place. `aspect` is its frame's height over its width; a tall frame is made narrower. */
export function chart(id: string, aspect: number, { x, y, ...options }: PlotOptions): void {
  const place = element(id);
  const { marginLeft, marginRight, marginTop, marginBottom } = { ...MARGINS, ...options };
  const across = Math.max(120, Math.min(place.clientWidth - marginLeft - marginRight, 400 / aspect));
  const axis = { labelAnchor: 'center', labelArrow: 'none', tickSize: 4 } as const;
  const drawn = plot({
    ...MARGINS,
    width: across + marginLeft + marginRight,
    height: across * aspect + marginTop + marginBottom,
    ariaLabel: place.previousElementSibling?.textContent,
    x: { ...axis, tickSpacing: 60, ...x },
    y: { ...axis, tickSpacing: 40, ...y },
    ...options,
  });
  place.replaceChildren(drawn);
}

/** Values on a plane, row by row from the low corner. */
export interface Plane {
  corner: Vec2;
  step: Vec2;
  width: number;
  height: number;
  values: Float32Array;
}

/** The layer of a grid nearest to `at` along one axis, with `across` and `up` as its own axes. */
export function slice({ origin, step, shape, values }: Grid, [across, up]: number[], at: number): Plane {
  const normal = 3 - across - up;
  const strides = [shape[1] * shape[2], shape[2], 1];
  const layer = Math.floor((at - origin[normal]) / step[normal] + 1e-6);
  const [width, height] = [shape[across], shape[up]];
  const picked = Float32Array.from({ length: width * height }, (_, pixel) =>
    layer < 0 || layer >= shape[normal]
      ? Number.NaN
      : values[layer * strides[normal] + (pixel % width) * strides[across] + Math.floor(pixel / width) * strides[up]],
  );
  return { corner: [origin[across], origin[up]], step: [step[across], step[up]], width, height, values: picked };
}

interface MapOptions {
  labels: [string, string];
  color: ScaleOptions;
  /** What to show on hover, for a value. */
  describe(value: number): string;
  /** The ranges to show, if not the plane's own. */
  domains?: Vec2[];
  /** For a sampled field. Cells are drawn with hard edges. */
  smooth?: boolean;
  marks?: Markish[];
}

/** A plane in colour, at the same scale both ways unless that would make it a sliver. */
export function heatMap(id: string, plane: Plane, { labels, color, describe, ...more }: MapOptions): void {
  const { corner, step, width, height, values } = plane;
  const [[x1, x2], [y1, y2]] = [width, height].map((count, axis) => [corner[axis], corner[axis] + count * step[axis]]);
  const [xs, ys] = more.domains ?? [
    [x1, x2],
    [y1, y2],
  ];
  const pixels = [...values.keys()].filter((pixel) => !Number.isNaN(values[pixel]));
  const x = (pixel: number): number => x1 + ((pixel % width) + 0.5) * step[0];
  const y = (pixel: number): number => y1 + (Math.floor(pixel / width) + 0.5) * step[1];
  const imageRendering = more.smooth ? 'auto' : 'pixelated';
  chart(id, Math.max(0.25, (ys[1] - ys[0]) / (xs[1] - xs[0])), {
    x: { domain: xs, label: labels[0] },
    y: { domain: ys, label: labels[1] },
    color,
    marks: [
      raster(values, { width, height, x1, x2, y1, y2, imageRendering }),
      ...(more.marks ?? []),
      frame({ stroke: GRID_LINE }),
      tip(pixels, pointer({ x, y, maxRadius: 12, title: (pixel) => describe(values[pixel]) })),
    ],
  });
}
