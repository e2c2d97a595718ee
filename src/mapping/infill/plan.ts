import { MAX_SOLID } from '../../cells/table.ts';
import { beyondPrinter } from '../../core/errors.ts';
import { clamp } from '../../core/geometry.ts';
import { concatMeshes, meshBounds } from '../../core/mesh.ts';
import { grouped, sigFigs, significant } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import { fanBeamOf } from '../../profile/fan-beam.ts';
import type { Profile } from '../../profile/profile.ts';
import type { CellValues, Perturbation } from '../as-built.ts';
import { type LensPlan, type Tuning, UNTUNED } from '../lens-plan.ts';
import { isSplit } from '../pieces.ts';
import { printPose } from '../print-pose.ts';
import { clampToRange, clippedCells, requireReach } from '../reach.ts';
import type { Zone } from '../zone.ts';
import { cropAir } from './contours/outline.ts';
import { describeInfill, infillWarnings, printability } from './describe.ts';
import { filamentOf, materialsOf, mixingPower } from './filament.ts';
import { fitFlat } from './fit/flat.ts';
import { fitProfile } from './fit/profile.ts';
import { infillJoint } from './joint.ts';
import type { Layout, ZoneShape } from './layout.ts';
import { describeReach, infillRules } from './rules.ts';
import { placeCells, sampleFrame, sampleZones } from './sample-zones.ts';
import { beadSwell, slicerSetting } from './slicer-setting.ts';

export interface InfillPlan extends LensPlan {
  zones: Zone[];
  /** Its shapes are the zones' solids, in the same order. */
  layout: Layout;
}

/** A slicer's list of parts is unusable beyond this. */
const MOST_ZONES = 250;

export function planInfill(design: Design, given: Profile, tuning: Tuning = UNTUNED, rough = false): InfillPlan {
  const rules = infillRules(design, given.form);
  const profile = cropAir(given, rules);
  const pose = printPose(profile);
  const split = isSplit(design);
  const flat = fanBeamOf(design.lens);
  const { layout, changes, wanted } = flat
    ? fitFlat(design, flat, tuning, rules)
    : fitProfile(profile, pose, split, rules);
  requireFewZones(layout);

  const frame = sampleFrame(meshBounds(concatMeshes(layout.pieces)), rules.wavelength, rough);
  const samples = sampleZones(
    layout.shapes.map(({ mesh, density }) => ({ mesh, ...density })),
    frame,
    rules.mixing,
  );
  const { target, unclamped = new Float32Array() } = wanted(samples);
  const range: [number, number] = [rules.range[0] ** 2, rules.range[1] ** 2];
  const reach = clampToRange(unclamped, range, false, (cell) => samples.covered[cell] === 0);
  if (design.fit === 'strict') {
    const advice = `A filament of ε ${sigFigs(1.06 * reach.highest)} would reach the highest.`;
    requireReach(reach, describeReach(design, rules), () => [reach.lowered > 0 ? advice : '', []]);
  }

  const cells = placeCells(samples, target, pose, design.process.minWall);
  const densities = new Map(layout.shapes.map(({ density }) => [density.permittivity, density]));
  return {
    body: { form: profile.form, cells, split, joint: infillJoint(profile.form, layout, cells, samples, rules) },
    pitch: frame.step[0],
    levels: [...densities.values()]
      .map(({ fill, permittivity }) => ({ size: design.process.minWall, fill, permittivity }))
      .sort((a, b) => a.permittivity - b.permittivity),
    range,
    clippedFraction: reach.cells > 0 ? clippedCells(reach) / reach.cells : 0,
    changes: [...changes, ...describeInfill(design, profile.form, layout, rules, reach)],
    print: printability(design, layout),
    warnings: infillWarnings(design, layout, rules, reach),
    zones: layout.shapes.map((shape, at) => describeZone(shape, at, design)),
    layout,
  };
}

/** The cells' values if the print came out differently from the plan. Lines that grow add to the fill. */
export function perturbInfill(
  design: Design,
  plan: InfillPlan,
  { permittivityScale, wallOffset }: Perturbation,
): CellValues {
  const filaments = materialsOf(design).map((material) => {
    const permittivity = clamp(material.permittivity * permittivityScale, 1.001, MAX_SOLID);
    return filamentOf({ ...material, permittivity }, design, plan.body.form);
  });
  const zones = plan.layout.shapes.map(({ mesh, density }) => {
    const fill = clamp(density.fill * beadSwell(design.process, wallOffset), 0.01, 1);
    return { mesh, fill, ...filaments[density.extruder - 1](fill) };
  });
  const { built, loss } = sampleZones(zones, plan.body.cells, mixingPower(design, plan.body.form));
  return { built, loss };
}

function describeZone(shape: ZoneShape, at: number, design: Design): Zone {
  const { name, mesh, density, radii, piece, bonds } = shape;
  const { min, max } = meshBounds(mesh);
  return {
    name,
    role: bonds ? 'sheet' : 'infill',
    piece,
    file: `zone-${String(at + 1).padStart(2, '0')}.stl`,
    innerRadius: radii ? significant(radii[0], 7) : null,
    outerRadius: radii ? significant(radii[1], 7) : null,
    bottom: significant(min[2], 6),
    top: significant(max[2], 6),
    fill: density.fill,
    setting: slicerSetting(shape, design.process),
    permittivity: significant(density.permittivity, 5),
    material: density.material.name,
    extruder: density.extruder,
  };
}

function requireFewZones({ shapes }: Layout): void {
  if (shapes.length <= MOST_ZONES) return;
  throw beyondPrinter(
    'cell.levels',
    `The lens falls into ${grouped(shapes.length)} zones, over the limit of ${MOST_ZONES}. Lower cell.levels, or use ` +
      'cell: strut, which can follow fine detail.',
  );
}
