// A hyperbolic lens, a plano-convex one or a zone plate, fitted to its printer.

import { noteOf, type Warning, warningOf } from '../../core/errors.ts';
import { type Film, sampleFilms } from '../../core/films.ts';
import { clamp } from '../../core/geometry.ts';
import { type GridFrame, gridBounds } from '../../core/grid.ts';
import { chainPoses, moveBox, translation } from '../../core/pose.ts';
import { grouped, sigFigs, significant, wavelength } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import type { SolidLens } from '../../design/lens.ts';
import type { Profile, SolidShape } from '../../profile/profile.ts';
import type { CellValues, Perturbation } from '../as-built.ts';
import type { MatchingReport } from '../fabric.ts';
import type { Change } from '../lens-plan.ts';
import { printPose } from '../print-pose.ts';
import { chooseMatching } from './matching.ts';
import { meshRelief, ringOf } from './mesh-relief.ts';
import { type SolidPlan, solidCells } from './plan.ts';
import { filmsOf, type Relief, reliefOf } from './relief.ts';

const AS_PLANNED: Perturbation = { permittivityScale: 1, wallOffset: 0 };

/** The grid that the report shows and the mount is drawn round. The solvers sample the surfaces themselves. */
function frameFor({ shape, height }: Relief, lambda: number, rough: boolean): GridFrame {
  const width = 2 * shape.radius;
  const across = rough ? 32 : 2 * clamp(Math.ceil((4 * width) / lambda), 24, 48);
  const layers = clamp(Math.ceil((2 * across * height) / width), 4, rough ? 16 : 48);
  return {
    origin: [-shape.radius, -shape.radius, 0],
    step: [width / across, width / across, height / layers],
    shape: [across, across, layers],
  };
}

export function planFormula(
  design: Design,
  lens: SolidLens,
  profile: Profile,
  shape: SolidShape,
  rough = false,
): SolidPlan {
  const { material, process, frequency } = design;
  const lambda = wavelength(frequency);
  const choice = lens.matching === 'auto' ? chooseMatching(design, lens.diameter) : undefined;
  const wanted = reliefOf(design, shape, choice && 'size' in choice ? choice : undefined);
  const relief =
    !wanted.cell || wanted.holesAt(0, 0).flat || (shape.walls && wanted.centres().length > 0)
      ? wanted
      : reliefOf(design, shape);
  const { cell, lift, lip } = relief;
  const pose = chainPoses(translation([0, 0, -lift]), printPose(profile));
  const frame = frameFor(relief, lambda, rough);
  const sampled = (change: Perturbation): CellValues => {
    const { permittivity, loss } = sampleFilms(frame, filmsOf(design, relief, change), frame.step[0]);
    return { built: permittivity.values, loss: loss.values };
  };
  const cells = solidCells(frame, pose, sampled(AS_PLANNED), material);
  if (cell) {
    // A matching layer holds more plastic than its permittivity would suggest.
    const films = filmsOf(design, relief, AS_PLANNED);
    const filled = ([low, high, own]: Film): Film => [low, high, 1, own < material.permittivity ? cell.fill : 1];
    cells.fill = sampleFilms(frame, (x, y) => films(x, y).map(filled), frame.step[0]).loss.values;
  }
  const holes = cell ? relief.centres() : [];
  const curved = holes.filter((centre) => relief.holesAt(...centre).curved).length;
  const matching = cell && {
    faces: curved > 0 ? (['flat', 'curved'] as const).slice() : (['flat'] as const).slice(),
    pitch: cell.pitch,
    size: cell.size,
    depth: significant(relief.flatFloor(0, 0), 4),
    permittivity: significant(cell.permittivity, 4),
    cells: holes.length + curved,
  };
  const wall = cell && cell.pitch - cell.size;
  const narrowest = narrowestZone(shape);
  return {
    body: {
      form: profile.form,
      cells,
      split: false,
      joint: { z: 0, minThickness: lip, outline: [ringOf(shape.radius - relief.margin, 128)], skin: 0 },
    },
    pitch: cell?.pitch ?? frame.step[0],
    levels: [...(cell ? [cell] : []), { size: 0, fill: 1, permittivity: material.permittivity }],
    changes: describeChanges(relief, matching),
    print: {
      thinnestWall: wall ?? Math.max(lip, process.minWall),
      narrowestGap: Math.min(cell?.size ?? lens.diameter, narrowest),
      slenderestPin: null,
      longestSpan: cell?.size ?? 0,
      drainOpenings: matching?.cells ?? 0,
    },
    warnings: [...(choice && 'code' in choice ? [choice] : []), ...shapeWarnings(design, relief, wanted, narrowest)],
    walls: cell && { pitch: cell.pitch, thinnest: cell.pitch - cell.size },
    matching,
    perturb: sampled,
    exactly(change = AS_PLANNED) {
      const films = filmsOf(design, relief, change, pose.offset[2], pose.signs[2]);
      return {
        bounds: moveBox(pose, gridBounds(frame)),
        average: (onto) => sampleFilms(onto, films, lambda / 12),
      };
    },
    mesh: () => meshRelief(relief, process),
  };
}

/** The width of a zone plate's outermost whole zone. */
function narrowestZone({ steps }: SolidShape): number {
  if (!steps || steps.zones < 2) return Infinity;
  const width = (angle: number): number => steps.edge(steps.zones - 1, angle) - steps.edge(steps.zones - 2, angle);
  const nearer = steps.edge(1, 0) <= steps.edge(1, Math.PI / 2) ? 0 : Math.PI / 2;
  return width(nearer);
}

function shapeWarnings(
  { process }: Design,
  { shape: { steps }, cell }: Relief,
  wanted: Relief,
  narrowest: number,
): Warning[] {
  const warnings: (Warning | false | undefined)[] = [
    wanted.cell &&
      !cell && {
        ...noteOf('matching-left-out', steps ? 'lens.steps' : 'lens.diameter'),
        message: 'The lens has no matching layer, because it is too thin to take the holes.',
        remedy: steps ? 'With fewer lens.steps its base is thicker.' : 'The lens works without it.',
      },
    steps &&
      cell && {
        ...noteOf('matching-left-out', 'lens.type'),
        message: 'Only the flat face has a matching layer, because the steps are too narrow for its holes.',
        remedy: 'A plano-convex lens is matched on both faces.',
      },
    steps &&
      (narrowest < Math.max(process.minWall, process.reliableGap) ||
        steps.height < Math.max(process.minWall, 2 * process.layer)) && {
        ...warningOf('narrow-zones', 'lens.steps'),
        message: `The outer steps are ${sigFigs(Math.min(narrowest, 2 * wanted.shape.radius))} mm wide and ${sigFigs(steps.height)} mm high, which is finer than ${process.name} prints.`,
        remedy: 'Use fewer lens.steps, a longer lens.focalLength, or a finer process.',
      },
  ];
  return warnings.filter((warning) => warning !== false && warning !== undefined);
}

function describeChanges({ shape, lip }: Relief, matching?: MatchingReport): Change[] {
  const changes: Change[] = shape.steps
    ? []
    : [{ code: 'lip', message: `The sharp edge of the lens was thickened to a lip of ${sigFigs(lip)} mm.` }];
  if (shape.walls) {
    const message = `The lens has ${shape.walls.count + 1} zones, which differ by one wavelength of optical path at the working frequency.`;
    changes.push({ code: 'zoned', message });
  }
  if (!matching) return changes;
  const { faces, cells, size, pitch, depth, permittivity } = matching;
  const message = `A quarter-wave layer of ε ${sigFigs(permittivity)} matches ${faces.length > 1 ? 'both faces' : 'the flat face'} to air: ${grouped(cells)} square holes of ${sigFigs(size)} mm at a ${sigFigs(pitch)} mm pitch, ${sigFigs(depth)} mm deep on the axis.`;
  return [...changes, { code: 'matched', message }];
}
