import type { OutputFile } from '../../core/bytes.ts';
import type { Compression } from '../../core/host.ts';
import { meshBounds } from '../../core/mesh.ts';
import type { Part } from '../../core/part.ts';
import type { Design } from '../../design/design.ts';
import { posesOnBed } from './bed.ts';
import type { Plate } from './plates.ts';
import { encodeThreeMf, type Model } from './write.ts';

/** A plate's parts, named, side by side on the bed. */
export function printFile({ name, parts, bed }: Plate<Part>, design: Design, compression: Compression): OutputFile {
  return { name: `${name}.3mf`, contents: () => encodeThreeMf(printModel(parts, design, bed), compression) };
}

/** What every 3MF of ours says about itself: its title, its maker, and the design that builds it again. */
export function designMetadata(design: Design): Required<Pick<Model, 'namespaces' | 'metadata'>> {
  // JSON escapes every other character that XML cannot hold.
  const json = JSON.stringify(design).replaceAll('\ufffe', '\\ufffe').replaceAll('\uffff', '\\uffff');
  return {
    namespaces: { lenswright: 'urn:lenswright:3mf:1' },
    metadata: { Title: design.name, Application: 'Lenswright', 'lenswright:design': json },
  };
}

export function printModel(parts: Part[], design: Design, bed = design.process.buildVolume): Model {
  const bounds = parts.map(({ mesh }) => meshBounds(mesh));
  return {
    ...designMetadata(design),
    objects: parts.map(({ name, mesh }, index) => ({ id: index + 1, name, mesh })),
    items: posesOnBed(bounds, bed).map((pose, index) => ({ id: index + 1, pose })),
  };
}
