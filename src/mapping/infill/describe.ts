// What the user should know of an infill lens before printing it.
import { noteOf, type Warning, warningOf } from '../../core/errors.ts';
import type { Mesh } from '../../core/mesh.ts';
import { grouped, sigFigs } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import { forEachFacet } from '../../mesh/facets.ts';
import type { LensForm } from '../../profile/profile.ts';
import type { Change, Printability } from '../lens-plan.ts';
import { isSplit } from '../pieces.ts';
import { clippedCells, type Reach, reachWarnings } from '../reach.ts';
import { isSliver } from './contours/slivers.ts';
import { isAxial } from './filament.ts';
import type { Layout } from './layout.ts';
import { describeReach, type InfillRules } from './rules.ts';
import { beadSpacing } from './slicer-setting.ts';

/** Above this lowest fill, about a third of the range is gone. */
const HIGH_FLOOR = 0.3;
const COARSE_SPACING_IN_WAVELENGTHS = 0.26;
const STRONG_REFLECTION = 0.05;
/** A face steeper than 40° from level prints with no support. Overhangs under this share of the plan are passed over. */
const OVERHANG = { normalZ: -Math.cos((40 * Math.PI) / 180), share: 0.02 };

const sparseFills = ({ shapes }: Layout): number[] =>
  shapes.filter(({ bonds }) => !bonds).map(({ density }) => density.fill);

export function printability({ process }: Design, layout: Layout): Printability {
  const gap = (fill: number): number => Math.max(0, beadSpacing(process) / fill - process.minWall);
  const gaps = sparseFills(layout).map(gap);
  return {
    thinnestWall: process.minWall,
    narrowestGap: Math.min(...gaps),
    slenderestPin: null,
    longestSpan: Math.max(...gaps),
    drainOpenings: 0,
  };
}

export function describeInfill(
  design: Design,
  form: LensForm,
  layout: Layout,
  rules: InfillRules,
  reach: Reach,
): Change[] {
  const sheets = layout.shapes.filter(({ bonds }) => bonds).length;
  const changes: [boolean, string, string][] = [
    [
      true,
      'base-sheet',
      `${sheets > 1 ? `${sheets} sheets` : 'A sheet'} of ${rules.sheet} mm ${sheets > 1 ? 'bond' : 'bonds'} the zones, and the effective permittivity includes ${sheets > 1 ? 'them' : 'it'}.`,
    ],
    [
      clippedCells(reach) > 0,
      'clamped',
      `${grouped(clippedCells(reach))} cells took the nearest printable value, because ${describeReach(design, rules)}.`,
    ],
    [
      isAxial(design, form),
      'axial-field',
      'The field runs across the layers, so the static axial permittivity was used. It holds for polarization y alone.',
    ],
  ];
  return changes.filter(([made]) => made).map(([, code, message]) => ({ code, message }));
}

export function infillWarnings(design: Design, layout: Layout, rules: InfillRules, reach: Reach): Warning[] {
  const { process, frequency, cell } = design;
  const floor = rules.density(rules.range[0]);
  const spacing = beadSpacing(process) / Math.min(...sparseFills(layout));
  const filaments = new Set(layout.shapes.map(({ density }) => density.extruder));
  const slivers = layout.shapes.filter(({ mesh, bonds }) => !bonds && isSliver(mesh, rules));
  const remedies: Record<string, string> = {
    'clamped-high':
      'List a filament of higher permittivity under material. A flat lens can be thickened, with fit: auto.',
    'clamped-low':
      'No infill has a permittivity as low as that of air. A finer nozzle or a filament of lower permittivity comes nearer.',
  };
  const warnings: (Warning | false)[] = [
    {
      ...warningOf('densities-in-3mf'),
      message:
        'lens.stl is only the outline and carries no densities: sliced alone, it makes a uniform block, not a lens.',
      remedy:
        'Open print.prusa.3mf in PrusaSlicer, or print.3mf in Bambu Studio, OrcaSlicer or Cura. Then verify the G-code, as the report says under Printing.',
    },
    ...reachWarnings(reach, [rules.range[0] ** 2, rules.range[1] ** 2]).map((warning) => ({
      ...warning,
      remedy: remedies[warning.code] ?? warning.remedy,
    })),
    floor.fill > HIGH_FLOOR && {
      ...noteOf('coarse-nozzle', 'process'),
      message:
        `At ${frequency} GHz the ${process.minWall} mm lines must lie so close that no zone can be under ` +
        `${sigFigs(100 * floor.fill, 2)}% fill, ε ${sigFigs(floor.permittivity)}.`,
      remedy: 'Use a finer nozzle, or a resin printer with cell: strut.',
    },
    spacing > COARSE_SPACING_IN_WAVELENGTHS * rules.wavelength && {
      ...warningOf('coarse-pitch', 'cell.pitch'),
      message: `The sparsest lines are ${sigFigs(spacing / rules.wavelength, 2)} wavelengths apart, so oblique rays may scatter.`,
      remedy: `Use a pitch under about ${sigFigs(rules.wavelength / 4)} mm, or cell.pitch: auto.`,
    },
    cell.levels !== 'auto' &&
      layout.levels < cell.levels && {
        ...noteOf('fewer-levels', 'cell.levels'),
        message: `${cell.levels} levels were asked for, but more than ${layout.levels} would be too narrow to fill, or no better.`,
        remedy: 'Accept fewer, or use a finer nozzle or a larger lens.',
      },
    slivers.length > 0 && {
      ...warningOf('narrow-zones', 'cell.levels'),
      message: `The nozzle may leave these zones partly empty, because they are under two lines wide: ${slivers.map(({ name }) => name).join(', ')}.`,
      remedy: 'Lower cell.levels, or use a finer nozzle.',
    },
    rules.sheetReflects > STRONG_REFLECTION && {
      ...noteOf('sheet-reflects', 'process.layer'),
      message: `Standing alone, the sheet that bonds the zones would reflect ${sigFigs(100 * rules.sheetReflects, 2)}% of the power.`,
      remedy:
        'Use thinner layers (process.layer), or list a filament of lower permittivity, which the sheet will take.',
    },
    !isSplit(design) && overhangWarning(design, layout.pieces[0]),
    filaments.size > 1 && {
      ...noteOf('several-filaments', 'material'),
      message: `The zones use extruders ${[...filaments].sort((a, b) => a - b).join(', ')}. Different plastics may not stick to each other, and no combination has been tested.`,
      remedy:
        'Load the filaments in the order of zones.csv, keep purging into infill off, and try a small piece first.',
    },
  ];
  return warnings.filter((warning) => warning !== false);
}

function overhangWarning({ lens }: Design, outside: Mesh): Warning | false {
  let [plan, overhang] = [0, 0];
  forEachFacet(outside, (x, y, z, height) => {
    if (z > 0) plan += z;
    if (height > 0 && z < OVERHANG.normalZ * Math.hypot(x, y, z)) overhang -= z;
  });
  if (lens.type === 'luneburg' && lens.shape === 'sphere') {
    return {
      ...warningOf('whole-sphere', 'lens.split'),
      message: 'The lower half of a whole sphere leans outwards on open lines, which may droop.',
      remedy: 'Print it as two halves that lie flat, with lens.split: true.',
    };
  }
  return (
    overhang > OVERHANG.share * plan && {
      ...warningOf('needs-supports', 'cell.type'),
      message: `${sigFigs((100 * overhang) / plan, 2)}% of the lens's underside overhangs by more than 50°, where open lines will droop.`,
      remedy: 'Give the lens a flatter underside, or use cell: strut.',
    }
  );
}
