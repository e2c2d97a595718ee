// What the names of columns and datasets mean. All are folded as a heading's name is.

import { needsSetting } from '../../core/errors.ts';
import { suggest } from '../../core/suggest.ts';
import type { GridSettings } from '../../design/grid-lens.ts';
import { foldHeading, type Heading, NO_UNIT, PERMITTIVITY_NAMES } from '../tables/dialect.ts';
import type { AxisName } from './field.ts';

export type Quantity = NonNullable<GridSettings['quantity']>;

const INDEX = /^(?:n|n['′]|nr|neff|index|ri|ior|n(?:xx|yy|zz|iso))$|refr.*(?:index|idx|ind)|indexofrefr/;
/** As typed: n_lens, nMap, lens_n, n2d, index_map. Such a name may also be n² or a count. */
const LIKE_INDEX =
  /(?<![a-z])(?:[nN]|ri|RI)(?![a-z])|[a-z]N$|^n(?:lens|map|grid|prof|grin|opt|dist|mat|val|xy|r$)|[Ii]ndex|INDEX|idx|[Rr]efr/;
const DENSITY = /^(?:density|densities|rho|ρ|fill|fillfraction|fillfactor|volumefraction|weights|designweights)$/;
const PERMITTIVITY = /permittivity|dielectric|^(?:rel)?(?:eps|ε)|^e\.?r(?:xx|yy|zz|eff)$|^dk/;
const IMAGINARY = /^imag|^im[(.]|imag(?:inary)?(?:part)?$|im$|\.i$|''|"|′′|inv|tan|loss/;
const UNTELLING = /^(?:values?|vals?|data|scalars?|field|f|result|profile|lens|grid|map|design|\d*)$/;
const OTHER =
  /^(?:[ehbdjs][xyz](?:\.[ri])?|sar|voltage|potential|temperature|pressure|mu|mur|sigma|conductivity|tand.*)$/;

/** Without COMSOL's `comp1.emw.` before it, or a mark of the real part around it. */
const stem = (name: string): string =>
  name
    .replace(/^(?:real|re)[({](.*)[)}]$/, '$1')
    .replace(/^(?:real|re)(?=eps|ε|permittivity|n$)|(?<=.)(?:real(?:part)?|\.r|re)$/, '')
    .replace(/^(?:\w+\.)+(?=eps|n(?:xx|yy|zz|iso)$)/, '');

/** `real(eps)` has the look of a name and a unit. */
const fullName = ({ name, unit }: Heading): string =>
  /^(?:real|re|imag|im|abs)$/.test(name) && unit ? `${name}(${foldHeading(unit)})` : name;

const isDimensionless = (heading: Heading): boolean =>
  fullName(heading) !== heading.name ||
  NO_UNIT.test(heading.unit) ||
  (heading.unit === '%' && DENSITY.test(heading.name)) ||
  /^(?:r|x, ?y(?:, ?z)?)$/.test(heading.unit);

/** Whether a name that stands for no quantity still hints at a refractive index. */
export const hintsAtIndex = (name: string): boolean => LIKE_INDEX.test(name) && !/eps|permittivity|ε/i.test(name);

/** The quantity that a name stands for, if it is one that makes a lens. */
export function namedQuantity(heading: Heading): Quantity | undefined {
  const name = stem(fullName(heading));
  if (IMAGINARY.test(name) || !isDimensionless(heading)) return undefined;
  if (PERMITTIVITY_NAMES.includes(name) || PERMITTIVITY.test(name)) return 'permittivity';
  if (INDEX.test(name) || (heading.unit === 'n' && UNTELLING.test(name))) return 'index';
  return DENSITY.test(name) ? 'density' : undefined;
}

/** Refuses values whose name says that they are something else. An array may go by any name; a column may not. */
export function refuseOtherQuantity(
  label: Heading,
  kind: 'column' | 'dataset',
  extent: string,
  settings: GridSettings,
): void {
  if (settings.quantity !== undefined || namedQuantity(label)) return;
  const other = OTHER.test(label.name) || (IMAGINARY.test(label.name) && PERMITTIVITY.test(label.name));
  if (isDimensionless(label) && (kind === 'dataset' ? !other : UNTELLING.test(label.name))) return;
  const message = `It holds ${extent} of "${label.text}", which is not a relative permittivity. Export that instead. If these values do describe the lens, set lens.quantity to permittivity, index or density.`;
  throw needsSetting('lens.quantity', message);
}

export function axisNamed(name: string): AxisName | undefined {
  if (/^(?:r|rho|ρ|radius|radial|radialdistance|radialposition|r\/r\d?)$/.test(name)) return 'r';
  const match = /^(?:pos|position|coord|coords)?([xyz])(?:s|pos|position|coords?|coordinates?|axis|grid|vec)?$/.exec(
    name,
  );
  return match?.[1] as AxisName | undefined;
}

/** Which of several columns or datasets holds the values, where their names leave no doubt. */
export function likeliest(labels: readonly Heading[], settings: GridSettings): number | undefined {
  if (labels.length === 1) return 0;
  const wanted = settings.quantity ?? 'permittivity';
  const tests: ((label: Heading) => boolean)[] = [
    (label) => namedQuantity(label) === wanted && PERMITTIVITY_NAMES.includes(label.name),
    // MPB writes its scalar under this name, beside the components of the tensor.
    (label) => label.name === 'data' && labels.some(({ name }) => name === 'epsilon.xx'),
    (label) => namedQuantity(label) === wanted,
    (label) => !settings.quantity && namedQuantity(label) === 'index' && label.name !== 'index',
  ];
  for (const test of tests) {
    const found = labels.filter(test);
    if (found.length > 0) return found.length === 1 ? labels.indexOf(found[0]) : undefined;
  }
  return undefined;
}

const MAX_LISTED = 60;

export const listed = (names: readonly string[]): string =>
  names.slice(0, MAX_LISTED).join('; ') + (names.length > MAX_LISTED ? `; and ${names.length - MAX_LISTED} more` : '');

/** The place of the one name that a setting spells, exactly or else loosely. */
export function findNamed(setting: 'column' | 'dataset', typed: string, labels: readonly Heading[]): number {
  const folded = foldHeading(typed);
  const tests: ((label: Heading) => boolean)[] = [
    (label) => label.text === typed,
    (label) => foldHeading(label.text) === folded,
    (label) => label.name === folded,
  ];
  const found = tests.map((test) => labels.filter(test)).find((matches) => matches.length > 0) ?? [];
  if (found.length === 1) return labels.indexOf(found[0]);
  const names = (found.length > 1 ? found : labels).map((label) => label.text);
  if (found.length > 1)
    throw needsSetting(
      `lens.${setting}`,
      `lens.${setting} is "${typed}", which fits several. Choose from: ${listed(names)}.`,
    );
  const message = `lens.${setting} is "${typed}", but it has no such ${setting}. ${suggest(typed, names.slice(0, MAX_LISTED))}`;
  throw needsSetting(`lens.${setting}`, message);
}
