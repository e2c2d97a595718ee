// How the engine tells its kernel where things are: 32-bit slots at the start of their shared memory. Both TypeScript
// and AssemblyScript compile this file.

/** Raise this with any change below, so that a kernel that was compiled before it is refused. */
export const LAYOUT = 2;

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
/** Three slots, by axis: what the absorbers remember. */
export const MEMORIES = 10;
/** The absorber's profile: for H and then for E, at the low end and then the high, four decays and four shrinks. */
export const PROFILE = 13;
/** For each row, 1 if metal cuts any of its faces. */
export const CUT_ROWS = 14;
/** For H and then for E: where each row's sources start. They come in fours: the addresses, then a weight for each waveform. */
export const SOURCES = 15;
export const WAVEFORMS = 17;
export const WAVEFORM_COUNT = 18;
export const WAVEFORM_STEPS = 19;
/** Where each row's probes start. They come in fours: the addresses, then a sum for each phase. */
export const PROBES = 20;
export const PHASES = 21;
export const PHASE_COUNT = 22;
export const STEPS_PER_SAMPLE = 23;
/** The nodes that hold the sources: the first and the last along x, the same along y, and the last along z. */
export const SOURCE_BOX = 24;
/** The steps that one pass over the grid takes, and the planes that it takes them on at a time. */
export const STEPS_PER_PASS = 29;
export const SLAB = 30;
/** 1 once the engine has given its threads up, so that none waits any longer for another. */
export const CANCELLED = 31;
/** How far each thread has got, a cache line apart. */
export const PROGRESS = 32;

export const MAX_THREADS = 32;
/** Ex, Ey, Ez, Hx, Hy and Hz of four cells. */
export const BLOCK_BYTES = 96;
/** In cells: one block. */
export const ABSORBER = 4;
/**
 * The time step over the grid's step. Air alone would allow 1/√3. With cut cells, Cauchy and Schwarz's inequality bounds
 * the curl of the curl by 16 and not by 12, and some cuts reach that bound.
 */
export const COURANT = 0.499;
