import type { z } from 'zod';
import { conflict } from '../core/errors.ts';
import { choice } from './fields.ts';
import type { Process } from './process.ts';

export const supportsSchema = choice(['auto', 'none', 'raft'])
  .default('auto')
  .describe('auto: draw supports where a part needs them; none: never; raft: also stand a resin lens on a raft');

export type Supports = z.output<typeof supportsSchema>;

export function resolveSupports(supports: Supports, { name, kind }: Process): Supports {
  if (supports !== 'raft' || kind === 'resin') return supports;
  throw conflict('supports', `supports is raft, which is for resin, but ${name} prints ${kind}. Use supports: auto.`);
}
