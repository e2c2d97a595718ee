import type { BeamDetail, BeamFigures, Simulation } from '../../beam/beam.ts';
import type { Report } from '../report.ts';
import type { BeamSeries } from './data.ts';

/** The dashes of each beam's line. With its colour, they tell the beams apart, even in a grey print. */
export const DASHES: Record<BeamSeries['style'], string> = {
  ideal: '6 4',
  built: 'none',
  'meep-ideal': '2 3',
  'meep-built': '8 3 2 3',
  'meep-lattice': 'none',
};

const LABELS = { ideal: 'Designed', built: 'Built', lattice: 'Lattice' };

export const simulationLabel = ({ model, mount, flange }: Simulation): string =>
  `Meep: ${LABELS[model].toLowerCase()}${mount ? ', with mount' : ''}${flange ? ', on its flange' : ''}`;

/** The fast model's two beams, then each of Meep's. */
export function beamSeries(
  beam: Report['beam'],
  detail: { ideal: BeamDetail; built: BeamDetail } | undefined,
  simulations: readonly Simulation[],
): BeamSeries[] {
  const widest = (figures: BeamFigures): number => Math.max(figures.beamwidthXzDeg, figures.beamwidthYzDeg);
  const predicted = (['ideal', 'built'] as const).flatMap((style): BeamSeries[] => {
    if (!beam) return [];
    const { cuts, band } = beam[style];
    return [{ label: LABELS[style], style, cuts, band, beamwidthDeg: widest(beam[style]), detail: detail?.[style] }];
  });
  const simulated = simulations.map(
    (run): BeamSeries => ({
      label: simulationLabel(run),
      style: `meep-${run.model}`,
      cuts: run.cuts,
      band: run.band.map(({ frequency, gainDbi, feedReflectionDb }) => ({
        frequency,
        gainDbi,
        reflectionDb: feedReflectionDb,
      })),
      beamwidthDeg: widest(run),
      detail: run.detail,
    }),
  );
  return [...predicted, ...simulated];
}
