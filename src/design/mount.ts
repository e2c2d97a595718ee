import { z } from 'zod';
import type { Feed } from './feed.ts';
import { choice, section, text } from './fields.ts';
import type { Material } from './material.ts';
import type { Process } from './process.ts';

export interface Mount {
  flange: string;
}

export const mountSchema = z.union([choice(['none', 'auto']), section({ flange: text() })]);

export interface MountContext {
  frequency: number;
  feed: Feed | 'none';
  /** The lens's, which the mount shares unless it names its own. */
  material: Material;
  process: Process;
}

/** `auto` picks the flange that the feed comes on. */
export function resolveMount(given: z.output<typeof mountSchema>, context: MountContext): Mount | 'none' {
  if (context.feed === 'none' || given === 'none') return 'none';
  return given === 'auto' ? { flange: 'UG-387' } : given;
}
