// What the headings of a pattern's table mean, in the words of CST, HFSS, FEKO and people.
import { FREQUENCY_UNITS } from '../../core/units.ts';
import { parseNumber } from '../tables/dialect.ts';
import { DIPOLE_DBI, type Reference } from './sweep.ts';

/** Frequencies are in GHz if their heading gave a unit. Angles are in degrees. */
export interface Place {
  theta?: number;
  phi?: number;
  azimuth?: number;
  elevation?: number;
  frequency?: number;
}

export interface Coordinate {
  kind: 'coordinate';
  name: keyof Place;
  unit: string;
}

const [HORIZONTAL, VERTICAL] = ['hor(?:iz(?:ontal)?)?', 'ver(?:t(?:i(?:cal)?)?)?'];
const POLAR = 'pol(?:ar(?:i[sz](?:ed|ation))?)?';
const COMPONENTS = {
  total: 'total|tot|',
  theta: 'theta|th',
  phi: 'phi|ph',
  x: `l3x|${HORIZONTAL}|(?:h|${HORIZONTAL})${POLAR}`,
  y: `l3y|${VERTICAL}|(?:v|${VERTICAL})${POLAR}`,
  co: `co(?:${POLAR})?`,
  cross: `(?:cross|x)${POLAR}|cross|cx`,
  right: 'rhcp?|right',
  left: 'lhcp?|left',
};
export type Component = keyof typeof COMPONENTS;

export type Plane = 'e' | 'h' | 'v' | 'xz' | 'yz';

export interface Values {
  kind: 'values';
  component: Component;
  part: 'size' | 'phase' | 'real' | 'imaginary';
  /** Such as gain or directivity. The two components of a field must be of one. */
  quantity: string;
  /** What its levels are against an isotropic antenna. Left out where the heading shows them to be relative. */
  reference?: Reference;
  /** Whether the heading says that it is in dB, or that it is not. */
  decibels?: boolean;
  /** Whether it is written as HFSS writes a quantity that is not in dB: bare, or in `abs` or `mag`. */
  seemsLinear: boolean;
  /** What it is, if it is not in dB. */
  linear?: 'power' | 'field';
  /** The size of its unit: in volts, watts or degrees, or in true dB. */
  scale: number;
  plane?: Plane;
  /** Whether its E, H, V, "horizontal" or "vertical" may name a plane or something else. The other columns tell. */
  vague: boolean;
  /** What the heading holds fixed. */
  fixed: Place;
}

export type Column = Coordinate | Values;
/** With its place among the table's columns. */
export type Placed<Kind = Values> = Kind & { place: number };

const NUMBER = String.raw`[-+]?\d[\d.,]*(?:e[-+]?\d+)?`;
const FIXED_ANGLE = new RegExp(
  String.raw`(?<![a-z])(theta|phi|(?:az(?:imuth)?|el(?:evation)?)(?=\s*=))[\s_]*=?\s*'?(${NUMBER})\s*(deg|°|rad)?'?`,
  'g',
);
const FIXED_FREQUENCY = new RegExp(
  String.raw`(?:f(?:req(?:uency)?)?\s*=\s*'?)?(?<![a-z\d])(${NUMBER})[\s_]*([kmgt]?hz)'?`,
);
/** HFSS lists the model's own variables after a trace's name. */
const VARIABLE = /(?<![$\w])(?!(?:freq|frequency|theta|phi|azimuth|elevation)=)[$\w]+='[^']*'/g;
/** HFSS's quantities, whose names run on into their components. */
const BARE_QUANTITY = /(?:gain|dir|(?<![a-z])re)(?:total|theta|phi|l3[xy]|[lr]hcp|copol|crosspol)/;
const PREFIXES: Record<string, number> = { k: 1e3, m: 1e-3, u: 1e-6, μ: 1e-6, n: 1e-9 };
const POWERS = /(?:peak)?(?:reali[sz]ed)?gain|directivity|dir|grlz|power|eirp|attenuation/g;
const FIELDS = /e?field|amplitude|ampl?|magnitude|voltage|s21|s12/g;
const UNTELLING = /level|pattern|normali[sz]ed?|norm|relative|measured|simulated|value/g;
const SIDES = `e|h|v|xz|yz|az(?:imuth)?|el(?:evation)?|(?:${HORIZONTAL}|${VERTICAL})(?=plane|cut|$)`;
const COMPONENT = Object.values(COMPONENTS)
  .map((names) => `(${names})`)
  .join('|');
const NAME = new RegExp(`^(?:(${SIDES})(plane|cut)?)?(re|(?<=plane|cut|z|azimuth|elevation)e)?(?:${COMPONENT})$`);
const PLANE_LAST = new RegExp(`^(.+?)((?:${SIDES})(?:plane|cut))$`);
const PLANE = new RegExp(`^(${SIDES})(?:plane|cut)?$`);
/** The first that fits is taken. An angle may be numbered, or called after its plane, where a table has several. */
const COORDINATES: readonly [keyof Place, RegExp][] = [
  ['azimuth', /^az(?:im(?:uth)?)?(?:angle)?$/],
  ['elevation', /^el(?:ev(?:ation)?)?(?:angle)?$/],
  ['theta', /^(?:(?:[ehv]|xz|yz)plane|[ehv](?=angle))?(?:theta|angle|ang)(?:[ehv](?:plane)?|xz|yz|\d)?$/],
  ['theta', /^(?:position|(?:turntable|rotation|scan)angle|)$/],
  ['phi', /^(?:phi|roll|cut|plane)\d?$/],
  ['frequency', /^(?:f|freq|frequency)\d?$/],
];

const numberIn = (text: string): number => parseNumber(text.replace(',', '.'), '.') ?? Number.NaN;
const angleNamed = (word: string): keyof Place => COORDINATES.find(([, names]) => names.test(word))?.[0] ?? 'theta';

/** The plane that a word names, such as E, H-plane, xz or azimuth. */
export function planeNamed(word: string): Plane | undefined {
  const side = PLANE.exec(word.toLowerCase().replace(/[\s_-]/g, ''))?.[1];
  return side?.replace(/^(?:az|ho).*/, 'xz').replace(/^(?:el|ve).*/, 'yz') as Plane | undefined;
}

/** What turns the numbers of a column in dB into true dB. HFSS's `dB20` and `dB10` take no heed of the quantity. */
function decibelScale(unit: string, quantity: string, linear: Values['linear']): number {
  if (quantity === 'attenuation') return -1;
  if (unit === 'db20' && linear === 'power') return 0.5;
  return unit === 'db10' && linear === 'field' ? 2 : 1;
}

function referenceIn(heading: string, quantity: string, unit = 'db'): Reference | undefined {
  if (/norm|relative/i.test(heading) || !/^db(?:[12]0|ic?|d)?$/.test(unit)) return undefined;
  const isotropic = unit === 'dbd' ? 10 ** (-DIPOLE_DBI / 10) : 1;
  if (quantity.startsWith('dir')) return { quantity: 'directivity', isotropic };
  if (/gain|grlz/.test(quantity) || /^db[id]/.test(unit)) return { quantity: 'gain', isotropic };
  return quantity === '' ? { quantity: 'unstated', isotropic } : undefined;
}

/** Undefined for a column that is not known to say anything of the pattern. */
export function columnOf(heading: string): Column | undefined {
  let rest = heading
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('θ', 'theta')
    .replaceAll('φ', 'phi')
    .replace(VARIABLE, ' ')
    // Programs number a heading that comes twice.
    .replace(/(?<=[)\]])[_.]\d+|(?<=^[a-z]+)\.\d$/, '')
    .replace(/\|([^|]+)\|/, 'abs($1)');
  const seemsLinear = BARE_QUANTITY.test(rest) || /(?<![a-z])(?:abs|mag)\s*\(/.test(rest);
  /** Takes what a pattern matches out of the heading. */
  const take = (pattern: RegExp): RegExpExecArray | undefined => {
    const found = new RegExp(pattern.source).exec(rest) ?? undefined;
    rest = rest.replace(pattern, ' ');
    return found;
  };
  const word = (names: string): RegExpExecArray | undefined => take(new RegExp(`(?<![a-z])(?:${names})(?![a-z])`, 'g'));

  const fixed: Place = {};
  const hertz = take(FIXED_FREQUENCY);
  if (hertz) fixed.frequency = numberIn(hertz[1]) * (FREQUENCY_UNITS.get(hertz[2]) ?? 1);
  // "Theta2 (deg)" is a table's second column of angles.
  if (!/^(?:theta|phi)[\s_]*\d\s*(?:$|[[(](?:deg|rad|°))/.test(rest)) {
    for (const [, name, value, unit] of rest.matchAll(FIXED_ANGLE))
      fixed[angleNamed(name)] = numberIn(value) * (unit === 'rad' ? 180 / Math.PI : 1);
    take(FIXED_ANGLE);
  }
  if (Object.values(fixed).some(Number.isNaN)) return undefined;
  const isFixed = Object.keys(fixed).length > 0;

  const inDecibels = take(/db(?:\s*\([mμu]?[vwa]\/[^)]*\)|(?:[12]0|ic?|d|[mμu]?[vw]|m)?(?:\/m\^?2?)?)/g);
  // A V that leads the heading, or stands beside dB, is for "vertical".
  const volts = inDecibels ? undefined : word(String.raw`(?<!^\s*)([kmuμn]?)v(?:/m)?(?![\s_-]*(?:plane|cut|pol))`);
  const watts = word(String.raw`([kmuμn]?)w(?:/(?:m\^?2|sr))?`);
  const [unitless, statedLinear] = [take(/\[\s*\]/), word(String.raw`(?:linear|lin|ratio)(?:\s+(power|field))?`)];
  const [radians, degrees, frequencyUnit] = [word('rad|radians'), word('deg|degrees?|°'), word('[kmgt]?hz')];
  const [real, imaginary, size] = [word('re|real'), word('im|imag|imaginary'), word('abs|mag|lin?mag|logmag')];
  const phase = take(/phase|(?<![a-z])(?:c?ang|arg)(?=[\s_]*\()/);
  rest = rest.replace(/[\s_\-.,:;/@()[\]\u200b\ufeff]/g, '');

  if (![inDecibels, volts, watts, statedLinear, real, imaginary, size, phase].some(Boolean) && !isFixed) {
    const name = COORDINATES.find(([, names]) => names.test(rest))?.[0];
    // HFSS gives every true angle and frequency its unit.
    if (name && unitless) return undefined;
    if (name === 'frequency') return { kind: 'coordinate', name, unit: frequencyUnit?.[0] ?? '' };
    if (name && (rest || radians || degrees)) return { kind: 'coordinate', name, unit: radians ? 'rad' : '' };
  }
  const [power, field, untelling] = [POWERS, FIELDS, UNTELLING].map(take);
  rest = rest.replaceAll(' ', '');
  const [matched, side, called, farField, ...components] =
    NAME.exec(rest) ?? NAME.exec(rest.replace(PLANE_LAST, '$2$1')) ?? [];
  const said = [rest, power, field, untelling, inDecibels, statedLinear?.[1], phase, real, imaginary, size, isFixed];
  // An attenuation means nothing here but in dB.
  if (power?.[0] === 'attenuation' && !inDecibels) return undefined;
  if (matched === undefined || !said.some(Boolean) || frequencyUnit || (!phase && (radians || degrees)))
    return undefined;
  const isField = !watts && (volts || farField || (field && !power));
  const isPower = watts || power || unitless;
  const linear = (statedLinear?.[1] as Values['linear']) ?? (isField ? 'field' : isPower ? 'power' : undefined);
  const quantity = power?.[0] ?? (isField ? 'field' : '');
  const unitSize = radians ? 180 / Math.PI : (PREFIXES[(volts ?? watts)?.[1] ?? ''] ?? 1);
  return {
    kind: 'values',
    component: Object.keys(COMPONENTS)[components.findIndex((found) => found !== undefined)] as Component,
    part: phase ? 'phase' : real ? 'real' : imaginary ? 'imaginary' : 'size',
    quantity,
    reference: referenceIn(heading, quantity, inDecibels?.[0]),
    decibels: inDecibels ? true : (volts ?? watts ?? unitless ?? statedLinear) && false,
    seemsLinear: seemsLinear && linear !== undefined,
    linear,
    scale: inDecibels ? decibelScale(inDecibels[0], quantity, linear) : unitSize,
    plane: planeNamed(side ?? ''),
    vague: !called && /^(?:[ehv]|hor.*|ver.*)$/.test(side ?? ''),
    fixed,
  };
}
