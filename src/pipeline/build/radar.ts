// What a lens does for a radar on a board, and the spacing at which its echo helps.

import type { Beam, SpacingCurve } from '../../beam/beam.ts';
import { hundredths } from '../../beam/figures.ts';
import { type OneWayPlan, oneWaySolver } from '../../beam/one-way/solver.ts';
import { bareScene } from '../../beam/scene.ts';
import { noteOf, type Warning } from '../../core/errors.ts';
import type { Host } from '../../core/host.ts';
import { significant, wavelength } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import { boardOf } from '../../design/feed.ts';
import { isSpaced } from '../../design/lens.ts';
import type { PlannedLens } from '../../mapping/fabric.ts';
import type { Profile } from '../../profile/profile.ts';
import type { RadarReport } from '../../report/beams.ts';
import { cellsBody } from './cells-body.ts';

/** The cells alone, on the bare feed. */
export const plannedBeam = (plan: PlannedLens, profile: Profile, host: Host): Promise<OneWayPlan> =>
  oneWaySolver(host).plan(bareScene(plan.design, profile, cellsBody(plan)));

/** In dB, one way. A smaller loss is not worth moving a lens for. */
const WORTH_MOVING = 0.05;
const lostTo = ({ curve, echoDb }: SpacingCurve): number => Math.max(...curve.map(([, level]) => level)) - echoDb;

/** The focal length that would put a flat lens on the nearest peak of its echo, if it is on a board and off that peak. */
export function focalLengthOnPeak({ lens, feed }: Design, beam: OneWayPlan): number | undefined {
  const board = boardOf(feed);
  if (!board || !isSpaced(lens) || beam.refusal) return undefined;
  const echo = beam.spacing(board.height);
  if (lostTo(echo) < WORTH_MOVING) return undefined;
  return significant((lens.focalLength ?? 0) + echo.peakSpacing - echo.spacing, 4);
}

export function radarReport(design: Design, beam: OneWayPlan, alone: Beam, built: Beam): RadarReport | undefined {
  const board = boardOf(design.feed);
  if (!board && (design.feed === 'none' || design.feed.type !== 'board')) return undefined;
  const added = 2 * (built.gainDbi - alone.gainDbi);
  return {
    twoWayGainDb: hundredths(2 * built.gainDbi),
    twoWayAddedDb: hundredths(added),
    rangeFactor: hundredths(10 ** (added / 40)),
    ...beam.spacing(board?.height ?? 0),
  };
}

export function radarWarnings({ frequency }: Design, radar?: RadarReport): Warning[] {
  if (!radar || 2 * lostTo(radar) < 0.5) return [];
  const further = radar.peakSpacing - radar.spacing;
  const message = `At ${radar.spacing} mm from the board, the lens's echo may cost up to ${(2 * lostTo(radar)).toFixed(1)} dB of two-way gain. It peaks at ${radar.peakSpacing} mm, and every ${(wavelength(frequency) / 2).toFixed(2)} mm from there.`;
  const remedy = `${further > 0 ? 'Raise' : 'Lower'} lens.focalLength by ${Math.abs(further).toFixed(2)} mm. A flat lens without one is put on a peak.`;
  return [{ ...noteOf('spacing-off-peak', 'lens.focalLength'), message, remedy }];
}
