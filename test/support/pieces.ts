// Puts the pieces of a cut print back together with Manifold, and measures them against the whole.
import { boxSize } from '../../src/core/geometry.ts';
import { meshBounds } from '../../src/core/mesh.ts';
import { moveBox, moveMesh } from '../../src/core/pose.ts';
import { slidingFit } from '../../src/design/process.ts';
import { fitsRoom, posesOnBed } from '../../src/formats/three-mf/bed.ts';
import { checkMesh } from '../../src/mesh/check-mesh.ts';
import { toManifold, withManifold } from '../../src/mesh/manifold.ts';
import { platesFor } from '../../src/pipeline/build/bed-fit.ts';
import { surveyLayers } from '../../src/printing/layers/survey.ts';

const fileMesh = ({ supported, printed }) => supported?.mesh ?? printed;
const isOnBed = ({ min, max }, bed) => min.every((low, axis) => low > -1e-3 && max[axis] <= bed[axis] + 0.02);

/** What would keep a file or a plate from printing. */
export function printingFaults({ lenses, others }): string[] {
  const parts = [...lenses, ...others];
  const faults = parts.flatMap((part) => {
    const { defects, bounds } = checkMesh(fileMesh(part));
    const bed = part.process.buildVolume;
    const { findings } = part.supported ? surveyLayers(part.supported.mesh, part.process) : part.survey;
    return [
      ...defects.map(({ message }) => message),
      !(part.origin ? isOnBed(bounds, bed) : fitsRoom(boxSize(bounds), bed)) && 'is off the bed',
      Math.abs(bounds.min[2]) > 1e-3 && 'does not stand on the bed',
      findings.some(({ kind }) => kind === 'island') && 'has an island',
    ].flatMap((fault) => (fault ? `${part.name} ${fault}` : []));
  });
  for (const { name, bed, parts: held } of platesFor(parts)) {
    const bounds = held.map((part) => meshBounds(fileMesh(part)));
    if (!posesOnBed(bounds, bed).every((pose, at) => isOnBed(moveBox(pose, bounds[at]), bed)))
      faults.push(`${name} overfills the bed`);
  }
  return faults;
}

/** What is wrong with the pieces of each part that was cut, once they are in their places. */
export function fittingFaults({ wholes, lenses, others, plan }): Promise<string[]> {
  return withManifold((wasm, keep) =>
    wholes.flatMap((whole) => {
      const pieces = [...lenses, ...others].filter(({ origin }) => origin?.of === whole.name);
      if (pieces.length === 0) return [];
      const placed = ({ mesh, pose }) => keep(toManifold(wasm, moveMesh(pose, mesh)));
      const dowels = others.filter(({ name }) => new RegExp(`^dowel-${whole.name}-\\d+$`).test(name)).map(placed);
      const [original, solids] = [placed(whole), pieces.map(placed)];
      const [volume, fit] = [original.volume(), slidingFit(whole.process)];
      const shared = (a, b): number => keep(a.intersect(b)).volume();
      const sum = (some): number => some.reduce((total, solid) => total + solid.volume(), 0);
      // Float32 moves every face by up to about 1e-5 mm.
      const rounding = 2e-5 * original.surfaceArea();
      const all = keep(wasm.Manifold.union([...solids, ...dowels]));
      const joined = keep(wasm.Manifold.union(solids));
      // A joint is one clearance thick. Its area is half of what the cutting added to the surface, at the most.
      const sockets = dowels.reduce((total, dowel) => total + 3 * dowel.volume(), 0);
      const seamArea = Math.max(0, joined.surfaceArea() - original.surfaceArea()) / 2;
      // At a seam a strut ends square. A marched lattice is trimmed there, and its cells are thickened to make up for it.
      const reshaped = whole.role === 'lens' && plan.meshSome ? (plan.mostCaution ? 0.05 : 0.005) * volume : 0;
      const faults = [
        sum([...solids, ...dowels]) - all.volume() > rounding && 'overlap',
        joined.volume() - shared(joined, original) > rounding + reshaped && 'stand out of the whole',
        volume - joined.volume() > 0.01 * volume + sockets + 1.5 * fit * seamArea &&
          `lack ${(100 * (1 - joined.volume() / volume)).toFixed(1)}% of the whole`,
      ];
      // A tenon stops three ways along the bed, and a dovetail or a dowel all four.
      for (const [at, piece] of pieces.entries()) {
        const rest = [...solids.filter((_, other) => other !== at), ...dowels];
        const stops = [0, 1, 2, 3].filter((way) => {
          const by = [0, 0, 0].with(way >> 1, (way & 1 ? 8 : -8) * fit);
          const moved = keep(solids[at].translate(by.map((_, axis) => by[whole.pose.axes[axis]])));
          return rest.some((other) => shared(moved, other) > 1e-4);
        });
        if (stops.length < 3) faults.push(`let ${piece.name} slide`);
      }
      return faults.flatMap((fault) => (fault ? `the pieces of ${whole.name} ${fault}` : []));
    }),
  );
}
