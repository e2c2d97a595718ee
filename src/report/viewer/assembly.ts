// The lens, its mount, the feed and any cover in 3D.

import { BufferAttribute, BufferGeometry, Data3DTexture, Group, Mesh, Vector3, Vector4 } from 'three';
import type { Box } from '../../core/geometry.ts';
import { meshBounds } from '../../core/mesh.ts';
import { extent } from '../../core/numeric.ts';
import type { AssemblyData, Solid } from '../page/data.ts';
import { fixed } from '../page/html.ts';
import { errorScale, painter, permittivityScale, showLegend } from './colours.ts';
import { chosen, describeSlider, element, keepDrawn, share, takeOver } from './dom.ts';
import { showOnHover } from './hover.ts';
import { type SharedUniforms, type SolidUniforms, solidMaterial } from './solid-material.ts';
import { openStage, type Stage } from './stage.ts';

const COLOURS: Record<Solid['role'], number[]> = {
  lens: [0.95, 0.93, 0.88],
  fitting: [0.95, 0.93, 0.88],
  mount: [0.74, 0.79, 0.85],
  feed: [0.87, 0.71, 0.42],
  cover: [0.62, 0.66, 0.64],
};

interface Shown {
  solid: Solid;
  bounds: Box;
  uniforms: SolidUniforms;
  group: Group;
  cap: Mesh;
}

export function drawAssembly(data: AssemblyData): void {
  const stage = openStage('assembly');
  if (!stage) return;
  const { origin, step, shape, values } = data.cells.built;
  const shared: SharedUniforms = {
    cells: { value: new Data3DTexture(new Uint8Array(4 * values.length), shape[2], shape[1], shape[0]) },
    origin: { value: new Vector3(...origin) },
    pitch: { value: new Vector3(...step) },
    cut: { value: new Vector4() },
    picking: { value: false },
  };
  const shown = data.solids.map((solid, index) => show(solid, index + 1, shared));
  stage.scene.add(...shown.map(({ group }) => group));
  const replaced = takeOver('assembly');
  // The materials are left, because the next drawing shares their compiled shaders.
  replaced.addEventListener('abort', () => {
    shared.cells.value.dispose();
    for (const { group, cap } of shown) {
      group.removeFromParent();
      cap.geometry.dispose();
    }
  });
  const follow = (controls: string[], update: () => void): void =>
    keepDrawn(element('assembly'), controls, () => {
      update();
      stage.redraw();
    });
  follow(['colour'], () => paint(data, shown, shared.cells.value));
  follow(['layout'], () => arrange(shown, stage));
  follow(['cut', 'cut-at'], () => cutAway(shown, shared.cut.value));
  showOnHover(stage, shared.picking, data, replaced);
}

function show(solid: Solid, id: number, shared: SharedUniforms): Shown {
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(solid.mesh.indices, 1));
  geometry.setAttribute('position', new BufferAttribute(solid.mesh.positions, 3));
  const uniforms = {
    id: { value: id },
    colour: { value: new Vector3() },
    byCell: { value: false },
    offset: { value: new Vector3() },
  };
  const [outside, cap] = [false, true].map(
    (isCap) => new Mesh(geometry, solidMaterial({ ...shared, ...uniforms }, isCap)),
  );
  // The shader moves the solid, so three.js does not know where it is.
  outside.frustumCulled = cap.frustumCulled = false;
  return { solid, bounds: meshBounds(solid.mesh), uniforms, group: new Group().add(outside, cap), cap };
}

/** A base sheet is left plain, like the tabs: it is solid, and would take up half the scale. */
function paint({ cells, solids }: AssemblyData, shown: Shown[], texture: Data3DTexture): void {
  const { built, target, fill } = cells;
  const byError = chosen('colour') === 'error';
  const zones = solids.flatMap(({ zone }) => (zone && !zone.bonds ? zone.permittivity : []));
  const uniform = solids.find(({ permittivity }) => permittivity !== undefined)?.permittivity;
  const values = built.values.map((value, cell) => {
    const graded = fill.values[cell] > 0 && (fill.values[cell] < 1 || zones.length > 0);
    return graded ? value - (byError ? target.values[cell] : 0) : Number.NaN;
  });
  const scale = byError
    ? errorScale(values, 0.02, 'ε built − ε fitted')
    : permittivityScale(uniform ? [1, uniform] : extent(zones.length > 0 ? zones : values));
  const colourOf = painter(scale);
  const texels = texture.image.data as Uint8Array;
  values.forEach((value, cell) => {
    if (!(fill.values[cell] > 0)) return;
    const colour = Number.isNaN(value) ? COLOURS.lens : colourOf(value);
    for (let channel = 0; channel < 4; channel++) texels[4 * cell + channel] = 255 * (colour[channel] ?? 1);
  });
  texture.needsUpdate = true;
  for (const { solid, uniforms } of shown) {
    const { zone, role, permittivity } = solid;
    const own = byError ? undefined : zone && !zone.bonds ? zone.permittivity : permittivity;
    uniforms.colour.value.fromArray(own ? colourOf(own) : COLOURS[role]);
    uniforms.byCell.value = role === 'lens' && !permittivity && (!zone || byError);
  }
  showLegend('assembly-legend', scale);
}

function arrange(shown: Shown[], stage: Stage): void {
  const layout = chosen('layout');
  for (const { solid, uniforms, group } of shown) {
    uniforms.offset.value.fromArray(layout === 'exploded' ? solid.apart : [0, 0, 0]);
    group.visible = layout !== 'lens' || solid.role === 'lens' || solid.role === 'fitting';
  }
  const visible = shown.filter(({ group }) => group.visible);
  const spans = [0, 1, 2].map((axis) =>
    extent(
      ...visible.map(({ bounds, uniforms }) =>
        [bounds.min, bounds.max].map((corner) => corner[axis] + uniforms.offset.value.getComponent(axis)),
      ),
    ),
  );
  const centre = new Vector3(...spans.map(([low, high]) => (low + high) / 2));
  const point = new Vector3();
  let radius = 0;
  for (const { solid, uniforms } of visible) {
    const { positions } = solid.mesh;
    for (let at = 0; at < positions.length; at += 3)
      radius = Math.max(radius, point.fromArray(positions, at).add(uniforms.offset.value).distanceTo(centre));
  }
  stage.frame(centre, 1.04 * radius);
}

/** The slider runs across the lens. What goes is the side that faces the camera at the start. */
function cutAway(shown: Shown[], plane: Vector4): void {
  const axis = ['x', 'y', 'z'].indexOf(chosen('cut'));
  for (const { cap } of shown) cap.visible = axis >= 0;
  plane.set(0, 0, 0, 1);
  describeSlider('cut-at', '');
  if (axis < 0) return;
  const lens = shown.filter(({ solid }) => solid.role === 'lens');
  const [low, high] = extent(...lens.map(({ bounds }) => [bounds.min[axis], bounds.max[axis]]));
  const [at, sign] = [low + share('cut-at') * (high - low), axis === 1 ? -1 : 1];
  // A hair aside, so that no face of a cell lies in the plane.
  plane.setComponent(axis, sign).setW(sign * at - 1e-4 * (high - low));
  describeSlider('cut-at', fixed(at, 1, ' mm'));
}
