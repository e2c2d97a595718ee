// From what meep/run.py writes to a Simulation. Both files may have been to another machine and back.
import { z } from 'zod';
import { MODELS, type SimulatedBandPoint, type Simulation } from '../beam.ts';
import { cutFigures, decibels, hundredths, roundCuts } from '../figures.ts';
import { normalizePlane } from '../one-way/detail.ts';
import { apertureEfficiency } from '../outline.ts';
import { planeSchema } from './saved.ts';

export const JOB_VERSION = 1;

const numbers = z.array(z.number());

/** The part of job.json that is needed to read a result. */
export const jobSchema = z.object({
  version: z.literal(JOB_VERSION),
  id: z.string(),
  about: z.object({
    designHash: z.string(),
    model: z.enum(MODELS),
    mount: z.boolean(),
    flange: z.boolean(),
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

/** Directivities are ratios. `efficiency` is radiated over accepted power, and `reflection` is |S11|. */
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
    field: z.object({ xz: planeSchema, yz: planeSchema }),
  });

export function simulationOf(job: JobHead, result: z.output<ReturnType<typeof resultSchemaFor>>): Simulation {
  const { frequency, uniformGain, ...about } = job.about;
  const band = result.band.map(({ directivity, efficiency, reflection }, at): SimulatedBandPoint => {
    // Without loss the two powers agree to a fraction of a percent, on either side.
    const gain = directivity * Math.min(1, efficiency);
    return {
      frequency: job.band[at],
      directivityDbi: hundredths(decibels(directivity)),
      gainDbi: hundredths(decibels(gain)),
      realizedGainDbi: hundredths(decibels(gain * (1 - reflection ** 2))),
      feedReflectionDb: hundredths(decibels(reflection ** 2)),
    };
  });
  const { frequency: _, ...working } = band[job.band.indexOf(frequency)];
  const cuts = { angleDeg: job.angles.cut, xzDbi: result.cuts.xz.map(decibels), yzDbi: result.cuts.yz.map(decibels) };
  const dbi = result.pattern.map((ring) => ring.map((value) => hundredths(decibels(value))));
  return {
    version: 1,
    ...about,
    resolution: job.resolution,
    solver: result.solver,
    converged: result.converged,
    ...working,
    ...cutFigures(cuts),
    apertureEfficiency: apertureEfficiency(working.gainDbi, uniformGain),
    band,
    cuts: roundCuts(cuts),
    detail: {
      pattern: { thetaDeg: job.angles.theta, phiDeg: job.angles.phi, dbi },
      field: { xz: normalizePlane(result.field.xz), yz: normalizePlane(result.field.yz) },
    },
  };
}
