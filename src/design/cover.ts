// A radome: a flat wall of the enclosure, across the beam beyond the lens. It is not printed.

import type { z } from 'zod';
import { noRoom } from '../core/errors.ts';
import { length, section } from './fields.ts';
import { type Material, materialSchema, resolveMaterial } from './material.ts';

export interface Cover {
  material: Material;
  thickness: number;
  /** From the lens's far face to the wall's near one. */
  distance: number;
}

export const coverSchema = section({
  material: materialSchema.optional().describe('The material of the radome; abs if left out'),
  thickness: length(0.01, 100).describe("The thickness of the radome's wall"),
  distance: length(-2000, 2000).describe("The gap from the lens's far face to the radome"),
});

export function resolveCover({ material = { name: 'abs' }, thickness, distance }: z.output<typeof coverSchema>): Cover {
  if (distance <= 0) {
    const message = `cover.distance is ${distance} mm, so the radome would ${distance < 0 ? 'cut into' : 'touch'} the lens. It is the gap beyond the lens's far face: raise it above 0.`;
    throw noRoom('cover.distance', message);
  }
  return { material: resolveMaterial(material, 'cover.material'), thickness, distance };
}
