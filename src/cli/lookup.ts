import type { CurvePoint } from '../cells/curve.ts';
import { lookupCell, lookupCurve } from '../cells/lookup.ts';
import { LENGTH_UNITS, sigFigs } from '../core/units.ts';
import { loadDesign } from '../node/load-design.ts';
import { type DesignOptions, numberFlag, overridesFrom } from './options.ts';
import { columns, printResult, printWarnings } from './output.ts';

const KEYS = ['size', 'pitch', 'fill', 'permittivity', 'lossTangent', 'anisotropy'] as const;
const cellsOf = (point: CurvePoint & { pitch: number }): string[] => [
  ...KEYS.map((key) => sigFigs(point[key], 4)),
  point.printable ? 'yes' : 'no',
];

export async function run(options: DesignOptions & { size?: string; fill?: string; target?: string }): Promise<void> {
  const design = await loadDesign({ frequency: 77, lens: { type: 'flat' }, feed: 'none' }, overridesFrom(options));
  const query = {
    size: numberFlag('--size', options.size, LENGTH_UNITS),
    fill: numberFlag('--fill', options.fill, new Map([['%', 0.01]])),
    target: numberFlag('--target', options.target),
  };
  const title = `${design.cell.type} in ${design.material.name} (ε ${design.material.permittivity}) at ${design.frequency} GHz, on ${design.process.name}`;
  const heads = [...KEYS, 'printable'];
  if (Object.values(query).every((value) => value === undefined)) {
    const curve = lookupCurve(design);
    printResult(options, curve, () => `${title}\n${columns([heads, ...curve.map(cellsOf)])}`);
    return;
  }
  const cell = lookupCell(design, query);
  printWarnings(cell.warnings);
  printResult(options, cell, () => `${title}\n${columns(cellsOf(cell).map((value, n) => [heads[n], value]))}`);
}
