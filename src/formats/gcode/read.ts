// Reads G-code, plain or packed as Bambu Studio, OrcaSlicer and Cura pack it.

import { badFile } from '../../core/errors.ts';
import { type Compression, type InputFile, readBytes } from '../../core/host.ts';
import { refuseLfsPointer } from '../lfs.ts';
import { readRange } from '../random-access.ts';
import { wideEncoding } from '../text.ts';
import { readLines } from '../text-lines.ts';
import { listZip, looksLikeZip, type ZipEntry } from '../zip/read.ts';
import { BEAD, Machine } from './machine.ts';

/** One bed's worth of printing. */
export interface Plate {
  /** As `BEAD` says, but with the plastic in mm³. */
  beads: Float32Array;
  /** As the file names it. */
  slicer: string | null;
  /** What was assumed or passed over. */
  notes: string[];
}

/** The slicers' names for lines that belong to no object. */
const ASIDE = /skirt|brim|support|tower|custom|raft/i;
const SLICER =
  /^\s*(?:(?:(?:g-code )?generated|sliced) (?:by|with) )?((?:\w*Slic(?:er|3r)|BambuStudio|Cura_SteamEngine|ideaMaker|IceSL)[ -]\w\S{0,29})/i;
/** A setting with a value for each tool: in one list, or on a line each, which may be numbered. */
const perTool = (names: string): RegExp =>
  new RegExp(String.raw`^\s*(?:${names})(?:[\s_]*\(?mm\)?)?[\s_#]*\d*\s*[:=,](.*)`, 'i');
const DIAMETER = perTool('(?:filament|material|fib(?:er|re))[ _]?dia(?:meters?)?');
const FLOW = perTool('extrusion_?multiplier|filament_flow_ratio|flow_multiplier|flowrate_tweak');
/** A flow ratio this near 1 calibrates a filament, so that the plastic comes out as planned. */
const CALIBRATION = 0.08;

export const gcodeEntries = (file: InputFile, compression: Compression): ZipEntry[] =>
  listZip(file, compression).filter(({ name }) => /\.gcode$/i.test(name));

/** Whether a file's first bytes are G-code's, as text or in PrusaSlicer's binary form. */
export const looksLikeGcode = (head: Uint8Array): boolean =>
  /^GCDE|^\s*(;|[GM]\d)[^\0]*$/.test(new TextDecoder().decode(head));

/** `filament` is its diameter in mm, where the user gave one. */
export async function* readPlates(file: InputFile, compression: Compression, filament?: number): AsyncIterable<Plate> {
  const head = readBytes(file, 1024);
  refuseLfsPointer(head);
  if (looksLikeZip(head)) {
    const entries = gcodeEntries(file, compression);
    if (entries.length === 0)
      throw badFile('it is an archive with no G-code in it. Slice it, and export the G-code or the sliced plate.');
    for (const entry of entries) yield await readPlate(readLines(entry.contents(), 'utf-8'), filament);
    return;
  }
  if (new TextDecoder().decode(head).startsWith('GCDE'))
    throw badFile(
      'it is binary G-code, which is not read. In PrusaSlicer, turn off "Supports binary G-code" and export it again.',
    );
  if (head[0] === 0x1f && head[1] === 0x8b) throw badFile('it is packed with gzip. Unpack it first.');
  const wide = wideEncoding(head);
  if (wide?.startsWith('utf-32')) throw badFile('it is in UTF-32, which no printer reads. Export it again.');
  if (!wide && head.includes(0))
    throw badFile('it is not text, so it is not G-code. Slice the lens, and name the G-code.');
  yield await readPlate(readLines(readRange(file, 0, file.size), wide ?? 'utf-8'), filament);
}

function numbersAfter(setting: RegExp, comment: string): number[] {
  const list = setting.exec(comment)?.[1].trim();
  if (list === undefined) return [];
  // No filament or flow ratio reaches 10, so "2,85" is one number.
  const values = list.replace(/^(\d),(\d{2,})(?![\d.,])/, '$1.$2').split(/[,;|]/);
  return values.map(Number.parseFloat).filter((value) => value > 0);
}

async function readPlate(batches: AsyncIterable<string[]>, filament: number | undefined): Promise<Plate> {
  const machine = new Machine();
  const said = new Map<string, string>();
  const [stated, flows]: number[][] = [[], []];
  let [slicer, number] = [null as string | null, 0];
  for await (const lines of batches) {
    for (const line of lines) {
      const mark = line.indexOf(';');
      machine.run(mark < 0 ? line : line.slice(0, mark), ++number);
      if (mark < 0) continue;
      const comment = line.slice(mark + 1);
      if (number < 100) slicer ??= SLICER.exec(comment)?.[1] ?? null;
      stated.push(...numbersAfter(DIAMETER, comment));
      flows.push(...numbersAfter(FLOW, comment));
      const [, key, value] = /^\s*(TYPE|FEATURE|FLAVOR|use_volumetric_e)\s*[:=](.*)/.exec(comment) ?? [];
      if (key === 'TYPE' || key === 'FEATURE') machine.aside = ASIDE.test(value);
      else if (key) said.set(key, value.trim());
    }
  }
  const beads = machine.beads.values();
  if (beads.length === 0) throw badFile('it has no move that prints an object. Is it G-code for a filament printer?');

  const notes = [...machine.unread.values()].map((what) => `Not read: ${what}.`);
  const flavor = said.get('FLAVOR') ?? '';
  const volumetric = machine.volumetric || /UltiGCode|volumetric/i.test(flavor) || said.get('use_volumetric_e') === '1';
  const diameters = filament === undefined ? stated : [filament];
  if (diameters.length === 0 && !volumetric) {
    diameters.push(/Griffin|Cheetah/.test(flavor) ? 2.85 : 1.75);
    notes.push(
      `The file gives no filament diameter, so ${diameters[0]} mm was taken. If that is wrong, give the filament's diameter.`,
    );
  }
  const ratios = flows.map((ratio) => (Math.abs(ratio - 1) <= CALIBRATION ? ratio : 1));
  if (ratios.some((ratio) => ratio !== 1))
    notes.push(
      `The flow ratio of ${[...new Set(ratios)].join(', ')} was taken to be a true calibration, and divided out.`,
    );
  for (let at = 0; at < beads.length; at += BEAD) {
    const tool = beads[at + 6];
    beads[at + 5] *=
      (volumetric ? 1 : (Math.PI / 4) * (diameters[tool] ?? diameters[0]) ** 2) / (ratios[tool] ?? ratios[0] ?? 1);
  }
  return { beads, slicer, notes };
}
