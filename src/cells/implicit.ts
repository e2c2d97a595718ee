// Cells that are solid where a periodic function is under a level t. The ratio is t itself.
import solvedDiamond from '../../cells/tables/diamond.json' with { type: 'json' };
import solvedGyroid from '../../cells/tables/gyroid.json' with { type: 'json' };
import { clamp, type Vec2 } from '../core/geometry.ts';
import { monotoneCubic, range, solveRising } from '../core/numeric.ts';
import type { Formula } from '../design/formula.ts';
import type { CellSurface, LatticeFamily } from './family.ts';

type Curve = (level: number) => number;

/** The share of a neck's width that the mesh's facets leave, at the least. */
const FACETED = 0.87;

interface Implicit extends Pick<LatticeFamily, 'type' | 'table' | 'drawable' | 'fill'> {
  surface: CellSurface;
  /** The narrowest necks of the true surface. */
  solidNeck: Curve;
  airNeck: Curve;
}

export function implicitFamily({ solidNeck, airNeck, ...given }: Implicit): LatticeFamily {
  const { fill, surface } = given;
  return {
    ...given,
    structure: 'network',
    wall: (level) => FACETED * solidNeck(level),
    gap: (level) => FACETED * airNeck(level),
    span: airNeck,
    grow: (level, offset) =>
      offset === 0 ? level : solveRising(fill, fill(level) + offset * surface.area(level), ...surface.levels),
  };
}

/** For a function that is one sinusoid along z: each line's solid share is exact, and only x and y need summing. */
function fillOf(field: Formula, [low, high]: Vec2): Curve {
  const points = 64;
  let curve: Curve | undefined;
  const integrate = (): Curve => {
    const lines = range(0, points ** 2).map((at) => {
      const [x, y] = [at % points, Math.floor(at / points)].map((step) => (2 * Math.PI * (step + 0.5)) / points);
      const mean = (field(x, y, 0) + field(x, y, Math.PI)) / 2;
      return { mean, amplitude: Math.hypot(field(x, y, 0) - mean, field(x, y, Math.PI / 2) - mean) };
    });
    const levels = range(0, 15).map((step) => low + ((high - low) * step) / 14);
    const airAt = (level: number): number =>
      lines.reduce((sum, { mean, amplitude }) => sum + Math.acos(clamp((level - mean) / amplitude, -1, 1)), 0);
    return monotoneCubic(
      levels,
      levels.map((level) => 1 - airAt(level) / Math.PI / lines.length),
    );
  };
  return (level) => {
    curve ??= integrate();
    return curve(level);
  };
}

/** The air has the same shape as the solid at −t, so that t = 0 is half fill. */
const balanced = (given: Pick<Implicit, 'type' | 'table' | 'drawable' | 'surface'>, neck: Curve): LatticeFamily =>
  implicitFamily({
    ...given,
    fill: fillOf(given.surface.field, given.surface.levels),
    solidNeck: neck,
    airNeck: (level) => neck(-level),
  });

const { sin, cos, acos, sqrt, PI, SQRT2 } = Math;

/** In radians. Without it a quarter of the mesher's samples sit on t = 0, and the meshed fill jumps there. */
const PHASE = 0.1;

export const gyroid = balanced(
  {
    type: 'gyroid',
    table: solvedGyroid,
    drawable: [-1, 1],
    surface: {
      field: (x, y, z) => sin(x) * cos(y) + sin(y) * cos(z) + sin(z) * cos(x),
      phase: PHASE,
      area: (level) => 3.092 * (1 - 0.23 * level * level),
      // It pinches off at ±√2.
      levels: [-1.4, 1.4],
    },
  },
  // It is thinnest across the saddle at (0, −π/2, −π/4), along (1, 1, 0), where the function is sin² s − √2 cos s.
  (level) => (SQRT2 * acos(clamp((sqrt(6 - 4 * level) - SQRT2) / 2, -1, 1))) / PI,
);

export const diamond = balanced(
  {
    type: 'diamond',
    table: solvedDiamond,
    drawable: [-0.8, 0.8],
    surface: {
      field: (x, y, z) => sin(x) * cos(y - z) + cos(x) * sin(y + z),
      phase: PHASE,
      area: (level) => 3.838 * (1 - 0.34 * level * level),
      levels: [-1, 1],
    },
  },
  // Across the middle of an arm, at s√2 from its axis, the function is −cos 2s.
  (level) => acos(clamp(-level, -1, 1)) / (SQRT2 * PI),
);
