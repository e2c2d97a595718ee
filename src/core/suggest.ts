import { closest, distance } from 'fastest-levenshtein';
import { badOption } from './errors.ts';

/** A name with letter case, spaces, hyphens and underscores taken out, for comparing. */
export const foldName = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** The known name that `typed` spells, in any letter case. */
export function matchName<Name extends string>(typed: string, names: readonly Name[]): Name | undefined {
  const folded = foldName(typed);
  return names.find((name) => foldName(name) === folded);
}

/** Sentences that offer the nearest known name, if one is near, and list them all. */
export function suggest(typed: string, names: readonly string[]): string {
  const word = foldName(typed).slice(0, 100);
  const folded = names.map(foldName);
  // WR-2 is no slip for WR-22: a number with other digits than a known one names something else.
  const digits = (name: string): number => name.replace(/\D/g, '').length;
  const alike = folded.filter(
    (name) => digits(name) === digits(word) || name.replace(/\d/g, '') !== word.replace(/\d/g, ''),
  );
  const nearest = closest(word, alike);
  const near =
    nearest !== undefined && distance(word, nearest) <= Math.max(1, Math.min(3, Math.ceil(word.length / 3)))
      ? nearest
      : alike.find((name) => word.length > 2 && name.length > 2 && (name.startsWith(word) || word.startsWith(name)));
  const guess = near === undefined ? '' : `Did you mean "${names[folded.indexOf(near)]}"? `;
  return `${guess}Choose from: ${names.join(', ')}.`;
}

/** Like `matchName`, but an unknown name is an error that calls it a `what`. */
export function pickName<Name extends string>(what: string, typed: string, names: readonly Name[]): Name {
  const name = matchName(typed, names);
  if (name === undefined) throw badOption(undefined, `Unknown ${what} "${typed}". ${suggest(typed, names)}`);
  return name;
}
