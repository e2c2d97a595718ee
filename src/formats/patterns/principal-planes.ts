// A feed's measured pattern: its two principal planes, from a table.
import { badInput } from '../../core/errors.ts';
import { monotoneCubic } from '../../core/numeric.ts';
import type { Complex, Radiator } from '../../core/radiator.ts';
import { ANGLE_UNITS, sigFigs } from '../../core/units.ts';
import { readTable, type Table } from '../tables/read.ts';

const planeNames = (plane: string): string[] => [
  plane,
  `${plane}plane`,
  `gain${plane}`,
  `${plane}planegain`,
  `${plane}gain`,
];
const phaseNames = (plane: string): string[] => [`${plane}phase`, `phase${plane}`, `${plane}planephase`];

const COLUMNS = {
  theta: ['theta', 'θ', 'angle', 'degrees', 'deg'],
  e: planeNames('e'),
  h: planeNames('h'),
  xz: planeNames('xz'),
  yz: planeNames('yz'),
  gain: ['gain', 'directivity', 'level', 'amplitude', 'magnitude', 'power', 'db', 'dbi'],
  phi: ['phi', 'φ'],
  ePhase: phaseNames('e'),
  hPhase: phaseNames('h'),
  xzPhase: phaseNames('xz'),
  yzPhase: phaseNames('yz'),
  gainPhase: ['phase'],
};
type Key = keyof typeof COLUMNS;
type Plane = 'e' | 'h' | 'xz' | 'yz' | 'gain';

const DECIBELS = new Map(['db', 'dbi', 'dbm'].map((unit) => [unit, 1]));

/** A pattern that ends sooner leaves most of the feed's power unknown. It is also what angles in radians look like. */
const LEAST_REACH = 30;
/** Past the last angle the field falls evenly to nothing, over this many degrees. */
const FADE = 30;

interface Sample {
  theta: number;
  level: number;
  phase: number;
}

/** `turn` picks the rows of one plane from a table that lists them one after another, by their phi. */
function samplesOf(table: Table<Key>, source: string, plane: Plane, turn: number): Sample[] {
  const seen = new Map<string, number>();
  return table.rows.flatMap((row) => {
    const [angle, level] = [row.number('theta', ANGLE_UNITS), row.number(plane, DECIBELS)];
    const phi = plane === 'gain' ? (row.number('phi', ANGLE_UNITS) ?? turn) : turn;
    if (level === undefined || Math.abs(Math.sin(((phi - turn) * Math.PI) / 180)) > 1e-3) return [];
    const where = `${source}, line ${row.line}`;
    if (angle === undefined) throw badInput(`${where}: the angle is missing. Fill it in, or remove the line.`);
    if (Math.abs(angle) > 360.001) throw badInput(`${where}: the angle is ${angle}°, but must be from −360° to 360°.`);
    if (Math.abs(level) > 400) throw badInput(`${where}: the level is ${level}, but must be in dB, from −400 to 400.`);
    if ((seen.get(`${angle} ${phi}`) ?? level) !== level)
      throw badInput(
        `${where}: ${angle}° comes twice, with different levels. Keep one frequency and one cut for each column.`,
      );
    seen.set(`${angle} ${phi}`, level);
    const theta = Math.round(1e4 * Math.abs(angle - 360 * Math.round(angle / 360))) / 1e4;
    return [{ theta, level, phase: row.number(`${plane}Phase`, ANGLE_UNITS) ?? 0 }];
  });
}

function checkSamples(samples: readonly Sample[], name: string): void {
  const thetas = [...new Set(samples.map(({ theta }) => theta))].sort((a, b) => a - b);
  if (thetas.length < 4) throw badInput(`${name} has ${thetas.length} angles, but needs at least 4.`);
  const last = thetas[thetas.length - 1];
  if (thetas[0] > 5 || last < LEAST_REACH) {
    throw badInput(
      `${name} runs from ${sigFigs(thetas[0])}° to ${sigFigs(last)}° off the axis, but must run from 0° to at least ${LEAST_REACH}°. If its angles are in radians, head their column "theta (rad)".`,
    );
  }
  if (samples.every(({ level }) => level >= 0 && level <= 1.001) && samples.some(({ level }) => level > 0))
    throw badInput(`${name} lies between 0 and 1, so it seems to be linear. Give the levels in dB.`);
  const peak = samples.reduce((best, sample) => (sample.level > best.level ? sample : best));
  if (samples.every(({ theta, level }) => theta > thetas[0] || level < peak.level - 10))
    throw badInput(
      `${name} peaks at ${sigFigs(peak.theta)}°, over 10 dB above its level on the axis. Measure angles from the feed's axis.`,
    );
}

/** The field against the angle in degrees: 1 on the axis. The two sides of a cut are averaged. */
function cutOf(samples: readonly Sample[]): (theta: number) => Complex {
  const folded = new Map<number, { power: number; real: number; imaginary: number; count: number }>();
  for (const { theta, level, phase } of samples.toSorted((a, b) => a.theta - b.theta)) {
    const sum = folded.get(theta) ?? { power: 0, real: 0, imaginary: 0, count: 0 };
    sum.power += 10 ** (level / 10);
    sum.real += Math.cos((phase * Math.PI) / 180);
    sum.imaginary += Math.sin((phase * Math.PI) / 180);
    sum.count++;
    folded.set(theta, sum);
  }
  const [thetas, sums] = [[...folded.keys()], [...folded.values()]];
  const sizes = sums.map(({ power, count }) => Math.sqrt(power / count));
  const phases = sums.map(({ real, imaginary }) => Math.atan2(imaginary, real));
  for (let at = 1; at < phases.length; at++)
    phases[at] -= 2 * Math.PI * Math.round((phases[at] - phases[at - 1]) / (2 * Math.PI));
  const [size, phase] = [monotoneCubic(thetas, sizes), monotoneCubic(thetas, phases)];
  return (theta) => {
    const fade = Math.max(0, Math.min(1, 1 - (theta - thetas[thetas.length - 1]) / FADE));
    const [magnitude, angle] = [(fade * size(theta)) / sizes[0], phase(theta) - phases[0]];
    // Instruments take time as e^(+jωt).
    return [magnitude * Math.cos(angle), -magnitude * Math.sin(angle)];
  };
}

/** Between the planes the co-polar field is blended as that of any round feed is. `source` names the file in errors. */
export function measuredRadiator(bytes: Uint8Array, source: string, polarization: 'x' | 'y'): Radiator {
  const table = readTable(bytes, source, COLUMNS);
  const { columns } = table;
  const turns = polarization === 'y' ? [90, 0] : [0, 90];
  const pairs: Plane[][] = [['e', 'h'], polarization === 'y' ? ['yz', 'xz'] : ['xz', 'yz'], ['gain', 'gain']];
  const planes = pairs.find((pair) => pair.every((plane) => columns[plane]));
  if (!columns.theta || !planes) {
    const found = table.headings
      .map(({ text }) => text)
      .join(', ')
      .slice(0, 200);
    throw badInput(
      `${source} has the columns ${found}, but needs theta with E-plane and H-plane, with xz and yz, or with gain.`,
    );
  }
  const [e, h] = planes.map((plane, side) => {
    const samples = samplesOf(table, source, plane, turns[side]);
    const rows = plane === 'gain' && columns.phi ? ` at phi = ${turns[side]}°` : '';
    checkSamples(samples, `${source}: "${columns[plane]?.text}"${rows}`);
    return cutOf(samples);
  });
  return (theta, phi) => {
    const [inE, inH] = [e((theta * 180) / Math.PI), h((theta * 180) / Math.PI)];
    const share = Math.sin(phi) ** 2;
    const [real, imaginary] = [inE[0] - inH[0], inE[1] - inH[1]];
    return {
      co: [inH[0] + share * real, inH[1] + share * imaginary],
      crossPower: share * (1 - share) * (real * real + imaginary * imaginary),
    };
  };
}
