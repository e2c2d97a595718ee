// Of all the columns that a table has for one cut and frequency, those that tell most of the field.

import { badFile } from '../../core/errors.ts';
import type { Sheet } from '../tables/sheet.ts';
import type { Component, Place, Values } from './columns.ts';
import type { Basis, Sweep } from './sweep.ts';

export type Placed = Values & { place: number };

export interface Trace extends Pick<Sweep, 'basis' | 'phased'> {
  fixed: Place;
  /** For each of the two: its real and imaginary parts, its size and perhaps its phase, or nothing. */
  components: Placed[][];
}

const PAIRS: readonly [Basis, Component[]][] = [
  ['spherical', ['theta', 'phi']],
  ['ludwig', ['x', 'y']],
  ['unnamed', ['co', 'cross']],
  ['circular', ['right', 'left']],
  ['unnamed', ['total']],
];

/** The φ of a principal plane, if a word names one: E, H-plane, xz. */
export function planeAngle(word: string, polarization: 'x' | 'y'): number | undefined {
  const plane = /^(e|h|xz|yz)(?:[\s_-]?plane)?$/i.exec(word)?.[1].toLowerCase();
  if (plane === undefined) return undefined;
  return plane === 'yz' || plane === (polarization === 'y' ? 'e' : 'h') ? 90 : 0;
}

export function tracesOf(columns: readonly Placed[], sheet: Sheet, polarization: 'x' | 'y'): Trace[] {
  const has = (plane: Values['plane']): boolean => columns.some((column) => column.plane === plane);
  const planes = has('h') ? ['e', 'E', 'h'] : has('e') ? ['e'] : ['xz', 'yz'];
  const phiOf = ({ plane = '' }: { plane?: string }): number | undefined =>
    planes.includes(plane) ? planeAngle(plane, polarization) : undefined;
  const inPlanes = columns.filter((column) => phiOf(column) !== undefined);
  const groups = new Map<string, Placed[]>();
  for (const column of inPlanes.length > 0 ? inPlanes : columns) {
    const fixed = { ...column.fixed, phi: column.fixed.phi ?? phiOf(column) };
    const key = [fixed.theta, fixed.phi, fixed.frequency].join();
    groups.set(key, [...(groups.get(key) ?? []), { ...column, fixed }]);
  }
  const traces = [...groups.values()].flatMap((group) => bestTrace(group, sheet) ?? []);
  if (traces.some(({ basis }) => basis !== traces[0].basis))
    throw badFile(`${sheet.source} gives different components for its cuts. Export the same ones for each.`);
  return traces.map((trace) => ({ ...trace, phased: traces.some(({ phased }) => phased) }));
}

function bestTrace(group: readonly Placed[], { source, headings }: Sheet): Trace | undefined {
  const partsOf = (component: Component, quantity: string): Placed[] => {
    const own = group.filter((column) => column.component === component);
    const find = (part: Values['part']): Placed[] => {
      const found = own.filter((column) => column.part === part && (part === 'phase' || column.quantity === quantity));
      const twin = found
        .slice(1)
        .find(({ decibels, quantity }) => decibels === found[0].decibels && quantity === found[0].quantity);
      if (!twin) return found.slice(0, 1);
      throw badFile(
        `${source}: "${headings[found[0].place].text}" and "${headings[twin.place].text}" are of one cut and frequency. Keep one.`,
      );
    };
    const [complex, size] = [[...find('real'), ...find('imaginary')], find('size')];
    return complex.length === 2 ? complex : size.length > 0 ? [...size, ...find('phase')] : [];
  };
  const quantities = [...new Set(group.map(({ quantity }) => quantity))];
  const choices = PAIRS.flatMap(([basis, names]) =>
    quantities.map((quantity) => {
      const components = names.map((name) => partsOf(name, quantity));
      const given = components.filter((parts) => parts.length > 0);
      const phased = given.every((parts) => parts.length === 2) || (names[0] === 'co' && components[0].length === 2);
      // A lone θ or φ component is the whole field only in some cuts, so any other column does better.
      const whole = given.length === names.length || (names[0] === 'co' && components[0].length > 0);
      const worth = given.length === 0 ? 0 : 1 + 4 * Number(whole) + 2 * Number(phased);
      return { basis, phased, components: [components[0], components[1] ?? []], fixed: group[0].fixed, worth };
    }),
  );
  const best = choices.reduce((a, b) => (b.worth > a.worth ? b : a));
  return best.worth > 0 ? best : undefined;
}
