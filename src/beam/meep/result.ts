// From what solvers/meep/run.py writes to a Simulation. Both files may have been to another machine and back.
import { z } from 'zod';
import type { Simulation } from '../beam.ts';
import { fullWaveBeam } from '../full-wave/beam.ts';
import { aboutSchema, fieldSchema, numbers } from './saved.ts';

export const JOB_VERSION = 1;

/** The part of job.json that is needed to read a result. */
export const jobSchema = z.object({
  version: z.literal(JOB_VERSION),
  id: z.string(),
  about: aboutSchema.extend({
    /** In GHz. */
    frequency: z.number(),
    /** Of the lens's shadow lit evenly and in phase. */
    uniformGain: z.number().positive(),
  }),
  resolution: z.number(),
  band: numbers,
  angles: z.object({ cut: numbers, theta: numbers, phi: numbers }),
});
export type JobHead = z.output<typeof jobSchema>;

export const resultSchemaFor = ({ id, band, angles }: JobHead) =>
  z.object({
    version: z.literal(JOB_VERSION),
    id: z.literal(id),
    solver: z.string().max(100),
    converged: z.boolean(),
    band: z
      .array(z.object({ directivity: z.number(), efficiency: z.number(), reflection: z.number() }))
      .length(band.length),
    cuts: z.object({ xz: numbers.length(angles.cut.length), yz: numbers.length(angles.cut.length) }),
    pattern: z.array(numbers.length(angles.phi.length)).length(angles.theta.length),
    field: fieldSchema,
  });

export function simulationOf(job: JobHead, result: z.output<ReturnType<typeof resultSchemaFor>>): Simulation {
  const { frequency, uniformGain, ...about } = job.about;
  return { version: 1, ...about, ...fullWaveBeam(result, { ...job, frequency, uniformGain }) };
}
