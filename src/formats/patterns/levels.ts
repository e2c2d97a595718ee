// Whether a table's levels are in dB, and the field that each stands for.
import { badFile, type Warning, warningOf } from '../../core/errors.ts';
import type { Values } from './columns.ts';

/** No level in dB is above this. Those under its negative stand for a null. */
const MOST_DECIBELS = 400;
/** A linear pattern flattens out under this share of its peak. One in dB falls straight through 0. */
const FLOOR = 0.02;

/** From a level to the size of its field. `levels` are those of all the columns whose headings do not say if they are in dB. */
export function levelScale(
  { decibels, seemsLinear, linear, scale }: Values,
  name: string,
  levels: { negative: boolean; sinking: boolean },
): { field(level: number): number; warning?: Warning } {
  const inDecibels = decibels ?? (levels.negative || !(levels.sinking || seemsLinear));
  if (!inDecibels && !linear)
    throw badFile(
      `${name} is not in dB, and may be a linear power or a linear field. Add "(linear power)", "(linear field)" or "(dB)" to its heading.`,
    );
  const warning = {
    ...warningOf('pattern-scale-assumed', 'feed.file'),
    message: `${name} has no unit and is never negative. It was read as ${inDecibels ? 'dB' : `a linear ${linear}, because it sinks to 0`}.`,
    remedy: 'Add "(dB)", "(linear power)" or "(linear field)" to its heading, to say which it is.',
  };
  const field = (given: number): number => {
    const level = inDecibels ? given * scale : given;
    if (inDecibels ? level > MOST_DECIBELS : level < 0)
      throw badFile(
        `${name} holds ${given}, which is no ${inDecibels ? 'level in dB' : `linear ${linear}`}. Correct it, or its unit.`,
      );
    if (inDecibels) return 10 ** (Math.max(level, -MOST_DECIBELS) / 20);
    return linear === 'power' ? Math.sqrt(level * scale) : level * scale;
  };
  return { field, ...(decibels === undefined && !levels.negative && !seemsLinear && { warning }) };
}

/** What levels without a unit tell of their scale. */
export function surveyLevels(levels: readonly number[]): Parameters<typeof levelScale>[2] {
  const peak = levels.reduce((a, b) => Math.max(a, b), 0);
  const low = levels.filter((level) => level < FLOOR * peak);
  // In dB, these would be a feed with no beam at all.
  const isShallow = peak < 3 && levels.some((level) => level < peak / 4);
  return {
    negative: levels.some((level) => level < 0),
    sinking:
      peak > 0 && (peak <= 1.001 || isShallow || peak > MOST_DECIBELS || new Set(low).size > 1 || low.length > 2),
  };
}
