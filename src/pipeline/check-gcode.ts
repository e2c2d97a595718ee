// Proves a slice: finds an infill lens in a slicer's G-code, and weighs each of its zones.

import { badOption } from '../core/errors.ts';
import type { Vec2 } from '../core/geometry.ts';
import type { Host } from '../core/host.ts';
import { decimals } from '../core/units.ts';
import { readPlates } from '../formats/gcode/read.ts';
import { locate, type Placing } from '../printing/weighing/locate.ts';
import { separateObjects } from '../printing/weighing/objects.ts';
import { weigh } from '../printing/weighing/weigh.ts';
import { type BuiltLens, readBuiltLens } from './built-zones.ts';
import { withChecked } from './check.ts';

export interface ZoneCheck {
  name: string;
  /** Shares of the zone, from 0 to 1. */
  designed: number;
  deposited: number;
  /** Whether the fill is within the tolerance, and comes from the right extruder. */
  passed: boolean;
  /** From 1. The second is null where nothing is printed. */
  extruder: { designed: number; used: number | null };
  /** The heights of printed layers that leave this zone out. */
  missingLayers: number[];
}

/** One copy of the lens, or of one of its halves or pieces. */
export interface PrintedLensCheck {
  name: string;
  /** Where its middle is on the bed, and how far it is turned, in degrees. A lens that is even fits more than one turn. */
  centre: Vec2;
  turnDeg: number;
  zones: ZoneCheck[];
  /** The heights of layers in which none of it is printed. */
  missingLayers: number[];
}

export interface GcodeCheck {
  version: 1;
  file: string;
  format: 'G-code';
  slicer: string | null;
  /** The lens is there, every zone passes, and no whole layer is missing. */
  passed: boolean;
  /** How far a zone's fill may be from its design. A solid sheet is allowed `SHEET_ALLOWANCE` times that. */
  tolerance: number;
  parts: PrintedLensCheck[];
  notes: string[];
}

export interface GcodeOptions {
  /** The filament's diameter in mm, if the file does not give it. */
  filament?: number;
}

/** Three points of fill move the permittivity of PLA infill by about 0.05. */
const TOLERANCE = 0.03;
/** A sheet is a layer or two thick, and slicers treat the first layer in ways of their own. */
const SHEET_ALLOWANCE = 5;
/** The heaviest things on a bed that are tried as the lens. */
const MOST_OBJECTS = 60;
/** In mm: two outlines that fit within this of each other cannot be told apart. */
const SAME_MISFIT = 0.02;

export async function checkGcodeFile(
  path: string,
  folder: string,
  host: Host,
  { filament }: GcodeOptions = {},
): Promise<GcodeCheck> {
  if (filament !== undefined && !(filament >= 0.5 && filament <= 5))
    throw badOption(
      'filament',
      `The filament's diameter is ${filament} mm, but must be from 0.5 to 5. Usual ones are 1.75 and 2.85.`,
    );
  const lens = await readBuiltLens(folder, host);
  const parts: PrintedLensCheck[] = [];
  const notes = new Set<string>();
  let slicer: string | null = null;
  await withChecked(path, host, async (file) => {
    for await (const plate of readPlates(file, host.compression, filament)) {
      slicer ??= plate.slicer;
      for (const note of plate.notes) notes.add(note);
      const objects = separateObjects(plate.beads).sort((a, b) => b.length - a.length);
      for (const beads of objects.slice(0, MOST_OBJECTS)) {
        const found = (name: string): number => parts.filter((part) => part.name === name).length;
        const placed = lens.parts.flatMap((part) => {
          const placing = locate(beads, part.solids);
          return placing ? { part, placing } : [];
        });
        // The halves of a sphere are alike, so of the parts that fit best it is taken for the one that has been found least.
        const best = Math.min(...placed.map(({ placing }) => placing.misfit));
        const [match] = placed
          .filter(({ placing }) => placing.misfit <= best + SAME_MISFIT)
          .sort((a, b) => found(a.part.name) - found(b.part.name));
        if (match) parts.push(checkObject(beads, match.part, match.placing, lens.layer, notes));
      }
    }
  });
  const absent = lens.parts.filter(({ name }) => parts.every((part) => part.name !== name));
  const plates = new Set(lens.parts.flatMap((part) => (absent.includes(part) ? [] : part.plate)));
  const elsewhere = absent.filter(({ plate }) => plates.size > 0 && !plates.has(plate));
  if (elsewhere.length > 0)
    notes.add(`Still to be checked, on other plates: ${elsewhere.map(({ name }) => name).join(', ')}.`);
  for (const { name } of absent.filter((part) => !elsewhere.includes(part))) {
    notes.add(
      `Nothing on the bed has the outline of ${name}. If it should be there, check that it is from this build, unscaled, the same way up, and 2 mm clear of other parts.`,
    );
  }
  const passed =
    parts.length > 0 &&
    parts.every(({ zones, missingLayers }) => missingLayers.length === 0 && zones.every((zone) => zone.passed));
  return { version: 1, file: path, format: 'G-code', slicer, passed, tolerance: TOLERANCE, parts, notes: [...notes] };
}

function checkObject(
  beads: Float32Array,
  { name, solids }: BuiltLens['parts'][number],
  placing: Placing,
  drawnLayer: number,
  notes: Set<string>,
): PrintedLensCheck {
  const { weights, layer, missing } = weigh(beads, solids, placing);
  if (Math.abs(layer - drawnLayer) > 0.005)
    notes.add(`The layers are ${layer} mm, but the lens was drawn for ${drawnLayer} mm.`);
  const scraps = solids.flatMap(({ scrap }) => scrap ?? []);
  if (scraps.length > 0)
    notes.add(`In ${name}, the seams leave too little of ${scraps.join(' and ')} to measure its infill.`);
  // With one filament, any slot of the printer may hold it.
  const oneFilament = new Set(solids.flatMap(({ zone }) => zone?.extruder ?? [])).size === 1;
  const zones = solids.flatMap(({ zone, fill }, n): ZoneCheck[] => {
    if (!zone) return [];
    const { fill: deposited, extruder, gaps } = weights[n];
    // A slicer lays more in a bridge or a first layer than it holds, which does a solid no harm.
    const allowed = zone.role === 'sheet' || (zone.role === 'solid' && deposited > fill) ? SHEET_ALLOWANCE : 1;
    const near = Math.abs(deposited - fill) <= TOLERANCE * allowed;
    return [
      {
        name: zone.name,
        designed: fill,
        deposited: decimals(deposited, 4),
        passed: near && (oneFilament || extruder === zone.extruder),
        extruder: { designed: zone.extruder, used: extruder },
        missingLayers: gaps,
      },
    ];
  });
  const centre: Vec2 = [decimals(placing.shift[0], 2), decimals(placing.shift[1], 2)];
  return { name, centre, turnDeg: placing.turn, zones, missingLayers: missing };
}
