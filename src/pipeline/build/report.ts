import type { BeamDetails, Cuts, Simulation } from '../../beam/beam.ts';
import { filledBounds, filledCount } from '../../core/cells.ts';
import { noteOf, type Warning, warningOf } from '../../core/errors.ts';
import { GENERATOR } from '../../core/generator.ts';
import { boxSize, type Vec3, vec3 } from '../../core/geometry.ts';
import type { Grid } from '../../core/grid.ts';
import { decimals, sigFigs, significant } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import type { Change, Tuning } from '../../mapping/lens-plan.ts';
import type { PhaseError } from '../../mapping/phase-error.ts';
import { printingNotes } from '../../report/printing-notes.ts';
import type { PieceReport, Report } from '../../report/report.ts';
import { platesFor } from './bed-fit.ts';
import { partMass } from './mass.ts';
import type { PartSet } from './parts.ts';
import { printingOf } from './ready.ts';
import type { Origin } from './solids.ts';

/** An RMS phase error of λ/16 costs about 0.7 dB (Ruze). */
const LARGE_PHASE_ERROR_DEG = 22.5;

/** Where a beam was solved, that says what the error costs, and this is only a note. */
export function phaseWarnings({ rmsDeg }: PhaseError, { fit }: Design, solved: boolean): Warning[] {
  if (rmsDeg <= LARGE_PHASE_ERROR_DEG) return [];
  const message = `The phase error across the lens is ${sigFigs(rmsDeg)}° RMS${solved ? '. The beam figures include that' : ', so the lens will not form the designed beam'}.`;
  const remedy = `Use ${fit === 'clip' ? 'fit: auto, ' : ''}more levels, or a material, process or cell with a wider range of permittivity.`;
  return [{ ...(solved ? noteOf : warningOf)('phase-error', 'cell.levels'), message, remedy }];
}

function tuningChange({ design }: PartSet, { focusScale, fanScale, extraPath }: Tuning): Change[] {
  const done = [
    focusScale !== 1 && `the focusing path was scaled by ${sigFigs(focusScale)}`,
    fanScale !== 1 && design.lens.type === 'fan-beam' && `the fan path Φ0 was scaled by ${sigFigs(fanScale)}`,
    extraPath !== 0 && `every column's optical path was changed by ${sigFigs(extraPath)} mm`,
  ].filter((part) => part !== false);
  const message = `A thickened lens focuses differently. To restore the ideal beam, ${new Intl.ListFormat('en-GB').format(done)}.`;
  return done.length > 0 ? [{ code: 'tuned', message }] : [];
}

const tidy = (value: number): number => significant(decimals(value, 9), 7);
const tidyAll = (values: Vec3): Vec3 => vec3((axis) => tidy(values[axis]));

const pieceReport = ({ of, number, tier, outline, toWhole }: Origin): PieceReport => ({
  of,
  number,
  tier,
  toWhole: { ...toWhole, offset: tidyAll(toWhole.offset) },
  outline,
});

export function makeReport(
  parts: PartSet,
  phase: PhaseError,
  beams: Pick<Report, 'beam' | 'aim' | 'measured'>,
  warnings: Warning[],
): Report {
  const { design, plan } = parts;
  const [count, bounds] = [filledCount(plan.body.cells), filledBounds(plan.body.cells)];
  const grid = parts.medium.permittivity;
  const { print, tuning } = plan;
  const ready = [...parts.lenses, ...parts.others];
  const plates = platesFor(ready);
  const printing = ready.map(printingOf);
  const masses = ready.map((part) => partMass(parts, part));
  return {
    version: 1,
    generator: GENERATOR,
    design,
    lens: {
      thickness: tidy(boxSize(bounds)[2]),
      idealThickness: tidy(boxSize(parts.profile.bounds)[2]),
      size: tidyAll(boxSize(bounds)),
    },
    cells: {
      type: design.cell.type,
      count: design.cell.type === 'solid' ? (plan.matching?.cells ?? 0) : count,
      pitch: tidy(plan.pitch),
      layerHeight: tidy(plan.body.cells.step[2]),
      levels: plan.levels.length,
      table: plan.levels.map(({ size, fill, permittivity }) => ({
        size: tidy(size),
        fill: tidy(fill),
        permittivity: tidy(permittivity),
      })),
      range: [tidy(plan.range[0]), tidy(plan.range[1])],
    },
    grid: { origin: tidyAll(grid.origin), step: tidyAll(grid.step), shape: grid.shape },
    fit: {
      phaseErrorRmsDeg: significant(phase.rmsDeg, 4),
      phaseErrorMaxDeg: significant(phase.maxDeg, 4),
      clippedFraction: significant(plan.clippedFraction, 4),
      tuning: tuning ?? null,
      changes: [...plan.changes, ...(tuning ? tuningChange(parts, tuning) : [])],
    },
    print: {
      thinnestWall: significant(print.thinnestWall, 5),
      narrowestGap: significant(print.narrowestGap, 5),
      slenderestPin: print.slenderestPin && significant(print.slenderestPin, 4),
      longestSpan: significant(print.longestSpan, 4),
      drainOpenings: print.drainOpenings,
      massGrams: significant(
        masses.reduce((sum, mass) => sum + mass),
        4,
      ),
      parts: ready.map(({ name, process, check, origin }, n) => ({
        name,
        process: process.name,
        size: vec3((axis) => significant(boxSize(check.bounds)[axis], 5)),
        volume: significant(check.volume, 6),
        massGrams: significant(masses[n], 4),
        triangles: check.triangles,
        plate: `${plates.find((plate) => plate.parts.includes(ready[n]))?.name}.3mf`,
        ...(origin && { piece: pieceReport(origin) }),
        ...printing[n],
      })),
      notes: printingNotes(design, plan.describe().note, printing),
    },
    ...beams,
    mount: parts.mount?.report ?? null,
    calibration: parts.calibration ?? null,
    ...(plan.matching && { matching: plan.matching }),
    ...(plan.zones && { zones: plan.zones.map(({ zone }) => zone) }),
    warnings,
    files: [],
  };
}

/** All that a build knows, for the report page. `report.files` is still empty. */
export interface BuildResult extends PartSet {
  report: Report;
  /** Degrees for each column along the beam: one layer in the design frame, NaN outside the lens. */
  phaseMap: Grid;
  detail?: BeamDetails;
  /** The aim's pattern, against the level where the cuts cross. */
  wanted?: Cuts;
  simulations: Simulation[];
}
