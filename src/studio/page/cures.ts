// Which setting a warning or an error stands beside, and its advice in the page's words.

import type { Action, Warning } from '../../core/errors.ts';
import type { Overrides } from '../../design/overrides.ts';
import type { Failure } from '../jobs.ts';

export interface Remark {
  severity: 'error' | 'warning' | 'note';
  message: string;
  remedy?: string;
  /** The field that cures it, if the form has one. */
  path?: string;
  /** Changes of settings that a button can make. */
  changes: Overrides[];
}

/** The button that runs an action's job. Coupons have none. */
function pressFor({ run, options }: Action): string[] {
  if (run === 'design') return [`Press “${options?.freeForm ? 'Inverse design' : 'Find a lens'}”.`];
  return run === 'simulate' || run === 'build' ? ['Press “Run FDTD”.'] : [];
}

/** The field of a setting; of a section, the one that leads it; or else that of the section that the setting is in. */
function fieldOf(path: string | undefined, has: (path: string) => boolean): string | undefined {
  const leading = (section: string): string[] => ['', '.type', '.flange', '.gain', '.file'].map((key) => section + key);
  return path === undefined ? undefined : [path, path.split('.')[0]].flatMap(leading).find(has);
}

export function remarksOn(
  failure: Failure | undefined,
  warnings: readonly Warning[],
  has: (path: string) => boolean,
): Remark[] {
  const errors = (failure?.faults ?? (failure ? [failure] : [])).map((fault) => ({
    ...fault,
    severity: 'error' as const,
  }));
  return [...errors, ...warnings].map(
    ({ severity, message, remedy, path, actions = [] }: Omit<Remark, 'changes'> & { actions?: Action[] }) => ({
      severity,
      message,
      remedy: remedy && [remedy, ...actions.flatMap(pressFor)].join(' '),
      path: fieldOf(path, has),
      changes: actions.flatMap(({ run, set }) => (set && !run ? [set] : [])),
    }),
  );
}
