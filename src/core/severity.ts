import type { Warning } from './errors.ts';

/** These say how something was done, or how far to trust a figure. Any other code is a warning. */
const NOTES = new Set([
  'beam-not-predicted',
  'bed-full',
  'board-holes-unused',
  'calibration-one-size',
  'clamped-high',
  'clamped-low',
  'coarse-nozzle',
  'densities-in-3mf',
  'feed-set-back',
  'fewer-levels',
  'grid-centred',
  'grid-complex',
  'grid-radial',
  'grid-resampled',
  'grid-setting-unused',
  'material-frequency',
  'mount-fired',
  'no-standard-guide',
  'pattern-band',
  'pattern-one-plane',
  'pattern-phase-centre',
  'pattern-polarization',
  'pieces-tied',
  'pins-extended',
  'prediction-uncertain',
  'screws-in-beam',
  'sensitive-to-printing',
  'several-filaments',
  'sheet-reflects',
  'spacing-off-peak',
  'static-cell',
]);

/** Each with its severity, unless it has one of its own. */
export const graded = (warnings: readonly Warning[]): Warning[] =>
  warnings.map((warning) => ({
    ...warning,
    severity: warning.severity ?? (NOTES.has(warning.code) ? 'note' : 'warning'),
  }));
