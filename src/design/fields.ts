// The building blocks of the design file's schema. Each words its own errors.
import { z } from 'zod';
import { foldName, matchName, suggest } from '../core/suggest.ts';
import { ANGLE_UNITS, FREQUENCY_UNITS, LENGTH_UNITS, parseQuantity } from '../core/units.ts';

export type Quantity = z.ZodType<number, number | string>;

const shown = (value: unknown): string =>
  typeof value === 'number' || (typeof value === 'string' && /^-?[\d.]+$/.test(value))
    ? String(value)
    : JSON.stringify(value);

export function quantity(unit: string, units?: ReadonlyMap<string, number>): (min: number, max: number) => Quantity {
  return (min, max) => {
    const wanted = `a number from ${min} to ${max}${unit}`;
    const wrong = (value: unknown): string =>
      value === undefined ? `is missing. Give ${wanted}.` : `is ${shown(value)}, but must be ${wanted}.`;
    const given = z.union([z.number(), z.string()], { error: (issue) => wrong(issue.input) });
    return given
      .meta({ minimum: min, maximum: max, ...(unit && { 'x-unit': unit.trim() }) })
      .transform((typed, context) => {
        const value = typeof typed === 'number' ? typed : parseQuantity(typed, units);
        if (value !== undefined && value >= min && value <= max) return value;
        const comma = value === undefined && /^\s*\d+,\d{3}\b/.test(String(typed));
        const hint = comma ? ' That comma may mark decimals or thousands: use a decimal point.' : '';
        context.issues.push({ code: 'custom', input: typed, message: wrong(typed) + hint });
        return z.NEVER;
      });
  };
}

export const number = quantity('');
export const length = quantity(' mm', LENGTH_UNITS);
export const frequency = quantity(' GHz', FREQUENCY_UNITS);
export const angle = quantity('°', ANGLE_UNITS);
export const wholeNumber = (min: number, max: number): Quantity =>
  number(min, max).refine(Number.isInteger, { error: (issue) => `is ${issue.input}, but must be a whole number.` });

export const text = (): z.ZodString => z.string({ error: 'must be text.' }).max(4096, 'is over 4,096 characters long.');

const FLAG_WORDS = new Map([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
]);

export const flag = (): z.ZodType<boolean, boolean | string> =>
  z.union([z.boolean(), z.string()], { error: 'must be true or false.' }).transform((typed, context) => {
    const value = FLAG_WORDS.get(String(typed).toLowerCase());
    if (value === undefined) context.issues.push({ code: 'custom', input: typed, message: 'must be true or false.' });
    return value ?? z.NEVER;
  });

/** One of a list of names, typed in any letter case. */
export function choice<const Name extends string>(names: readonly Name[]): z.ZodType<Name, string> {
  return z
    .string({ error: `must be one of: ${names.join(', ')}.` })
    .meta({ enum: [...names] })
    .transform((typed, context) => {
      const name = matchName(typed, names);
      if (name !== undefined) return name;
      context.issues.push({
        code: 'custom',
        input: typed,
        message: `"${typed}" is not known. ${suggest(typed, names)}`,
      });
      return z.NEVER;
    });
}

/** A value, or the word `auto`, which is also the default. */
export const orAuto = (value: Quantity): z.ZodDefault<z.ZodType<number | 'auto', number | string>> =>
  z.union([value, choice(['auto'])]).default('auto');

export const workingFrequency = frequency(0.001, 3000);

const bandEdges = z.tuple([workingFrequency, workingFrequency], { error: 'must be two frequencies: [low, high].' });
const BAND_DASH = /(?<!e)\s*(?:-|–|\.\.|to)\s*(?=[\d.])/i;

/** As [low, high], or as "57-64". */
export const bandSchema: z.ZodType<[number, number], string | readonly [number | string, number | string]> = z.union([
  bandEdges,
  z
    .string()
    .regex(BAND_DASH, 'must be two frequencies: [low, high].')
    .transform((typed): unknown => typed.split(BAND_DASH))
    .pipe(bandEdges),
]);

const keySpellings = new Map<string, string>();

/** The schema's own spelling of a key that was typed in any letter case. */
export const spellKey = (typed: string): string => keySpellings.get(foldName(typed)) ?? typed;

/** A mapping that refuses keys it does not know. */
export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const keys = Object.keys(shape);
  for (const key of keys) keySpellings.set(foldName(key), key);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `has no key "${issue.keys[0]}". ${suggest(issue.keys[0], keys)}`
        : `must be a mapping with keys from: ${keys.join(', ')}.`,
  });
}

/** Words the error of a union of sections that are told apart by `type`. */
export function unknownType(types: readonly string[], hint = ''): { error: (issue: { input?: unknown }) => string } {
  return {
    error: ({ input }) => {
      const typed = (input as { type?: unknown } | null | undefined)?.type;
      return typed === undefined
        ? `needs a type. Choose from: ${types.join(', ')}.`
        : `"${typed}" is not known. ${suggest(String(typed), types)}${hint}`;
    },
  };
}
