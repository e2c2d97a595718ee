/** A share of the lens that wants one refractive index. */
export interface Bin {
  index: number;
  weight: number;
}

/** The bins from `from` up to `to`, all given their mean index. */
export interface Run {
  from: number;
  to: number;
  index: number;
}

export interface PartitionOptions {
  /** The most runs. `auto` takes the fewest whose phase error is small. */
  levels: number | 'auto';
  /** In degrees rms. */
  phaseError(runs: Run[]): number;
  /** Rules out a run, such as a ring too narrow to print. */
  allowed?(run: Run): boolean;
}

/** In degrees rms. It costs under 0.1 dB, and further zones would each add an edge for little return. */
const SMALL_PHASE_ERROR = 8;
const MOST_AUTO_LEVELS = 10;
/** Squared index per unit weight. A split that gains less makes two zones that no printer could tell apart. */
const LEAST_GAIN = 1e-8;

/** Cuts a row of bins into the runs with the least weighted squared error, exactly, by dynamic programming. */
export function partition(bins: readonly Bin[], { levels, phaseError, allowed }: PartitionOptions): Run[] {
  const count = bins.length;
  const sums = [0, 1, 2].map((power) => runningSum(bins.map(({ index, weight }) => weight * index ** power)));
  const moment = (power: number, from: number, to: number): number => sums[power][to] - sums[power][from];
  const run = (from: number, to: number): Run => ({ from, to, index: moment(1, from, to) / moment(0, from, to) });
  const spread = (from: number, to: number): number => moment(2, from, to) - run(from, to).index * moment(1, from, to);
  const costs = Array.from({ length: count + 1 }, (_, to) =>
    Float64Array.from({ length: to }, (_, from) => (allowed?.(run(from, to)) === false ? Infinity : spread(from, to))),
  );

  // For each number of leading bins, the best way found to cut them up.
  let best = costs.map((row, to) => ({ cost: row[0] ?? Infinity, runs: [run(0, to)] }));
  let chosen = { cost: spread(0, count), runs: [run(0, count)] };
  for (let runs = 2; runs <= (levels === 'auto' ? MOST_AUTO_LEVELS : levels); runs++) {
    if (levels === 'auto' && runs > 2 && phaseError(chosen.runs) <= SMALL_PHASE_ERROR) break;
    const before = best;
    best = costs.map((row, to) => {
      let [cost, cut] = [Infinity, 0];
      for (let from = 1; from < to; from++) {
        if (before[from].cost + row[from] < cost) [cost, cut] = [before[from].cost + row[from], from];
      }
      return { cost, runs: [...before[cut].runs, run(cut, to)] };
    });
    if (!(best[count].cost < chosen.cost - LEAST_GAIN * moment(0, 0, count))) break;
    chosen = best[count];
  }
  return chosen.runs;
}

function runningSum(values: number[]): number[] {
  const sums = [0];
  for (const value of values) sums.push(sums[sums.length - 1] + value);
  return sums;
}
