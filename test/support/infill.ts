import { parseDesign } from '../../src/design/design.ts';
import { planInfill } from '../../src/mapping/infill/plan.ts';
import { nodeHost } from '../../src/node/host.ts';
import { idealLens } from '../../src/pipeline/ideal-lens.ts';

export const FLAT = { type: 'flat', diameter: 100, focalLength: 70, thickness: 10 };

/** Plans an infill lens: PLA at 15 GHz, unless the document says otherwise. */
export async function planOf(document) {
  const cell = { type: 'infill', ...document.cell };
  const { design, profile } = await idealLens(
    parseDesign({ frequency: 15, feed: 'none', ...document, cell }),
    nodeHost,
  );
  return { design, ...planInfill(design, profile) };
}

/** A lens of any shape, in a box that stands on z = 0 about the axis. */
export function customLens([x, y, z]: number[], permittivity: (x: number, y: number, z: number) => number) {
  return { type: 'custom', bounds: { min: [-x / 2, -y / 2, 0], max: [x / 2, y / 2, z] }, permittivity };
}
