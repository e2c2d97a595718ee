// Puts a lens, its mount and its feed together as Manifold solids, so that tests can measure what was drawn.
import { onTestFinished } from 'vitest';
import { moveMesh } from '../../src/core/pose.ts';
import { parseDesign } from '../../src/design/design.ts';
import { chooseLattice } from '../../src/mapping/lattice/choose.ts';
import { planLattice } from '../../src/mapping/lattice/plan.ts';
import { UNTUNED } from '../../src/mapping/lens-plan.ts';
import { checkMesh } from '../../src/mesh/check-mesh.ts';
import { loadManifold, toManifold } from '../../src/mesh/manifold.ts';
import { designMount } from '../../src/mount/design-mount.ts';
import { nodeHost } from '../../src/node/host.ts';
import { idealLens } from '../../src/pipeline/ideal-lens.ts';

export const wasm = await loadManifold();
const { Manifold } = wasm;

/** Frees a Manifold object when the test ends. */
export function own(object) {
  onTestFinished(() => object.delete());
  return object;
}

const slab = (inside, [left, right], half) => ({
  type: 'custom',
  bounds: { min: [left, -half, 14], max: [right, half, 17] },
  permittivity: (x, y) => (inside(x, y) ? 1.8 : Number.NaN),
});

export const LENSES = {
  disc: { lens: { type: 'fan-beam' } },
  oblong: { lens: slab(() => true, [-15, 15], 6) },
  'lopsided and concave': { lens: slab((x, y) => x < 0 || y < -2, [-8, 16], 10) },
  sphere: { lens: { type: 'luneburg', diameter: 20 } },
  'split sphere': { lens: { type: 'luneburg', diameter: 20, split: true } },
  cylinder: { lens: { type: 'luneburg', diameter: 20, shape: 'cylinder', height: 8 } },
  'cut sphere': { lens: { type: 'gutman', diameter: 20 } },
  dome: { lens: { type: 'fisheye', diameter: 20 } },
};

export const HORNS = {
  pyramidal: { type: 'pyramidal-horn', guide: 'WR-12', apertureWidth: 11, apertureHeight: 8, length: 16 },
  conical: { type: 'conical-horn', diameter: 3.18, apertureDiameter: 9, length: 14 },
};

const bodies = new Map();
/** The lens's cells, without the cost of tuning and meshing them. */
export async function lensFor(document) {
  const design = parseDesign({ frequency: 77, lens: LENSES.disc.lens, feed: 'auto', ...document });
  const key = JSON.stringify({ ...design, feed: 0, mount: 0 });
  if (!bodies.has(key)) {
    const { profile: ideal } = await idealLens(design, nodeHost);
    bodies.set(key, planLattice(design, ideal, chooseLattice(design, ideal), UNTUNED).body);
  }
  return { design, body: bodies.get(key) };
}

/** The corners, in the design frame, of the first and last filled cell of each printed column. */
function lensCorners({ cells: { shape, origin, step, fill, pose } }) {
  const corners = [];
  for (let column = 0; column < shape[0] * shape[1]; column++) {
    const run = fill.subarray(column * shape[2], (column + 1) * shape[2]);
    const [i, j] = [Math.floor(column / shape[1]), column % shape[1]];
    if (run.every((share) => share === 0)) continue;
    for (const k of [run.findIndex((share) => share > 0), run.findLastIndex((share) => share > 0) + 1]) {
      for (let corner = 0; corner < 4; corner++)
        corners.push(...[i + (corner & 1), j + (corner >> 1), k].map((at, axis) => origin[axis] + at * step[axis]));
    }
  }
  const { positions } = moveMesh(pose, { positions: Float32Array.from(corners), indices: new Uint32Array() });
  return Array.from({ length: positions.length / 3 }, (_, at) => [...positions.subarray(3 * at, 3 * at + 3)]);
}

export const solid = (mesh, pose?) => own(toManifold(wasm, pose ? moveMesh(pose, mesh) : mesh));
export const overlap = (a, b) => own(a.intersect(b)).volume();
export const moved = (shape, by) => own(shape.translate(by));
export const rod = (diameter, [x, y], low, high) =>
  moved(own(Manifold.cylinder(high - low, diameter / 2, diameter / 2, 32)), [x, y, low]);

export async function assemble(document, places?) {
  const { design, body } = await lensFor(document);
  const plan = await designMount(design, body, places);
  const corners = lensCorners(body);
  const { feed } = design;
  const round = feed.apertureDiameter ?? feed.diameter ?? (feed.size && 0.1);
  const sides = [feed.apertureWidth ?? feed.width, feed.apertureHeight ?? feed.height];
  const [a, b] = feed.polarization === 'x' ? sides.reverse() : sides;
  const aperture = Array.from({ length: 16 }, (_, at) => {
    const [x, y] = [Math.cos(((at + 0.5) * Math.PI) / 8), Math.sin(((at + 0.5) * Math.PI) / 8)];
    return [
      ...(round ? [(x * round) / 2, (y * round) / 2] : [(Math.sign(x) * a) / 2, (Math.sign(y) * b) / 2]),
      feed.phaseCentre ?? 0,
    ];
  });
  const parts = Object.fromEntries(plan.parts.map(({ name, mesh, pose }) => [name, solid(mesh, pose)]));
  return {
    design,
    body,
    plan,
    parts,
    corners,
    tabs: own(Manifold.union(plan.fittings.flat().map((mesh) => solid(mesh, body.cells.pose)))),
    feed: plan.feed && solid(plan.feed),
    /** The hull of the lens and the feed's aperture: the lens itself, and the cone that lights it. */
    cone: plan.feed && own(Manifold.hull([...corners, ...aperture])),
  };
}

/** The centre and diameter of each hole in a level section. */
export function holesAt(shape, z) {
  return own(shape.slice(z))
    .toPolygons()
    .flatMap((loop) => {
      let [area, x, y] = [0, 0, 0];
      for (const [at, [px, py]] of loop.entries()) {
        const [qx, qy] = loop[(at + 1) % loop.length];
        const cross = px * qy - qx * py;
        [area, x, y] = [area + cross / 2, x + ((px + qx) * cross) / 6, y + ((py + qy) * cross) / 6];
      }
      return area < 0 ? [{ x: x / area, y: y / area, diameter: 2 * Math.sqrt(-area / Math.PI) }] : [];
    });
}

/** In mm³: what float32 rounding leaves where two faces touch. */
export const TOUCHING = 0.005;

/** Everything that would keep an assembly from printing or fitting. */
export function faultsOf({ plan, parts, tabs, feed, cone, corners, body, design }) {
  const faults = [];
  for (const mesh of [...plan.parts.map((part) => part.mesh), ...plan.fittings.flat(), plan.feed])
    faults.push(...checkMesh(mesh).defects.map(({ message }) => message));
  for (const { name, mesh } of plan.parts)
    if (Math.abs(checkMesh(mesh).bounds.min[2]) > 1e-5) faults.push(`${name} is off the bed`);
  // A cap's lip lies on the metal's end face, where the cone starts.
  const capped = plan.report.flange === 'cap';
  const beam = capped ? own(cone.trimByPlane([0, 0, 1], design.feed.phaseCentre + 1.5)) : cone;
  if (capped && overlap(parts.mount, own(Manifold.hull(corners))) > TOUCHING) faults.push('the cap is in the lens');
  const solids = Object.entries({ ...parts, feed, tabs });
  for (const [at, [name, shape]] of solids.entries()) {
    for (const [other, second] of solids.slice(0, at))
      if (overlap(shape, second) > TOUCHING) faults.push(`${name} overlaps ${other}`);
    if (name in parts && overlap(shape, beam) > TOUCHING) faults.push(`${name} is in the cone`);
  }
  if (design.mount.onePiece) return faults;
  if (plan.report.needsSupports) faults.push('it needs supports');
  // The focus is within 0.05 mm if the lens cannot sink that far on its seat, nor the mount on its flange.
  const seatward = body.form === 'cylinder' ? [0, -0.05, 0] : [0, 0, -0.05];
  if (overlap(moved(tabs, seatward), parts.mount) <= TOUCHING) faults.push('the lens is off its seat');
  const under = parts['shim-1'] ?? parts.mount;
  const slides = plan.report.flange === 'clamp' || (capped && !/meets the lip/.test(plan.report.assembly.join()));
  if (!slides && overlap(moved(under, [0, 0, -0.05]), feed) <= TOUCHING) faults.push('the mount is off its flange');
  return faults;
}
