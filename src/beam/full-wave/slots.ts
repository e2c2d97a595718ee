// How the engine tells its kernel where things are: 32-bit slots at the start of their shared memory. Both TypeScript
// and AssemblyScript compile this file.

/** The grid: planes along x, rows along y, and blocks of four cells along z. */
export const PLANES = 0;
export const ROWS = 1;
export const BLOCKS = 2;
/** The address of the first block of the first row. Rows of zeros surround the grid, and a block of zeros ends each row. */
export const FIELDS = 3;
/** For each block, the address of its coefficients; and the address that stands for air. */
export const E_TABLE = 4;
export const H_TABLE = 5;
export const AIR = 6;
/** What lies before the first plane, and before the first row: 0 for an absorber, else the sign of the mirrored H. */
export const X_MIRROR = 7;
export const Y_MIRROR = 8;
/** 1 if the first plane is the axis of a half turn. */
export const HALF_TURN = 9;
/** Three slots each, by axis: what the absorbers remember, and how much of it a step keeps, for H and then for E. */
export const MEMORIES = 10;
export const DECAYS = 13;
/** For H and then for E: where each plane's sources start. They come in fours: the addresses, then a weight for each waveform. */
export const SOURCES = 16;
export const WAVEFORMS = 18;
export const WAVEFORM_COUNT = 19;
export const WAVEFORM_STEPS = 20;
/** Where each plane's probes start. They come in fours: the addresses, then a sum for each phase. */
export const PROBES = 21;
export const PHASES = 22;
export const PHASE_COUNT = 23;
export const STEPS_PER_SAMPLE = 24;
/** 1 once the engine has given its threads up, so that none waits any longer for another. */
export const CANCELLED = 25;
/** How far each thread has got, a cache line apart. */
export const PROGRESS = 32;

export const MAX_THREADS = 32;
/** Ex, Ey, Ez, Hx, Hy and Hz of four cells. */
export const BLOCK_BYTES = 96;
/** In cells. */
export const ABSORBER = 8;
/** The steps that one pass over the grid takes, each a plane behind the last, while the planes are in the cache. */
export const STEPS_PER_PASS = 4;
