import type { z } from 'zod';
import { badValue, type LenswrightError } from '../core/errors.ts';

type Issue = z.core.$ZodIssue;

/** How far a branch of a union got before it failed: one that only met the wrong kind of value has nothing to say. */
function progress(issues: readonly Issue[]): number {
  const score = (issue: Issue): number => {
    if (issue.path.length > 0) return 3;
    if (issue.code === 'invalid_union') return Math.max(0, ...issue.errors.map(progress));
    return issue.code === 'invalid_type' || issue.code === 'invalid_value' ? 0 : 2;
  };
  return Math.max(...issues.map(score));
}

function explain(
  issue: Issue,
  parent: readonly PropertyKey[],
): { path?: string; message: string; unknownKey: boolean }[] {
  const path = [...parent, ...issue.path];
  if (issue.code === 'invalid_union' && issue.errors.length > 0) {
    const best = issue.errors.reduce((a, b) => (progress(b) > progress(a) ? b : a));
    if (progress(best) > 0 || issue.message === 'Invalid input') return best.flatMap((inner) => explain(inner, path));
  }
  const where = path.length === 0 ? 'The design' : path.map(String).join('.');
  return [
    {
      path: path.filter((key) => typeof key === 'string').join('.') || undefined,
      message: `${where}${/^[a-z"]/.test(issue.message) ? '' : ':'} ${issue.message}`,
      unknownKey: issue.code === 'unrecognized_keys',
    },
  ];
}

/** One line for each thing that is wrong with a design. Unknown keys come first: they often explain a missing one. */
export function explainIssues(issues: readonly Issue[]): LenswrightError {
  const found = issues
    .flatMap((issue) => explain(issue, []))
    .sort((a, b) => Number(b.unknownKey) - Number(a.unknownKey));
  const faults = found.slice(0, 10).map(({ path, message }) => ({ path, message }));
  return badValue(faults[0].path, faults.map(({ message }) => message).join('\n')).with({ faults });
}
