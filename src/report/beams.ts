// The beams of report.json.

import type { AssembledBeam, Beam, CoverCost, SpacingCurve, Tolerance } from '../beam/beam.ts';
import type { EPlane } from '../beam/planes.ts';
import type { Crossover, SteeredBeam } from '../beam/several/beams.ts';
import type { Action } from '../core/errors.ts';

/** For a radar that sends and receives through the lens. The gains are the BPM's, without the echo. */
export interface RadarReport extends SpacingCurve {
  twoWayGainDb: number;
  /** Over the bare board's; and what that multiplies the range by, for a small target. */
  twoWayAddedDb: number;
  rangeFactor: number;
}

export interface BeamReport {
  ePlane: EPlane;
  /** From the BPM: the ideal lens on a bare feed, and the printed lens on what `builtOn` says. */
  ideal: Beam;
  built: Beam;
  builtOn: 'bare' | 'flange';
  tolerance: Tolerance[];
  /** Absent from a quick build, and where the scene is too large or the feed has neither a shape nor a board. */
  assembled?: AssembledBeam;
  /** The feed with its flange and screws, and no lens. */
  feed: Beam;
  /** For a design with `beams`: the built lens with each feed in turn. The beams above are for one feed on the axis. */
  beams?: SteeredBeam[];
  crossovers?: Crossover[];
  /** For a feed on a board. */
  radar?: RadarReport;
  /** For a design with a cover. Every beam but `feed` is seen through it. */
  cover?: CoverCost;
  /** The run that would check these figures more finely. There is none where the full-wave solver cannot take the antenna. */
  checks: Action[];
}
