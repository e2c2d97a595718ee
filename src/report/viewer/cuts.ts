// The beams as lines: pattern cuts, and figures over the band.

import { dot, frame, line, link, type Markish, pointerX, ruleX, text, tip } from '@observablehq/plot';
import { NO_REFLECTION } from '../../beam/beam.ts';
import type { Vec2 } from '../../core/geometry.ts';
import { extent } from '../../core/numeric.ts';
import { DASHES } from '../page/beam-series.ts';
import type { BeamSeries, PageData } from '../page/data.ts';
import { fixed } from '../page/html.ts';
import { chart, GRID_LINE } from './charts.ts';
import { chosen, element, keepDrawn } from './dom.ts';

/** How far below the top of its scale a cut is drawn, in dB. */
const DEPTH = 40;

function beamLine({ style }: BeamSeries, points: Vec2[]): Markish {
  const strokeWidth = style === 'assembled' ? 2.2 : 1.6;
  return line(points, { stroke: `var(--${style})`, strokeDasharray: DASHES[style], strokeWidth, clip: true });
}

/** On hover, every beam's value at the nearest point. */
function readout(beams: BeamSeries[], lines: Vec2[][], [xUnit, yUnit]: string[]): Markish {
  const nearest = (points: Vec2[], x: number): number =>
    points.reduce((best, point) => (Math.abs(point[0] - x) < Math.abs(best[0] - x) ? point : best))[1];
  const title = ([x]: Vec2): string =>
    [fixed(x, 1, xUnit), ...beams.map(({ label }, at) => `${label}: ${fixed(nearest(lines[at], x), 1, yUnit)}`)].join(
      '\n',
    );
  return tip(lines[0], pointerX({ x: '0', y: '1', title }));
}

/** `polars` is whether the page has a place for them. */
export function drawCuts({ beams, aim }: Pick<PageData, 'beams' | 'aim'>, polars = true): void {
  const top = 5 * Math.ceil((extent(...beams.flatMap(({ cuts }) => [cuts.xzDbi, cuts.yzDbi]))[1] + 0.5) / 5);
  const near = Math.min(60, 5 * Math.ceil((2 * Math.max(...beams.map((beam) => beam.beamwidthDeg))) / 5));
  for (const plane of ['xz', 'yz'] as const) {
    const lines = beams.map(({ cuts }) => cuts.angleDeg.map((angle, at): Vec2 => [angle, cuts[`${plane}Dbi`][at]]));
    if (polars) keepDrawn(element(`polar-${plane}`), [], () => polar(`polar-${plane}`, beams, lines, top));
    keepDrawn(element(`cut-${plane}`), ['angles'], () => {
      const reach = chosen('angles') === 'near' ? near : 90;
      const shown = lines.map((points) =>
        points.filter(([angle, dbi]) => Math.abs(angle) <= reach && dbi > top - DEPTH),
      );
      chart(`cut-${plane}`, 0.55, {
        x: {
          label: 'Angle from the axis (°)',
          domain: [-reach, reach],
          grid: true,
          ticks: reach === 90 ? [-90, -60, -30, 0, 30, 60, 90] : 7,
        },
        y: { label: 'Directivity (dBi)', domain: [top - DEPTH, top], grid: true },
        marks: [
          aim?.[plane].map((points) => line(points, { stroke: 'var(--aim)', strokeWidth: 3, clip: true })),
          beams.map((beam, at) => beamLine(beam, lines[at])),
          frame({ stroke: GRID_LINE }),
          readout(beams, [shown[0], ...lines.slice(1)], ['°', ' dBi']),
        ],
      });
    });
  }
}

function polar(id: string, beams: BeamSeries[], lines: Vec2[][], top: number): void {
  const place = ([angle, dbi]: Vec2): Vec2 => {
    const [radius, turn] = [Math.max(0, 1 - (top - dbi) / DEPTH), (angle * Math.PI) / 180];
    return [radius * Math.sin(turn), radius * Math.cos(turn)];
  };
  const rings = [0, 10, 20, 30].map((down) => top - down);
  const spokes = [-90, -60, -30, 0, 30, 60, 90];
  const arc = (dbi: number): Vec2[] => Array.from({ length: 91 }, (_, step) => place([2 * step - 90, dbi]));
  const ringLabel = (_: unknown, at: number): string => fixed(rings[at], 0, at === 0 ? ' dBi' : '');
  chart(id, 0.5, {
    marginLeft: 44,
    marginRight: 40,
    marginTop: 26,
    marginBottom: 26,
    x: { domain: [-1, 1], axis: null },
    y: { domain: [0, 1], axis: null },
    marks: [
      rings.map((dbi) => line(arc(dbi), { stroke: GRID_LINE, strokeWidth: 0.8 })),
      link(
        spokes.map((angle) => place([angle, top])),
        { x1: 0, y1: 0, x2: '0', y2: '1', stroke: GRID_LINE, strokeWidth: 0.8 },
      ),
      text(
        spokes.map((angle) => place([angle, top + 3.5])),
        { text: (_, at) => fixed(spokes[at], 0, '°') },
      ),
      text(
        rings.map((dbi) => place([90, dbi])),
        { text: ringLabel, dy: 14 },
      ),
      beams.map((beam, at) => beamLine(beam, lines[at].map(place))),
    ],
  });
}

export function drawBand({ beams: all, frequency }: PageData): void {
  const plots = [
    { id: 'band-gain', key: 'gainDbi', label: 'Gain (dBi)', unit: ' dBi' },
    { id: 'band-reflection', key: 'reflectionDb', label: 'Reflection (dB)', unit: ' dB' },
  ] as const;
  for (const { id, key, label, unit } of plots) {
    const beams = all.filter(({ band }) => band.some((point) => point[key] > NO_REFLECTION));
    const lines = beams.map(({ band }) => band.map((point): Vec2 => [point.frequency, point[key]]));
    const [low, high] = extent(lines.flat().map(([, value]) => value));
    keepDrawn(element(id), [], () =>
      chart(id, 0.45, {
        x: { label: 'Frequency (GHz)', grid: true, inset: 12 },
        y: { label, grid: true, domain: [Math.floor(low - 0.5), Math.ceil(high + 0.5)] },
        marks: [
          ruleX([frequency], { stroke: 'var(--muted)', strokeWidth: 0.8 }),
          beams.map((beam, at) => [
            beamLine(beam, lines[at]),
            dot(lines[at], { r: 2.5, fill: `var(--${beam.style})` }),
          ]),
          frame({ stroke: GRID_LINE }),
          readout(beams, lines, [' GHz', unit]),
        ],
      }),
    );
  }
}
