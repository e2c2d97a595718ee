import { dot, frame, line, rect, text } from '@observablehq/plot';
import type { LookupPoint, PageData } from '../page/data.ts';
import { fixed } from '../page/html.ts';
import { chart, GRID_LINE } from './charts.ts';
import { element, keepDrawn } from './dom.ts';

export function drawLookup({ lookup }: PageData): void {
  if (!lookup) return;
  const { label, curve, range, levels } = lookup;
  const channels = { x: 'at', y: 'permittivity' };
  const title = ({ at, permittivity }: LookupPoint): string => `${label}: ${fixed(at, 3)}\nε ${fixed(permittivity, 3)}`;
  const printable = `printable: ε ${fixed(range[0], 2)} to ${fixed(range[1], 2)}`;
  keepDrawn(element('lookup'), [], () =>
    chart('lookup', 0.68, {
      x: { label, grid: true, zero: true, nice: true },
      y: { label: 'Permittivity ε', grid: true, nice: true },
      marks: [
        rect([range], { y1: '0', y2: '1', fill: 'var(--ideal)', fillOpacity: 0.1 }),
        text([printable], { y: range[1], frameAnchor: 'left', dx: 8, dy: 12, fill: 'var(--ideal)' }),
        line(curve, { ...channels, stroke: 'var(--ink)' }),
        dot(levels, { ...channels, r: 4, fill: 'var(--built)', stroke: 'white', strokeWidth: 1, title, tip: true }),
        frame({ stroke: GRID_LINE }),
      ],
    }),
  );
}
