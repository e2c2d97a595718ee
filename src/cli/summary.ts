import type { BeamFigures } from '../beam/beam.ts';
import { brief, grouped } from '../core/units.ts';
import type { Report } from '../report/report.ts';
import { columns } from './output.ts';

const sizeOf = (size: readonly number[]): string => `${size.map((side) => brief(side)).join(' × ')} mm`;

const plural = (count: number): string => (count === 1 ? '' : 's');

const megabytes = (bytes: number): string =>
  bytes < 1e5 ? `${brief(bytes / 1e3, 2)} kB` : `${brief(bytes / 1e6, bytes < 1e8 ? 2 : 4)} MB`;

function beamLine({ gainDbi, directivityDbi, beamwidthXzDeg, beamwidthYzDeg, sideLobeDb }: BeamFigures): string {
  const lobes = sideLobeDb === null ? 'no side lobe' : `side lobes ${sideLobeDb.toFixed(1)} dB`;
  return `${beamwidthXzDeg.toFixed(1)}° (xz) × ${beamwidthYzDeg.toFixed(1)}° (yz), gain ${gainDbi.toFixed(1)} dBi, directivity ${directivityDbi.toFixed(1)} dBi, ${lobes}`;
}

function cellRows({ cells, zones, print }: Report): string[][] {
  const used = cells.table.map(({ permittivity }) => permittivity);
  const span = used.length > 0 ? `, ε ${brief(Math.min(...used))} to ${brief(Math.max(...used))}` : '';
  if (zones) {
    const settings = zones.map(({ setting }) => setting);
    return [['Zones', `${zones.length}, at ${Math.min(...settings)} to ${Math.max(...settings)}% infill${span}`]];
  }
  return [
    [
      'Cells',
      `${grouped(cells.count)} ${cells.type} cell${plural(cells.count)} at a ${brief(cells.pitch, 4)} mm pitch, in ${cells.levels} size${plural(cells.levels)}${span}`,
    ],
    ['Features', `thinnest wall ${brief(print.thinnestWall)} mm, narrowest gap ${brief(print.narrowestGap)} mm`],
  ];
}

/** What an engineer needs to decide whether to print. */
export function summarize(report: Report, folder: string): string {
  const { design, lens, fit, beam, mount, calibration } = report;
  const { material, process } = design;
  const screws = mount?.screws
    .map(({ count, size, length, nuts }) => `${count} × ${size} × ${length} mm${nuts ? ' with nuts' : ''}`)
    .join(', ');
  const rows = [
    [
      'Lens',
      `${sizeOf(lens.size)} in ${material.name} (ε ${material.permittivity}, tan δ ${material.lossTangent}; ${material.grade} value) on ${process.name}`,
    ],
    calibration && [
      'Calibration',
      `wall offset ${calibration.wallOffset} mm; ${calibration.residuals.length} coupons fit within ${calibration.rmsResidual} RMS in ε`,
    ],
    ...cellRows(report),
    ['Phase error', `${fit.phaseErrorRmsDeg.toFixed(1)}° RMS, ${fit.phaseErrorMaxDeg.toFixed(1)}° at most`],
    beam && ['Beam, ideal', beamLine(beam.ideal)],
    beam && ['Beam, built', beamLine(beam.built)],
    mount &&
      mount.flange !== 'none' && [
        'Mount',
        `${mount.flange === 'clamp' ? "a clamp on the feed's body" : `${mount.flange} flange`}; screws: ${screws || 'none'}`,
      ],
  ].filter((row) => Array.isArray(row));
  const files = [
    ...report.files.map(({ name, bytes }) => (bytes > 1e6 ? `${name} (${megabytes(bytes)})` : name)),
    'report.json',
  ];
  return [
    `${design.name}: a ${design.lens.type} lens for ${design.frequency} GHz`,
    columns(rows.map(([label, text]) => [`  ${label}`, text])),
    ...(fit.changes.length > 0
      ? ['Changed to suit the printer:', ...fit.changes.map(({ message }) => `  - ${message}`)]
      : []),
    `Wrote to ${folder}: ${files.join(', ')}`,
    ...(beam ? ['The beam figures are predicted, not measured. "lenswright simulate" checks them in Meep.'] : []),
  ].join('\n');
}
