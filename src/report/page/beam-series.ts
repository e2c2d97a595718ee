import type { BeamDetails, BeamFigures, Simulation } from '../../beam/beam.ts';
import type { MeasuredReport } from '../measured.ts';
import type { Report } from '../report.ts';
import type { BeamSeries } from './data.ts';

/** The dashes of each beam's line. With its colour, they tell the beams apart, even in a grey print. */
export const DASHES: Record<BeamSeries['style'] | 'measured', string> = {
  ideal: '6 4',
  built: 'none',
  assembled: 'none',
  feed: '1 3',
  measured: 'none',
  'run-0': '2 3',
  'run-1': '8 3 2 3',
  'run-2': '12 3',
};

const LABELS = { ideal: 'Ideal', built: 'Built', lattice: 'Lattice', assembled: 'Assembled', feed: 'Feed alone' };

export const measuredLabel = ({ levels }: MeasuredReport): string =>
  levels === 'relative' ? 'Measured, normalised' : 'Measured';

export function simulationLabel({ solver, model, mount, flange, assembled }: Simulation): string {
  const held = assembled ? ', assembled' : `${mount ? ', with mount' : ''}${flange ? ', on its flange' : ''}`;
  return `${solver.startsWith('Meep') ? 'Meep' : 'Built-in FDTD'}: ${LABELS[model].toLowerCase()}${held}`;
}

/** The build's own beams, the best first, and then each that `simulate` saved. */
export function beamSeries(
  beam: Report['beam'],
  detail: BeamDetails | undefined,
  simulations: readonly Simulation[],
): BeamSeries[] {
  const widest = (figures: BeamFigures): number => Math.max(figures.beamwidthXzDeg, figures.beamwidthYzDeg);
  const own = (['assembled', 'built', 'ideal', 'feed'] as const).flatMap((style): BeamSeries[] => {
    const figures = beam?.[style];
    if (!figures) return [];
    const { cuts, band } = figures;
    const kind = {
      label: LABELS[style],
      style,
      ideal: style === 'ideal',
      fullWave: style === 'assembled',
      lossDb: figures.directivityDbi - figures.gainDbi,
    };
    // The feed is drawn for comparison, and must not set the plots' ranges.
    return [
      style === 'feed'
        ? { ...kind, cuts, band: [], beamwidthDeg: 0 }
        : { ...kind, cuts, band, beamwidthDeg: widest(figures), detail: detail?.[style] },
    ];
  });
  const simulated = simulations.map(
    (run, at): BeamSeries => ({
      label: simulationLabel(run),
      style: `run-${(at % 3) as 0 | 1 | 2}`,
      ideal: run.model === 'ideal',
      fullWave: true,
      cuts: run.cuts,
      lossDb: run.directivityDbi - run.gainDbi,
      band: run.band.map(({ frequency, gainDbi, feedReflectionDb }) => ({
        frequency,
        gainDbi,
        reflectionDb: feedReflectionDb,
      })),
      beamwidthDeg: widest(run),
      detail: run.detail,
    }),
  );
  return [...own, ...simulated];
}
