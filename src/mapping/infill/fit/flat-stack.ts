import { solveRising } from '../../../core/numeric.ts';
import { significant } from '../../../core/units.ts';
import type { FanBeam } from '../../../profile/fan-beam.ts';
import { flatPath } from '../../flat-path.ts';
import type { Tuning } from '../../lens-plan.ts';
import { plainStack, type Stack, type Tier } from '../layout.ts';
import { type InfillRules, printableIndex } from '../rules.ts';

/** The columns of a flat lens. What forms the beam is the extra path of each. */
export interface FlatStack extends Stack {
  /** Above the base sheet. */
  thickness: number;
  /** The extra path ∫(n − 1) dz wanted of a column, above the base sheet. */
  path(x: number, y: number): number;
  /** The mean index of a full-height column that comes nearest to it. */
  index(x: number, y: number): number;
}

/**
 * The sparsest infill still delays the wave, so the same path is added to every column. Beyond this many wavelengths
 * the lens's wave would fall out of step with the power that passes beside it, and the thinnest columns end early.
 */
const MOST_ADDED_PATH = 1 / 8;
/** Shares of the power that a bare face reflects: a lens that exceeds the first gets matching layers unasked, on the zones that exceed the second. */
const MATCH = { lens: 0.06, zone: 0.02 };

const faceReflects = (index: number): number => ((index - 1) / (index + 1)) ** 2;

/** As thick as the infill needs to keep the path of every column. */
export function flatStack(lens: FanBeam, tuning: Tuning, matching: boolean | undefined, rules: InfillRules): FlatStack {
  const { wavelength, layer, sheet } = rules;
  const [lowest, highest] = rules.range;
  const inLayers = (length: number): number => layer * Math.ceil(length / layer - 1e-6);
  const [least, most] = pathRange(lens, tuning);
  const added = (thickness: number): number =>
    Math.min((lowest - 1) * thickness, MOST_ADDED_PATH * wavelength) + tuning.extraPath;

  // A quarter wave of index √n, which is thinnest on the densest zone.
  const cap = (matching ?? faceReflects(highest) > MATCH.lens) ? inLayers(wavelength / 4 / Math.sqrt(highest)) : 0;
  const matchedPath = (core: number, thickness: number): number =>
    (thickness - 2 * cap) * (core - 1) + 2 * cap * (printableIndex(rules, Math.sqrt(core)) - 1);
  const spare = (thickness: number): number => matchedPath(highest, thickness) - added(thickness);
  const thinnest = Math.max(lens.thickness - sheet, 2 * cap + 4 * layer);
  const thickness = inLayers(solveRising(spare, most - least, thinnest, thinnest + 1e5));

  const path = (x: number, y: number): number => flatPath(lens, tuning, x, y) - least + added(thickness);
  const heights = cap > 0 ? [0, cap, thickness - cap, thickness] : [0, thickness];
  const plain = plainStack([0, ...heights.map((height) => significant(sheet + height, 12))]);
  const tiers = (index: number): Tier[] => {
    if (cap === 0 || faceReflects(index) <= MATCH.zone) return plain.tiers(index);
    const core = solveRising((core) => matchedPath(core, thickness), (index - 1) * thickness, lowest, highest);
    return [
      { suffix: ' input layer', bottom: 1, top: 2, index: Math.sqrt(core) },
      { suffix: '', bottom: 2, top: 3, index: core },
      { suffix: ' output layer', bottom: 3, top: 4, index: Math.sqrt(core) },
    ];
  };
  const keptHeight = (x: number, y: number, index: number): number =>
    Math.min(1, path(x, y) / ((index - 1) * thickness));
  return {
    planes: plain.planes,
    tiers,
    ...(added(thickness) < (lowest - 1) * thickness && { keptHeight }),
    thickness,
    path,
    index: (x, y) => printableIndex(rules, 1 + path(x, y) / thickness),
  };
}

/** For `fit: clip`: the lens keeps its thickness, and a column that cannot hold its path gets the nearest. */
export function clippedStack(lens: FanBeam, tuning: Tuning, rules: InfillRules): FlatStack {
  const thickness = lens.thickness - rules.sheet;
  const path = (x: number, y: number): number => flatPath(lens, tuning, x, y);
  const index = (x: number, y: number): number => printableIndex(rules, 1 + path(x, y) / thickness);
  return { ...plainStack([0, rules.sheet, lens.thickness]), thickness, path, index };
}

/** The path has its extremes on the x and y axes. */
function pathRange(lens: FanBeam, tuning: Tuning): [number, number] {
  const steps = 100;
  const paths = Array.from({ length: steps + 1 }, (_, step) => (step * lens.diameter) / 2 / steps).flatMap((radius) => [
    flatPath(lens, tuning, radius, 0),
    flatPath(lens, tuning, 0, radius),
  ]);
  return [Math.min(...paths), Math.max(...paths)];
}
