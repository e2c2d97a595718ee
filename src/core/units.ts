/** In mm·GHz. */
const SPEED_OF_LIGHT = 299.792458;

/** The free-space wavelength in mm, for a frequency in GHz. */
export const wavelength = (frequency: number): number => SPEED_OF_LIGHT / frequency;

export const wavenumberAt = (frequency: number): number => (2 * Math.PI) / wavelength(frequency);

/** Each unit's name in lower case, and its size in mm. */
export const LENGTH_UNITS: ReadonlyMap<string, number> = new Map([
  ['nm', 1e-6],
  ['um', 1e-3],
  ['µm', 1e-3], // the micro sign
  ['μm', 1e-3], // the Greek letter
  ['mm', 1],
  ['cm', 10],
  ['m', 1000],
  ['mil', 0.0254],
  ['in', 25.4],
  ['inch', 25.4],
  ['"', 25.4],
]);

export const FREQUENCY_UNITS: ReadonlyMap<string, number> = new Map([
  ['hz', 1e-9],
  ['khz', 1e-6],
  ['mhz', 1e-3],
  ['ghz', 1],
  ['thz', 1e3],
]);

/** Degrees times this are radians. */
export const RADIAN = Math.PI / 180;

export const ANGLE_UNITS: ReadonlyMap<string, number> = new Map([
  ['°', 1],
  ['deg', 1],
  ['degrees', 1],
  ['rad', 180 / Math.PI],
]);

/**
 * Reads a value as people type it ("77 GHz", "20mm", "2,25"), in the unit whose size is 1. Returns undefined for
 * anything else, and for "1,250", which may be 1.25 or 1250.
 */
export function parseQuantity(text: string, units: ReadonlyMap<string, number> = new Map()): number | undefined {
  const plain = text.trim().toLowerCase().replace('−', '-');
  const match = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)\s*(\S*)$/.exec(plain);
  if (!match || /^[+-]?[1-9]\d{0,2},\d{3}$/.test(match[1])) return undefined;
  const scale = match[2] === '' ? 1 : units.get(match[2]);
  return scale === undefined ? undefined : significant(Number(match[1].replace(',', '.')) * scale, 15);
}

export const significant = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** Rounded to decimal places, and never −0. */
export const decimals = (value: number, places: number): number => Math.round(value * 10 ** places) / 10 ** places + 0;

/** A number for a sentence: three significant digits, and no trailing zeros. */
export const sigFigs = (value: number, digits = 3): string => String(significant(value, digits));

/** A whole number for a sentence, with its thousands marked. */
export const grouped = (count: number): string => String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

export function duration(seconds: number): string {
  if (seconds < 100) return `${sigFigs(seconds, 2)} s`;
  return seconds < 6000 ? `${sigFigs(seconds / 60, 2)} min` : `${sigFigs(seconds / 3600, 2)} h`;
}

export const dimensions = (size: readonly number[]): string => `${size.map((side) => sigFigs(side)).join(' × ')} mm`;

/** A label as it is written inside a sentence. An abbreviation, such as HPBW or S11, keeps its capitals. */
export const inSentence = (label: string): string => label.replace(/^.(?=[a-z])/, (first) => first.toLowerCase());
