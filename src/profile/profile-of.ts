import type { Warning } from '../core/errors.ts';
import type { Host } from '../core/host.ts';
import type { Design } from '../design/design.ts';
import type { Lens } from '../design/lens.ts';
import { isSolid } from '../design/lens.ts';
import { customProfile } from './custom.ts';
import { fanBeamOf, fanBeamProfile } from './fan-beam.ts';
import type { Profile } from './profile.ts';
import { fisheyeProfile, gutmanProfile, luneburgCylinder, luneburgSphere } from './radial.ts';
import { solidProfile } from './solid.ts';

/** The ideal lens of each type that needs no file. */
export function formulaProfile({
  lens,
  material,
  frequency,
}: Design & { lens: Exclude<Lens, { type: 'grid' }> }): Profile {
  if (isSolid(lens)) return solidProfile(lens, material.permittivity, frequency);
  switch (lens.type) {
    case 'custom':
      return customProfile(lens);
    case 'gutman':
      return gutmanProfile(lens.diameter, lens.focalLength);
    case 'fisheye':
      return fisheyeProfile(lens.diameter);
    case 'luneburg':
      return lens.height === undefined
        ? luneburgSphere(lens.diameter, lens.focalLength)
        : luneburgCylinder(lens.diameter, lens.height, lens.focalLength);
    default:
      return fanBeamProfile(fanBeamOf(lens));
  }
}

export async function profileOf(design: Design, host: Host): Promise<{ profile: Profile; warnings: Warning[] }> {
  const { lens, material } = design;
  if (lens.type !== 'grid') return { profile: formulaProfile({ ...design, lens }), warnings: [] };
  return (await import('./grid/load.ts')).loadGridProfile(lens, material.permittivity, host);
}
