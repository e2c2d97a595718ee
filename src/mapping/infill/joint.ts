import type { PlacedCells } from '../../core/cells.ts';
import type { Vec2 } from '../../core/geometry.ts';
import type { LensForm } from '../../profile/profile.ts';
import { layerOutline } from '../joint.ts';
import type { LensBody } from '../lens-body.ts';
import type { Layout } from './layout.ts';
import { SIDES } from './radial/revolve.ts';
import type { InfillRules } from './rules.ts';
import type { Samples } from './sample-zones.ts';

/**
 * Tabs lie level with a sheet and take its settings, so that its lines run on into them. They reach a few lines into
 * the lens, whose infill is then laid on top of them.
 */
export function infillJoint(
  form: LensForm,
  layout: Layout,
  cells: PlacedCells,
  samples: Samples,
  rules: InfillRules,
): LensBody['joint'] {
  const z = form === 'sphere' ? (cells.shape[2] * cells.step[2]) / 2 : 0;
  const joint = { z, minThickness: rules.sheet + 2 * rules.layer, skin: 0 };
  if (form === 'free') {
    const whole = samples.covered.map((share) => Number(share > 0.99));
    const outlines = [whole, samples.covered].map((fill) => layerOutline({ ...cells, fill }, 0, 'centres'));
    return { ...joint, outline: outlines[0].length > 0 ? outlines[0] : outlines[1] };
  }
  const { positions } = layout.pieces[0];
  let rim = 0;
  for (let at = 0; at < positions.length; at += 3) {
    if (Math.abs(positions[at + 2] - z) < 1e-3) rim = Math.max(rim, Math.hypot(positions[at], positions[at + 1]));
  }
  const radius = Math.max(rim / 2, rim - rules.narrowest);
  const circle = Array.from({ length: SIDES }, (_, side): Vec2 => {
    const angle = (2 * Math.PI * (side + 0.5)) / SIDES;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  return { ...joint, outline: [circle] };
}
