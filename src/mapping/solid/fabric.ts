import { cellCurve, sampleCurve } from '../../cells/curve.ts';
import { meshBounds } from '../../core/mesh.ts';
import { extent } from '../../core/numeric.ts';
import type { Part } from '../../core/part.ts';
import { moveMesh } from '../../core/pose.ts';
import { grouped, sigFigs } from '../../core/units.ts';
import { solidCouponPitch } from '../../design/calibration.ts';
import type { Design } from '../../design/design.ts';
import { isSolid } from '../../design/lens.ts';
import { posesOnBed } from '../../formats/three-mf/bed.ts';
import type { Plate } from '../../formats/three-mf/plates.ts';
import { designMetadata, printModel } from '../../formats/three-mf/print-file.ts';
import { componentsModel, prusaModel } from '../../formats/three-mf/slicer-layouts.ts';
import type { SlicerObject } from '../../formats/three-mf/slicer-settings.ts';
import type { Model } from '../../formats/three-mf/write.ts';
import { encodeThreeMf } from '../../formats/three-mf/write.ts';
import { boxMesh } from '../../mesh/label.ts';
import { type CouponBlock, type CouponSize, couponRoom, rounded } from '../coupon.ts';
import type { Fabric, FabricDescription, PlannedLens } from '../fabric.ts';
import type { SolidPlan } from './plan.ts';
import { planFormula } from './plan-formula.ts';
import { planVoxels } from './plan-voxels.ts';

export const solidFabric: Fabric = {
  meshesWalls: true,
  hasCells: false,
  effort: 0.05,
  planner(design, profile, rough) {
    const { lens } = design;
    const plan =
      isSolid(lens) && profile.solid
        ? planFormula(design, lens, profile, profile.solid, rough)
        : planVoxels(design, profile);
    return () => plannedSolid(design, plan);
  },
  couponBlock: solidBlock,
  couponModel: async (design, coupons) =>
    solidModels(design, {
      name: 'print',
      parts: coupons.map(({ whole }) => whole),
      bed: design.process.buildVolume,
    })[0][1],
};

function plannedSolid(design: Design, plan: SolidPlan): PlannedLens {
  const permittivities = plan.levels.map(({ permittivity }) => permittivity);
  const pitch = plan.matching?.pitch;
  return {
    ...plan,
    design,
    range: extent(permittivities),
    clippedFraction: 0,
    tabMaterial: design.material,
    // A seam through a matching hole would leave its roof hanging.
    ...(pitch && { grain: { origin: [0, 0, 0], step: [pitch, pitch, pitch] } }),
    listedCells: () => plan.body.cells,
    slicerFiles: ({ plates }, compression) =>
      plates
        .flatMap((plate) => solidModels(design, plate))
        .map(([name, model]) => ({ name, contents: () => encodeThreeMf(model, compression) })),
    describe: () => describeSolid(design, plan),
  };
}

/** A filament slicer must be told to fill the lens, in each of the two layouts. Any other printer fills what it is given. */
function solidModels(design: Design, { name: stem, parts, bed }: Plate<Part>): [name: string, model: Model][] {
  if (design.process.kind !== 'filament') return [[`${stem}.3mf`, printModel(parts, design, bed)]];
  const poses = posesOnBed(
    parts.map(({ mesh }) => meshBounds(mesh)),
    bed,
  );
  const objects = parts.map(({ name, role, mesh }, at): SlicerObject => {
    const solid = role === 'lens' || role === 'coupon';
    return {
      name,
      ...(solid && { layer: design.process.layer }),
      volumes: [{ name, mesh: moveMesh(poses[at], mesh), ...(solid && { lines: 'solid' }) }],
    };
  });
  return [
    [`${stem}.prusa.3mf`, prusaModel(objects, designMetadata(design))],
    [`${stem}.3mf`, componentsModel(objects, designMetadata(design))],
  ];
}

/** A block with a hole of no size. Blocks of several thicknesses tell the permittivity apart from whole turns of phase. */
function solidBlock(design: Design, size: CouponSize, share: number): CouponBlock {
  const { process, frequency } = design;
  const [width, height, length] = couponRoom(design, size);
  const thickness = rounded(
    Math.max(2, Math.round((length * (size.thickness ? 1 : 0.6 + 0.8 * share)) / process.layer)) * process.layer,
  );
  return {
    drawn: { pitch: solidCouponPitch(frequency), size: 0, fill: 1, thickness },
    body: boxMesh([-width / 2, -height / 2, 0], [width / 2, height / 2, thickness]),
    root: [width / 2 - process.minWall, 0],
    neck: [6 * process.minWall, Math.min(height, 8 * process.minWall), Math.min(thickness, 3 * process.minWall)],
    warnings: [],
  };
}

const PRINTING_NOTES = {
  resin:
    'Print the lens as it stands in the file, with no hollowing. Wash any holes clear before curing, on the face that lay on the plate too.',
  powder: 'Print the lens solid, and blow the powder out of any holes.',
  filament:
    'The lens must be solid all through, from dry filament: air in it lowers the permittivity. print.prusa.3mf (PrusaSlicer) and print.3mf (other slicers, opened as a project) set 100% infill, and lens.stl does not. ' +
    'Before printing, check the sliced file with "lenswright check FILE.gcode --against FOLDER".',
};

function describeSolid(design: Design, { matching, print }: SolidPlan): FabricDescription {
  const { process, frequency } = design;
  return {
    title: matching ? 'Matching layer' : 'Material',
    subject: `a square hole at a ${sigFigs(matching?.pitch ?? 0, 4)} mm pitch and ${frequency} GHz`,
    madeOf: ['Body', () => (matching ? `solid, with ${grouped(matching.cells)} matching holes` : 'solid')],
    features: matching
      ? [
          { name: 'Thinnest wall', size: print.thinnestWall, limit: process.minWall },
          { name: 'Narrowest gap', size: print.narrowestGap, limit: process.minGap },
        ]
      : [],
    sizeHeading: 'Hole (mm)',
    volumeHeading: 'Material',
    note: PRINTING_NOTES[process.kind],
    lookup: matching && {
      label: 'Side of the hole (mm)',
      curve: sampleCurve(cellCurve(design, matching.pitch), 40),
      at: ({ size }) => size,
    },
  };
}
