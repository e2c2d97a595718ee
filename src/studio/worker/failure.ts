import { LenswrightError } from '../../core/errors.ts';
import type { Failure } from '../jobs.ts';

export function failureOf(error: unknown): Failure {
  if (error instanceof LenswrightError) return { ...error, message: error.message };
  const said = error instanceof Error ? error.message : String(error);
  const advice = /memory|allocat/i.test(said)
    ? 'The browser refused more memory. Use a smaller lens or a coarser pitch, or build this design with the command.'
    : 'This is a fault in Lenswright. Please report it with the design.';
  return { kind: 'failed', code: 'system-failed', message: `${said}. ${advice}` };
}
