import type { Warning } from './errors.ts';

/** Told when a stage of long work starts, and, where it is known, what share of that stage is done. */
export type Progress = (stage: string, done?: number) => void;

export interface Watchers {
  onProgress?: Progress;
  /** Told of each warning as soon as it is known. */
  onWarning?: (warning: Warning) => void;
}
