import type { EPlane } from '../beam/planes.ts';
import { counted, decimals, dimensions, inSentence, sigFigs } from '../core/units.ts';
import { TRUST } from '../report/grades.ts';
import { describeFocus, lensKind } from '../report/lens-text.ts';
import { describeMass } from '../report/mass-text.ts';
import { type MeasuredReport, wordsFor } from '../report/measured.ts';
import type { Report } from '../report/report.ts';
import { commandFor } from './advice.ts';
import { describeAim, describeSteered } from './beam-rows.ts';
import { columns } from './output.ts';
import { describeMethods, solvedRows } from './solved-rows.ts';

const megabytes = (bytes: number): string =>
  bytes < 1e5 ? `${sigFigs(bytes / 1e3, 2)} kB` : `${sigFigs(bytes / 1e6, bytes < 1e8 ? 2 : 4)} MB`;

function cellRows({ cells, zones, print, matching }: Report): string[][] {
  if (cells.type === 'solid')
    return [
      [
        'Body',
        `solid, ${matching ? `with a matching layer on its ${matching.faces.join(' and ')} face${matching.faces.length > 1 ? 's' : ''}` : 'with no matching layer'}`,
      ],
    ];
  const used = cells.table.map(({ permittivity }) => permittivity);
  const span = used.length > 0 ? `, ε ${sigFigs(Math.min(...used))} to ${sigFigs(Math.max(...used))}` : '';
  if (zones) {
    const settings = zones.map(({ setting }) => setting);
    const sheets = zones.filter(({ role }) => role === 'sheet').length;
    const count = `${zones.length}${sheets > 0 ? ` including ${counted(sheets, 'solid sheet')}` : ''}`;
    return [['Zones', `${count}, at ${Math.min(...settings)} to ${Math.max(...settings)}% infill${span}`]];
  }
  return [
    [
      'Cells',
      `${counted(cells.count, `${cells.type} unit cell`)} at a ${sigFigs(cells.pitch, 4)} mm pitch, in ${counted(cells.levels, 'size')}${span}`,
    ],
    ['Features', `thinnest wall ${sigFigs(print.thinnestWall)} mm, narrowest gap ${sigFigs(print.narrowestGap)} mm`],
  ];
}

const HOLDS: Record<string, string> = {
  clamp: "a clamp on the feed's body",
  cap: "a cap on the feed's aperture",
  board: 'on the board',
};

/** A run of over three numbered files is given by its first and last. */
function listFiles(files: Report['files']): string[] {
  const kindOf = (name: string): string => name.replace(/-\d+(?=\.|-supported)/, '-#');
  return [...new Set(files.map(({ name }) => kindOf(name)))].flatMap((kind) => {
    const alike = files.filter(({ name }) => kindOf(name) === kind);
    if (alike.length > 3 && !kind.includes('-supported')) return `${alike[0].name} to ${alike[alike.length - 1].name}`;
    return alike.map(({ name, bytes }) => (bytes > 1e6 ? `${name} (${megabytes(bytes)})` : name));
  });
}

function measuredLine(measured: MeasuredReport, ePlane?: EPlane): string {
  const differences = measured.figures.flatMap((figure) => {
    const [label, , unit] = wordsFor(figure, measured, ePlane);
    if (figure.difference === null) return [];
    const difference = decimals(figure.difference, 1);
    return `${inSentence(label)} ${difference > 0 ? '+' : ''}${difference.toFixed(1)}${unit}`;
  });
  if (differences.length === 0)
    return `drawn in the report; the ${measured.beam} beam has no figure to compare it with`;
  return `${differences.join(', ')} (measured minus ${measured.beam}${measured.levels === 'relative' ? '; the levels are relative' : ''})`;
}

/** What an engineer needs to decide whether to print. */
export function summarize(report: Report, folder: string): string {
  const { design, lens, fit, beam, mount, calibration, aim, measured } = report;
  const { material, process } = design;
  const focus = describeFocus(design.lens);
  const screws = mount?.screws
    .map(({ count, size, length, nuts }) => `${count} × ${size}, ${length} mm long${nuts ? ', with nuts' : ''}`)
    .join('; ');
  const rows = [
    ...(beam ? solvedRows(beam) : []),
    measured && ['Measured', measuredLine(measured, beam?.ePlane)],
    [
      'Lens',
      `${dimensions(lens.size)} in ${material.name} (ε ${material.permittivity}, tan δ ${material.lossTangent}; ${calibration ? 'ε fitted to the coupons' : TRUST[material.grade]}), printed on ${process.name}`,
    ],
    focus && ['Focal length', focus],
    ['Mass', describeMass(report.print)],
    calibration && [
      'Calibration',
      `over-cure ${calibration.wallOffset} mm; ${calibration.residuals.length} coupons fit within ${calibration.rmsResidual} RMS in ε`,
    ],
    ...cellRows(report),
    design.cell.type !== 'solid' && [
      'Phase error',
      `${fit.phaseErrorRmsDeg.toFixed(1)}° RMS, ${fit.phaseErrorMaxDeg.toFixed(1)}° at most`,
    ],
    mount &&
      mount.flange !== 'none' && [
        'Mount',
        `${HOLDS[mount.flange] ?? `${mount.flange} flange`}; screws: ${screws || 'none'}`,
      ],
  ].filter((row) => Array.isArray(row));
  const files = [...listFiles(report.files), 'report.json'];
  return [
    `${design.name}: a ${lensKind(design)} for ${design.frequency} GHz`,
    ...(beam ? [describeMethods(beam)] : []),
    columns(rows.map(([label, text]) => [`  ${label}`, text])),
    ...describeSteered(beam ?? {}),
    ...(aim ? describeAim(aim, design.aim?.band, beam?.ePlane) : []),
    ...(fit.changes.length > 0
      ? ['Changed to suit the printer:', ...fit.changes.map(({ message }) => `  - ${message}`)]
      : []),
    `Wrote to ${folder}: ${files.join(', ')}`,
    ...(beam?.checks ?? []).map(
      (check) =>
        `To check the beam with FDTD${beam?.assembled ? ' on a finer grid' : ''}: ${commandFor(check, '-o', folder)}`,
    ),
  ].join('\n');
}
