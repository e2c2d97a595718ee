// The commented design file that `design` writes.

import { Document, isMap, isNode, isPair, isScalar, isSeq, visit } from 'yaml';
import type { AimReport } from '../../beam/aim.ts';
import type { Design } from '../../design/design.ts';
import { isWaveguide } from '../../design/feed.ts';
import { isSolid } from '../../design/lens.ts';
import { isMapping, type Mapping } from '../../design/tidy.ts';
import type { Contender } from './contender.ts';

const COMMENTS: Record<string, string> = {
  band: 'for gain and reflection over frequency',
  'aim.gain': 'the minimum, in dBi, including losses',
  'aim.band': 'the gain and the side-lobe level must be met over this band',
  'aim.beamwidth': 'the HPBW in xz and in yz',
  'aim.maxDepth': "from the feed's aperture to the lens's far face",
  'lens.focalLength': "from the feed's phase centre to the lens, or to a sphere's centre",
  'lens.wavefront': 'the radii, in xz and yz, of the wavefront that the lens collimates; change them with focalLength',
  'lens.matching': 'auto: a quarter-wave layer of holes on the faces; none: smooth faces',
  'lens.zoned': 'whole wavelengths are taken out of its thickness',
  'lens.thickness': 'of the ideal lens; the printed one is as thick as its cells need',
  'lens.fanPath': 'Φ0, which widens the yz plane',
  'lens.split': 'printed as two halves that lie flat',
  'lens.file': "each cell's permittivity",
  'lens.step': "the cells' pitch",
  material: 'or your own: {permittivity: 2.72, lossTangent: 0.01}',
  process: 'or your own: {minWall: 0.3, minGap: 0.5}',
  'cell.pitch': 'the lens was found for these cells',
};
const SPACED = new Set(['aim', 'beams', 'lens', 'material', 'cell', 'feed', 'mount', 'cover', 'calibration']);

/** What was written stays as it was written. What was left out, or picked by the search, is spelled out. */
export function designedDocument(written: Mapping, design: Design): Mapping {
  const { name, frequency, aim, lens, cell, feed, mount, material, process } = design;
  const { phaseCentre: _, ...metal } = isWaveguide(feed) ? feed : { phaseCentre: 0 };
  const { materials: _filaments, table: _rows, ...cellSettings } = cell;
  const given = (key: string): unknown => (written[key] === 'auto' ? undefined : written[key]);
  return {
    version: design.version,
    name,
    frequency,
    band: written.band,
    aim,
    beams: written.beams,
    lens,
    material: written.material ?? material.name,
    process: written.process ?? process.name,
    cell:
      isSolid(lens) && cell.pitch === 'auto'
        ? undefined
        : { ...(isMapping(written.cell) && written.cell), ...cellSettings },
    feed: given('feed') ?? metal,
    mount: given('mount') ?? (mount === 'none' ? mount : { flange: mount.flange }),
    cover: written.cover,
    supports: written.supports,
    calibration: written.calibration,
  };
}

/** `command` is the one that made it. */
export function designFileText(
  document: Mapping,
  { chosen, aim }: { chosen: Contender; aim?: AimReport },
  command?: string,
): string {
  const yaml = new Document(document);
  visit(yaml, {
    Pair(_, { key, value }, path) {
      if (!isScalar(key)) return;
      const keys = path.flatMap((node) => (isPair(node) && isScalar(node.key) ? [node.key.value] : []));
      const full = [...keys, key.value].join('.');
      if (SPACED.has(full)) key.spaceBefore = true;
      if (isSeq(value)) value.flow = true;
      if (isNode(value) && !isMap(value) && Object.hasOwn(COMMENTS, full)) value.comment = ` ${COMMENTS[full]}`;
    },
  });
  const { beam, diameter, depth } = chosen;
  const lines = [
    `${chosen.lens === 'grid' ? 'A free-form' : `A ${chosen.lens}`} lens for ${document.frequency} GHz, ${diameter} mm across, ${depth} mm from the feed to its far face, and ${chosen.massGrams} g with its mount, that ${chosen.met ? 'meets' : 'misses'} its aim.`,
    ...(command ? [`Made by: ${command}`] : []),
    `Predicted by ${aim?.beam === 'assembled' ? 'FDTD' : 'the beam-propagation method'}: gain ${beam.gainDbi} dBi, HPBW ${beam.beamwidthXzDeg}° × ${beam.beamwidthYzDeg}°, side-lobe level ${beam.sideLobeDb === null ? 'none' : `${beam.sideLobeDb} dB`}.`,
    'Lengths are in mm, frequencies in GHz and angles in degrees.',
  ];
  const header = lines.map((line) => `# ${line.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')}\n`).join('');
  return header + yaml.toString({ lineWidth: 0, flowCollectionPadding: false });
}
