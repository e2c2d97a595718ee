// A sweep's plots: each figure against the setting, and the patterns overlaid.

import { dot, frame, line, pointer, ruleX, tip } from '@observablehq/plot';
import { extent } from '../../core/numeric.ts';
import { fixed, html } from '../page/html.ts';
import type { Sweep, SweepRow } from '../sweep/sweep.ts';
import { FIGURES, nameOf, rowLabel, valueText } from '../sweep/table.ts';
import { chart, GRID_LINE } from './charts.ts';
import { chosen, element, keepDrawn } from './dom.ts';

/** How far below the top of its scale a pattern is drawn, in dB. */
const DEPTH = 40;
/** A longer key lists only a sample of its lines. */
const MOST_IN_KEY = 12;

/** From dark violet to light green. The lightness alone keeps the order, so it does not depend on seeing hues. */
function colourOf(at: number, count: number): string {
  const share = at / Math.max(1, count - 1);
  return count === 1 ? 'var(--built)' : `oklch(${0.42 + 0.38 * share} 0.15 ${300 - 190 * share})`;
}

function showKey(id: string, labels: string[]): void {
  const stride = Math.ceil(labels.length / MOST_IN_KEY);
  const entries = labels.map(
    (label, at) =>
      (at % stride === 0 || at === labels.length - 1) &&
      html`<span><svg width="22" height="4"><rect width="22" height="4" fill="${colourOf(at, labels.length)}"/></svg>${label}</span>`,
  );
  element(id).innerHTML = html`${entries}`.text;
}

interface Picking {
  /** The value that the design has now, which is marked. */
  current?: number;
  onPick(row: SweepRow): void;
}

/** The numeric setting with the most values runs along the axis, and each combination of the others is a line. */
export function drawFigures({ paths, rows }: Pick<Sweep, 'paths' | 'rows'>, picking?: Picking): void {
  const numeric = (path: string): boolean => rows.every(({ values }) => typeof values[path] === 'number');
  const distinct = (path: string): string[] => [...new Set(rows.map(({ values }) => valueText(values[path])))];
  const rank = (path: string): number => distinct(path).length + (numeric(path) ? rows.length : 0);
  const [along, ...others] = paths.toSorted((a, b) => rank(b) - rank(a));
  const continuous = numeric(along);
  const x = ({ values }: SweepRow): number | string => (continuous ? Number(values[along]) : valueText(values[along]));
  const labels = [...new Set(rows.map((row) => rowLabel(row, others)))];
  const ordered = continuous ? rows.toSorted((a, b) => Number(x(a)) - Number(x(b))) : rows;
  const series = labels.map((label) => ordered.filter((row) => rowLabel(row, others) === label));
  const scale = continuous
    ? { domain: extent(rows.map((row) => Number(x(row)))), inset: 12, grid: true }
    : { type: 'point' as const, domain: distinct(along) };
  showKey('sweep-series', others.length > 0 ? labels : []);

  for (const figure of FIGURES) {
    const { key, unit, decimals, of } = figure;
    const y = (row: SweepRow): number => of(row) ?? Number.NaN;
    const known = rows.filter((row) => Number.isFinite(y(row)));
    const title = (row: SweepRow): string =>
      `${rowLabel(row)}\n${nameOf(figure, row.ePlane)}: ${fixed(y(row), decimals)} ${unit}`;
    const [low, high] = known.length > 0 ? extent(known.map(y)) : [0, 1];
    const margin = Math.max(0.08 * (high - low), 10 ** -decimals);
    const place = element(`sweep-${key}`);
    keepDrawn(place, [], () => {
      chart(place.id, picking ? 0.42 : 0.62, {
        x: { label: along, ...scale },
        y: { label: null, grid: true, domain: [low - margin, high + margin], axis: known.length > 0 ? 'left' : null },
        marks: [
          picking?.current !== undefined && continuous
            ? ruleX([picking.current], { stroke: 'var(--muted)', clip: true })
            : null,
          series.map((own, at) =>
            continuous ? line(own, { x, y, stroke: colourOf(at, series.length), strokeWidth: 1.6 }) : null,
          ),
          series.map((own, at) => dot(own, { x, y, r: 3.5, fill: colourOf(at, series.length) })),
          frame({ stroke: GRID_LINE }),
          tip(known, pointer({ x, y, title })),
        ],
      });
      // Plot keeps the row nearest to the pointer in its element's value, and may clear it as the button goes down.
      const drawn = place.firstElementChild as Element & { value?: SweepRow | null };
      if (picking) drawn.addEventListener('pointerdown', () => drawn.value && picking.onPick(drawn.value), true);
    });
  }
}

export function drawPatterns({ rows }: Pick<Sweep, 'rows'>): void {
  const beams = rows.flatMap(({ cuts, ...row }) => (cuts ? { ...row, cuts, label: rowLabel(row) } : []));
  if (beams.length === 0) return;
  const top = 5 * Math.ceil((extent(...beams.flatMap(({ cuts }) => [cuts.xzDbi, cuts.yzDbi]))[1] + 0.5) / 5);
  const widest = Math.max(...beams.flatMap((beam) => [beam.beamwidthXzDeg ?? 0, beam.beamwidthYzDeg ?? 0]));
  showKey(
    'sweep-rows',
    beams.map(({ label }) => label),
  );
  for (const plane of ['xz', 'yz'] as const) {
    const lines = beams.map(({ cuts, label }) =>
      cuts.angleDeg.map((angle, at) => ({ angle, dbi: cuts[`${plane}Dbi`][at], label })),
    );
    keepDrawn(element(`sweep-${plane}`), ['sweep-angles'], () => {
      const reach = chosen('sweep-angles') === 'near' ? Math.min(60, 5 * Math.ceil((2 * widest) / 5)) : 90;
      const shown = lines.flat().filter(({ angle, dbi }) => Math.abs(angle) <= reach && dbi > top - DEPTH);
      const title = ({ label, angle, dbi }: (typeof shown)[number]): string =>
        `${label}\n${fixed(angle, 1, '°')}: ${fixed(dbi, 1, ' dBi')}`;
      chart(`sweep-${plane}`, 0.55, {
        x: { label: 'Angle from the axis (°)', domain: [-reach, reach], grid: true },
        y: { label: 'Directivity (dBi)', domain: [top - DEPTH, top], grid: true },
        marks: [
          lines.map((points, at) =>
            line(points, { x: 'angle', y: 'dbi', stroke: colourOf(at, lines.length), strokeWidth: 1.4, clip: true }),
          ),
          frame({ stroke: GRID_LINE }),
          tip(shown, pointer({ x: 'angle', y: 'dbi', title })),
        ],
      });
    });
  }
}
