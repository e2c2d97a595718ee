// Flat sheets of plastic before a radar board.
import { blockBody } from '../../src/beam/cover.ts';
import { fullWaveSolver } from '../../src/beam/full-wave/solver.ts';
import { bareScene, type Scene } from '../../src/beam/scene.ts';
import type { Box } from '../../src/core/geometry.ts';
import { extent } from '../../src/core/numeric.ts';
import { wavelength } from '../../src/core/units.ts';
import { parseDesign } from '../../src/design/design.ts';
import { nodeHost } from '../../src/node/host.ts';
import { fanBeamProfile } from '../../src/profile/fan-beam.ts';

/** A square sheet, `distance` from the antenna, in the place of a lens. By default it is Acconeer's plastic, on the XM125. */
export function sheetScene(
  distance: number,
  thickness: number,
  { permittivity = 2.6, half = 20, ...given }: { permittivity?: number; half?: number; [key: string]: unknown } = {},
): Scene {
  const design = parseDesign({ frequency: 60.5, feed: 'xm125', lens: { type: 'flat' }, ...given });
  const bounds: Box = { min: [-half, -half, distance], max: [half, half, distance + thickness] };
  const profile = fanBeamProfile({ diameter: 2 * half, focalLength: distance, thickness, fanPath: 0 });
  return bareScene(design, profile, blockBody(bounds, { ...design.material, permittivity, lossTangent: 0 }));
}

/** At 14 cells to a wavelength, the coarsest grid that a build takes. */
export const fullWavePlan = (scene: Scene) =>
  fullWaveSolver(nodeHost, { resolution: 14 / wavelength(scene.frequency) }).plan(scene);

export function ripple(levels: number[]): number {
  const [low, high] = extent(levels);
  return high - low;
}
