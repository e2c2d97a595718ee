import { type Mesh, meshBounds } from '../../core/mesh.ts';
import { checkMesh } from '../../mesh/check-mesh.ts';
import { subtract } from '../../mesh/fuse.ts';

function boxesMeet(a: Mesh, b: Mesh): boolean {
  const [p, q] = [meshBounds(a), meshBounds(b)];
  return p.min.every((low, axis) => low < q.max[axis] && q.min[axis] < p.max[axis]);
}

/**
 * Makes room in the zones for the tabs that reach into them, because Cura would print the overlap twice. A zone that
 * the tabs would cut in pieces stays whole, and they give way to it instead.
 */
export async function carve(zones: readonly Mesh[], tabs: readonly Mesh[]): Promise<Mesh[]> {
  const [carved, whole]: Mesh[][] = [[], []];
  const less = (solid: Mesh, tools: readonly Mesh[]): Promise<Mesh> =>
    subtract(
      solid,
      tools.filter((tool) => boxesMeet(solid, tool)),
    );
  for (const zone of zones) {
    const rest = await less(zone, tabs);
    const sound = rest === zone || checkMesh(rest).sound;
    carved.push(sound ? rest : zone);
    if (!sound) whole.push(zone);
  }
  for (const tab of tabs) carved.push(await less(tab, whole));
  return carved;
}
