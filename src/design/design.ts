import { z } from 'zod';
import { badValue, conflict, missing } from '../core/errors.ts';
import type { Vec2 } from '../core/geometry.ts';
import { extent } from '../core/numeric.ts';
import { significant } from '../core/units.ts';
import { type Aim, aimSchema } from './aim.ts';
import { beamsSchema, requireBeams } from './beams.ts';
import { type Calibration, calibrationSchema } from './calibration.ts';
import { type CellSettings, cellSchema, cellTypeFor, requireCellKeys } from './cell.ts';
import { type Cover, coverSchema, resolveCover } from './cover.ts';
import { explainIssues } from './explain.ts';
import { boardOf, type Feed, feedSchema, listedBoardOf, resolveFeed } from './feed.ts';
import { bandSchema, choice, section, text, workingFrequency } from './fields.ts';
import { hasFocus, isSpaced, type Lens, lensSchema, usualFocalLength } from './lens.ts';
import { type Material, materialSchema, resolveMaterial } from './material.ts';
import { type Measured, measuredSchema } from './measured.ts';
import { type Mount, mountSchema, resolveMount } from './mount.ts';
import { type Process, processSchema, resolveProcess } from './process.ts';
import { resolveSupports, type Supports, supportsSchema } from './supports.ts';
import { tidyDocument } from './tidy.ts';

const DESIGN_VERSION = 1;

/** A design with every name looked up and every default filled in. It is itself a valid design file. */
export interface Design {
  version: typeof DESIGN_VERSION;
  name: string;
  frequency: number;
  /** The lowest and highest frequency for figures over a band. */
  band: [number, number];
  lens: Lens;
  fit: 'auto' | 'clip' | 'strict';
  material: Material;
  process: Process;
  supports: Supports;
  cell: CellSettings;
  feed: Feed | 'none';
  mount: Mount | 'none';
  cover?: Cover;
  calibration?: Calibration;
  aim?: Aim;
  measured?: Measured;
  /** A feed for each: degrees from the axis towards x and towards y. */
  beams?: Vec2[];
}

export const designSchema = section({
  $schema: text().optional(),
  version: z
    .union([z.literal(DESIGN_VERSION), z.literal(`${DESIGN_VERSION}`)], {
      error: (issue) =>
        `is ${JSON.stringify(issue.input)}, but this release reads version ${DESIGN_VERSION}. Upgrade Lenswright.`,
    })
    .optional(),
  name: text().default('lens').describe('The name of the design, which also names its output folder'),
  frequency: workingFrequency.describe('The working frequency, in GHz'),
  band: bandSchema
    .optional()
    .describe(
      "The band for plots over frequency: [low, high]. If left out, it is the aim's band, a listed board's, or ±5%",
    ),
  lens: lensSchema,
  fit: choice(['auto', 'clip', 'strict'])
    .default('auto')
    .describe(
      'What to do if the printer cannot reach the permittivity. auto: thicken a flat lens; clip: keep the shape and clamp the values; strict: stop with an error',
    ),
  material: z
    .union([materialSchema, z.array(materialSchema).min(1).max(16)])
    .optional()
    .describe('The lens material: a listed name, a relative permittivity, or your own values'),
  process: processSchema.optional().describe('The printing process: a listed name, or your own limits'),
  supports: supportsSchema,
  cell: z
    .union([cellSchema.shape.type.unwrap().transform((type) => cellSchema.parse({ type })), cellSchema])
    .prefault({}),
  feed: feedSchema.optional(),
  mount: mountSchema.default('auto'),
  cover: z
    .union([choice(['none']), coverSchema])
    .optional()
    .describe('A radome: a flat wall of the enclosure, beyond the lens'),
  beams: beamsSchema
    .optional()
    .describe('The directions of several beams, each with its own feed: angles in the xz plane, or [xz, yz] pairs'),
  calibration: calibrationSchema.optional(),
  aim: aimSchema.optional().describe('What the antenna should do. The report says whether it does'),
  measured: measuredSchema
    .optional()
    .describe('What was measured on the printed antenna. The report compares it with the prediction'),
});

/** A design as it is written: the contents of a design file. */
export type DesignInput = z.input<typeof designSchema>;

/** Checks a design document and resolves it. */
export function parseDesign(document: unknown): Design {
  const parsed = designSchema.safeParse(tidyDocument(document));
  if (!parsed.success) throw explainIssues(parsed.error.issues);
  const { name, frequency, fit, calibration, aim, beams, measured, ...given } = parsed.data;
  const { materials: filaments, type, ...cell } = given.cell;
  const infill = type === 'infill';
  const list = Array.isArray(given.material) ? given.material : filaments;
  if (list && !infill)
    throw conflict('material', 'A list of materials needs cell: infill. A lattice is made of one: name it alone.');
  const materials = list?.map((item) => resolveMaterial(item));
  const one = Array.isArray(given.material) ? undefined : given.material;
  const material = materials?.[0] ?? resolveMaterial(one ?? { name: infill ? 'pla' : 'radix-2.8' });
  const process = resolveProcess(given.process ?? { name: infill ? 'fdm-0.4' : 'msla' });
  const feed = resolveFeed(given.feed ?? (hasFocus(given.lens) ? 'auto' : 'none'), frequency);
  const lens = resolveLens(given.lens, frequency, boardOf(feed) !== undefined);
  const mount = resolveMount(given.mount, { frequency, feed, material, process });
  const settings = { type: cellTypeFor(lens, type), ...cell, ...(materials && { materials }) };
  requireCellKeys(settings, calibration !== undefined);
  if (measured?.levels === 'relative' && measured.offset !== undefined)
    throw conflict(
      'measured.offset',
      'measured.offset turns the levels into gain, but measured.levels is relative. Remove one.',
    );
  if (beams) requireBeams(beams, { lens, feed, mount, aim });
  return {
    version: DESIGN_VERSION,
    name,
    frequency,
    band: resolveBand(given.band, aim?.band, frequency, listedBoardOf(feed)?.band),
    lens,
    fit,
    material,
    process,
    supports: resolveSupports(given.supports, process),
    cell: settings,
    feed,
    mount,
    ...(given.cover && given.cover !== 'none' && { cover: resolveCover(given.cover) }),
    ...(beams && { beams }),
    ...(calibration && { calibration }),
    ...(aim && { aim }),
    ...(measured && { measured }),
  };
}

/** It always takes in the aim's band, so that a build can judge that. */
function resolveBand(band: Vec2 | undefined, aimed: Vec2 | undefined, frequency: number, radar?: Vec2): Vec2 {
  for (const [path, edges] of Object.entries({ band, 'aim.band': aimed })) {
    if (!edges || (edges[0] <= frequency && frequency <= edges[1])) continue;
    const message = `${path} is [${edges.join(', ')}] GHz, which does not contain the frequency, ${frequency} GHz. Change or remove it.`;
    throw badValue(path, message);
  }
  const usual: Vec2 = [
    significant(Math.max(0.001, 0.95 * frequency), 6),
    significant(Math.min(3000, 1.05 * frequency), 6),
  ];
  return extent(band ?? aimed ?? radar ?? usual, aimed ?? [], [frequency]);
}

/** On a board, a focal length that is left out stays so: the build puts the lens on a peak of its echo. */
function resolveLens(given: Lens, frequency: number, onBoard: boolean): Lens {
  const lens = onBoard ? given : withFocalLength({ lens: given }).lens;
  if (lens.type === 'fan-beam') {
    // A Φ0 of 3.65 mm at 77 GHz gives about the paper's HPBWs, and the fan's shape depends on it in wavelengths.
    if (lens.beamwidth === undefined)
      return { ...lens, fanPath: lens.fanPath ?? significant((3.65 * 77) / frequency, 4) };
    if ('fanPath' in lens)
      throw conflict('lens.fanPath', 'lens has both fanPath and beamwidth, and each sets the other. Remove one.');
  }
  if (lens.type === 'luneburg') {
    const radius = lens.diameter / 2;
    if (lens.focalLength !== undefined && lens.focalLength < radius) {
      const message = `lens.focalLength is ${lens.focalLength} mm, inside the lens's radius of ${radius} mm. Raise it, or use lens.type: gutman.`;
      throw badValue('lens.focalLength', message);
    }
    if (lens.shape === 'cylinder' && lens.height === undefined)
      throw missing('lens.height', 'lens.height is missing. A cylinder needs it, in mm.');
    if (lens.shape === 'sphere' && lens.height !== undefined)
      throw conflict('lens.height', 'lens.height is for a cylinder. Remove it, or set lens.shape: cylinder.');
    if (lens.shape === 'cylinder' && lens.split)
      throw conflict('lens.split', 'lens.split is for a sphere: a cylinder lies flat as it is. Remove it.');
  }
  if (lens.type === 'gutman' && lens.focalLength !== undefined && lens.focalLength >= lens.diameter / 2) {
    const message = `lens.focalLength is ${lens.focalLength} mm, but a Gutman lens's focus lies inside its radius of ${lens.diameter / 2} mm. Lower it.`;
    throw badValue('lens.focalLength', message);
  }
  return lens;
}

/** A spaced lens that has no focal length gets the usual one, unless another is given. */
export function withFocalLength<Has extends { lens: Lens }>(design: Has, focalLength?: number): Has {
  const { lens } = design;
  if (!isSpaced(lens)) return design;
  return {
    ...design,
    lens: { ...lens, focalLength: focalLength ?? lens.focalLength ?? usualFocalLength(lens.diameter) },
  };
}
