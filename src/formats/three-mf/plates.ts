import type { Box, Vec3 } from '../../core/geometry.ts';
import type { Process } from '../../design/process.ts';
import { allOnBed, posesOnBed } from './bed.ts';

/** One run of a printer. */
export interface Plate<Item> {
  /** The stem of its 3MF: `print`, `print-2`, … */
  name: string;
  bed?: Vec3;
  parts: Item[];
}

/** Everything on one plate if it fits there. Otherwise each part goes on the first plate of its own printer that has room. */
export function platesOf<Item extends { process: Process }>(
  parts: readonly Item[],
  boundsOf: (part: Item) => Box,
): Plate<Item>[] {
  const known = new Map(parts.map((part) => [part, boundsOf(part)]));
  const shareBed = (some: readonly Item[]): boolean => {
    const [bounds, bed] = [some.flatMap((part) => known.get(part) ?? []), some[0].process.buildVolume];
    const lowEnough = bounds.every(({ min, max }) => !bed || max[2] - min[2] <= bed[2]);
    return lowEnough && allOnBed(bounds, posesOnBed(bounds, bed), bed);
  };
  const runs: Item[][] = [];
  if (shareBed(parts)) runs.push([...parts]);
  else {
    const printer = ({ process }: Item): string => JSON.stringify(process);
    for (const part of parts) {
      const run = runs.find((others) => printer(others[0]) === printer(part) && shareBed([...others, part]));
      if (!run?.push(part)) runs.push([part]);
    }
  }
  return runs.map((run, at) => ({
    name: at === 0 ? 'print' : `print-${at + 1}`,
    bed: run[0].process.buildVolume,
    parts: run,
  }));
}
