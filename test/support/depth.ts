// `npm test` takes a sample of the costlier cases. With LENSWRIGHT_RUNS set, as it is in CI, it takes them all.
import { test } from 'vitest';

const inDepth = process.env.LENSWRIGHT_RUNS !== undefined;

/** The first value for a quick run, or the second for one in depth. */
export const byDepth = <T>(quick: T, deep: T): T => (inDepth ? deep : quick);

/** Every `nth` case for a quick run, starting with the first. */
export const sampleOf = <T>(cases: readonly T[], nth: number): T[] =>
  cases.filter((_, at) => inDepth || at % nth === 0);

/** A test that a quick run skips. */
export const deepTest = test.runIf(inDepth);
