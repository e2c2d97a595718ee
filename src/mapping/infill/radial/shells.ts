import type { Density, Layout, ZoneShape } from '../layout.ts';
import type { InfillRules } from '../rules.ts';
import type { RadialLevel } from './levels.ts';
import { revolve, type SectionPoint, SIDES } from './revolve.ts';

/** As much of a ball as lies above the bed. */
export interface Ball {
  radius: number;
  /** The height of its centre: the radius for a whole sphere, 0 for a dome. */
  centre: number;
  split: boolean;
}

type Heights = [bottom: number, top: number];

/** In mm. Points of a section that are nearer than this would make triangles that collapse in float32. */
const SAME_POINT = 1e-3;

/** Concentric shells, cut by the sheets that bond them. */
export function shellLayout(levels: RadialLevel[], ball: Ball, rules: InfillRules): Layout {
  const { radius, centre, split } = ball;
  const top = centre + radius;
  const whole = centre >= radius;
  const outside = whole && !split ? standOnFoot(meridian(radius, centre), ball) : meridian(radius, centre);
  const curve = (at: number): SectionPoint[] => (at === radius ? outside : at > 0 ? meridian(at, centre) : []);

  const sheet = (name: string, heights: Heights, density: Density, piece = 0): ZoneShape => {
    return { name, mesh: revolve(section(outside, [], heights)), density, piece, bonds: true };
  };
  const shell = (level: RadialLevel, suffix: string, heights: Heights, piece = 0): ZoneShape => ({
    name: `shell ${levels.indexOf(level) + 1}${suffix}`,
    mesh: revolve(section(curve(level.outer), curve(level.inner), heights)),
    density: rules.density(level.index),
    piece,
    radii: [level.inner, level.outer],
  });
  const halves = (level: RadialLevel, lower: Heights, upper: Heights): ZoneShape[] => [
    shell(level, ' lower', lower),
    shell(level, ' upper', upper, split ? 1 : 0),
  ];
  const layout = (pieces: Heights[], shapes: ZoneShape[]): Layout => {
    return { pieces: pieces.map((heights) => revolve(section(outside, [], heights))), shapes, levels: levels.length };
  };

  if (split) {
    const [under, over] = [centre - rules.sheet, centre + rules.sheet];
    const lower: Heights = [0, centre];
    return layout(
      [lower, [centre, top]],
      [
        ...levels.flatMap((level) => halves(level, [0, under], [over, top])),
        sheet('base sheet lower', [under, centre], rules.solid),
        sheet('base sheet upper', [centre, over], rules.solid, 1),
      ],
    );
  }
  const base = sheet('base sheet', [0, rules.sheet], rules.solid);
  if (whole) {
    // Not solid: a slicer lays solid infill over sparse infill as a bridge, with more plastic than a layer holds.
    const under = Math.round(centre / rules.layer) * rules.layer;
    const equator = sheet('equator sheet', [under, under + rules.sheet], rules.densest);
    const shells = levels.flatMap((level) => halves(level, [rules.sheet, under], [under + rules.sheet, top]));
    return layout([[0, top]], [...shells, base, equator]);
  }
  const shells = levels.flatMap((level) => {
    const hollow = level.inner > 0 && centre - level.inner > rules.sheet - SAME_POINT;
    return hollow ? halves(level, [rules.sheet, centre], [centre, top]) : [shell(level, '', [rules.sheet, top])];
  });
  return layout([[0, top]], [...shells, base]);
}

/** From pole to pole, rising. */
function meridian(radius: number, centre: number): SectionPoint[] {
  const steps = SIDES / 2;
  return Array.from({ length: steps + 1 }, (_, step) => {
    const angle = (Math.PI * step) / steps;
    return [step % steps === 0 ? 0 : radius * Math.sin(angle), centre - radius * Math.cos(angle)];
  });
}

/** A sphere touches the bed at one point, so its lowest 45° become the cone that is tangent there. */
function standOnFoot(curve: SectionPoint[], { radius }: Ball): SectionPoint[] {
  return [[(Math.SQRT2 - 1) * radius, 0], ...curve.slice(SIDES / 8)];
}

/** The loop around what lies between two rising curves and two heights. */
function section(outer: SectionPoint[], inner: SectionPoint[], heights: Heights): SectionPoint[] {
  const [outside, inside] = [clip(outer, heights), clip(inner, heights)];
  const toAxis = (end: 0 | -1): SectionPoint[] => (inside.at(end)?.[0] ? [] : [[0, outside.at(end)?.[1] ?? 0]]);
  const loop = [...toAxis(0), ...outside, ...toAxis(-1), ...inside.reverse()];
  return loop.filter(([radius, z], at) => {
    const next = loop[(at + 1) % loop.length];
    return Math.hypot(next[0] - radius, next[1] - z) > SAME_POINT / 2;
  });
}

function clip(curve: SectionPoint[], heights: Heights): SectionPoint[] {
  const at = (z: number): SectionPoint[] => {
    const near = curve.find((point) => Math.abs(point[1] - z) <= SAME_POINT);
    if (near) return [[near[0], z]];
    const above = curve.findIndex((point) => point[1] > z);
    if (above < 1) return [];
    const [[r0, z0], [r1, z1]] = [curve[above - 1], curve[above]];
    return [[r0 + ((r1 - r0) * (z - z0)) / (z1 - z0), z]];
  };
  const between = curve.filter(([, z]) => z > heights[0] + SAME_POINT && z < heights[1] - SAME_POINT);
  return [...at(heights[0]), ...between, ...at(heights[1])];
}
