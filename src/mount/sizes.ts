// Every thickness and clearance of the mount, from the lens's size and the printers' limits.

import { conflict } from '../core/errors.ts';
import { sigFigs, significant, wavelength } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import { isOpenGuide } from '../design/feed.ts';
import { isFired, type Retainer, stockOf } from '../design/mount.ts';
import { type Process, slidingFit } from '../design/process.ts';
import type { LensBody } from '../mapping/lens-body.ts';
import { isSlab } from '../profile/profile.ts';
import { metricScrew, type Screw } from './screws.ts';

export interface Sizes {
  /** `fused` is a one-piece print. */
  retainer: Retainer | 'fused';
  /** The clearance on each side between the mount and the metal. */
  fit: number;
  /** The same between the mount and the lens, which may come from a coarser printer. */
  seatFit: number;
  /** The mount's thinnest wall by design: twice its printer's limit. */
  wall: number;
  /** A leg's width round the axis, and its depth away from it. */
  leg: { width: number; depth: number };
  /** The height of the rib that carries a leg, where there is room. */
  rib: number;
  /** The screw through each tab. */
  screw: Screw;
  peg: number;
  /** The side of a stud that keys a flat lens. With 0 it has none. */
  stud: number;
  tab: { thickness: number; rim: number; hole: number; root: number };
  /** From the lens to the inner face of a leg: as wanted, and where the bed is small. */
  standOff: number;
  leastStandOff: number;
}

/** In mm: the least air between parts that should not touch. */
export const AIR_GAP = 0.3;
/** In mm: how far a clip's barb reaches over its tab. */
export const BARB = 0.35;
/** The bending strain that a clip may take: a typical figure for a brittle resin, with no source. */
export const CLIP_STRAIN = 0.007;
/** In mm: a wider lens is too heavy for clips. */
const CLIPPED_WIDTH = 40;

export const wholeLayers = (height: number, { layer }: Process): number =>
  significant(Math.ceil(height / layer - 1e-6) * layer, 9);

/** `rise` is about the height of the legs. */
export function chooseSizes(design: Design, body: LensBody, width: number, rise: number): Sizes {
  const { process } = stockOf(design);
  const seatFit = Math.max(slidingFit(process), slidingFit(design.process));
  const wall = Math.max(0.5, 2 * process.minWall, process.minPin);
  const slim = Math.max(2 * Math.max(0.8, wall), 0.06 * width, rise / 16);
  const retainer = chooseRetainer(design, body, width, (1.5 * slim * BARB) / Math.max(rise, 0) ** 2);
  const screw = metricScrew(width <= 60 ? 2 : width <= 130 ? 3 : 4);
  const peg = Math.max(1.2, process.minPin, design.process.minGap, slim / 2);
  const level = body.form === 'cylinder';
  const bored = level ? 1.5 * (screw.diameter + 2 * seatFit) : screw.pilot;
  const core = { clips: 0, fused: 0, pegs: peg + 1, screws: bored + 2 * Math.max(1, wall) }[retainer];
  const side = Math.max(slim, core);
  const thickness = Math.max(body.joint.minThickness, 0.6, 2 * design.process.minWall, 0.025 * width);
  const hole = (retainer === 'pegs' ? peg : screw.diameter) + 2 * seatFit;
  const rim = Math.max(0.8, 2 * design.process.minWall, 0.02 * width);
  const leastStandOff = 1.5 + rim;
  // Much of the feed's power passes beside a flat lens, so its legs stand well off. A round lens catches nearly all,
  // and so does one that caps a horn.
  const capsHorn = design.mount !== 'none' && design.mount.flange === 'cap' && !isOpenGuide(design.feed);
  const flat = isSlab(body.form) && !capsHorn;
  return {
    retainer,
    fit: slidingFit(process),
    seatFit,
    wall,
    leg: { width: side, depth: side },
    rib: Math.max(side, 0.08 * width),
    screw,
    peg,
    stud: Math.max(0.5, design.process.minPin, design.process.kind === 'filament' ? 3 * design.process.minWall : 0),
    tab: {
      thickness: wholeLayers(thickness, design.process),
      rim,
      hole: Math.max(hole, design.process.minGap),
      root: Math.max(0.18 * width, 3 * body.cells.step[0]),
    },
    leastStandOff,
    standOff: Math.max(leastStandOff, flat ? Math.min(1.5 * wavelength(design.frequency), 0.3 * width) : 0),
  };
}

function chooseRetainer({ mount, beams }: Design, body: LensBody, width: number, strain: number): Sizes['retainer'] {
  if (mount === 'none') return 'screws';
  if (mount.onePiece) return 'fused';
  const level = body.form === 'cylinder';
  const standing = beams && 'the stand for several feeds takes only screws';
  const against = {
    screws: undefined,
    pegs: standing ?? (level ? "a cylinder's pegs would lie level and need support" : undefined),
    clips: [
      standing,
      level && 'a cylinder is held by its end, where clips have nothing to press on',
      isFired(mount.process) && 'fired ceramic does not bend',
      strain > CLIP_STRAIN &&
        `the legs are too short to bend: they would strain by over ${sigFigs(100 * CLIP_STRAIN)}% and crack`,
    ].find(Boolean),
  };
  if (mount.retainer !== 'auto') {
    const why = against[mount.retainer];
    if (why) throw conflict('mount.retainer', `mount.retainer is ${mount.retainer}, but ${why}. Use screws, or auto.`);
    return mount.retainer;
  }
  if (isFired(mount.process) && !against.pegs) return 'pegs';
  return against.clips || body.split || width > CLIPPED_WIDTH ? 'screws' : 'clips';
}
