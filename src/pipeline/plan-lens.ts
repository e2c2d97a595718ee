import type { LatticeType } from '../cells/families.ts';
import type { Warning } from '../core/errors.ts';
import type { Mesh } from '../core/mesh.ts';
import type { Progress } from '../core/progress.ts';
import type { Design } from '../design/design.ts';
import { type CellValues, mediumMaker, type Perturbation, perturbLattice } from '../mapping/as-built.ts';
import { chooseLattice } from '../mapping/choose-lattice.ts';
import type { InfillPlan } from '../mapping/infill/plan-infill.ts';
import type { LensBody } from '../mapping/lens-body.ts';
import { type Tuning, UNTUNED } from '../mapping/lens-plan.ts';
import { type LatticePlan, planLattice } from '../mapping/plan-lattice.ts';
import { judgeSize } from '../mesh/estimate.ts';
import type { Profile } from '../profile/profile.ts';

export interface PlannedLens {
  /** With a lattice's pitch settled. */
  design: Design;
  plan: LatticePlan | InfillPlan;
  /** Absent if the fit was not matched to the ideal beam. */
  tuning?: Tuning;
  /** The cells' values if the print came out differently. */
  perturb(change: Perturbation): CellValues;
  /** Says, before any meshing, that the mesh will be large. */
  sizeWarnings: Warning[];
}

type Planner = (tuning: Tuning) => PlannedLens;

function latticePlanner(given: Design, profile: Profile): Planner {
  const choice = chooseLattice(given, profile);
  const design = { ...given, cell: { ...given.cell, pitch: choice.pitch } };
  return (tuning) => {
    const plan = planLattice(design, profile, choice, tuning);
    return {
      design,
      plan,
      perturb: (change) => perturbLattice(plan, design.material, change),
      sizeWarnings: judgeSize(design.cell.type as LatticeType, plan.body.cells),
    };
  };
}

async function infillPlanner(design: Design, profile: Profile): Promise<Planner> {
  const { perturbInfill, planInfill } = await import('../mapping/infill/plan-infill.ts');
  return (tuning) => {
    const plan = planInfill(design, profile, tuning);
    return { design, plan, perturb: (change) => perturbInfill(design, plan, change), sizeWarnings: [] };
  };
}

/** The tabs that a lens has for its mount: without the mount itself, even where the two are one piece. */
export async function tabsOf(design: Design, body: LensBody): Promise<Mesh[]> {
  if (design.mount === 'none') return [];
  const { designMount } = await import('../mount/design-mount.ts');
  return (await designMount({ ...design, mount: { ...design.mount, onePiece: false } }, body)).fittings.flat();
}

/** Fits and quantizes a lens. A reshaped flat one is tuned until its predicted beam matches the ideal lens's. */
export async function planLens(design: Design, profile: Profile, progress: Progress): Promise<PlannedLens> {
  progress('Fitting the cells');
  const planWith =
    design.cell.type === 'infill' ? await infillPlanner(design, profile) : latticePlanner(design, profile);
  const untuned = planWith(UNTUNED);
  if (design.fit !== 'auto' || profile.form !== 'disc' || design.feed === 'none') return untuned;
  progress('Matching the beam');
  const { tuneFit } = await import('./beam.ts');
  // The tabs sit in the spillover and change the beam, so every trial has them. Tuning does not move them.
  const tabs = await tabsOf(design, untuned.plan.body);
  const tuning = await tuneFit(design, profile, (trial) => {
    const { cells, joint } = planWith(trial).plan.body;
    return mediumMaker(cells, design.material, joint.skin, tabs)(cells);
  });
  return { ...planWith(tuning), tuning };
}
