import type { Beam, Cuts } from '../../beam/beam.ts';
import type { Vec2 } from '../../core/geometry.ts';
import type { Aim } from '../../design/aim.ts';
import type { PageData } from './data.ts';

/** The aim, drawn against a beam's directivity: bars at its gain, across its half-power width and over its side lobes. */
export function aimLines(aim: Aim, beam: Beam, wanted?: Cuts): NonNullable<PageData['aim']> {
  const [xz, yz] = (['xzDbi', 'yzDbi'] as const).map((key, plane) => {
    const peak = Math.max(...beam.cuts[key]);
    const width = aim.beamwidth?.[plane] ?? [beam.beamwidthXzDeg, beam.beamwidthYzDeg][plane];
    const bar = (from: number, to: number, level: number): Vec2[] => [
      [from, level],
      [to, level],
    ];
    const lines: Vec2[][] = [];
    if (typeof aim.gain === 'number')
      lines.push(bar(-width / 3, width / 3, aim.gain + beam.directivityDbi - beam.gainDbi));
    if (aim.beamwidth)
      lines.push([[-width / 2, peak - 5], ...bar(-width / 2, width / 2, peak - 3), [width / 2, peak - 5]]);
    for (const side of aim.sideLobes === undefined ? [] : [-1, 1])
      lines.push(bar(side * Math.min(90, 1.2 * width), side * 90, peak + (aim.sideLobes ?? 0)));
    if (wanted) lines.push(wanted.angleDeg.map((angle, at): Vec2 => [angle, beam.directivityDbi + wanted[key][at]]));
    return lines;
  });
  return { xz, yz };
}
