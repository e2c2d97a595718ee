import { counted, LENGTH_UNITS } from '../core/units.ts';
import { checkGcode } from '../node/check.ts';
import type { GcodeCheck, PrintedLensCheck, ZoneCheck } from '../pipeline/check-gcode.ts';
import { numberFlag } from './options.ts';
import { columns, printResult } from './output.ts';

export async function runAgainst(
  file: string,
  folder: string,
  options: { json?: boolean; filament?: string },
): Promise<void> {
  const filament = numberFlag('--filament', options.filament, LENGTH_UNITS);
  const result = await checkGcode(file, folder, { filament });
  if (!result.passed) process.exitCode = 1;
  printResult(options, result, () =>
    [headline(result), ...result.parts.flatMap(describe), ...advice(result), ...result.notes].join('\n'),
  );
}

function headline({ file, slicer, passed, parts, tolerance }: GcodeCheck): string {
  const zones = parts.flatMap((part) => part.zones);
  const off = zones.filter((zone) => !zone.passed).length;
  const fault =
    off > 0 ? `${off} of ${counted(zones.length, 'zone')} OFF the designed infill density` : 'layers are MISSING';
  const verdict = passed
    ? `every zone has its designed infill density, within ${100 * tolerance} percentage points`
    : fault;
  return `${file} (G-code${slicer ? ` from ${slicer}` : ''}): ${parts.length === 0 ? 'the lens was NOT found' : verdict}`;
}

const heights = (tops: number[]): string =>
  `${counted(tops.length, 'layer')}, at z = ${tops.slice(0, 4).join(', ')}${tops.length > 4 ? ', …' : ''} mm`;
const percent = (fill: number): string => `${(100 * fill).toFixed(1)}%`;

function remarks({ passed, extruder, missingLayers }: ZoneCheck): string {
  return [
    !passed && 'OFF',
    !passed &&
      extruder.used !== null &&
      extruder.used !== extruder.designed &&
      `extruder ${extruder.used}, but designed for extruder ${extruder.designed}`,
    missingLayers.length > 0 && `left out of ${heights(missingLayers)}`,
  ]
    .filter(Boolean)
    .join('; ');
}

function describe({ name, centre, turnDeg, zones, missingLayers }: PrintedLensCheck): string[] {
  const rows = zones.map((zone) => [
    `    ${zone.name}`,
    percent(zone.designed),
    percent(zone.deposited),
    remarks(zone),
  ]);
  return [
    `  ${name}, at (${centre.join(', ')}), turned ${turnDeg}°`,
    columns([['    Zone', 'Designed', 'Sliced', ''], ...rows]),
    ...(missingLayers.length > 0 ? [`    Nothing of it is printed in ${heights(missingLayers)}.`] : []),
  ];
}

function advice({ passed, parts }: GcodeCheck): string[] {
  const zones = parts.flatMap((part) => part.zones);
  if (passed) {
    return zones.some(({ missingLayers }) => missingLayers.length > 0)
      ? ['A zone is weak where it lacks a layer. Change its density or infill angle slightly, and slice again.']
      : [];
  }
  if (zones.every((zone) => zone.passed)) return [];
  if (zones.length === 1 && zones[0].deposited < zones[0].designed)
    return ['The lens is not solid. Open the 3MF as a project, not lens.stl, or set 100% infill yourself.'];
  const ratios = zones.map(({ designed, deposited }) => deposited / designed);
  return Math.max(...ratios) < 1.15 * Math.min(...ratios)
    ? ["All zones are off by about the same ratio. Check the slicer's flow, and the filament's diameter (--filament)."]
    : [
        'If the slicer lost the settings, open the 3MF as a project, not lens.stl, and compare each part with zones.csv. If the settings are there, change each density by the difference shown for its zone.',
      ];
}
