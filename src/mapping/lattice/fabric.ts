import { cellCurve, sampleCurve } from '../../cells/curve.ts';
import { levelAt } from '../../cells/levels.ts';
import { cellLookup, MAX_SOLID } from '../../cells/table.ts';
import type { PlacedCells } from '../../core/cells.ts';
import { clamp } from '../../core/geometry.ts';
import { forEachVoxel, type Grid, type GridFrame } from '../../core/grid.ts';
import { moveGrid, moveMesh, translation } from '../../core/pose.ts';
import { grouped, sigFigs } from '../../core/units.ts';
import { CELLS } from '../../design/cell.ts';
import type { Design } from '../../design/design.ts';
import type { Material } from '../../design/material.ts';
import { printFile, printModel } from '../../formats/three-mf/print-file.ts';
import { judgeSize } from '../../mesh/lattice/estimate.ts';
import { layersFromCells, meshLattice } from '../../mesh/lattice/mesh-lattice.ts';
import type { CellLayers } from '../../mesh/lattice/strut-layers.ts';
import { measure } from '../../mesh/measure.ts';
import type { CellValues, Perturbation } from '../as-built.ts';
import type { Fabric, FabricDescription, PlannedLens } from '../fabric.ts';
import type { Piece } from '../pieces.ts';
import { chooseLattice } from './choose.ts';
import { latticeBlock } from './coupon.ts';
import { fillWarnings } from './fill-error.ts';
import { type LatticePlan, planLattice } from './plan.ts';
import { shareSkin } from './share-skin.ts';

export const latticeFabric: Fabric = {
  meshesWalls: true,
  hasCells: true,
  effort: 0.5,
  planner(given, profile) {
    const choice = chooseLattice(given, profile);
    const design = { ...given, cell: { ...given.cell, pitch: choice.pitch } };
    return (tuning) => plannedLattice(design, planLattice(design, profile, choice, tuning));
  },
  couponBlock: latticeBlock,
  couponModel: async (design, coupons) =>
    printModel(
      coupons.map(({ whole }) => whole),
      design,
    ),
};

function plannedLattice(design: Design, plan: LatticePlan): PlannedLens {
  const { material, process } = design;
  const { family } = plan.choice;
  const { cells, joint } = plan.body;
  return {
    ...plan,
    warnings: [...plan.warnings, ...judgeSize(family, cells)],
    design,
    tabMaterial: material,
    walls: { pitch: plan.pitch, thinnest: plan.print.thinnestWall },
    grain: cells,
    perturb: (change) => perturbLattice(plan, material, change),
    mostCaution: family.surface ? 2 : 0,
    mesh(piece, toBed, caution) {
      const sizes = sizesOf(cells, plan.placement.pieces[piece]);
      const { values, ...frame } = toBed ? moveGrid(toBed, sizes) : sizes;
      return meshLattice(family, { ...frame, sizes: values }, process, caution);
    },
    // A cut through a marched arm, or through the taper between two struts, leaves its lowest point hanging.
    ...((family.surface || family.type === 'strut') && {
      meshSome(toPart, passes, caution, clearance) {
        const { values, ...frame } = moveGrid(toPart, sizesOf(cells, { low: 0, high: cells.shape[2] }));
        const fill = new Float32Array(values.length);
        let [low, high] = [Infinity, 0];
        forEachVoxel(frame, (cell, x, y, z) => {
          if (Number.isNaN(values[cell]) || !passes(x, y, z)) return;
          fill[cell] = 1;
          low = Math.min(low, cell % frame.shape[2]);
          high = Math.max(high, (cell % frame.shape[2]) + 1);
        });
        if (high === 0) return undefined;
        const { values: sizes, ...own } = sizesOf({ ...frame, size: values, fill }, { low, high });
        const block = { ...own, sizes, clearance };
        const layers = (): CellLayers | undefined => layersFromCells(family, block, process);
        if (!family.surface) return { mesh: meshLattice(family, block, process), layers };
        const [x, y, z] = block.origin;
        const marched = meshLattice(family, { ...block, origin: [x, y, 0] }, process, caution);
        return { mesh: moveMesh(translation([0, 0, z]), marched), layers };
      },
    }),
    ...(family.type === 'strut' && {
      widestSeam: 0.95 * (Math.min(plan.print.narrowestGap, process.minGap) + 2 * process.overCure),
    }),
    meshWarnings: (pieces) =>
      family.surface
        ? fillWarnings(
            family,
            cells,
            process.overCure,
            pieces.reduce((sum, mesh) => sum + measure(mesh).volume, 0),
          )
        : [],
    layers() {
      const { values, ...frame } = sizesOf(cells, plan.placement.pieces[0]);
      return layersFromCells(family, { ...frame, sizes: values }, process);
    },
    listedCells: () => shareSkin(cells, family.structure === 'holes' ? joint.skin : 0, material.permittivity),
    slicerFiles: ({ plates }, compression) => plates.map((plate) => printFile(plate, design, compression)),
    describe: () => describeLattice(design, plan),
  };
}

/** The sizes of one piece's cells, NaN where there is none. */
function sizesOf(
  { origin, step, shape, size, fill }: GridFrame & Pick<PlacedCells, 'size' | 'fill'>,
  { low, high }: Pick<Piece, 'low' | 'high'>,
): Grid {
  const layers = high - low;
  const values = new Float32Array(shape[0] * shape[1] * layers);
  for (let column = 0, at = 0; column < shape[0] * shape[1]; column++) {
    for (let cell = column * shape[2] + low; cell < column * shape[2] + high; cell++)
      values[at++] = fill[cell] > 0 ? size[cell] : Number.NaN;
  }
  return {
    origin: [origin[0], origin[1], origin[2] + low * step[2]],
    step,
    shape: [shape[0], shape[1], layers],
    values,
  };
}

/** The cells' values if the print came out differently from the plan. */
function perturbLattice(
  { choice, placement }: LatticePlan,
  material: Material,
  { permittivityScale, wallOffset }: Perturbation,
): CellValues {
  const { family, pitch } = choice;
  const permittivity = clamp(material.permittivity * permittivityScale, 1.001, MAX_SOLID);
  const grown = family.rods?.grown(wallOffset / pitch) ?? family;
  const lattice = { ...choice, lookup: cellLookup(grown.table, { ...material, permittivity }) };
  const palette = placement.palette.map((level) => {
    if (level.fill === 0) return level;
    return level.fill === 1
      ? { ...level, permittivity }
      : levelAt(lattice, family.grow(level.size / pitch, wallOffset / pitch));
  });
  const values = (key: 'permittivity' | 'loss'): Float32Array =>
    Float32Array.from(placement.level, (place) => palette[place][key]);
  return { built: values('permittivity'), loss: values('loss') };
}

const PRINTING_NOTES = {
  resin:
    'Print the lens as it stands in the file, with no hollowing. Wash until every ' +
    'opening is clear before curing: trapped resin raises the permittivity.',
  powder: 'Blow the powder out of every opening: trapped powder raises the permittivity.',
  filament: 'Print the lens as it stands in the file, solid, from dry filament.',
};

function describeLattice(design: Design, { pitch, print }: LatticePlan): FabricDescription {
  const { cell, process, frequency } = design;
  const atPitch = `at a ${sigFigs(pitch, 4)} mm pitch`;
  return {
    title: 'Unit cell',
    subject: `a ${cell.type} cell ${atPitch} and ${frequency} GHz`,
    madeOf: ['Cells', (count) => `${grouped(count)} ${cell.type} cells ${atPitch}`],
    features: [
      { name: 'Thinnest wall', size: print.thinnestWall, limit: process.minWall },
      { name: 'Narrowest gap', size: print.narrowestGap, limit: process.minGap },
    ],
    sizeHeading: 'Size (mm)',
    volumeHeading: 'Material',
    note: PRINTING_NOTES[process.kind],
    lookup: {
      label: `Size: ${CELLS[cell.type].size} (mm)`,
      curve: sampleCurve(cellCurve(design, pitch), 40),
      at: ({ size }) => size,
    },
  };
}
