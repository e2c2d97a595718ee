// Makes each part ready for its printer: checks it layer by layer, and draws the supports that it needs.
import { fallsApart, type Warning, warningOf } from '../../core/errors.ts';
import { vec3 } from '../../core/geometry.ts';
import { voxelAt } from '../../core/grid.ts';
import { chainPoses, invertPose, movePoint } from '../../core/pose.ts';
import { counted } from '../../core/units.ts';
import type { PlannedLens, SlicerPart } from '../../mapping/fabric.ts';
import { type Survey, surveyLayers, surveyOfCells } from '../../printing/layers/survey.ts';
import { describeLayers, type LayerSummary, summarizeLayers } from '../../printing/summary.ts';
import { addSupports, type Supported } from '../../printing/supports/add-supports.ts';
import type { Site } from '../../printing/supports/pillar.ts';
import type { PartPrinting } from '../../report/printing-notes.ts';
import type { PrintedPart } from './solids.ts';

export interface ReadyPart extends PrintedPart {
  /** Of the part by itself. */
  survey: Survey;
  /** Scaled for any firing, like `printed`. */
  supported?: Supported;
}

/** In triangles. Cutting the layers of more takes longer than all the rest of a build. */
const MOST_CUT = 500_000;

/** In the order given. */
export async function makeReady(parts: PrintedPart[], plan: PlannedLens): Promise<ReadyPart[]> {
  const { design } = plan;
  const { supports, mount, beams } = design;
  const ready: ReadyPart[] = [];
  for (const part of parts) {
    const { printed, process, role } = part;
    // A large lens, or a piece of one, that has nothing fused on is judged from its cells, where they can tell.
    const bare = mount === 'none' && !beams && !plan.body.split;
    const layers = part.origin ? part.layers : bare ? plan.layers : undefined;
    const known = (part.origin ?? part.check).triangles > MOST_CUT ? layers?.() : undefined;
    const survey = known ? surveyOfCells(known, part.check.bounds.max[2], process) : surveyLayers(printed, process);
    // The outline of an infill or solid lens is all there is to keep out of.
    const inLens =
      role === 'lens' && !plan.zones && design.cell.type !== 'solid' ? amongCells(part, plan) : () => false;
    const raft = supports === 'raft' && role === 'lens';
    const supported = supports === 'none' ? undefined : await addSupports(printed, survey, { process, inLens, raft });
    ready.push({ ...part, survey, supported });
  }
  return ready;
}

function amongCells({ pose, process, origin }: PrintedPart, { body: { cells } }: PlannedLens): Site['inLens'] {
  const toCells = chainPoses(pose, invertPose(cells.pose));
  return (...point) => {
    const finished = vec3((axis) => point[axis] / process.firingScale[axis]);
    return cells.fill[voxelAt(cells, ...movePoint(toCells, finished))] > 0 && (origin?.owns(finished) ?? true);
  };
}

const layersOf = ({ supported, survey, process }: ReadyPart): LayerSummary =>
  summarizeLayers(supported?.survey ?? survey, process);

/** For the first part that has an island, if any does. */
export function islandRefusal(parts: readonly ReadyPart[]): Error | undefined {
  const part = parts.find((each) => layersOf(each).islands > 0);
  if (!part) return undefined;
  return fallsApart(
    'cell.pitch',
    `The ${part.name} would have ${describeLayers(layersOf(part), part.process)[0]}, where no support can reach from outside. ` +
      'Change the pitch a little, or use strut cells or a powder process. With supports: none it is written as it is.',
  );
}

export const fileOf = ({ name, supported }: ReadyPart): string => `${name}${supported ? '-supported' : ''}.stl`;

/** The part as it goes to the slicer. */
export const toPrint = ({ name, role, printed, supported, pose, zones }: ReadyPart): SlicerPart => ({
  name,
  role,
  mesh: supported?.mesh ?? printed,
  pose,
  supports: supported?.solids,
  zones,
});

export const printingOf = (part: ReadyPart): PartPrinting => ({
  role: part.role,
  file: fileOf(part),
  supports: part.supported?.pillars ?? 0,
  ...layersOf(part),
});

/** Only what would lose the print. The rest of what was found goes into the printing notes. */
export function layerWarnings(parts: readonly ReadyPart[], { design }: PlannedLens): Warning[] {
  const { lens, mount, supports } = design;
  const onePiece = mount !== 'none' && mount.onePiece;
  const whole = lens.type === 'luneburg' && lens.shape === 'sphere' && !lens.split;
  const instead = onePiece ? ' Or remove mount.onePiece.' : whole ? ' Or print two halves, with lens.split: true.' : '';
  return parts.flatMap((part) => {
    const { name, supported, process } = part;
    const layers = layersOf(part);
    const hangs = supports === 'none' ? layers.islands > 0 || onePiece : supported?.lift === 0;
    const warnings: (Warning | false)[] = [
      hangs &&
        process.kind !== 'powder' && {
          ...warningOf(onePiece ? 'mount-needs-supports' : 'needs-supports', onePiece ? 'mount.onePiece' : 'supports'),
          message: supported
            ? `${name}.stl hangs in the air in places, so ${fileOf(part)} holds it with ${counted(supported.pillars, 'support')}.`
            : `${name}.stl has ${describeLayers(layers, process)[0] ?? 'no supports'}.`,
          remedy: `${supported ? "Print that file or the 3MF, with the slicer's own supports off." : "Set supports: auto. A slicer's own supports would fill the lens."}${instead}`,
        },
      layers.smallFootprint && {
        ...warningOf('small-footprint', 'supports'),
        message: `${fileOf(part)} has ${describeLayers(layers, process).at(-1)}, and may come off it.`,
        remedy: process.kind === 'resin' ? 'Set supports: raft.' : 'Add a brim in the slicer.',
      },
    ];
    return warnings.filter((warning) => warning !== false);
  });
}
