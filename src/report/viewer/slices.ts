import type { Vec2 } from '../../core/geometry.ts';
import { gridBounds } from '../../core/grid.ts';
import { extent } from '../../core/numeric.ts';
import type { PageData } from '../page/data.ts';
import { fixed, signed } from '../page/html.ts';
import { heatMap, slice } from './charts.ts';
import { errorScale, permittivityScale, showLegend } from './colours.ts';
import { chosen, describeSlider, element, keepDrawn, share } from './dom.ts';

const AXES = 'xyz';

/** The designed, fitted and built permittivity, side by side on one plane. */
export function drawSlices({ designed, cells }: PageData): void {
  const grids = Object.entries({ designed, fitted: cells.target, built: cells.built });
  const boxes = grids.map(([, grid]) => gridBounds(grid));
  const span = (axis: number): Vec2 => extent(...boxes.map(({ min, max }) => [min[axis], max[axis]]));
  const ranges = { all: extent(...grids.map(([, { values }]) => values)), built: extent(cells.built.values) };
  keepDrawn(element('slice-built'), ['plane', 'depth', 'range'], () => {
    const axes = [...chosen('plane')].map((name) => AXES.indexOf(name));
    const normal = 3 - axes[0] - axes[1];
    const color = permittivityScale(chosen('range') === 'built' ? ranges.built : ranges.all);
    const depth = Math.min(share('depth'), 0.9999);
    describeSlider('depth', `${Math.round(100 * depth)}%`);
    showLegend('slice-legend', color);
    grids.forEach(([name, grid], index) => {
      // A thickened lens is cut at the same share of its own thickness.
      const [low, high] = normal === 2 ? [boxes[index].min[2], boxes[index].max[2]] : span(normal);
      const at = low + depth * (high - low);
      element(`slice-${name}-at`).textContent = `${AXES[normal]} = ${fixed(at, 2)} mm`;
      heatMap(`slice-${name}`, slice(grid, axes, at), {
        labels: [`${AXES[axes[0]]} (mm)`, `${AXES[axes[1]]} (mm)`],
        color,
        domains: axes.map(span),
        describe: (value) => `ε ${fixed(value, 2)}`,
      });
    });
  });
}

export function drawPhaseError({ phaseError }: PageData): void {
  const color = errorScale(phaseError.values, 5, 'Phase error (°)');
  showLegend('phase-legend', color);
  keepDrawn(element('phase'), [], () =>
    heatMap('phase', slice(phaseError, [0, 1], phaseError.origin[2] + phaseError.step[2] / 2), {
      labels: ['x (mm)', 'y (mm)'],
      color,
      describe: (value) => signed(value, 1, '°'),
    }),
  );
}
