import { z } from 'zod';
import { designSchema } from './design.ts';

/** The design file's JSON Schema, for editors. */
export function jsonSchema(): object {
  const schema = z.toJSONSchema(designSchema, { io: 'input', unrepresentable: 'any', target: 'draft-7' });
  return {
    ...schema,
    title: 'Lenswright design',
    description: 'Lengths are in mm, frequencies in GHz and angles in degrees.',
  };
}
