import type { Warning } from '../core/errors.ts';
import type { Host } from '../core/host.ts';
import type { Design } from '../design/design.ts';
import { customProfile } from './custom.ts';
import { fanBeamOf, fanBeamProfile } from './fan-beam.ts';
import type { Profile } from './profile.ts';
import { fisheyeProfile, gutmanProfile, luneburgCylinder, luneburgSphere } from './radial.ts';

/** The ideal lens of each type. */
export async function profileOf(
  { lens, material }: Design,
  host: Host,
): Promise<{ profile: Profile; warnings: Warning[] }> {
  const plain = (profile: Profile): { profile: Profile; warnings: Warning[] } => ({ profile, warnings: [] });
  switch (lens.type) {
    case 'grid':
      return (await import('./grid/load.ts')).loadGridProfile(lens, material.permittivity, host);
    case 'custom':
      return plain(customProfile(lens));
    case 'gutman':
      return plain(gutmanProfile(lens.diameter, lens.focalLength));
    case 'fisheye':
      return plain(fisheyeProfile(lens.diameter));
    case 'luneburg':
      return plain(
        lens.height === undefined
          ? luneburgSphere(lens.diameter, lens.focalLength)
          : luneburgCylinder(lens.diameter, lens.height, lens.focalLength),
      );
    default:
      return plain(fanBeamProfile(fanBeamOf(lens)));
  }
}
