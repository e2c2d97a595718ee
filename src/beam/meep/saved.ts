// A saved simulation is read back from a folder that anyone may have written to, so its shape is checked.
import { z } from 'zod';
import { MODELS, type Simulation } from '../beam.ts';

export const numbers = z.array(z.number());
const pair = z.tuple([z.number(), z.number()]);
const planeSchema = z.object({ origin: pair, step: pair, real: z.array(numbers), imaginary: z.array(numbers) });
export const fieldSchema = z.object({ xz: planeSchema, yz: planeSchema });

/** What a result says of the model that it is for. */
export const aboutSchema = z.object({
  designHash: z.string(),
  model: z.enum(MODELS),
  mount: z.boolean(),
  flange: z.boolean(),
  assembled: z.boolean().optional(),
});

const point = {
  directivityDbi: z.number(),
  gainDbi: z.number(),
  realizedGainDbi: z.number(),
  feedReflectionDb: z.number(),
};

export const simulationSchema: z.ZodType<Simulation> = z.object({
  version: z.literal(1),
  ...aboutSchema.shape,
  resolution: z.number(),
  solver: z.string().max(100),
  converged: z.boolean(),
  ...point,
  beamwidthXzDeg: z.number(),
  beamwidthYzDeg: z.number(),
  sideLobeDb: z.number().nullable(),
  apertureEfficiency: z.number(),
  band: z.array(z.object({ frequency: z.number(), ...point })),
  cuts: z.object({ angleDeg: numbers, xzDbi: numbers, yzDbi: numbers }),
  detail: z.object({
    pattern: z.object({ thetaDeg: numbers, phiDeg: numbers, dbi: z.array(numbers) }),
    field: fieldSchema,
  }),
});
