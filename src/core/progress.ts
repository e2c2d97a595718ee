import type { Warning } from './errors.ts';
import { duration } from './units.ts';

/** Told when a stage of long work starts, and, where it is known, what share of that stage is done. */
export type Progress = (stage: string, done?: number) => void;

export interface Watchers {
  onProgress?: Progress;
  /** Told of each warning as soon as it is known. */
  onWarning?: (warning: Warning) => void;
}

/** Before this many seconds, or this share of the work, the pace says too little. */
const LEAST_SEEN = { seconds: 1, share: 0.02 };

/**
 * Follows the shares that a `Progress` is told, and words the time that is left at the pace so far. The work is taken to
 * go on for as long as its share does not fall, since the rounds of a search are named apart but counted together.
 */
export function countdown(seconds = (): number => performance.now() / 1000): (done?: number) => string | undefined {
  let first: { done: number; at: number } | undefined;
  let last = 0;
  return (done) => {
    if (done === undefined || done < last) first = undefined;
    last = done ?? 0;
    if (done === undefined) return undefined;
    first ??= { done, at: seconds() };
    const [spent, made] = [seconds() - first.at, done - first.done];
    if (spent < LEAST_SEEN.seconds || made < LEAST_SEEN.share) return undefined;
    return `about ${duration(Math.max(1, Math.ceil((spent * (1 - done)) / made)))} left`;
  };
}
