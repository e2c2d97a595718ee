import { z } from 'zod';
import catalogue from '../../cells/materials.json' with { type: 'json' };
import { missing } from '../core/errors.ts';
import type { Vec2 } from '../core/geometry.ts';
import { parseQuantity } from '../core/units.ts';
import { choice, frequency, number, section, text } from './fields.ts';

/** `paper`: read in a paper's abstract. `quoted`: second-hand. `typical`: no source. `user`: from the design. */
export const GRADES = ['paper', 'quoted', 'typical', 'user'] as const;
export type Grade = (typeof GRADES)[number];

export interface Material {
  name: string;
  permittivity: number;
  lossTangent: number;
  /** The lowest and highest frequency of the measurement, in GHz, where its source says. */
  measuredAt?: [number, number];
  /** In g/cm³, where the design gives its own. */
  density?: number;
  grade: Grade;
  source: string;
}

/** `spread` is the range of its published permittivities. */
type Listed = Material & { description: string; spread?: Vec2 };

/** Those for printing. `processes` names the listed processes that can print each. */
export const MATERIALS = catalogue.materials as (Listed & { processes: string[] })[];

/** The same, and then the plastics that are moulded or machined, for a cover or a solid lens. */
export const ALL_MATERIALS: Listed[] = [...MATERIALS, ...(catalogue.stock as Listed[])];

/** Typical figures, for a material that has none. */
const USUAL_DENSITIES = { resin: 1.18, powder: 0.95, filament: 1.24 };

/** In g/cm³. */
export const densityOf = ({ name, density }: Material, kind: keyof typeof USUAL_DENSITIES): number =>
  density ?? ALL_MATERIALS.find((listed) => listed.name === name)?.density ?? USUAL_DENSITIES[kind];

/** The lowest and highest permittivity that has been published for a listed material. The user's own value has no spread. */
export const spreadOf = ({ name, permittivity }: Material): Vec2 | undefined =>
  ALL_MATERIALS.find((listed) => listed.name === name && listed.permittivity === permittivity)?.spread;

const permittivity = number(1.01, 1000);
const materialName = choice(ALL_MATERIALS.map(({ name }) => name));
const hertz = frequency(0.001, 10_000);

const materialSection = section({
  name: text().optional().describe('A listed material to start from, or a name for your own'),
  permittivity: permittivity.optional().describe('The relative permittivity of the solid material'),
  lossTangent: number(0, 1).optional().describe('The loss tangent, tan δ, of the solid material'),
  density: number(0.01, 25).optional().describe('The density in g/cm³, which is used for the mass'),
  measuredAt: z.union([hertz.transform((at): [number, number] => [at, at]), z.tuple([hertz, hertz])]).optional(),
  grade: choice(GRADES).optional(),
  source: text().optional(),
});

export const materialSchema = z.union([
  z
    .union([z.number(), z.string().meta({ examples: ALL_MATERIALS.map(({ name }) => name) })])
    .transform((typed, context) => {
      const named = typeof typed === 'string' && parseQuantity(typed) === undefined;
      const { data, error } = (named ? materialName : permittivity).safeParse(typed as string);
      if (error) context.issues.push({ code: 'custom', input: typed, message: error.issues[0].message });
      return typeof data === 'string' ? { name: data } : { permittivity: data };
    }),
  materialSection,
]);

/** Fills in what a listed name implies. A permittivity of the user's own no longer carries the list's source. */
export function resolveMaterial(given: z.output<typeof materialSection>, key = 'material'): Material {
  const named = materialName.safeParse(given.name);
  const listed = ALL_MATERIALS.find(({ name }) => name === named.data);
  const value = given.permittivity ?? listed?.permittivity;
  if (value === undefined) {
    const why = given.name === undefined ? 'It has no name either.' : `Its name ${named.error?.issues[0].message}`;
    throw missing(key, `${key} needs a permittivity, or the name of a listed material. ${why}`);
  }
  const name = listed?.name ?? given.name ?? 'custom';
  const values = { name, permittivity: value, lossTangent: given.lossTangent ?? listed?.lossTangent ?? 0 };
  const { measuredAt, grade, source } =
    value === listed?.permittivity
      ? { ...listed, measuredAt: given.measuredAt ?? listed.measuredAt }
      : { grade: 'user' as const, source: 'the design', ...ownSource(given, listed) };
  return {
    ...values,
    ...(measuredAt && { measuredAt }),
    ...(given.density && { density: given.density }),
    grade,
    source,
  };
}

function ownSource(
  given: z.output<typeof materialSection>,
  listed?: Material,
): Partial<Pick<Material, 'measuredAt' | 'source'>> {
  if (listed && given.source === listed.source) return {};
  return { ...(given.measuredAt && { measuredAt: given.measuredAt }), ...(given.source && { source: given.source }) };
}
