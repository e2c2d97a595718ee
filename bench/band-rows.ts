// A scene's figures at several frequencies, from one run of the built-in full-wave solver.
import { cutAngles, cutFigures, cutsThrough, decibels, polarAngles } from '../src/beam/figures.ts';
import { fullWaveSolver } from '../src/beam/full-wave/solver.ts';
import type { Scene } from '../src/beam/scene.ts';
import { directivityOf } from '../src/beam/sheets.ts';
import { nodeHost } from '../src/node/host.ts';

export const HEADINGS = ['', 'GHz', 'Gain', 'xz', 'yz', 'Side lobes', 'In xz alone'];
const angleDeg = cutAngles(8);

export async function bandRows(
  name: string,
  scene: Scene,
  resolution: number,
  frequencies: number[],
): Promise<string[][]> {
  const plan = await fullWaveSolver(nodeHost, { resolution }).plan(scene);
  return (await plan.fields(frequencies)).map((field, at) => {
    const [xzDbi, yzDbi] = cutsThrough(angleDeg).map((cut) =>
      polarAngles(cut).map((direction) => decibels(directivityOf(field(...direction)))),
    );
    const { beamwidthXzDeg, beamwidthYzDeg, sideLobeDb } = cutFigures({ angleDeg, xzDbi, yzDbi });
    const inXz = cutFigures({ angleDeg, xzDbi, yzDbi: xzDbi }).sideLobeDb;
    const figures = [xzDbi[angleDeg.indexOf(0)], beamwidthXzDeg, beamwidthYzDeg, sideLobeDb, inXz];
    return [name, `${frequencies[at]}`, ...figures.map((value) => value?.toFixed(2) ?? '')];
  });
}
