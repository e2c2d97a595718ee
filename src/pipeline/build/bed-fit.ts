// Makes every part fit its printer, or says what printer would do.
import { beyondPrinter, noteOf, type Warning, warningOf } from '../../core/errors.ts';
import { type Box, boxSize, type Vec3, vec3 } from '../../core/geometry.ts';
import type { Host } from '../../core/host.ts';
import { counted, dimensions, sigFigs } from '../../core/units.ts';
import { slidingFit } from '../../design/process.ts';
import { fitsRoom } from '../../formats/three-mf/bed.ts';
import { type Plate, platesOf } from '../../formats/three-mf/plates.ts';
import type { PlannedLens } from '../../mapping/fabric.ts';
import type { UsedKeys } from '../../printing/divide/keys.ts';
import { type Contents, cutToFit } from './pieces.ts';
import { islandRefusal, makeReady, type ReadyPart } from './ready.ts';
import type { PrintedPart } from './solids.ts';

/** How many sets of seams are tried for a part. */
const VARIANTS = 4;
/**
 * The search for the smallest bed stops once it has cut this many triangles in all, which takes about a quarter of a minute. A
 * sampled point of an overhang takes as long as `POINT_COST` of them.
 */
const MOST_SEARCHED = 3_000_000;
const POINT_COST = 4;
/** In mm, along x, y and z: a piece keeps off the very edge of the bed. */
const SPARE: Vec3 = [1, 1, 0];

/** With any supports. */
const boundsOf = ({ check, supported }: ReadyPart): Box => (supported ?? check).bounds;
const sizeOf = (part: ReadyPart): Vec3 => boxSize(boundsOf(part));

export const platesFor = (parts: readonly ReadyPart[]): Plate<ReadyPart>[] => platesOf(parts, boundsOf);

export interface Job {
  plan: PlannedLens;
  contentsOf(part: PrintedPart): Promise<Contents>;
  aside?: Host['aside'];
  /** Is told the work of each try at cutting, in triangles. */
  spend?(work: number): void;
}

/** A shim or a clamp would not work in pieces, and one piece with its mount was asked for. */
const mayBeCut = ({ role }: PrintedPart, { design: { mount } }: PlannedLens): boolean =>
  role === 'mount' || (role === 'lens' && (mount === 'none' || !mount.onePiece));

const liesOn = ({ min, max }: Box, bed: Vec3): boolean =>
  min[0] >= 0 && min[1] >= 0 && max.every((end, axis) => end <= bed[axis]);

/** What the next pieces must leave free, since supports took these off the bed. A piece lies in its middle. */
function spareFor(parts: readonly ReadyPart[], before: Vec3): Vec3 {
  const beyond = (axis: number): number[] =>
    parts.flatMap((part) => {
      const [bare, held] = [part.check.bounds, boundsOf(part)];
      return [bare.min[axis] - held.min[axis], held.max[axis] - bare.max[axis]];
    });
  const across = Math.max(before[0], ...[...beyond(0), ...beyond(1)].map((more) => 2 * more + SPARE[0]));
  return [across, across, Math.max(before[2], ...beyond(2))];
}

/** A part as it is if it fits a bed, or else its pieces. Undefined if it cannot be made to fit. */
async function onBed(
  whole: PrintedPart,
  bed: Vec3 | undefined,
  { plan, contentsOf, aside, spend }: Job,
  used: UsedKeys,
): Promise<{ parts: ReadyPart[]; used: UsedKeys } | undefined> {
  let spare = SPARE;
  if (!bed || fitsRoom(boxSize(whole.check.bounds), bed)) {
    const [part] = await makeReady([whole], plan);
    if (!bed || fitsRoom(sizeOf(part), bed)) return { parts: [part], used };
    spare = spareFor([part], spare);
  }
  if (!mayBeCut(whole, plan)) return undefined;
  const contents = await contentsOf(whole);
  for (let variant = 0; variant < VARIANTS; variant++) {
    const cut = await cutToFit(whole, contents, plan, bed, { variant, spare, used }, aside);
    if (cut === 'no-seams') break;
    spend?.(whole.check.triangles);
    if (!cut) continue;
    const parts = await makeReady(cut.parts, plan);
    for (const { survey } of parts) spend?.(POINT_COST * survey.unheld.length);
    const over = parts.filter((part) => part.origin && !liesOn(boundsOf(part), bed));
    if (over.length === 0 && (plan.design.supports === 'none' || !islandRefusal(parts)))
      return { parts, used: cut.used };
    spare = spareFor(over, spare);
  }
  return undefined;
}

/** What goes to the printer for each part, or the first part that cannot be made to fit. */
async function onBeds(
  wholes: readonly PrintedPart[],
  job: Job,
  bedOf: (part: PrintedPart) => Vec3 | undefined,
): Promise<ReadyPart[][] | PrintedPart> {
  const ready: ReadyPart[][] = [];
  let used: UsedKeys = [];
  for (const whole of wholes) {
    const fitted = await onBed(whole, bedOf(whole), job, used);
    if (!fitted) return whole;
    ready.push(fitted.parts);
    used = fitted.used;
  }
  return ready;
}

/**
 * The smallest bed, to a thirtieth of what the parts lack, on which they have been cut successfully. If the search is not
 * `complete`, it is the smallest so far.
 */
async function smallestBed(
  wholes: readonly PrintedPart[],
  failed: PrintedPart,
  bed: Vec3,
  given: Job,
): Promise<{ bed: Vec3; complete: boolean }> {
  let [left, complete] = [MOST_SEARCHED, true];
  const job: Job = {
    ...given,
    spend(work) {
      left -= work;
    },
  };
  const sizes = (await makeReady([...wholes], job.plan)).map(sizeOf);
  const ample = vec3((axis) => Math.ceil(Math.max(bed[axis], ...sizes.map((size) => size[axis]))));
  // The part that failed last is the likeliest to fail again, and spares the cutting of the others.
  let hardest = failed;
  const works = async (tried: Vec3): Promise<boolean> => {
    complete &&= left >= hardest.check.triangles || !mayBeCut(hardest, job.plan);
    if (!complete || (hardest !== wholes[0] && !(await onBed(hardest, tried, job, [])))) return false;
    const found = await onBeds(wholes, job, () => tried);
    if (!Array.isArray(found)) hardest = found;
    return Array.isArray(found);
  };
  let enough = ample;
  // Only the height may be wanting, or only the area.
  for (const tried of [vec3((axis) => (axis < 2 ? bed : ample)[axis]), vec3((axis) => (axis < 2 ? ample : bed)[axis])])
    if (enough === ample && `${tried}` !== `${bed}` && (await works(tried))) enough = tried;
  let short = bed;
  for (let halving = 0; halving < 5; halving++) {
    const tried = vec3((axis) => Math.min(enough[axis], Math.ceil((short[axis] + enough[axis]) / 2)));
    if (`${tried}` === `${enough}`) break;
    if (await works(tried)) enough = tried;
    else short = tried;
  }
  return { bed: enough, complete };
}

/** For each part, what is printed: the part itself, or its pieces and their dowels. */
export async function fitToBeds(wholes: readonly PrintedPart[], job: Job): Promise<ReadyPart[][]> {
  const found = await onBeds(wholes, job, ({ process }) => process.buildVolume);
  if (Array.isArray(found)) return found;
  const { name, role, check, process } = found;
  const { design } = job.plan;
  const alike = wholes.filter((part) => JSON.stringify(part.process) === JSON.stringify(process));
  const { buildVolume = boxSize(check.bounds) } = process;
  const { bed, complete } = await smallestBed(alike, found, buildVolume, job);
  const path = alike.includes(wholes[0]) ? 'process.buildVolume' : 'mount.process.buildVolume';
  const onePiece = role === 'lens' && !mayBeCut(found, job.plan);
  const why = mayBeCut(found, job.plan)
    ? 'it cannot be cut into watertight, keyed pieces that small'
    : onePiece
      ? 'mount.onePiece forbids cutting it'
      : 'it would not work in pieces';
  const instead = onePiece ? 'remove mount.onePiece' : `make the ${design.lens.type} lens smaller`;
  throw beyondPrinter(
    path,
    `The ${name} is ${dimensions(boxSize(check.bounds))}, over the ${buildVolume.join(' × ')} mm of ${process.name}, and ${why}. ` +
      `${complete ? 'The smallest bed' : 'The search for the smallest bed was too long to finish, but one'} that would do is ${bed.join(' × ')} mm. Use such a printer and set ${path}, or ${instead}.`,
  ).offering({ set: { [path]: bed } }, ...(onePiece ? [{ set: { 'mount.onePiece': false } }] : []));
}

/** Says what was cut, and how many plates the parts take. */
export function bedNotes(parts: readonly ReadyPart[]): Warning[] {
  const divided = (['lens', 'mount'] as const).flatMap((role): Warning[] => {
    const pieces = parts.filter((part) => part.role === role && part.origin);
    if (pieces.length === 0) return [];
    const { process } = pieces[0];
    const wholes = [...new Set(pieces.map(({ origin }) => `${origin?.of}.stl`))];
    return [
      {
        ...noteOf(`${role}-divided`, 'process.buildVolume'),
        message: `The ${role} is too large for the ${process.buildVolume?.join(' × ')} mm of ${process.name}, so it is cut into ${counted(pieces.length, 'keyed piece')}, with ${sigFigs(slidingFit(process))} mm of clearance.`,
        remedy: `Print the pieces, not ${wholes.join(' or ')}, and glue them together as the report shows.`,
      },
    ];
  });
  const plates = platesFor(parts);
  if (plates.length === 1) return divided;
  const message = `The parts do not all fit the bed at once, so they are laid out on ${plates.length} plates.`;
  const remedy = `Print each in turn. The names of their 3MF files run from print to ${plates[plates.length - 1].name}.`;
  return [...divided, { ...noteOf('bed-full'), message, remedy }];
}

/** For parts that are never cut and share one 3MF, as coupons do: warns of any that is too large, or that they overfill the bed. */
export function bedWarnings(parts: readonly PrintedPart[]): Warning[] {
  const oversize = parts.flatMap(({ name, check: { bounds }, process: { name: printer, buildVolume } }) =>
    !buildVolume || fitsRoom(boxSize(bounds), buildVolume)
      ? []
      : {
          ...warningOf('build-volume', 'process.buildVolume'),
          message: `The ${name} is ${dimensions(boxSize(bounds))}, which exceeds the build volume of ${printer}, ${buildVolume.join(' × ')} mm.`,
          remedy: 'Use a larger printer and set its process.buildVolume, or make it smaller.',
        },
  );
  if (oversize.length > 0 || platesOf(parts, ({ check }) => check.bounds).length === 1) return oversize;
  const message = `Each part fits ${parts[0].process.name}, but side by side in the 3MF they run over the edge of its bed.`;
  return [{ ...noteOf('bed-full'), message, remedy: 'Rearrange them in the slicer, or print them in turn.' }];
}
