// Follows G-code as Marlin, Klipper and Bambu's firmware do, and keeps every move that lays plastic.

import { Growing } from '../../core/arrays.ts';
import { badFile, type LenswrightError, overLimit } from '../../core/errors.ts';
import { grouped } from '../../core/units.ts';

/** A bead is this many numbers: x0, y0, x1, y1, the nozzle's height, the filament fed, and the tool, from 0. */
export const BEAD = 7;
const MAX_BEADS = 20_000_000;
/** In mm: how far the chords of an arc may stray from it. */
const ARC_ERROR = 0.005;
/** In mm: no printer's bed comes near. */
const MAX_POSITION = 10_000;
/** Tools from here up are Bambu's signals, and not extruders. */
const MAX_TOOLS = 64;

type Words = Record<string, number | undefined>;

/** Commands that lay plastic in ways that are not followed. */
const UNREAD: Record<string, string> = {
  G5: 'a Bézier move',
  G6: 'a direct stepper move',
  G68: 'a turned frame',
  M605: 'a mode for two carriages',
};

export class Machine {
  readonly beads = new Growing(Float32Array);
  /** Whether extrusion is in mm³, and not mm of filament. */
  volumetric = false;
  /** Set while the slicer says that it is drawing something that is no part of an object. */
  aside = false;
  /** The commands that were passed over though they may matter, each with its first line. */
  readonly unread = new Map<string, string>();
  private readonly at = { X: 0, Y: 0, Z: 0, E: 0 };
  /** What G92 has taken off each axis. */
  private readonly shift = { X: 0, Y: 0, Z: 0, E: 0 };
  private relative = false;
  private relativeE = false;
  private unit = 1;
  private levelArcs = true;
  private tool = 0;
  private line = 0;

  /** `code` is one line, without its comment. */
  run(code: string, line: number): void {
    const match = /^\s*(?:N\d+\s*)?([GMT])0*(\d+(?:\.\d+)?)([^*]*)/i.exec(code);
    if (!match) return;
    this.line = line;
    const [command, rest] = [match[1].toUpperCase() + match[2], match[3]];
    if (command === 'G0' || command === 'G1') this.move(this.words(rest), 0);
    else if (command === 'G2' || command === 'G3') this.move(this.words(rest), command === 'G2' ? -1 : 1);
    else if (command === 'G92') this.rename(this.words(rest));
    else if (command === 'G90' || command === 'G91') this.relative = command === 'G91';
    else if (command === 'M82' || command === 'M83') this.relativeE = command === 'M83';
    else if (command === 'G20' || command === 'G21') this.unit = command === 'G20' ? 25.4 : 1;
    else if (command === 'G17' || command === 'G18' || command === 'G19') this.levelArcs = command === 'G17';
    else if (command === 'M200') {
      const { D, S } = this.words(rest);
      this.volumetric = S === undefined ? (D ?? 0) > 0 : S > 0;
    } else if (command[0] === 'T' && Number(match[2]) < MAX_TOOLS) this.tool = Number(match[2]);
    else if (command in UNREAD) this.passOver(command, UNREAD[command]);
  }

  private passOver(command: string, what: string): void {
    if (!this.unread.has(command)) this.unread.set(command, `${command}, ${what}, first on line ${grouped(this.line)}`);
  }

  private words(text: string): Words {
    const words: Words = {};
    const rest = text.replace(/\([^)]*\)|([A-Z])\s*([-+]?(?:\d+\.?\d*|\.\d+))?/gi, (_, letter, value) => {
      if (letter) words[letter.toUpperCase()] = value === undefined ? undefined : Number(value);
      return '';
    });
    if (rest.trim() !== '') throw this.wrong(`has "${text.trim().slice(0, 60)}", where words such as X1.5 should be`);
    return words;
  }

  private rename(words: Words): void {
    for (const axis of ['X', 'Y', 'Z', 'E'] as const) {
      const value = words[axis];
      if (value !== undefined) this.shift[axis] = this.at[axis] - value * this.unit;
    }
  }

  /** `turn` is 0 for a straight move, 1 for a counter-clockwise arc and −1 for a clockwise one. */
  private move(words: Words, turn: number): void {
    const { at } = this;
    const { X: x, Y: y, E: fedBefore } = at;
    for (const axis of ['X', 'Y', 'Z', 'E'] as const) {
      const value = words[axis];
      if (value === undefined) continue;
      const relative = this.relative || (axis === 'E' && this.relativeE);
      at[axis] = value * this.unit + (relative ? at[axis] : this.shift[axis]);
    }
    const fed = at.E - fedBefore;
    if (!(fed > 0) || this.aside) return;
    if (Math.max(Math.abs(x), Math.abs(y), Math.abs(at.X), Math.abs(at.Y), Math.abs(at.Z)) > MAX_POSITION)
      throw this.wrong(`prints over ${grouped(MAX_POSITION)} mm from the origin`);
    if (turn !== 0 && !this.levelArcs) this.passOver('G18', 'an upright arc');
    else if (turn !== 0) this.arc(x, y, words, turn, fed);
    // Feeding on the spot only undoes a retraction.
    else if (x !== at.X || y !== at.Y) this.lay(x, y, at.X, at.Y, fed);
  }

  private arc(x: number, y: number, { I, J, R }: Words, turn: number, fed: number): void {
    const [dx, dy] = [this.at.X - x, this.at.Y - y];
    let [i, j] = [(I ?? 0) * this.unit, (J ?? 0) * this.unit];
    if (R !== undefined) {
      // A negative radius asks for the longer way round.
      const off = turn * Math.sign(R) * Math.sqrt(Math.max(0, (R * this.unit) ** 2 / (dx * dx + dy * dy) - 0.25));
      [i, j] = [dx / 2 - off * dy, dy / 2 + off * dx];
    }
    const radius = Math.hypot(i, j);
    if (!(radius > 0 && radius < MAX_POSITION)) throw this.wrong('has an arc with no usable centre');
    const start = Math.atan2(-j, -i);
    const swept = (turn * (Math.atan2(dy - j, dx - i) - start) + 4 * Math.PI) % (2 * Math.PI) || 2 * Math.PI;
    const chords = Math.ceil(swept / Math.min(0.5, Math.sqrt((8 * ARC_ERROR) / radius)));
    const point = (n: number): [number, number] => {
      const angle = start + (turn * swept * n) / chords;
      return [x + i + radius * Math.cos(angle), y + j + radius * Math.sin(angle)];
    };
    for (let n = 0; n < chords; n++) this.lay(...point(n), ...point(n + 1), fed / chords);
  }

  private lay(x0: number, y0: number, x1: number, y1: number, fed: number): void {
    if (this.beads.length === BEAD * MAX_BEADS)
      throw overLimit(`it has over ${grouped(MAX_BEADS)} printing moves. Slice the lens by itself.`);
    for (const value of [x0, y0, x1, y1, this.at.Z, fed, this.tool]) this.beads.push(value);
  }

  private wrong(what: string): LenswrightError {
    return badFile(`line ${grouped(this.line)} ${what}. Export it again.`);
  }
}
