import { cellCurve, sampleCurve } from '../../cells/curve.ts';
import { moveMesh } from '../../core/pose.ts';
import { counted, wavelength } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import { requireSound } from '../../mesh/check-mesh.ts';
import type { Fabric, FabricDescription, PlannedLens } from '../fabric.ts';
import type { ZoneMesh } from '../zone.ts';
import { infillBlock, infillCouponModel } from './coupon.ts';
import { infillFiles, lensSolids, withoutOverlap } from './files.ts';
import { type InfillPlan, perturbInfill, planInfill } from './plan.ts';
import { refill } from './refill.ts';

export const infillFabric: Fabric = {
  meshesWalls: false,
  hasCells: false,
  effort: 2,
  planner: (design, profile, rough) => (tuning) => plannedInfill(design, planInfill(design, profile, tuning, rough)),
  couponBlock: infillBlock,
  couponModel: infillCouponModel,
};

function plannedInfill(design: Design, plan: InfillPlan): PlannedLens {
  const { pieces, shapes } = plan.layout;
  const { cells } = plan.body;
  const zones = shapes.map(({ mesh }, at): ZoneMesh => ({ zone: plan.zones[at], mesh }));
  const sheet = plan.zones.find(({ role }) => role === 'sheet');
  return {
    ...plan,
    design,
    // A tab is printed in the filament of the sheet that it joins.
    tabMaterial: shapes.find(({ bonds }) => bonds)?.density.material ?? design.material,
    zones,
    perturb: (change) => perturbInfill(design, plan, change),
    mesh(piece, toBed) {
      for (const solid of zones) if (solid.zone.piece === piece) requireSound(solid.mesh, `zone "${solid.zone.name}"`);
      return toBed ? moveMesh(toBed, pieces[piece]) : pieces[piece];
    },
    listedCells: () => cells,
    infill: {
      async solids(lenses, fittings) {
        const carved = await withoutOverlap(lenses, lensSolids(cells.pose, zones, lenses, fittings));
        return lenses.map((lens) => carved.filter(({ part }) => part === lens));
      },
      refill: (piece, solids, onSeam) => refill(piece, solids, onSeam ? sheet : undefined, design.process),
    },
    slicerFiles: (print, compression) =>
      infillFiles(design, print, lensSolids(cells.pose, zones, print.lenses, print.fittings), compression),
    describe: () => describeZones(design, plan),
  };
}

function describeZones(design: Design, { zones }: InfillPlan): FabricDescription {
  // Infill has no one pitch: its lines close up as it gets denser, so its curve is the static one.
  const curve = sampleCurve(cellCurve(design, wavelength(design.frequency) / 100), 40);
  return {
    title: 'Infill',
    subject: 'crossed lines',
    madeOf: ['Zones', () => `${counted(zones.length, 'zone')} of slicer infill`],
    features: [],
    sizeHeading: 'Line width (mm)',
    volumeHeading: 'Volume, if solid',
    note:
      'Open print.prusa.3mf in PrusaSlicer, or print.3mf as a project in another slicer, and keep the settings of each zone. ' +
      'Bambu Studio 2.8.2 drops them, saying "load geometry data only": then type in the density that starts each part\'s name, and the rest from the manual. ' +
      'Before printing, check the sliced file with "lenswright check FILE.gcode --against FOLDER".',
    lookup: { label: 'Fill (%)', curve: curve, at: ({ fill }) => 100 * fill },
  };
}
