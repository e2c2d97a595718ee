// From the values that each setting should take, to the rows of a sweep.

import { badOption, overLimit } from '../../core/errors.ts';
import { grouped, parseQuantity, significant } from '../../core/units.ts';
import type { Overrides } from '../../design/overrides.ts';
import { parseYaml } from '../design-document.ts';

/** For each setting's path, its values: a list, or the text `from:to:step` or `a,b,c`. */
export type Variations = Record<string, string | readonly unknown[]>;

const MAX_ROWS = 1000;

/** Values that are counted before any is made, so that a huge range costs nothing to refuse. */
interface Values {
  length: number;
  at(index: number): unknown;
}

function rangeOf(path: string, text: string): Values {
  const numbers = text.split(':').map((part) => parseQuantity(part) ?? Number.NaN);
  const [from, to, step] = numbers;
  if (numbers.length !== 3 || !numbers.every(Number.isFinite) || step === 0)
    throw badOption(
      'vary',
      `The range of ${path} is "${text}", but must be from:to:step, as three plain numbers with a step other than 0. Write it like 20:40:5.`,
    );
  const stride = to < from ? -Math.abs(step) : Math.abs(step);
  // Rounding must not lose the last value, nor leave 0.30000000000000004 or a remainder in place of 0.
  const valueAt = (index: number): number => {
    const value = from + index * stride;
    return Math.abs(value / stride) < 1e-9 ? 0 : significant(value, 12);
  };
  return { length: Math.floor((to - from) / stride + 1e-9) + 1, at: valueAt };
}

/** Splits at the commas that are outside all brackets. */
function itemsOf(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const letter of text) {
    if ('([{'.includes(letter)) depth++;
    if (')]}'.includes(letter)) depth--;
    if (letter === ',' && depth <= 0) items.push('');
    else items[items.length - 1] += letter;
  }
  return items.map((item) => item.trim()).filter((item) => item !== '');
}

function valuesOf(path: string, given: Variations[string]): Values {
  if (typeof given !== 'string') return Array.isArray(given) ? given : [given];
  if (path === 'name') return itemsOf(given);
  if (/^\s*[-−+.\d][^,]*:/.test(given)) return rangeOf(path, given);
  return itemsOf(given).map((item) => {
    if (/^([[{]|null$)/.test(item)) return parseYaml(item, `The value ${item} of ${path}`);
    const number = parseQuantity(item);
    return Number.isFinite(number) ? number : item;
  });
}

/** Every combination of the values, with the last setting changing fastest. */
export function combinations(vary: Variations): Overrides[] {
  const settings = Object.entries(vary ?? {}).map(([path, given]) => ({ path, values: valuesOf(path, given) }));
  if (settings.length === 0) throw badOption('vary', 'A sweep needs a setting to vary. Name one, with its values.');
  const empty = settings.find(({ values }) => values.length === 0);
  if (empty)
    throw badOption('vary', `${empty.path} has no values. Give a range like 20:40:5, or a list like 20,25,32.`);
  const count = settings.reduce((product, { values }) => product * values.length, 1);
  if (count > MAX_ROWS)
    throw overLimit(
      `The sweep would have ${count < 1e15 ? grouped(count) : 'far too many'} rows, over the limit of ${grouped(MAX_ROWS)}. Use a larger step, a shorter range or fewer settings.`,
    );
  return settings.reduce<Overrides[]>(
    (rows, { path, values }) =>
      rows.flatMap((row) => Array.from({ length: values.length }, (_, at) => ({ ...row, [path]: values.at(at) }))),
    [{}],
  );
}
