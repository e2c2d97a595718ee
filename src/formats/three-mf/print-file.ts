import type { OutputFile } from '../../core/bytes.ts';
import type { Compression } from '../../core/host.ts';
import { meshBounds } from '../../core/mesh.ts';
import type { Part } from '../../core/part.ts';
import type { Design } from '../../design/design.ts';
import { posesOnBed } from './bed.ts';
import { encodeThreeMf, type Model } from './write.ts';

/** print.3mf: every part, named, side by side on the bed. */
export function printFile(parts: Part[], design: Design, compression: Compression): OutputFile {
  return { name: 'print.3mf', contents: () => encodeThreeMf(printModel(parts, design), compression) };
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

export function printModel(parts: Part[], design: Design): Model {
  const bounds = parts.map(({ mesh }) => meshBounds(mesh));
  return {
    ...designMetadata(design),
    objects: parts.map(({ name, mesh }, index) => ({ id: index + 1, name, mesh })),
    items: posesOnBed(bounds, design.process.buildVolume).map((pose, index) => ({ id: index + 1, pose })),
  };
}
