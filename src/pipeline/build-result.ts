import type { BeamDetail, Simulation } from '../beam/beam.ts';
import type { CurvePoint } from '../cells/curve.ts';
import type { Grid } from '../core/grid.ts';
import type { Report } from '../report/report.ts';
import type { Made } from './make-parts.ts';

/** All that a build knows, for the report page. `report.files` is still empty. */
export interface BuildResult extends Made {
  report: Report;
  /** Degrees for each column along the beam: one layer in the design frame, NaN outside the lens. */
  phaseMap: Grid;
  /** The cell's lookup, by rising size. For infill it is by rising fill, in the first material. */
  curve: CurvePoint[];
  detail?: { ideal: BeamDetail; built: BeamDetail };
  simulations: Simulation[];
}
