import { type Mesh, scaleMesh } from '../../core/mesh.ts';
import { moveMesh, translation } from '../../core/pose.ts';
import { counted, sigFigs } from '../../core/units.ts';
import { forEachRun, type PixelFrame, sectionAt } from '../../mesh/section.ts';
import type { Finding } from '../../printing/layers/finding.ts';
import type { PageData, PartLayers, Solid } from '../page/data.ts';
import { fixed } from '../page/html.ts';
import { chosen, describeSlider, element, keepDrawn } from './dom.ts';

const SIDE = 720;
const [BELOW, HERE, SUPPORT] = [1, 2, 4];
const COLOURS = {
  held: [30, 64, 124, 255],
  fresh: [230, 130, 20, 255],
  support: [0, 158, 115, 255],
  below: [140, 150, 165, 70],
  air: [0, 0, 0, 0],
};
const UNITS: Record<Finding['kind'], string> = { island: 'mm²', overhang: 'mm', bridge: 'mm', cup: 'mm³' };

/** Each part's layers, cut in the page as the slider moves, with what the check found. */
export function drawLayers({ layers: parts, solids }: PageData): void {
  const slider = document.querySelector<HTMLInputElement>('input[name="layer"]');
  if (!slider) return;
  const canvas = element('layer-view') as HTMLCanvasElement;
  let shown: { part: PartLayers; mesh: Mesh | undefined } | undefined;
  keepDrawn(canvas, ['layer', 'layer-part'], () => {
    const part = parts.find(({ file }) => file === chosen('layer-part')) ?? parts[0];
    if (part !== shown?.part) {
      shown = { part, mesh: meshOf(part, solids) };
      Object.assign(slider, { min: 1, max: part.layers, value: part.findings[0]?.layer ?? 1 });
      listFindings(part, shown.mesh !== undefined, slider);
    }
    const number = Number(slider.value);
    describeSlider('layer', `${number} of ${part.layers}, z = ${fixed(number * part.thickness, 2)} mm`);
    paint(canvas, part, shown.mesh, number);
  });
}

function meshOf({ shape }: PartLayers, solids: Solid[]): Mesh | undefined {
  if (!shape || 'indices' in shape) return shape ?? undefined;
  const solid = solids.find(({ name }) => name === shape.solid);
  return (
    solid && moveMesh(translation([0, 0, shape.lift]), scaleMesh(moveMesh(shape.toPrint, solid.mesh), shape.scale))
  );
}

function listFindings({ findings }: PartLayers, drawn: boolean, slider: HTMLInputElement): void {
  const item = (content: string | Node): HTMLElement => {
    const row = document.createElement('li');
    row.append(content);
    return row;
  };
  const groups = new Map<string, Finding[]>();
  for (const finding of findings) {
    const key = `${finding.layer} ${finding.kind}`;
    if (!groups.get(key)?.push(finding)) groups.set(key, [finding]);
  }
  const links = [...groups.values()].map((group) => {
    const [{ kind, layer }, size] = [group[0], sigFigs(Math.max(...group.map((finding) => finding.size)))];
    const link = Object.assign(document.createElement('a'), { href: '#layer-view' });
    link.textContent = `Layer ${layer}: ${counted(group.length, kind)} of ${group.length > 1 ? 'up to ' : ''}${size} ${UNITS[kind]}`;
    link.addEventListener('click', (event) => {
      event.preventDefault();
      slider.value = String(layer);
      slider.dispatchEvent(new Event('input', { bubbles: true }));
    });
    return item(link);
  });
  element('layer-findings').replaceChildren(
    ...(drawn ? [] : [item('This part is too large for a page, so only its supports and findings are drawn.')]),
    ...(links.length > 0 ? links : [item('No problem was found in any layer.')]),
  );
}

function paint(canvas: HTMLCanvasElement, part: PartLayers, mesh: Mesh | undefined, number: number): void {
  const { bounds, thickness, supports, findings } = part;
  const size = [0, 1].map((axis) => bounds.max[axis] - bounds.min[axis]);
  const pixel = (1.06 * Math.max(...size)) / SIDE;
  const margin = 0.03 * Math.max(...size);
  const [width, height] = size.map((side) => Math.round((side + 2 * margin) / pixel));
  const frame: PixelFrame = { origin: [bounds.min[0] - margin, bounds.min[1] - margin], pixel, width, height };
  const marks = new Uint8Array(width * height);
  const mark = (solid: Mesh | undefined, layer: number, bit: number): void => {
    if (!solid) return;
    forEachRun(sectionAt(solid, (layer - 0.5) * thickness), frame, (start, end) => {
      for (let at = start; at < end; at++) marks[at] |= bit;
    });
  };
  mark(mesh, number, HERE);
  mark(supports, number, SUPPORT);
  // The first layer rests on the bed.
  for (const solid of [mesh, supports]) mark(solid, Math.max(1, number - 1), BELOW);
  const image = new ImageData(width, height);
  for (let at = 0; at < marks.length; at++) {
    const held = marks[at] & BELOW;
    const without = marks[at] & SUPPORT ? 'support' : held ? 'below' : 'air';
    const colour = COLOURS[marks[at] & HERE ? (held ? 'held' : 'fresh') : without];
    image.data.set(colour, 4 * ((height - 1 - Math.floor(at / width)) * width + (at % width)));
  }
  const context = Object.assign(canvas, { width, height }).getContext('2d');
  if (!context) return;
  context.putImageData(image, 0, 0);
  Object.assign(context, { strokeStyle: '#d0006f', lineWidth: 3 });
  for (const { at } of findings.filter(({ layer }) => layer === number)) {
    context.beginPath();
    context.arc((at[0] - frame.origin[0]) / pixel, height - (at[1] - frame.origin[1]) / pixel, 14, 0, 2 * Math.PI);
    context.stroke();
  }
}
