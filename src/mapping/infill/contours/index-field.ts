// A lens's refractive index at the nodes of a lattice, from which zones of any shape are cut.

import { beyondPrinter } from '../../../core/errors.ts';
import { clamp, type Vec3 } from '../../../core/geometry.ts';
import { movePoint, type Pose } from '../../../core/pose.ts';
import { sigFigs } from '../../../core/units.ts';
import type { Profile } from '../../../profile/profile.ts';
import { averageCells } from '../../average-cells.ts';
import { printSize } from '../../print-pose.ts';
import type { FlatStack } from '../fit/flat-stack.ts';
import { type InfillRules, printableIndex } from '../rules.ts';
import { airPermittivity, erode, fillPockets, keepOnePiece } from './outline.ts';
import { type Body, type Lattice, latticePoints } from './tetrahedra.ts';
import { neighbours } from './widen.ts';

export interface IndexField {
  /** In the print frame. Its first two z planes are the bed and the top of the base sheet. */
  lattice: Lattice;
  body: Body;
  /** Within the printable range. NaN outside the body and just inside its edge, where no zone may start. */
  index: Float32Array;
}

/** Steps across a fan-beam lens, whose path is smooth. */
const FAN_STEPS = 48;
/** Keeps a lens of any shape to a few hundred thousand triangles. */
const NODES = 50_000;
const MOST_STEPS = 160;
/** In mm: the faces are sampled this far inside, where rounding cannot put a point outside the lens. */
const FACE_DEPTH = 1e-3;

export const shapeOf = ({ xs, ys, zs }: Lattice): Vec3 => [xs.length, ys.length, zs.length];

/** Nodes about 0, with one at 0 and the outermost beyond the size. */
function axisNodes(size: number, step: number): number[] {
  const half = Math.floor(size / 2 / step + 0.01) + 1;
  return Array.from({ length: 2 * half + 1 }, (_, node) => (node - half) * step);
}

export function fanField(radius: number, stack: FlatStack, rules: InfillRules): IndexField {
  // An odd number of steps keeps the rim midway between nodes where it runs along the lattice.
  const nodes = axisNodes(2 * radius, (2 * radius) / (FAN_STEPS + 1));
  const lattice = { xs: nodes, ys: nodes, zs: stack.planes };
  const contains = ([x, y]: Vec3): boolean => Math.hypot(x, y) <= radius;
  const points = latticePoints(lattice);
  const index = Float32Array.from(points, ([x, y]) => {
    const inwards = Math.min(1, Math.max(radius / 2, radius - rules.narrowest) / Math.hypot(x, y));
    return stack.index(x * inwards, y * inwards);
  });
  return { lattice, body: { contains, inside: Uint8Array.from(points, (point) => Number(contains(point))) }, index };
}

/** A profile as it is. */
export function profileField(profile: Profile, pose: Pose, rules: InfillRules): IndexField {
  const size = printSize(profile);
  const lattice = latticeOver(size, profile.voxels?.shape[2] === 1, rules);
  const shape = shapeOf(lattice);
  const step = lattice.xs[1] - lattice.xs[0];
  const means = nodeMeans(profile, pose, lattice);
  const points = latticePoints(lattice);

  const air = airPermittivity(profile, rules);
  const contains = ([x, y, z]: Vec3): boolean =>
    profile.permittivity(...movePoint(pose, [x, y, clamp(z, rules.sheet, size[2] - FACE_DEPTH)])) > air;
  // The second test keeps the inside of a mixture of air and plastic that is finer than the lattice.
  const dense = (node: number): boolean => means[node] > air;
  const mixed = (node: number): boolean =>
    dense(node) && neighbours(node, shape, 2).length === 4 && neighbours(node, shape).every(dense);
  const plastic = Uint8Array.from(points, (point, node) => Number(contains(point) || mixed(node)));
  const inside = keepOnePiece(fillPockets(plastic, means, shape), shape);

  const reach = rules.narrowest;
  const deep = erode(inside, shape, Math.ceil(reach / step));
  const clear = ([x, y, z]: Vec3): boolean =>
    [-reach, reach].every((shift) => contains([x + shift, y, z]) && contains([x, y + shift, z]));
  const index = means.map((mean, node) =>
    deep[node] || (inside[node] && clear(points[node])) ? printableIndex(rules, Math.sqrt(mean)) : Number.NaN,
  );
  if (index.every(Number.isNaN)) {
    throw beyondPrinter(
      'cell.type',
      `No part of the lens is both ${sigFigs(2 * reach)} mm wide and denser than air, which is the least that infill ` +
        'can fill. Check its size and units, or use a resin printer with cell: strut.',
    );
  }
  return { lattice, body: { contains, inside }, index };
}

/** An `upright` lens is the same at every height, and spends all its nodes on the plane. */
function latticeOver(size: Vec3, upright: boolean, rules: InfillRules): Lattice {
  const even = upright ? Math.sqrt((3 * size[0] * size[1]) / NODES) : Math.cbrt((size[0] * size[1] * size[2]) / NODES);
  const step = Math.max(even, Math.max(size[0], size[1]) / MOST_STEPS, rules.narrowest / 2);
  const slabs = upright ? 1 : clamp(Math.round(size[2] / step), 1, MOST_STEPS);
  const rise = (size[2] - rules.sheet) / slabs;
  const zs = [0, ...Array.from({ length: slabs + 1 }, (_, plane) => rules.sheet + plane * rise)];
  return { xs: axisNodes(size[0], step), ys: axisNodes(size[1], step), zs };
}

/** The mean permittivity in the slabs below and above each node; NaN outside the outline. */
function nodeMeans(profile: Profile, pose: Pose, { xs, ys, zs }: Lattice): Float32Array {
  const step: Vec3 = [xs[1] - xs[0], ys[1] - ys[0], zs[2] - zs[1]];
  const origin: Vec3 = [xs[0] - step[0] / 2, ys[0] - step[1] / 2, zs[1]];
  const slabs = zs.length - 2;
  const means = averageCells(profile, { origin, step, shape: [xs.length, ys.length, slabs] }, pose);
  return Float32Array.from({ length: xs.length * ys.length * zs.length }, (_, node) => {
    const first = Math.floor(node / zs.length) * slabs;
    const [below, above] = [2, 1].map((down) => means[first + clamp((node % zs.length) - down, 0, slabs - 1)]);
    return ((below || above) + (above || below)) / 2;
  });
}
