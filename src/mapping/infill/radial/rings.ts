import type { Mesh } from '../../../core/mesh.ts';
import type { Layout, Stack, ZoneShape } from '../layout.ts';
import type { InfillRules } from '../rules.ts';
import type { RadialLevel } from './levels.ts';
import { revolve, type SectionPoint } from './revolve.ts';

/** Straight stretches across a ring whose columns end early. */
const SLOPE_STEPS = 12;

/** Upright rings on a base sheet. Only the outermost can end early. */
export function ringLayout(levels: RadialLevel[], stack: Stack, rules: InfillRules): Layout {
  const { planes, keptHeight } = stack;
  const [sheet, top] = [planes[1], planes[planes.length - 1]];
  const last = levels[levels.length - 1];
  /** A plane's course across a ring, from the outside in. */
  const course = (level: RadialLevel, z: number): SectionPoint[] => {
    const slopes = keptHeight && level === last && z > sheet;
    const steps = slopes ? SLOPE_STEPS : 1;
    return Array.from({ length: steps + 1 }, (_, step): SectionPoint => {
      const radius = step === steps ? level.inner : level.outer + ((level.inner - level.outer) * step) / steps;
      return [radius, slopes ? sheet + (z - sheet) * keptHeight(radius, 0, last.index) : z];
    });
  };
  const ring = (level: RadialLevel, bottom: number, ceiling: SectionPoint[]): Mesh =>
    revolve([...course(level, bottom).reverse(), ...ceiling]);

  const rings = levels.flatMap((level, at) =>
    stack.tiers(level.index).map(
      (tier): ZoneShape => ({
        name: `ring ${at + 1}${tier.suffix}`,
        mesh: ring(level, planes[tier.bottom], course(level, planes[tier.top])),
        density: rules.density(tier.index),
        piece: 0,
        radii: [level.inner, level.outer],
        upright: !(keptHeight && level === last),
      }),
    ),
  );
  const whole = { ...last, inner: 0 };
  const base = ring(whole, 0, course(whole, sheet));
  const roof: SectionPoint[] = [...course(last, top), ...(last.inner > 0 ? [[0, top] as SectionPoint] : [])];
  return {
    pieces: [ring(whole, 0, roof)],
    shapes: [...rings, { name: 'base sheet', mesh: base, density: rules.solid, piece: 0, bonds: true }],
    levels: levels.length,
  };
}
