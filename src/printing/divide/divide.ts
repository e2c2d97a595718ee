// Cuts a solid that is too large for its printer into pieces that fit, and that go together in one way.
import { type Box, boxSize, type Vec2, type Vec3 } from '../../core/geometry.ts';
import type { Mesh } from '../../core/mesh.ts';
import { type Pose, translation } from '../../core/pose.ts';
import { fitsRoom } from '../../formats/three-mf/bed.ts';
import type { Tool } from '../../mesh/fuse.ts';
import { footprintOf } from './footprint.ts';
import { cutOf, kerfMesh, outlinesOf, regionAt } from './kerf.ts';
import type { UsedKeys } from './keys.ts';
import { MOST_PIECES, type Rules } from './rules.ts';
import { planSeams } from './seams.ts';
import { isInBox, type Stock } from './stock.ts';
import { dowelMesh, LEVEL_KERF, levelKerf, planTiers } from './tiers.ts';

/** All of it is in the frame of the whole. */
export interface Fragment<Solid> extends Pick<Stock<Solid>, 'solid' | 'bounds'> {
  /** Takes the frame of the whole to its own, in which it is the right way up for printing. */
  fromWhole: Pose;
  /** From 0, counted from the bottom of the whole. */
  tier: number;
  /** Whether it is printed on a level seam. */
  onSeam: boolean;
  /** From above. */
  outline: Vec2[][];
  /** Whether a point of the whole is on this piece's side of every seam, and in no socket. */
  owns(point: Vec3): boolean;
  /** In mm: how far it stands back from its face with the cell of a lattice whose centre is given. */
  clearance(centre: Vec3): number;
  /** What the seams take out. */
  tools: Tool[];
  sockets: Box[];
}

export interface Division<Solid> {
  fragments: Fragment<Solid>[];
  /** In the frame of the whole. */
  dowels: Mesh[];
  used: UsedKeys;
}

const OVERTURNED: Pose = { axes: [0, 1, 2], signs: [1, -1, -1], offset: [0, 0, 0] };

/** Of some outlines, the one that lies most nearly where a solid does. */
function outlineOver(outlines: Vec2[][][], { min, max }: Box): Vec2[][] {
  const miss = (loops: Vec2[][]): number =>
    [0, 1].reduce((sum, axis) => {
      const along = loops.flat().map((point) => point[axis]);
      return sum + Math.abs(Math.min(...along) - min[axis]) + Math.abs(Math.max(...along) - max[axis]);
    }, 0);
  return outlines.reduce((a, b) => (miss(b) < miss(a) ? b : a));
}

/** The upright seams of one tier. */
async function cutUpright<Solid>(tier: Stock<Solid>, rules: Rules, before: UsedKeys) {
  const footprint = footprintOf(tier, rules);
  const { min, max } = footprint.bounds;
  const fits = fitsRoom(boxSize(footprint.bounds), rules.room);
  const plan = fits ? { seams: [], pieces: 1, used: before } : planSeams(footprint, rules, before);
  if (!plan) return 'no-seams';
  const cuts = plan.seams.map((seam) => cutOf(footprint, seam, rules));
  const tools = await Promise.all(
    cuts.map(async (cut) => ({ axis: cut.axis, mesh: await kerfMesh(cut, rules.fit, [min[2], max[2]]) })),
  );
  const regionOf = (point: Vec3): string => regionAt(cuts, point);
  const pieces = fits ? [{ ...tier, region: '' }] : await tier.sunder(tools, plan.pieces, regionOf);
  const outlines = await outlinesOf(footprint, cuts, rules.fit);
  return (
    pieces && {
      used: plan.used,
      tools,
      pieces: pieces.map((piece) => ({
        ...piece,
        outline: outlineOver(outlines, piece.bounds),
        owns: (point: Vec3) => regionOf(point) === piece.region,
      })),
    }
  );
}

/**
 * Undefined if it cannot be done under these rules, or `no-seams` if no variant of them would help. `used` holds the keys of
 * the parts that were cut before.
 */
export async function divide<Solid>(
  whole: Stock<Solid>,
  rules: Rules,
  used: UsedKeys,
): Promise<Division<Solid> | 'no-seams' | undefined> {
  const { bounds } = whole;
  const levels = boxSize(bounds)[2] > rules.room[2] || rules.halved ? planTiers(whole, rules) : [];
  if (!levels) return undefined;
  const tierAt = ([, , height]: Vec3): number => levels.filter(({ z }) => z < height).length;
  const tools = await Promise.all(
    levels.map(async (seam) => ({ axis: 2, mesh: await levelKerf(seam, bounds, rules) })),
  );
  const count = levels.reduce((sum, { patches }) => sum + patches, 1);
  const tiers =
    levels.length > 0 ? await whole.sunder(tools, count, (point) => `${tierAt(point)}`) : [{ ...whole, region: '0' }];
  if (!tiers) return undefined;

  const sockets = levels.flatMap((seam) => seam.sockets);
  const division: Division<Solid> = { fragments: [], dowels: sockets.map((box) => dowelMesh(box, rules.fit)), used };
  for (const solid of tiers.sort((a, b) => Number(a.region) - Number(b.region))) {
    const tier = Number(solid.region);
    const beside = sockets.filter(({ min, max }) => tierAt(min) === tier || tierAt(max) === tier);
    const inSocket = (point: Vec3): boolean => beside.some((box) => isInBox(box, point, rules.fit / 2));
    const cut = await cutUpright(
      solid,
      { ...rules, keepWhole: [...(tier === 0 ? rules.keepWhole : []), ...beside] },
      division.used,
    );
    if (!cut || cut === 'no-seams') return tier === 0 ? cut : undefined;
    division.used = cut.used;
    if (division.fragments.length + cut.pieces.length > MOST_PIECES) return undefined;
    const flipped = rules.equator !== undefined && tier < levels.length && levels[tier].z <= rules.equator;
    const turn = flipped ? OVERTURNED : translation([0, 0, 0]);
    for (const piece of cut.pieces) {
      division.fragments.push({
        solid: piece.solid,
        bounds: piece.bounds,
        fromWhole: turn,
        tier,
        onSeam: flipped || tier > 0,
        outline: piece.outline,
        tools: [...tools, ...cut.tools],
        sockets: beside,
        owns: (point) => tierAt(point) === tier && piece.owns(point) && !inSocket(point),
        clearance(centre) {
          if (tierAt(centre) !== tier) return LEVEL_KERF;
          return inSocket(centre) || (isInBox(solid.bounds, centre) && !piece.owns(centre)) ? rules.fit / 2 : 0;
        },
      });
    }
  }
  return division;
}
