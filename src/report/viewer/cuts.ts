// The beams as lines: pattern cuts, and figures over the band.

import { dot, frame, line, link, type Markish, pointerX, ruleX, text, tip } from '@observablehq/plot';
import { NO_REFLECTION } from '../../beam/beam.ts';
import type { Vec2 } from '../../core/geometry.ts';
import { extent } from '../../core/numeric.ts';
import { DASHES, measuredLabel } from '../page/beam-series.ts';
import type { BeamSeries, PageData } from '../page/data.ts';
import { fixed } from '../page/html.ts';
import { chart, GRID_LINE } from './charts.ts';
import { chosen, element, keepDrawn } from './dom.ts';

/** How far below the top of its scale a cut is drawn, in dB. */
const DEPTH = 40;
/** More points than this, as an analyser's sweep has, are drawn as a line alone. */
const MOST_DOTS = 41;

/** One line of a plot. */
interface Trace {
  label: string;
  style: keyof typeof DASHES;
  points: Vec2[];
}

function traceLine({ style, points }: Trace): Markish {
  const strokeWidth = style === 'assembled' || style === 'measured' ? 2.2 : 1.6;
  return line(points, { stroke: `var(--${style})`, strokeDasharray: DASHES[style], strokeWidth, clip: true });
}

/** On hover over some points, the value at the nearest point of every trace that reaches so far. */
function readout(over: Vec2[], traces: Trace[], [xUnit, yUnit]: string[]): Markish {
  const nearest = (points: Vec2[], x: number): number | undefined =>
    x < points[0][0] || x > points[points.length - 1][0]
      ? undefined
      : points.reduce((best, point) => (Math.abs(point[0] - x) < Math.abs(best[0] - x) ? point : best))[1];
  const title = ([x]: Vec2): string =>
    [fixed(x, 1, xUnit), ...traces.map(({ label, points }) => `${label}: ${fixed(nearest(points, x), 1, yUnit)}`)].join(
      '\n',
    );
  return tip(over, pointerX({ x: '0', y: '1', title }));
}

const measuredTrace = (label: string, points: Vec2[] = []): Trace[] =>
  points.length > 0 ? [{ label, style: 'measured', points }] : [];

/** `polars` is whether the page has a place for them. Beside a measured gain, every beam is drawn as gain. */
export function drawCuts({ beams, aim, measured }: Pick<PageData, 'beams' | 'aim' | 'measured'>, polars = true): void {
  const asGain = measured?.levels === 'gain';
  const lowered = (points: Vec2[], { lossDb = 0 }: BeamSeries): Vec2[] =>
    asGain ? points.map(([angle, dbi]) => [angle, dbi - lossDb]) : points;
  const tracesIn = (plane: 'xz' | 'yz'): Trace[] => [
    ...beams.map((beam) => {
      const points = beam.cuts.angleDeg.map((angle, at): Vec2 => [angle, beam.cuts[`${plane}Dbi`][at]]);
      return { ...beam, points: lowered(points, beam) };
    }),
    ...(measured ? measuredTrace(measuredLabel(measured), measured.cuts[plane]) : []),
  ];
  const planes = { xz: tracesIn('xz'), yz: tracesIn('yz') };
  const levels = [...planes.xz, ...planes.yz].map(({ points }) => points.map(([, dbi]) => dbi));
  const top = 5 * Math.ceil((extent(...levels)[1] + 0.5) / 5);
  const near = Math.min(60, 5 * Math.ceil((2 * Math.max(...beams.map((beam) => beam.beamwidthDeg))) / 5));
  for (const plane of ['xz', 'yz'] as const) {
    const traces = planes[plane];
    if (polars) keepDrawn(element(`polar-${plane}`), [], () => polar(`polar-${plane}`, traces, top));
    keepDrawn(element(`cut-${plane}`), ['angles'], () => {
      const reach = chosen('angles') === 'near' ? near : 90;
      const shown = traces[0].points.filter(([angle, dbi]) => Math.abs(angle) <= reach && dbi > top - DEPTH);
      chart(`cut-${plane}`, 0.55, {
        x: {
          label: 'Angle from the axis (°)',
          domain: [-reach, reach],
          grid: true,
          ticks: reach === 90 ? [-90, -60, -30, 0, 30, 60, 90] : 7,
        },
        y: { label: asGain ? 'Gain (dBi)' : 'Directivity (dBi)', domain: [top - DEPTH, top], grid: true },
        marks: [
          aim?.[plane].map((points) =>
            line(lowered(points, beams[0]), { stroke: 'var(--aim)', strokeWidth: 3, clip: true }),
          ),
          traces.map(traceLine),
          frame({ stroke: GRID_LINE }),
          readout(shown, traces, ['°', ' dBi']),
        ],
      });
    });
  }
}

function polar(id: string, traces: Trace[], top: number): void {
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
      traces.map((trace) => traceLine({ ...trace, points: trace.points.map(place) })),
    ],
  });
}

export function drawBand({
  beams: all,
  frequency,
  measured,
}: Pick<PageData, 'beams' | 'frequency' | 'measured'>): void {
  const plots = [
    { id: 'band-gain', key: 'gainDbi', label: 'Gain (dBi)', unit: ' dBi', found: measured?.gainOverFrequency },
    { id: 'band-reflection', key: 'reflectionDb', label: 'Reflection (dB)', unit: ' dB', found: measured?.s11 },
  ] as const;
  for (const { id, key, label, unit, found } of plots) {
    const beams = all.filter(({ band }) => band.some((point) => point[key] > NO_REFLECTION));
    const traces = [
      ...beams.map((beam) => ({ ...beam, points: beam.band.map((point): Vec2 => [point.frequency, point[key]]) })),
      ...measuredTrace('Measured', found),
    ];
    const [low, high] = extent(traces.flatMap(({ points }) => points.map(([, value]) => value)));
    keepDrawn(element(id), [], () =>
      chart(id, 0.45, {
        x: { label: 'Frequency (GHz)', grid: true, inset: 12 },
        y: { label, grid: true, domain: [Math.floor(low - 0.5), Math.ceil(high + 0.5)] },
        marks: [
          ruleX([frequency], { stroke: 'var(--muted)', strokeWidth: 0.8 }),
          traces.map((trace) => [
            traceLine(trace),
            dot(trace.points.length > MOST_DOTS ? [] : trace.points, { r: 2.5, fill: `var(--${trace.style})` }),
          ]),
          frame({ stroke: GRID_LINE }),
          readout(traces[0]?.points ?? [], traces, [' GHz', unit]),
        ],
      }),
    );
  }
}
