// Cuts a solid that is too large for its printer into pieces that fit, and that go together in one way.
import { type Box, boxSize, type Vec2, type Vec3, vec3 } from '../../core/geometry.ts';
import { type Mesh, meshBounds } from '../../core/mesh.ts';
import { moveMesh, type Pose, translation } from '../../core/pose.ts';
import { fitsRoom } from '../../formats/three-mf/bed.ts';
import { cutAcross, type Tool } from '../../mesh/fuse.ts';
import { measure } from '../../mesh/measure.ts';
import { splitShells } from '../../mesh/shells.ts';
import { footprintOf } from './footprint.ts';
import { cutOf, kerfMesh, outlinesOf, regionAt } from './kerf.ts';
import type { UsedKeys } from './keys.ts';
import { MOST_PIECES, type Rules } from './rules.ts';
import { planSeams } from './seams.ts';
import { dowelMesh, levelKerf, planTiers } from './tiers.ts';

/** A solid, and others that lie within it and are cut with it, such as the zones of an infill lens. All share a frame. */
export interface Filled<Inner> {
  mesh: Mesh;
  inner: Inner[];
}

export interface Fragment<Inner> extends Filled<Inner> {
  /** Takes the frame of the whole to its own, in which it is the right way up for printing. */
  fromWhole: Pose;
  /** From 0, counted from the bottom of the whole. */
  tier: number;
  /** Whether it is printed on a level seam. */
  onSeam: boolean;
  /** From above, in the frame of the whole. */
  outline: Vec2[][];
  /** Whether a point of the whole is on this piece's side of every seam, and in no socket. */
  owns(point: Vec3): boolean;
  /** What the seams take out, in the frame of the whole. */
  tools: Tool[];
}

export interface Division<Inner> {
  fragments: Fragment<Inner>[];
  /** In the frame of the whole. */
  dowels: Mesh[];
  used: UsedKeys;
}

type HasMesh = { mesh: Mesh };

/** The share of a part that may break off at its seams, as the corner of a cell does. It is left out. */
const MOST_CRUMBS = 0.01;
const OVERTURNED: Pose = { axes: [0, 1, 2], signs: [1, -1, -1], offset: [0, 0, 0] };

export const isInBox = ({ min, max }: Box, point: Vec3, slack = 0): boolean =>
  point.every((at, axis) => at >= min[axis] - slack && at <= max[axis] + slack);

const firstVertex = ({ positions }: Mesh): Vec3 => vec3((axis) => positions[axis]);

/** Takes the tools out, and shares what is within among the largest `count` solids that are left. */
async function sunder<Inner extends HasMesh>(
  whole: Filled<Inner>,
  tools: Tool[],
  count: number,
  regionOf: (point: Vec3) => string,
): Promise<(Filled<Inner> & { region: string })[] | undefined> {
  const shellsOf = async (mesh: Mesh): Promise<{ mesh: Mesh; volume: number; region: string }[]> =>
    splitShells(await cutAcross(mesh, tools))
      .map((shell) => ({ mesh: shell, volume: measure(shell).volume, region: regionOf(firstVertex(shell)) }))
      .filter(({ volume }) => volume > 0);
  const shells = (await shellsOf(whole.mesh)).sort((a, b) => b.volume - a.volume);
  const volumeOf = (some: typeof shells): number => some.reduce((sum, { volume }) => sum + volume, 0);
  if (shells.length < count || volumeOf(shells.slice(count)) > MOST_CRUMBS * volumeOf(shells)) return undefined;
  const pieces = shells
    .slice(0, count)
    .map(({ mesh, region }) => ({ mesh, region, bounds: meshBounds(mesh), inner: [] as Inner[] }));
  for (const solid of whole.inner) {
    for (const { mesh, region } of await shellsOf(solid.mesh)) {
      const piece = pieces.findLast((each) => each.region === region && isInBox(each.bounds, firstVertex(mesh), 0.01));
      piece?.inner.push({ ...solid, mesh });
    }
  }
  return pieces;
}

export const moveFilled = <Inner extends HasMesh>(pose: Pose, { mesh, inner }: Filled<Inner>): Filled<Inner> => ({
  mesh: moveMesh(pose, mesh),
  inner: inner.map((solid) => ({ ...solid, mesh: moveMesh(pose, solid.mesh) })),
});

/** Of some outlines, the one that lies most nearly where a solid does. */
function outlineOver(outlines: Vec2[][][], mesh: Mesh): Vec2[][] {
  const { min, max } = meshBounds(mesh);
  const miss = (loops: Vec2[][]): number =>
    [0, 1].reduce((sum, axis) => {
      const along = loops.flat().map((point) => point[axis]);
      return sum + Math.abs(Math.min(...along) - min[axis]) + Math.abs(Math.max(...along) - max[axis]);
    }, 0);
  return outlines.reduce((a, b) => (miss(b) < miss(a) ? b : a));
}

/** The upright seams of one tier. */
async function cutUpright<Inner extends HasMesh>(tier: Filled<Inner>, rules: Rules, before: UsedKeys) {
  const footprint = footprintOf(tier.mesh, rules);
  const { min, max } = footprint.bounds;
  const fits = fitsRoom(boxSize(footprint.bounds), rules.room);
  const plan = fits ? { seams: [], pieces: 1, used: before } : planSeams(footprint, rules, before);
  if (!plan) return 'no-seams';
  const cuts = plan.seams.map((seam) => cutOf(footprint, seam, rules));
  const tools = await Promise.all(
    cuts.map(async (cut) => ({ axis: cut.axis, mesh: await kerfMesh(cut, rules.fit, [min[2], max[2]]) })),
  );
  const regionOf = (point: Vec3): string => regionAt(cuts, point);
  const pieces = fits ? [{ ...tier, region: '' }] : await sunder(tier, tools, plan.pieces, regionOf);
  const outlines = await outlinesOf(footprint, cuts, rules.fit);
  return (
    pieces && {
      used: plan.used,
      tools,
      pieces: pieces.map((piece) => ({
        ...piece,
        outline: outlineOver(outlines, piece.mesh),
        owns: (point: Vec3) => regionOf(point) === piece.region,
      })),
    }
  );
}

/**
 * Undefined if it cannot be done under these rules, or `no-seams` if no variant of them would help. `used` holds the keys of
 * the parts that were cut before.
 */
export async function divide<Inner extends HasMesh>(
  whole: Filled<Inner>,
  rules: Rules,
  used: UsedKeys,
): Promise<Division<Inner> | 'no-seams' | undefined> {
  const bounds = meshBounds(whole.mesh);
  const levels = boxSize(bounds)[2] > rules.room[2] || rules.halved ? planTiers(whole.mesh, rules) : [];
  if (!levels) return undefined;
  const tierAt = ([, , height]: Vec3): number => levels.filter(({ z }) => z < height).length;
  const tools = await Promise.all(
    levels.map(async (seam) => ({ axis: 2, mesh: await levelKerf(seam, bounds, rules) })),
  );
  const count = levels.reduce((sum, { patches }) => sum + patches, 1);
  const tiers =
    levels.length > 0 ? await sunder(whole, tools, count, (point) => `${tierAt(point)}`) : [{ ...whole, region: '0' }];
  if (!tiers) return undefined;

  const sockets = levels.flatMap((seam) => seam.sockets);
  const division: Division<Inner> = { fragments: [], dowels: sockets.map((box) => dowelMesh(box, rules.fit)), used };
  for (const solid of tiers.sort((a, b) => Number(a.region) - Number(b.region))) {
    const tier = Number(solid.region);
    const beside = sockets.filter(({ min, max }) => tierAt(min) === tier || tierAt(max) === tier);
    const cut = await cutUpright(
      solid,
      { ...rules, keepWhole: [...(tier === 0 ? rules.keepWhole : []), ...beside] },
      division.used,
    );
    if (!cut || cut === 'no-seams') return tier === 0 ? cut : undefined;
    division.used = cut.used;
    const flipped = rules.equator !== undefined && tier < levels.length && levels[tier].z <= rules.equator;
    const turn = flipped ? OVERTURNED : translation([0, 0, 0]);
    for (const piece of cut.pieces) {
      division.fragments.push({
        ...moveFilled(turn, piece),
        fromWhole: turn,
        tier,
        onSeam: flipped || tier > 0,
        outline: piece.outline,
        tools: [...tools, ...cut.tools],
        owns: (point) => tierAt(point) === tier && piece.owns(point) && !beside.some((box) => isInBox(box, point)),
      });
    }
  }
  return division.fragments.length <= MOST_PIECES ? division : undefined;
}
