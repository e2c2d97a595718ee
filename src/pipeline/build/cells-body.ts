import { type Body, mediumBody } from '../../beam/body.ts';
import type { Mesh } from '../../core/mesh.ts';
import { mediumMaker } from '../../mapping/as-built.ts';
import type { PlannedLens } from '../../mapping/fabric.ts';

/** A planned lens as the solvers see it, before it is meshed: its cells, and any tabs. */
export function cellsBody({ design, body: { cells, joint } }: PlannedLens, tabs?: Mesh[]): Body {
  return mediumBody(mediumMaker(cells, design.material, joint.skin, tabs)(cells));
}
