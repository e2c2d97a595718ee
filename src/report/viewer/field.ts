import { link } from '@observablehq/plot';
import type { BeamDetail, FieldPlane } from '../../beam/beam.ts';
import type { BeamSeries, PageData } from '../page/data.ts';
import { fixed } from '../page/html.ts';
import { heatMap, type Plane, slice } from './charts.ts';
import { decibelScale, divergingScale, showLegend } from './colours.ts';
import { chosen, element, keepDrawn } from './dom.ts';

/** The field beside the feed is many times that in the lens. This share of the picture is kept within the colours. */
const UNCLIPPED = 0.97;

/** The beam that the reader has chosen to see in detail. */
const chosenBeam = ({ beams }: PageData): BeamSeries | undefined => beams.find(({ label }) => label === chosen('beam'));

export const chosenDetail = (data: PageData): BeamDetail => chosenBeam(data)?.detail as BeamDetail;

export function drawField(data: PageData): void {
  keepDrawn(element('field-xz'), ['beam', 'field'], () => {
    const wave = chosen('field') === 'wave';
    const { field } = chosenDetail(data);
    const magnitudes = fieldPlane(field.xz, Math.hypot).values.sort();
    const reach = magnitudes[Math.floor(UNCLIPPED * magnitudes.length)];
    const color = wave
      ? divergingScale(reach, 'Real part, relative to the peak')
      : decibelScale(0, 30, 'Magnitude (dB)');
    const lens = chosenBeam(data)?.ideal ? data.designed : data.cells.built;
    showLegend('field-legend', color);
    for (const [across, name] of (['xz', 'yz'] as const).entries()) {
      const plane = fieldPlane(field[name], wave ? (real) => real : magnitudeDb);
      const edges = outline(slice(lens, [across, 2], 0));
      heatMap(`field-${name}`, plane, {
        labels: [`${name[0]} (mm)`, 'z (mm)'],
        color,
        smooth: true,
        describe: (value) => (wave ? fixed(value, 2) : fixed(value, 1, ' dB')),
        marks: [link(edges, { x1: '0', y1: '1', x2: '2', y2: '3', stroke: wave ? 'var(--ink)' : 'white', clip: true })],
      });
    }
  });
}

const magnitudeDb = (real: number, imaginary: number): number => 20 * Math.log10(Math.hypot(real, imaginary) + 1e-6);

function fieldPlane({ origin, step, real, imaginary }: FieldPlane, value: (re: number, im: number) => number): Plane {
  const values = real.flatMap((row, z) => row.map((part, across) => value(part, imaginary[z][across])));
  return {
    corner: [origin[0] - step[0] / 2, origin[1] - step[1] / 2],
    step,
    width: real[0].length,
    height: real.length,
    values: Float32Array.from(values),
  };
}

/** The edges between the lens and the air, each as x1, y1, x2, y2. */
function outline({ corner, step, width, height, values }: Plane): number[][] {
  const solid = (i: number, j: number): boolean => i >= 0 && i < width && values[j * width + i] > 1;
  const point = (i: number, j: number): number[] => [corner[0] + i * step[0], corner[1] + j * step[1]];
  const edges: number[][] = [];
  for (let j = 0; j <= height; j++) {
    for (let i = 0; i <= width; i++) {
      if (solid(i, j) !== solid(i - 1, j)) edges.push([...point(i, j), ...point(i, j + 1)]);
      if (solid(i, j) !== solid(i, j - 1)) edges.push([...point(i, j), ...point(i + 1, j)]);
    }
  }
  return edges;
}
