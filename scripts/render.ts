// Draws STL files to a PNG: npx tsx scripts/render.ts lens.stl mount.stl -o picture.png
import { readFileSync, writeFileSync } from 'node:fs';
import { program } from 'commander';
import { inMemory } from '../src/formats/random-access.ts';
import { readStl } from '../src/formats/stl/read.ts';
import { drawMeshes } from './draw-meshes.ts';
import type { Cut } from './raster.ts';

function parseCut(text: string): Cut {
  const match = /^([xyz])([<>])(-?[\d.]+)$/.exec(text) ?? program.error(`--cut is ${text}. Write it like "y<0".`);
  return { axis: 'xyz'.indexOf(match[1]), sign: match[2] === '>' ? 1 : -1, at: Number(match[3]) };
}

program
  .argument('<files...>', 'STL files, each drawn where it lies and in its own colour')
  .requiredOption('-o, --output <file>', 'the PNG to write')
  .option('--azimuth <degrees>', 'where the viewer stands, from +x toward +y', Number)
  .option('--elevation <degrees>', 'how far above the xy plane', Number)
  .option('--cut <half>', 'what to cut away, such as "y<0"', parseCut)
  .option('--width <pixels>', "the picture's width", Number)
  .option('--height <pixels>', "the picture's height", Number)
  .option('--lights <count>', 'more give softer shadows', Number)
  .parse();

const parts = program.args.map((path) => readStl(inMemory(readFileSync(path))));
writeFileSync(program.opts().output, drawMeshes(await Promise.all(parts), program.opts()));
