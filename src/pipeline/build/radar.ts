// What a lens does for a radar on a board, and the spacing at which its echo helps.

import type { Beam, SpacingCurve } from '../../beam/beam.ts';
import { hundredths } from '../../beam/figures.ts';
import { type OneWayPlan, oneWaySolver } from '../../beam/one-way/solver.ts';
import { bareScene } from '../../beam/scene.ts';
import { noteOf, type Warning } from '../../core/errors.ts';
import type { Host } from '../../core/host.ts';
import { significant, wavelength } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import { boardOf, listedBoardOf } from '../../design/feed.ts';
import { isSpaced } from '../../design/lens.ts';
import type { PlannedLens } from '../../mapping/fabric.ts';
import type { Profile } from '../../profile/profile.ts';
import type { RadarReport } from '../../report/beams.ts';
import { cellsBody } from './cells-body.ts';

/** The cells alone, on the bare feed. */
export const plannedBeam = (plan: PlannedLens, profile: Profile, host: Host): Promise<OneWayPlan> =>
  oneWaySolver(host).plan(bareScene(plan.design, profile, cellsBody(plan)));

/** In dB, one way. A smaller loss is not worth moving a lens for. */
const WORTH_MOVING = 0.1;
/** An echo whose phase turns this many times across the band has at most a tenth of its ripple left. */
const WASHED_OUT = 3;

function lostTo({ curve, echoDb, peakSpacing }: SpacingCurve): number {
  const off = ([spacing]: number[]): number => Math.abs(spacing - peakSpacing);
  return curve.reduce((a, b) => (off(b) < off(a) ? b : a))[1] - echoDb;
}

/** The focal length that would put a flat lens on the nearest peak of its echo, if it is on a board and off that peak. */
export function focalLengthOnPeak({ lens, feed, band }: Design, beam: OneWayPlan): number | undefined {
  if (!boardOf(feed) || !isSpaced(lens) || beam.refusal) return undefined;
  const turns = 2 * beam.antenna.body.bounds.min[2] * (1 / wavelength(band[1]) - 1 / wavelength(band[0]));
  const echo = turns < WASHED_OUT && beam.spacing();
  if (!echo || lostTo(echo) < WORTH_MOVING) return undefined;
  return significant((lens.focalLength ?? 0) + echo.peakSpacing - echo.spacing, 4);
}

export function radarReport(beam: OneWayPlan, alone: Beam, built: Beam): RadarReport | undefined {
  const spacing = beam.spacing();
  if (!spacing) return undefined;
  const added = 2 * (built.gainDbi - alone.gainDbi);
  return {
    twoWayGainDb: hundredths(2 * built.gainDbi),
    twoWayAddedDb: hundredths(added),
    rangeFactor: hundredths(10 ** (added / 40)),
    ...spacing,
  };
}

export function radarWarnings(design: Design, radar?: RadarReport): Warning[] {
  return [...assumedWarnings(design), ...(radar ? spacingWarnings(design, radar) : [])];
}

/** The figures of a listed board that no source gave, and that the design has not set. */
function assumedWarnings({ feed }: Design): Warning[] {
  const listed = listedBoardOf(feed);
  const own: Record<string, unknown> = feed === 'none' ? {} : { ...feed };
  const paths = listed?.assumed.filter((key) => own[key] === listed.keys[key]).map((key) => `feed.${key}`) ?? [];
  if (!listed || paths.length === 0) return [];
  const lack = own.size ? '' : ' Without its size there is no mount and no FDTD simulation.';
  const message = `The sources for the ${listed.name} do not give ${paths.join(', ')}, so defaults were used.${lack}`;
  return [{ ...noteOf('board-assumed', paths[0]), message, remedy: 'Measure your board, and set them.' }];
}

function spacingWarnings({ frequency }: Design, radar: RadarReport): Warning[] {
  if (2 * lostTo(radar) < 0.5) return [];
  const further = radar.peakSpacing - radar.spacing;
  const message = `At ${radar.spacing} mm from the board, reflections between the lens and the board cost about ${(2 * lostTo(radar)).toFixed(1)} dB of two-way gain over the band. The gain peaks at a spacing of ${radar.peakSpacing} mm, and every ${(wavelength(frequency) / 2).toFixed(2)} mm from there.`;
  const remedy = `${further > 0 ? 'Raise' : 'Lower'} lens.focalLength by ${Math.abs(further).toFixed(2)} mm. If it is left out, a flat lens is placed on a peak.`;
  return [{ ...noteOf('spacing-off-peak', 'lens.focalLength'), message, remedy }];
}
