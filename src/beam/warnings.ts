// When a predicted beam should not be trusted, and when it says that the lens should not be printed.
import { type Action, noteOf, type Warning, warningOf } from '../core/errors.ts';
import { angleBetween, directionOf } from '../core/feed-place.ts';
import { boxCentre, boxSize } from '../core/geometry.ts';
import { sigFigs, wavelength } from '../core/units.ts';
import type { CellType } from '../design/cell.ts';
import type { Design } from '../design/design.ts';
import { isOpenGuide, isWaveguide, mouthOf } from '../design/feed.ts';
import type { Beam, CoverCost, Tolerance } from './beam.ts';
import type { Antenna } from './one-way/predictor.ts';
import type { Crossover, SteeredBeam } from './several/beams.ts';

/** In wavelengths. A smaller lens is all rim, and the model's rim is approximate. */
const LEAST_WIDTH = 3;
/** In dB. The model follows no reflected wave, nor its echo from the feed. */
const MOST_REFLECTION = 1;
/** In dB. A deeper dip on the axis is a beam that is split or steered. */
const MOST_DIP = 3;
/** The most that the model has been compared with Meep on. */
const DENSEST = 17;
/** A mouth that faces a permittivity above this radiates differently from one in air. */
const LOADING = 1.35;

/** The mean permittivity on the axis within an eighth of a wavelength of the feed's mouth. */
function loading({ body, frequency }: Antenna, mouth: number): number {
  const step = wavelength(frequency) / 8;
  const { permittivity } = body.average({
    origin: [-step, -step, mouth],
    step: [2 * step, 2 * step, step],
    shape: [1, 1, 1],
  });
  return permittivity.values[0];
}

/** `name` is how the lens is called in a sentence, such as "ideal lens". `checks` would solve it in full wave. */
export function depthWarnings(
  { feed }: Design,
  antenna: Antenna,
  beam: Beam,
  name: string,
  checks: Action[],
): Warning[] {
  const mouth = mouthOf({ feed });
  const { bounds } = antenna.body;
  const lambda = wavelength(antenna.frequency);
  const width = Math.min(...boxSize(bounds).slice(0, 2)) / lambda;
  const { angleDeg, xzDbi, yzDbi } = beam.cuts;
  const dip = Math.max(...xzDbi, ...yzDbi) - xzDbi[angleDeg.indexOf(0)];
  // A cos^q beam is nearly Gaussian, and has its pattern only beyond its Rayleigh range.
  const forms = feed !== 'none' && feed.type === 'cosine' ? (feed.q * lambda) / (2 * Math.PI) : 0;
  const loaded = loading(antenna, mouth);
  const reasons = [
    width < LEAST_WIDTH && `it is only ${sigFigs(width, 2)} wavelengths across`,
    beam.losses.reflectionDb > MOST_REFLECTION &&
      `it reflects ${Math.round(100 - 100 * 10 ** (-beam.losses.reflectionDb / 10))}% of the power that meets it`,
    dip > MOST_DIP &&
      `its peak is ${sigFigs(dip, 2)} dB above the axis, so the beamwidths are those of one off-axis lobe`,
    forms > boxCentre(bounds)[2] && `so narrow a feed reaches its far field only beyond about ${sigFigs(forms, 2)} mm`,
    antenna.survey.densest > DENSEST && `its permittivity reaches ${sigFigs(antenna.survey.densest, 2)}`,
    loaded > LOADING && `a permittivity of ${sigFigs(loaded, 2)} lies against the feed, which is modelled in air`,
    bounds.min[2] < mouth - 0.02 * boxSize(bounds)[2] &&
      `it reaches ${sigFigs(mouth - bounds.min[2], 2)} mm behind the feed's aperture`,
  ].filter((reason) => reason !== false);
  if (reasons.length === 0) return [];
  const message = `The beam-propagation method (BPM) may be off by 1 dB or more for the ${name}: ${reasons.join(', and ')}.`;
  const remedy =
    checks.length > 0
      ? 'Check the beam with FDTD.'
      : 'The built-in FDTD solver cannot simulate this antenna, so allow for that error.';
  return [{ ...noteOf('prediction-uncertain', undefined, ...checks), message, remedy }];
}

export function bandWarnings({ band }: Design, { feed }: Antenna): Warning[] {
  if (band[0] > feed.cutoff) return [];
  const message = `The band starts at ${band[0]} GHz, but the feed's waveguide is cut off below ${sigFigs(feed.cutoff)} GHz, so that part of the band has no figures.`;
  const remedy = 'Narrow the band, or use a larger waveguide.';
  return [{ ...warningOf('band-below-cutoff', 'band'), message, remedy }];
}

/** In dB. Less is within the BPM's error, and not worth a day's printing. */
const LEAST_ADDED = 0.5;

/** The gain at the highest point of the two cuts, wherever the beam points. */
const peakGain = ({ cuts, gainDbi, directivityDbi }: Beam): number =>
  Math.max(...cuts.xzDbi, ...cuts.yzDbi) + gainDbi - directivityDbi;

export function gainWarnings({ feed }: Design, alone: Beam, withLens: Beam): Warning[] {
  const [without, gain] = [peakGain(alone), peakGain(withLens)];
  if (gain - without >= LEAST_ADDED) return [];
  const effect = gain < without - 0.05 ? `costs ${(without - gain).toFixed(1)} dB` : 'adds nothing';
  const cause =
    isWaveguide(feed) && !isOpenGuide(feed)
      ? "The lens is in the horn's near field, where the wave does not yet spread from the phase centre"
      : "A larger lens.diameter intercepts more of the feed's power";
  const message = `The lens ${effect} at the beam's peak: the feed gives ${without.toFixed(1)} dBi alone, and ${gain.toFixed(1)} dBi with it.`;
  const remedy = `${cause}. The design search finds a lens that suits the feed.`;
  return [
    {
      ...warningOf('lens-adds-nothing', 'lens.diameter', {
        run: 'design',
        set: { aim: { gain: Math.ceil(without + 3) } },
      }),
      message,
      remedy,
    },
  ];
}

/** In dB. */
const HIGH_LOSS = 1;
/** All lie beyond what the models' own error could explain. The width is a share, and the others are in dB. */
const SHORT_GAIN = 1.5;
const WRONG_WIDTH = 0.25;
const RAISED_SIDE_LOBES = 4;
/** In dB. Side lobes under this trouble few uses, whatever the ideal lens has. */
const LOW_SIDE_LOBES = -15;

export function lossWarnings({ material }: Design, { losses }: Beam): Warning[] {
  if (losses.dielectricDb <= HIGH_LOSS) return [];
  const message = `Dielectric loss in ${material.name} (tan δ ${material.lossTangent}) costs about ${losses.dielectricDb.toFixed(1)} dB of gain.`;
  const remedy = 'Use a material with a lower loss tangent.';
  return [{ ...warningOf('high-loss', 'material'), message, remedy }];
}

function misses(ideal: Beam, beam: Beam): string[] {
  // Loss has its own warning.
  const lost = beam.losses.dielectricDb > HIGH_LOSS ? beam.losses.dielectricDb : 0;
  const [wantedLobes, lobes] = [ideal.sideLobeDb ?? -Infinity, beam.sideLobeDb ?? -Infinity];
  return [
    ideal.gainDbi - beam.gainDbi - lost > SHORT_GAIN &&
      `its gain is ${beam.gainDbi.toFixed(1)} dBi against ${ideal.gainDbi.toFixed(1)} dBi`,
    ...(['Xz', 'Yz'] as const).map((plane) => {
      const [wanted, width] = [ideal[`beamwidth${plane}Deg`], beam[`beamwidth${plane}Deg`]];
      return (
        Math.abs(width / wanted - 1) > WRONG_WIDTH &&
        `its HPBW in the ${plane.toLowerCase()} plane is ${width.toFixed(1)}° against ${wanted.toFixed(1)}°`
      );
    }),
    lobes > Math.max(LOW_SIDE_LOBES, wantedLobes + RAISED_SIDE_LOBES) &&
      `its side-lobe level is ${lobes.toFixed(1)} dB against ${ideal.sideLobeDb === null ? 'none' : `${wantedLobes.toFixed(1)} dB`}`,
  ].filter((miss) => miss !== false);
}

/** In dB, beyond what a wall of the best thickness takes. A radome that reflects this much sends back a quarter of the field. */
const RADOME_REFLECTS = 0.25;

/** `best` is the assembled beam, or else the built one. `otherCell` looks for a cell that does better, and by how many dB. */
export async function shortfallWarnings(
  { fit, mount, feed, frequency }: Design,
  { ideal, built, best, cover }: Record<'ideal' | 'built' | 'best', Beam> & { cover?: CoverCost },
  otherCell: () => Promise<{ type: CellType; more: number } | undefined>,
): Promise<Warning[]> {
  const found = misses(ideal, best);
  if (found.length === 0) return [];
  const message = `The ${best === built ? 'built' : 'assembled'} lens's beam falls short of the ideal lens's: ${found.join(', and ')}.`;
  const degraded = (path: string, remedy: string, ...actions: Action[]): Warning[] => [
    {
      ...warningOf('beam-degraded', path, ...actions),
      message,
      remedy: `${remedy} Or give the design an aim, and search for a lens that meets it as printed and mounted.`,
    },
  ];
  // The BPM sees both lenses through the radome, but follows no echo from it or from the flange. Only FDTD does.
  const byEcho = misses(ideal, built).length === 0;
  if (byEcho && cover && cover.wallDb - cover.bestThicknessWallDb >= RADOME_REFLECTS)
    return degraded(
      'cover.thickness',
      `The likely cause is the radome, which reflects the beam back into the antenna. Set cover.thickness to ${cover.bestThickness} mm, where the wall reflects least.`,
      { set: { 'cover.thickness': cover.bestThickness } },
    );
  if (byEcho && mount !== 'none' && isWaveguide(feed)) {
    const length = Math.ceil(2 * wavelength(frequency) + (feed.guideLength ?? 0));
    return degraded(
      'feed.guideLength',
      `The likely cause is reflection from the flange, because the beam-propagation method (BPM) finds no such fault on a bare feed. Set feed.guideLength to ${length} mm or more, which moves the flange back.`,
    );
  }
  const other = await otherCell();
  if (other)
    return degraded('cell.type', `${other.type} cells give about ${other.more.toFixed(0)} dB more gain.`, {
      set: { 'cell.type': other.type, 'cell.pitch': 'auto' },
    });
  return degraded(
    'material',
    `Use ${fit === 'clip' ? 'fit: auto, or ' : ''}a material or process that reaches more of the permittivity range that the lens needs.`,
  );
}

/** Warns if an error of printing that is hard to avoid would, by itself, make the built beam fall short. */
export function toleranceWarnings(built: Beam, tolerance: readonly Tolerance[]): Warning[] {
  const harm = ({ gainDb, beamwidthXzDeg, beamwidthYzDeg }: Tolerance): number =>
    Math.max(
      -gainDb / SHORT_GAIN,
      Math.abs(beamwidthXzDeg / built.beamwidthXzDeg) / WRONG_WIDTH,
      Math.abs(beamwidthYzDeg / built.beamwidthYzDeg) / WRONG_WIDTH,
    );
  const [worst] = tolerance.toSorted((a, b) => harm(b) - harm(a));
  if (!worst || harm(worst) <= 1) return [];
  const [xz, yz] = (['beamwidthXzDeg', 'beamwidthYzDeg'] as const).map((key) => (built[key] + worst[key]).toFixed(1));
  const message = `With ${worst.change}, the HPBW becomes ${xz}° × ${yz}° and the gain ${(built.gainDbi + worst.gainDb).toFixed(1)} dBi.`;
  const remedy = 'Calibrate the printer with test coupons before you print the lens.';
  return [{ ...noteOf('sensitive-to-printing', 'calibration', { run: 'coupons' }), message, remedy }];
}

/** In dB. */
const HIGH_SCAN_LOSS = 3;

export function steeringWarnings(beams: readonly SteeredBeam[] = []): Warning[] {
  const [worst] = beams.toSorted((a, b) => b.scanLossDb - a.scanLossDb);
  if (!worst || worst.scanLossDb <= HIGH_SCAN_LOSS) return [];
  const message = `The beam asked for at ${worst.askedDeg.join('°, ')}° has ${worst.scanLossDb.toFixed(1)} dB less gain than one on the axis, and points at ${worst.peakDeg.join('°, ')}°.`;
  const remedy =
    'Keep the beams nearer the axis, use a Luneburg lens, or find a lens by inverse design (a free-form search).';
  return [{ ...warningOf('scan-loss', 'beams'), message, remedy }];
}

/** In dB. A Gaussian beam is this far down at √2 times its half-power angle. */
const LOW_CROSSOVER = -6;

/** Warns of adjacent beams that leave a gap between them, with the spacing and the diameter that would close it. */
export function crossoverWarnings(
  { lens }: Design,
  { beams = [], crossovers = [] }: { beams?: readonly SteeredBeam[]; crossovers?: readonly Crossover[] } = {},
): Warning[] {
  const [worst] = crossovers.toSorted((a, b) => a.levelDb - b.levelDb);
  if (!worst || worst.levelDb >= LOW_CROSSOVER) return [];
  const [first, second] = worst.between.map((at) => beams[at]);
  const apart = angleBetween(directionOf(first.peakDeg), directionOf(second.peakDeg));
  const [across, up] = [0, 1].map((axis) => Math.abs(first.peakDeg[axis] - second.peakDeg[axis]));
  const key = across >= up ? 'beamwidthXzDeg' : 'beamwidthYzDeg';
  // A real main lobe falls a little faster than a Gaussian one.
  const spacing = 1.3 * Math.min(first[key], second[key]);
  const smaller =
    'diameter' in lens && spacing < apart
      ? `, or widen them with a lens.diameter of about ${sigFigs((lens.diameter * spacing) / apart, 2)} mm, which costs about ${(20 * Math.log10(apart / spacing)).toFixed(0)} dB of gain`
      : '';
  const named = ({ askedDeg }: SteeredBeam): string =>
    askedDeg[1] === 0 ? `${askedDeg[0]}°` : `(${askedDeg.join('°, ')}°)`;
  return [
    {
      ...warningOf('low-crossover', 'beams'),
      message: `The beams at ${named(first)} and ${named(second)} cross over ${(-worst.levelDb).toFixed(1)} dB below their peaks, so the directions between them are poorly covered.`,
      remedy: `For a crossover within ${-LOW_CROSSOVER} dB, put the beams no more than ${sigFigs(spacing, 2)}° apart${smaller}. If the flanges would then collide, a longer feed.guideLength or a longer focal length gives them room.`,
    },
  ];
}
