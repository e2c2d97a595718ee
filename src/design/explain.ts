import type { z } from 'zod';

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

function explain(issue: Issue, parent: readonly PropertyKey[]): string[] {
  const path = [...parent, ...issue.path];
  if (issue.code === 'invalid_union' && issue.errors.length > 0) {
    const best = issue.errors.reduce((a, b) => (progress(b) > progress(a) ? b : a));
    if (progress(best) > 0 || issue.message === 'Invalid input') return best.flatMap((inner) => explain(inner, path));
  }
  const where = path.length === 0 ? 'The design' : path.map(String).join('.');
  return [`${where}${/^[a-z"]/.test(issue.message) ? '' : ':'} ${issue.message}`];
}

/** One line for each thing that is wrong with a design. Unknown keys come first: they often explain a missing one. */
export function explainIssues(issues: readonly Issue[]): string {
  const lines = issues.flatMap((issue) => explain(issue, []));
  const unknownKey = (line: string): number => Number(line.includes(' has no key '));
  return lines
    .sort((a, b) => unknownKey(b) - unknownKey(a))
    .slice(0, 10)
    .join('\n');
}
