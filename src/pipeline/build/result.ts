import type { BeamDetails, Cuts, Simulation } from '../../beam/beam.ts';
import type { Grid } from '../../core/grid.ts';
import type { Report } from '../../report/report.ts';
import type { PartSet } from './parts.ts';

/** All that a build knows, for the report page. `report.files` is still empty. */
export interface BuildResult extends PartSet {
  report: Report;
  /** Degrees for each column along the beam: one layer in the design frame, NaN outside the lens. */
  phaseMap: Grid;
  detail?: BeamDetails;
  /** The aim's pattern, against the level where the cuts cross. */
  wanted?: Cuts;
  simulations: Simulation[];
}
