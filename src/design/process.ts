import { z } from 'zod';
import catalogue from '../../cells/processes.json' with { type: 'json' };
import { missing } from '../core/errors.ts';
import type { Vec3 } from '../core/geometry.ts';
import { significant } from '../core/units.ts';
import { choice, length, number, section, text } from './fields.ts';
import { GRADES, type Grade } from './material.ts';

const KINDS = ['resin', 'powder', 'filament'] as const;

/** A printer and its limits. The limits hold for the finished part, after any firing. */
export interface Process {
  name: string;
  kind: (typeof KINDS)[number];
  /** The thinnest wall. For filament, the width of one line. */
  minWall: number;
  /** The thinnest free-standing strut or pin. */
  minPin: number;
  minGap: number;
  /** Gaps under this print at best, and get a warning. */
  reliableGap: number;
  /** The smallest change of size that the printer can make. */
  pixel: number;
  layer: number;
  buildVolume?: Vec3;
  /** How far every surface grows in printing. The mesh is drawn that much thinner. */
  overCure: number;
  /** The mesh is drawn this much larger along x, y and z, to shrink to size in the kiln. */
  firingScale: Vec3;
  grade: Grade;
  source: string;
}

type Listed = Partial<Process> & Pick<Process, 'name' | 'minWall' | 'minGap'> & { description: string };
export const PROCESSES = catalogue.processes as Listed[];

const processName = choice(PROCESSES.map(({ name }) => name));
const feature = length(0.001, 50);
const side = length(1, 10_000);
const scale = number(0.5, 2);

const processSection = section({
  name: text().optional().describe('A listed process to start from, or a name for your own'),
  kind: choice(KINDS).optional().describe('The kind of printer'),
  minWall: feature.optional().describe('The thinnest wall; for filament, the line width'),
  minPin: feature.optional().describe('The thinnest free-standing strut or pin'),
  minGap: feature.optional().describe('The narrowest gap or hole'),
  reliableGap: feature
    .optional()
    .describe('The narrowest gap that prints reliably. The build points out any narrower one'),
  pixel: length(0.0001, 10).optional().describe('The smallest change of size that the printer can make'),
  layer: length(0.0001, 10).optional().describe('The layer height'),
  buildVolume: z
    .tuple([side, side, side], { error: 'must be three lengths: [x, y, z].' })
    .optional()
    .describe("The printer's build volume: [x, y, z]"),
  overCure: length(-1, 1).optional().describe('How far every surface grows in printing'),
  firingScale: z
    .union([scale.transform((all): Vec3 => [all, all, all]), z.tuple([scale, scale, scale])])
    .optional()
    .describe('The scale-up that compensates for shrinkage in firing: one factor, or [x, y, z]'),
  grade: choice(GRADES).optional(),
  source: text().optional(),
});

export const processSchema = z.union([processName.transform((name) => ({ name })), processSection]);

/** Fills in what a listed name implies. */
export function resolveProcess(given: z.output<typeof processSection>, key = 'process'): Process {
  const named = processName.safeParse(given.name);
  const listed = PROCESSES.find(({ name }) => name === named.data);
  const all = { ...listed, ...given };
  const { minWall, minGap } = all;
  if (minWall === undefined || minGap === undefined) {
    const why = given.name === undefined || listed ? '' : ` Its name ${named.error?.issues[0].message}`;
    throw missing(key, `${key} needs both minWall and minGap, or the name of a listed process.${why}`);
  }
  const own = minWall !== listed?.minWall || minGap !== listed.minGap;
  const pixel = all.pixel ?? significant(Math.min(0.05, minWall / 5), 6);
  return {
    name: listed?.name ?? given.name ?? 'custom',
    kind: all.kind ?? 'resin',
    minWall,
    minPin: Math.max(minWall, all.minPin ?? 0),
    minGap,
    reliableGap: Math.max(minGap, all.reliableGap ?? 0),
    pixel,
    layer: all.layer ?? pixel,
    ...(all.buildVolume && { buildVolume: all.buildVolume }),
    overCure: all.overCure ?? 0,
    firingScale: all.firingScale ?? [1, 1, 1],
    grade: own ? 'user' : (listed?.grade ?? 'user'),
    source: (own ? given.source !== listed?.source && given.source : listed?.source) || 'the design',
  };
}

/** In mm. Typical, not sourced. */
const SLIDING_FIT = { resin: 0.1, filament: 0.2, powder: 0.25 };

/** The gap that lets one printed face slide past another. */
export const slidingFit = ({ kind, pixel, overCure }: Process): number =>
  significant(Math.max(SLIDING_FIT[kind], 2 * pixel) + Math.max(0, overCure), 6);

/** How far a layer may reach out over nothing, in mm. */
export interface SpanLimits {
  /** Held on one side. */
  overhang: number;
  /** Held at both ends. */
  bridge: number;
  /** How far a face may go on leaning out, for each mm that it rises. */
  lean: number;
}

/** The lengths are in thinnest pins, which set how stiff one fresh layer is. Rules of thumb, with no source. */
const SPANS: Record<Process['kind'], SpanLimits> = {
  resin: { overhang: 8, bridge: 40, lean: 2.5 },
  filament: { overhang: 2, bridge: 15, lean: 1 },
  powder: { overhang: Infinity, bridge: Infinity, lean: Infinity },
};

export function spanLimits({ kind, minPin }: Process): SpanLimits {
  const { overhang, bridge, lean } = SPANS[kind];
  return { overhang: overhang * minPin, bridge: bridge * minPin, lean };
}
