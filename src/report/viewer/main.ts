// The page's script: unpacks its data and draws every figure.

import type { PageData } from '../page/data.ts';
import { unpack } from '../page/packing.ts';
import { drawAssembly } from './assembly.ts';
import { drawBand, drawCuts } from './cuts.ts';
import { element } from './dom.ts';
import { drawField } from './field.ts';
import { drawLayers } from './layers.ts';
import { drawLookup } from './lookup.ts';
import { drawPattern } from './pattern.ts';
import { drawPhaseError, drawSlices } from './slices.ts';
import { drawEcho, drawSteered } from './uses.ts';

async function readData(): Promise<PageData> {
  const text = atob(element('data').textContent);
  const packed = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate-raw'));
  return unpack(new Uint8Array(await new Response(stream).arrayBuffer())) as PageData;
}

async function main(): Promise<void> {
  const data = await readData();
  document.body.classList.add('scripted');
  const figures = [drawAssembly, drawSlices, drawPhaseError, drawLookup, drawLayers];
  if (data.beams.length > 0) figures.push(drawCuts, drawBand);
  if (data.steered) figures.push(drawSteered);
  if (data.echo) figures.push(drawEcho);
  if (data.beams.some(({ detail }) => detail)) figures.push(drawPattern, drawField);
  for (const draw of figures) {
    // One figure that fails must not take the rest with it.
    try {
      draw(data);
    } catch (error) {
      reportError(error);
    }
  }
  requestAnimationFrame(() => document.body.classList.add('drawn'));
}

main();
