// Between a feed's pattern and its half-power beamwidths (HPBW).

import { clamp, type Vec2 } from '../../core/geometry.ts';
import { RADIAN } from '../../core/units.ts';
import { cutAngles, decibels, mainLobe, sineOf } from '../figures.ts';
import { powerOf } from '../sheets.ts';
import type { FeedPattern } from './pattern.ts';

/** For the xz and the yz plane, the power of the cosine whose field has that beamwidth. */
export const cosinePowers = (widths: Vec2): Vec2 =>
  widths.map((width) => Math.log(Math.SQRT1_2) / Math.log(Math.cos((width * RADIAN) / 2))) as Vec2;

/** In the xz and yz planes, within the range that `feed.beamwidth` may have. */
export function beamwidthsOf(pattern: FeedPattern): Vec2 {
  const [angles, value] = [cutAngles(1), new Float64Array(2)];
  return [0, 1].map((axis) => {
    const levels = angles.map(sineOf).map((sine) => {
      pattern.field(axis === 0 ? sine : 0, axis === 1 ? sine : 0, value);
      return decibels(powerOf([value[0], value[1]]));
    });
    return clamp(mainLobe(angles, levels).width, 5, 170);
  }) as Vec2;
}
