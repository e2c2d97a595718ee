// The surface printed so far falls into connected sheets. One whose rim runs round more hole than solid is the lining
// of a cup: liquid in it has no way out but the top.
import { DisjointSets } from '../../core/disjoint-sets.ts';
import type { Mesh } from '../../core/mesh.ts';
import type { Finding } from './finding.ts';
import type { Layer } from './layer.ts';

export class Cups {
  private readonly mesh: Mesh;
  private readonly sheets: DisjointSets;
  /** The cups that are still growing, each under a vertex of its lining. */
  private open = new Map<number, Finding>();
  private readonly ended: Finding[] = [];

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    this.sheets = new DisjointSets(mesh.positions.length / 3);
  }

  /** Takes in those edges of a triangle that lie wholly under a height. */
  line(triangle: number, z: number): void {
    const { positions, indices } = this.mesh;
    for (let corner = 0, last = -1; corner < 3; corner++) {
      const vertex = indices[3 * triangle + corner];
      if (positions[3 * vertex + 2] >= z) continue;
      if (last >= 0) this.sheets.join(last, vertex);
      last = vertex;
    }
  }

  /** While a cup is growing, no layer may be passed over. */
  get filling(): boolean {
    return this.open.size > 0;
  }

  /** `rise` is the layer's thickness. */
  fill(layer: Layer, number: number, rise: number): void {
    const rims = new Map<number, Finding>();
    for (const { edge, area, moment } of layer.loops) {
      const sheet = this.sheets.root(layer.section.edges[4 * edge]);
      const rim = rims.get(sheet);
      if (rim) rim.size -= area * rise;
      else
        rims.set(sheet, {
          kind: 'cup',
          layer: number,
          at: [moment[0] / area, moment[1] / area, layer.z],
          size: -area * rise,
        });
    }
    const growing = new Map([...rims].filter(([, { size }]) => size > 0));
    for (const [vertex, cup] of this.open) {
      const grown = growing.get(this.sheets.root(vertex));
      if (grown) grown.size += cup.size;
      else this.ended.push(cup);
    }
    this.open = growing;
  }

  /** Each at the layer of its brim. */
  all(): Finding[] {
    return [...this.ended, ...this.open.values()];
  }
}
