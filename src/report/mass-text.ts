import { counted, sigFigs } from '../core/units.ts';
import type { Report } from './report.ts';

export const massText = (grams: number): string =>
  grams < 999.5 ? `${sigFigs(grams)} g` : `${sigFigs(grams / 1000)} kg`;

/** The whole print's mass, and then each part's. The pieces of one part are taken together, and so are the dowels. */
export function describeMass({ massGrams, parts }: Report['print']): string {
  const groups = new Map<string, number[]>();
  for (const part of parts) {
    const name = part.piece?.of ?? (part.role === 'dowel' || part.role === 'lens-dowel' ? 'dowels' : part.name);
    groups.set(name, [...(groups.get(name) ?? []), part.massGrams]);
  }
  const listed = [...groups].map(([name, masses]) => {
    const count = masses.length > 1 ? ` in ${counted(masses.length, 'piece')}` : '';
    return `${name} ${massText(masses.reduce((sum, mass) => sum + mass))}${count}`;
  });
  return parts.length > 1 ? `${massText(massGrams)}: ${listed.join(', ')}` : massText(massGrams);
}
