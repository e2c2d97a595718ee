import { type Body, mediumBody } from '../../beam/body.ts';
import { joinBodies, solidBody } from '../../beam/solid-body.ts';
import type { Medium } from '../../core/grid.ts';
import type { Mesh } from '../../core/mesh.ts';
import { moveMesh } from '../../core/pose.ts';
import { mediumMaker, type Perturbation } from '../../mapping/as-built.ts';
import type { PlannedLens } from '../../mapping/fabric.ts';

/** A planned lens and its tabs as the solvers see them, before it is meshed. `change` is an error of printing. */
export function lensBodies(
  plan: PlannedLens,
  tabs: readonly Mesh[] = [],
): { medium(): Medium; body(change?: Perturbation): Body } {
  const {
    exactly,
    tabMaterial,
    body: { cells, joint },
  } = plan;
  let toMedium: ReturnType<typeof mediumMaker> | undefined;
  let nominal: Medium | undefined;
  const medium = (change?: Perturbation): Medium => {
    toMedium ??= mediumMaker(cells, tabMaterial, joint.skin, tabs);
    if (change) return toMedium(plan.perturb(change));
    nominal ??= toMedium(cells);
    return nominal;
  };
  if (!exactly) return { medium, body: (change) => mediumBody(medium(change)) };
  const held =
    tabs.length > 0
      ? [
          solidBody(
            tabs.map((tab) => moveMesh(cells.pose, tab)),
            tabMaterial,
          ),
        ]
      : [];
  return {
    medium,
    body: (change) =>
      joinBodies([exactly(change), ...held], tabMaterial.permittivity * (change?.permittivityScale ?? 1)),
  };
}

export const cellsBody = (plan: PlannedLens, tabs?: Mesh[]): Body => lensBodies(plan, tabs).body();
