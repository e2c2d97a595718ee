// `npm test` takes a sample of the larger families of cases. With LENSWRIGHT_RUNS set, as it is in CI, it takes them all.
const inDepth = process.env.LENSWRIGHT_RUNS !== undefined;

/** The first value for a quick run, or the second for one in depth. */
export const byDepth = <T>(quick: T, deep: T): T => (inDepth ? deep : quick);
