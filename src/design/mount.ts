import { z } from 'zod';
import { conflict, missing } from '../core/errors.ts';
import { boardOf, type Feed, isWaveguide, type WaveguideFeed } from './feed.ts';
import { choice, flag, length, section } from './fields.ts';
import { FLANGES, type Flange } from './flanges.ts';
import { GUIDES, guideFor, guideNamed } from './guides.ts';
import { type HolePattern, holePatternSchema, patternFlange } from './hole-pattern.ts';
import { type Material, materialSchema, resolveMaterial } from './material.ts';
import { type Process, processSchema, resolveProcess } from './process.ts';

const RETAINERS = ['clips', 'screws', 'pegs'] as const;
export type Retainer = (typeof RETAINERS)[number];

export interface Mount {
  /** A standard flange's name, a hole pattern, `clamp`, which grips the feed's body, `cap`, on its mouth, or `board`. */
  flange: string | HolePattern;
  /** A cap takes the place of `flange` if the lens turns out to be near the mouth. `settleMount` decides, and removes this. */
  preferCap?: true;
  retainer: Retainer | 'auto';
  material: Material;
  process: Process;
  tripod: boolean;
  /** The step by which shims trim the focus, in mm. `true` picks one for the wavelength. */
  shims: boolean | number;
  onePiece: boolean;
}

const flangeNames = ['auto', 'none', ...FLANGES.map(({ name }) => name), 'clamp', 'cap', 'board'];

const mountSection = section({
  flange: z
    .union([choice(flangeNames), holePatternSchema])
    .default('auto')
    .describe(
      "How the mount attaches: a standard flange, your own hole pattern, clamp (round the feed's body), cap (over its aperture) or board",
    ),
  preferCap: flag()
    .optional()
    .describe("Use a cap instead if the lens is near the feed's aperture, as flange: auto does"),
  retainer: choice(['auto', ...RETAINERS])
    .default('auto')
    .describe('What holds the lens on its seat'),
  material: materialSchema.optional().describe("The mount's material; the lens's if left out"),
  process: processSchema.optional().describe("The mount's printing process; the lens's if left out"),
  tripod: flag().default(false).describe('Add a tripod foot that takes a 1/4-20 nut'),
  shims: z
    .union([length(0.02, 20), flag()], { error: 'must be true, false, or a step from 0.02 to 20 mm.' })
    .default(false)
    .describe('Add shims that trim the focus: true, or their step in mm'),
  onePiece: flag().default(false).describe('Fuse lens and mount into one solid'),
});

export const mountSchema = z.union([choice(flangeNames), mountSection]);

export interface MountContext {
  frequency: number;
  feed: Feed | 'none';
  /** The lens's, which the mount shares unless it names its own. */
  material: Material;
  process: Process;
}

/** What a mount is made of when it names another kind of printer than the lens's, but no material. */
export const USUAL_MATERIAL = { resin: 'resin', powder: 'pa12', filament: 'pla' } as const;

export const isFired = ({ firingScale }: Process): boolean => firingScale.some((factor) => factor !== 1);

/** `auto` picks the flange that the feed comes on. A feed with neither a body nor a board has no mount. */
export function resolveMount(given: z.output<typeof mountSchema>, context: MountContext): Mount | 'none' {
  const settings = typeof given === 'string' ? mountSection.parse({ flange: given }) : given;
  if (settings.flange === 'none') return 'none';
  const board = boardOf(context.feed);
  if (!isWaveguide(context.feed) && !board) {
    // A preset names its flange, and stays usable with another feed. A clamp or cap is asked for only on purpose.
    if (context.feed === 'none' || !gripsBody(settings)) return 'none';
    throw conflict(
      'mount.flange',
      `mount is ${settings.flange}, but a ${context.feed.type} feed is only a pattern, with no body to grip. ` +
        'Describe the feed as a waveguide or horn, give the feed.size of its board, or set mount: none.',
    );
  }
  const { retainer, tripod, shims, onePiece } = settings;
  if (board && (tripod || shims !== false))
    throw conflict('mount', `A board's mount has no mount.${tripod ? 'tripod' : 'shims'}. Remove it.`);
  const holder = isWaveguide(context.feed) ? holderFor(settings, context.feed, context.frequency) : { flange: 'board' };
  const mount = { ...holder, retainer, ...resolveStock(settings, context), tripod, shims, onePiece };
  if (flangeOf(mount) === undefined && shims !== false)
    throw conflict(
      'mount.shims',
      `mount.shims go under a flange, and a ${mount.flange} has none. Remove them, ${mount.flange === 'cap' ? 'or name a mount.flange' : 'and slide the feed to focus it'}.`,
    );
  const stock = ({ material, process }: MountContext | Mount): string => JSON.stringify([material, process]);
  if (onePiece && stock(mount) !== stock(context))
    throw conflict(
      'mount.onePiece',
      'mount.onePiece prints the mount with the lens. Remove mount.process and mount.material.',
    );
  return mount;
}

function resolveStock(given: z.output<typeof mountSection>, lens: MountContext): Pick<Mount, 'material' | 'process'> {
  const process = given.process ? resolveProcess(given.process, 'mount.process') : lens.process;
  if (!given.material) {
    const alike = process.kind === lens.process.kind && isFired(process) === isFired(lens.process);
    const name = isFired(process) ? 'alumina' : USUAL_MATERIAL[process.kind];
    return { material: alike ? lens.material : resolveMaterial({ name }), process };
  }
  const material = resolveMaterial(given.material, 'mount.material');
  if (!given.process && isFired(process) && material.name !== lens.material.name) {
    const message = `mount.material is ${material.name}, but the mount would be drawn oversize for the lens's firing. Give mount.process too, such as fdm-0.4.`;
    throw missing('mount.process', message);
  }
  return { material, process };
}

/** Whether it holds the feed's own metal, and needs no flange. */
export const gripsBody = ({ flange }: Pick<Mount, 'flange'>): boolean => flange === 'clamp' || flange === 'cap';

/** A horn, or a pipe with no flange, may get a cap. Shims need a flange to lie on. */
function holderFor(
  { flange, preferCap, shims }: z.output<typeof mountSection>,
  feed: WaveguideFeed,
  frequency: number,
): Pick<Mount, 'flange' | 'preferCap'> {
  const auto = flange === 'auto' || flange === 'board';
  const usual = auto ? usualFlange(feed, frequency) : flange;
  const hasMouth = 'length' in feed || ('diameter' in feed && usual === 'clamp');
  return { flange: usual, ...((preferCap ?? (auto && hasMouth)) && shims === false && { preferCap: true }) };
}

/** The round guides that come on a standard flange: the diameter inside, and the flange. Typical, not sourced. */
const ROUND_GUIDES = [{ diameter: 3.18, flange: 'UG-387' }];

/** A pipe, or a feed outside every standard band, has no known flange, so it is clamped. */
function usualFlange(feed: WaveguideFeed, frequency: number): string {
  if ('diameter' in feed && !feed.guide)
    return ROUND_GUIDES.find(({ diameter }) => Math.abs(feed.diameter / diameter - 1) < 0.01)?.flange ?? 'clamp';
  const sameSides = GUIDES.find(({ width }) => 'width' in feed && Math.abs(feed.width / width - 1) < 0.01);
  return (guideNamed(feed.guide) ?? sameSides ?? guideFor(frequency))?.flange ?? 'clamp';
}

/** The flange that a mount bolts to. A clamp or cap has none. */
export function flangeOf({ flange }: Mount): Flange | undefined {
  return typeof flange === 'string' ? FLANGES.find(({ name }) => name === flange) : patternFlange(flange);
}

/** What the mount and its small parts are printed in, and on. */
export const stockOf = (
  design: Pick<Mount, 'material' | 'process'> & { mount: Mount | 'none' },
): Pick<Mount, 'material' | 'process'> => (design.mount === 'none' ? design : design.mount);
