// The classic lenses, whose permittivity depends only on the distance from a centre. Each has its focus at the origin.
import { monotoneCubic, range } from '../core/numeric.ts';
import type { Profile } from './profile.ts';

/** Permittivity against (r/R)². */
type Law = (radiusSquared: number) => number;

/** The part of a ball about (0, 0, centre) that lies between two heights. */
function ball(form: Profile['form'], radius: number, centre: number, [low, high]: [number, number], law: Law): Profile {
  return {
    form,
    bounds: { min: [-radius, -radius, low], max: [radius, radius, high] },
    permittivity(x, y, z) {
      const squared = (x * x + y * y + (z - centre) * (z - centre)) / (radius * radius);
      return squared > 1 || z < low || z > high ? Number.NaN : law(squared);
    },
  };
}

/**
 * Luneburg's law for a focus `focus` radii from the centre. On the surface it is ε = 2 − (r/R)². Outside it is
 * n = exp ω(ρ) with ρ = n·r/R and ω = 1/π ∫ from ρ to 1 of asin(t/focus) / √(t² − ρ²) dt.
 */
function luneburgLaw(focus: number): Law {
  if (focus === 1) return (squared) => 2 - squared;
  const [panels, knots] = [64, 256];
  const index = (rho: number): number => {
    // With t² = ρ² + u² the integrand has no pole.
    const width = Math.sqrt(1 - rho * rho) / panels;
    let omega = 0;
    for (let panel = 0; panel < panels; panel++) {
      const t = Math.sqrt(rho * rho + ((panel + 0.5) * width) ** 2);
      omega += (Math.asin(t / focus) / t) * width;
    }
    return Math.exp(omega / Math.PI);
  };
  // The law gives the radius from ρ. These points crowd towards the rim, where it is steepest.
  const rhos = range(0, knots + 1).map((knot) => Math.sin((Math.PI / 2) * (knot / knots)));
  const indices = rhos.map(index);
  const permittivity = monotoneCubic(
    rhos.map((rho, knot) => (rho / indices[knot]) ** 2),
    indices.map((each) => each * each),
  );
  const table = range(0, knots + 2).map((knot) => permittivity(Math.min(1, knot / knots)));
  return (squared) => {
    const knot = Math.floor(squared * knots);
    return table[knot] + (table[knot + 1] - table[knot]) * (squared * knots - knot);
  };
}

/** `focalLength` runs from the centre to the focus, and is at least the radius. */
export function luneburgSphere(diameter: number, focalLength = diameter / 2): Profile {
  const radius = diameter / 2;
  const extent: [number, number] = [focalLength - radius, focalLength + radius];
  return ball('sphere', radius, focalLength, extent, luneburgLaw(focalLength / radius));
}

/** The sphere's section in the xz plane, drawn out along y. */
export function luneburgCylinder(diameter: number, height: number, focalLength?: number): Profile {
  const { bounds, permittivity } = luneburgSphere(diameter, focalLength);
  return {
    form: 'cylinder',
    bounds: { min: [bounds.min[0], -height / 2, bounds.min[2]], max: [bounds.max[0], height / 2, bounds.max[2]] },
    permittivity: (x, y, z) => (Math.abs(y) > height / 2 ? Number.NaN : permittivity(x, 0, z)),
  };
}

/** Gutman's ε = (R² + f² − r²) / f², cut flat through its focus, f from the centre, so that a feed can reach it. */
export function gutmanProfile(diameter: number, focalLength = 0.4 * diameter): Profile {
  const radius = diameter / 2;
  const contrast = (radius / focalLength) ** 2;
  return ball('cut-sphere', radius, focalLength, [0, focalLength + radius], (squared) => 1 + contrast * (1 - squared));
}

/** Half of Maxwell's fisheye, n = 2 / (1 + (r/R)²), fed at its pole. */
export function fisheyeProfile(diameter: number): Profile {
  const radius = diameter / 2;
  return ball('dome', radius, radius, [0, radius], (squared) => 4 / (1 + squared) ** 2);
}
