import { type IUniform, WebGLRenderTarget } from 'three';
import type { AssemblyData, CellGrids, Solid } from '../page/data.ts';
import { fixed } from '../page/html.ts';
import { element } from './dom.ts';
import { CELL_BITS } from './solid-material.ts';
import type { Stage } from './stage.ts';

/** Names what is under the pointer, or under a tap. It draws that one pixel again, as a number. */
export function showOnHover(
  { renderer, scene, camera }: Stage,
  picking: IUniform<boolean>,
  data: AssemblyData,
  signal: AbortSignal,
): void {
  const [canvas, label] = [renderer.domElement, element('assembly-hover')];
  const target = new WebGLRenderTarget(1, 1);
  const pick = (x: number, y: number): number => {
    const pixel = new Uint8Array(4);
    picking.value = true;
    camera.setViewOffset(canvas.clientWidth, canvas.clientHeight, x, y, 1, 1);
    renderer.setRenderTarget(target);
    renderer.render(scene, camera);
    renderer.readRenderTargetPixels(target, 0, 0, 1, 1, pixel);
    renderer.setRenderTarget(null);
    camera.clearViewOffset();
    picking.value = false;
    return new DataView(pixel.buffer).getUint32(0, true);
  };
  const follow = ({ offsetX, offsetY, buttons }: PointerEvent): void => {
    const code = buttons === 0 ? pick(offsetX, offsetY) : 0;
    const solid = data.solids[(code >>> CELL_BITS) - 1];
    label.hidden = !solid;
    if (!solid) return;
    label.textContent = describe(solid, (code % 2 ** CELL_BITS) - 1, data.cells).join('\n');
    label.style.left = `${Math.max(0, Math.min(offsetX + 14, canvas.clientWidth - label.offsetWidth))}px`;
    label.style.top = `${Math.min(offsetY + 14, canvas.clientHeight - label.offsetHeight)}px`;
  };
  canvas.addEventListener('pointermove', follow, { signal });
  canvas.addEventListener('pointerup', follow, { signal });
  canvas.addEventListener('mouseleave', () => label.toggleAttribute('hidden', true), { signal });
  signal.addEventListener('abort', () => target.dispose());
}

function describe(
  { name, role, zone, permittivity }: Solid,
  cell: number,
  { target, built, size, fill }: CellGrids,
): string[] {
  const percent = (share: number): string => fixed(100 * share, 0, '%');
  if (zone) {
    const fitted = cell < 0 ? '' : `, fitted here ${fixed(target.values[cell], 2)}`;
    return [
      name,
      `ε built ${fixed(zone.permittivity, 2)}${fitted}`,
      `fill ${percent(zone.fill)}, slicer setting ${zone.setting}%`,
    ];
  }
  if (permittivity) return [name, `solid, ε ${fixed(permittivity, 2)}`];
  if (role !== 'lens' || cell < 0) return [name];
  const { origin, step, shape } = built;
  const centre = [shape[1] * shape[2], shape[2], 1].map((stride, axis) =>
    fixed(origin[axis] + ((Math.floor(cell / stride) % shape[axis]) + 0.5) * step[axis], 1),
  );
  return [
    `Cell at ${centre.join(', ')} mm`,
    `ε built ${fixed(built.values[cell], 2)}, fitted ${fixed(target.values[cell], 2)}`,
    `size ${fixed(size.values[cell], 2)} mm, fill ${percent(fill.values[cell])}`,
  ];
}
