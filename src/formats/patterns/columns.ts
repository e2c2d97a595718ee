// What the headings of a pattern's table mean, in the words of CST, HFSS, FEKO and people.
import { FREQUENCY_UNITS } from '../../core/units.ts';
import { parseNumber } from '../tables/dialect.ts';

/** Frequencies are in GHz if their heading gave a unit. Angles are in degrees. */
export interface Place {
  theta?: number;
  phi?: number;
  frequency?: number;
}

export interface Coordinate {
  kind: 'coordinate';
  name: keyof Place;
  unit: string;
}

const COMPONENTS = {
  total: 'total|tot|',
  theta: 'theta|th',
  phi: 'phi|ph',
  x: 'l3x|horiz|horizontal',
  y: 'l3y|verti|vertical',
  co: 'co(?:pol(?:ar)?)?',
  cross: '(?:cross|x)pol(?:ar)?|cross|cx',
  right: 'rhcp?|right',
  left: 'lhcp?|left',
};
export type Component = keyof typeof COMPONENTS;

export interface Values {
  kind: 'values';
  component: Component;
  part: 'size' | 'phase' | 'real' | 'imaginary';
  /** Such as gain or directivity. The two components of a field must be of one. */
  quantity: string;
  /** Whether the heading says that it is in dB, or that it is not. */
  decibels?: boolean;
  /** What it is, if it is not in dB. */
  linear?: 'power' | 'field';
  /** The size of its unit: in volts, watts or degrees. */
  scale: number;
  /** `E` is a bare E, which names a plane only beside an H. */
  plane?: 'e' | 'E' | 'h' | 'xz' | 'yz';
  /** What the heading holds fixed. */
  fixed: Place;
}

export type Column = Coordinate | Values;

const NUMBER = String.raw`[-+]?\d[\d.,]*(?:e[-+]?\d+)?`;
const FIXED_ANGLE = new RegExp(String.raw`(?<![a-z])(theta|phi)[\s_]*=?\s*'?(${NUMBER})\s*(deg|°|rad)?'?`, 'g');
const FIXED_FREQUENCY = new RegExp(
  String.raw`(?:f(?:req(?:uency)?)?\s*=\s*'?)?(?<![a-z\d])(${NUMBER})[\s_]*([kmgt]?hz)'?`,
);
const PREFIXES: Record<string, number> = { k: 1e3, m: 1e-3, u: 1e-6, μ: 1e-6, n: 1e-9 };
const POWERS = /(?:peak)?(?:reali[sz]ed)?gain|directivity|dir|grlz|power|eirp/g;
const FIELDS = /e?field|amplitude|ampl?|magnitude|voltage|s21|s12/g;
const UNTELLING = /level|pattern|normali[sz]ed?|norm|relative|measured|simulated|value/g;
const NAME = new RegExp(
  `^(?:(e|h|xz|yz|azimuth|az|elevation|el)(plane|cut)?)?(re)?(?:${Object.values(COMPONENTS)
    .map((names) => `(${names})`)
    .join('|')})$`,
);
const COORDINATES: readonly [keyof Place, RegExp][] = [
  ['theta', /^(?:theta|angle|ang|azimuth|az|elevation|el|position|(?:azimuth|turntable|rotation|scan)angle|)$/],
  ['phi', /^(?:phi|roll|cut|plane)$/],
  ['frequency', /^(?:f|freq|frequency)$/],
];

const numberIn = (text: string): number => parseNumber(text.replace(',', '.'), '.') ?? Number.NaN;

/** Undefined for a column that says nothing of the pattern, such as an axial ratio. */
export function columnOf(heading: string): Column | undefined {
  let rest = heading
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('θ', 'theta')
    .replaceAll('φ', 'phi')
    .replace(/\)_\d+/, ')')
    .replace(/\|([^|]+)\|/, 'abs($1)');
  /** Takes what a pattern matches out of the heading. */
  const take = (pattern: RegExp): RegExpExecArray | undefined => {
    const found = new RegExp(pattern.source).exec(rest) ?? undefined;
    rest = rest.replace(pattern, ' ');
    return found;
  };
  const word = (names: string): RegExpExecArray | undefined => take(new RegExp(`(?<![a-z])(?:${names})(?![a-z])`, 'g'));

  const fixed: Place = {};
  for (const [, name, value, unit] of rest.matchAll(FIXED_ANGLE))
    fixed[name as 'theta' | 'phi'] = numberIn(value) * (unit === 'rad' ? 180 / Math.PI : 1);
  take(FIXED_ANGLE);
  const hertz = take(FIXED_FREQUENCY);
  if (hertz) fixed.frequency = numberIn(hertz[1]) * (FREQUENCY_UNITS.get(hertz[2]) ?? 1);
  if (Object.values(fixed).some(Number.isNaN)) return undefined;
  // HFSS lists the model's own variables too.
  take(/[$\w]+='[^']*'/g);
  const isFixed = Object.keys(fixed).length > 0;

  const inDecibels = take(/db(?:\s*\([mμu]?[vwa]\/[^)]*\)|(?:[12]0|ic?|d|[mμu]?[vw]|m)?(?:\/m\^?2?)?)/g);
  const [volts, watts] = [word('([kmuμn]?)v(?:/m)?'), word(String.raw`([kmuμn]?)w(?:/(?:m\^?2|sr))?`)];
  const [unitless, statedLinear] = [take(/\[\s*\]/), word('linear|lin|ratio')];
  const [radians, degrees, frequencyUnit] = [word('rad|radians'), word('deg|degrees?|°'), word('[kmgt]?hz')];
  const [real, imaginary, size] = [word('re|real'), word('im|imag|imaginary'), word('abs|mag|lin?mag|logmag')];
  const phase = take(/phase|(?<![a-z])(?:c?ang|arg)(?=[\s_]*\()/);
  rest = rest.replace(/[\s_\-.,:;/@()[\]\u200b\ufeff]/g, '');

  if (![inDecibels, volts, watts, statedLinear, real, imaginary, size, phase].some(Boolean) && !isFixed) {
    const name = COORDINATES.find(([, names]) => names.test(rest))?.[0];
    if (name === 'frequency') return { kind: 'coordinate', name, unit: frequencyUnit?.[0] ?? '' };
    if (name && (rest || radians || degrees)) return { kind: 'coordinate', name, unit: radians ? 'rad' : '' };
  }
  const [power, field, untelling] = [POWERS, FIELDS, UNTELLING].map(take);
  rest = rest.replaceAll(' ', '');
  const [matched, side, called, farField, ...components] = NAME.exec(rest) ?? [];
  const said = [rest, power, field, untelling, inDecibels, phase, real, imaginary, size, isFixed].some(Boolean);
  if (matched === undefined || !said || frequencyUnit || (!phase && (radians || degrees))) return undefined;
  const isField = volts || farField || (field && !(power && statedLinear));
  const isPower = watts || power || (unitless && !isField);
  const plane = side === 'e' && !called ? 'E' : side?.replace(/^az.*/, 'xz').replace(/^el.*/, 'yz');
  return {
    kind: 'values',
    component: Object.keys(COMPONENTS)[components.findIndex((found) => found !== undefined)] as Component,
    part: phase ? 'phase' : real ? 'real' : imaginary ? 'imaginary' : 'size',
    quantity: power?.[0] ?? (isField ? 'field' : ''),
    decibels: inDecibels ? true : (volts ?? watts ?? unitless ?? statedLinear) && false,
    linear: isField && !watts ? 'field' : isPower ? 'power' : undefined,
    scale: radians ? 180 / Math.PI : (PREFIXES[(volts ?? watts)?.[1] ?? ''] ?? 1),
    plane: plane as Values['plane'],
    fixed,
  };
}
