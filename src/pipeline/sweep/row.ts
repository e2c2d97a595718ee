// The figures of one design: what a build would report, without the rest of a build.

import { ePlaneOf } from '../../beam/feeds/e-plane.ts';
import { filledBounds } from '../../core/cells.ts';
import { noteOf, overLimit } from '../../core/errors.ts';
import { boxSize, vec3 } from '../../core/geometry.ts';
import type { Host } from '../../core/host.ts';
import type { Progress } from '../../core/progress.ts';
import { significant } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import type { RowFigures } from '../../report/sweep/sweep.ts';
import { plannedMass } from '../build/mass.ts';
import { makeParts, type PlannedParts, planParts } from '../build/parts.ts';
import { assemblyRefusal, BUDGETS, planAssembled, planBeams } from '../solve.ts';

function lensFigures(parts: PlannedParts): RowFigures {
  const size = boxSize(filledBounds(parts.plan.body.cells));
  return {
    size: vec3((axis) => significant(size[axis], 7)),
    massGrams: significant(plannedMass(parts), 4),
    warnings: parts.warnings,
  };
}

/** The lens as built, from the BPM. */
export async function builtRow(design: Design, host: Host): Promise<RowFigures> {
  const parts = await planParts(design, host);
  const lens = lensFigures(parts);
  if (parts.design.feed === 'none') return lens;
  const { built, builtOn } = await planBeams(parts, host);
  if (!built.refusal)
    return { ...built.figures(), ePlane: await ePlaneOf(parts.design, host), solvedOn: builtOn, ...lens };
  const remedy = 'For beam figures, sweep a smaller lens of the same shape.';
  const note = { ...noteOf('beam-not-predicted', 'lens.diameter'), message: built.refusal, remedy };
  return { ...lens, warnings: [...parts.warnings, note] };
}

/** The antenna as assembled, in full wave: on a build's own grid, or at a higher cost where a build would not solve it. */
export async function assembledRow(design: Design, host: Host, onProgress?: Progress): Promise<RowFigures> {
  const refusal = assemblyRefusal(design);
  if (refusal) throw refusal;
  const parts = await makeParts(design, host);
  const { fineness } = BUDGETS.build;
  const plan =
    (await planBeams(parts, host)).assembled ??
    (await planAssembled(parts, host, { fineness: fineness.slice(-1), cost: BUDGETS.advice.cost }));
  if (!plan)
    throw overLimit(
      'The antenna is too large for the built-in FDTD solver. Use a smaller lens, or sweep with the beam-propagation method.',
      'lens.diameter',
    );
  const beam = await (await plan.solver(parts)).run(onProgress);
  const { directivityDbi, gainDbi, beamwidthXzDeg, beamwidthYzDeg, sideLobeDb, cuts } = beam;
  return {
    directivityDbi,
    gainDbi,
    beamwidthXzDeg,
    beamwidthYzDeg,
    sideLobeDb,
    cuts,
    ePlane: await ePlaneOf(parts.design, host),
    solvedOn: 'assembled',
    ...lensFigures(parts),
  };
}
