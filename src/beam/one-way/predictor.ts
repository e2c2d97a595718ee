// The BPM: a body and a feed in, gains out.
import { wavelength, wavenumberAt } from '../../core/units.ts';
import type { Directions } from '../beam.ts';
import { type Body, type Survey, survey } from '../body.ts';
import { type FacedCover, passedBy, slabWaves, type Wall } from '../cover.ts';
import type { FeedModel } from '../feeds/feed-model.ts';
import type { FeedPattern } from '../feeds/pattern.ts';
import { decibels } from '../figures.ts';
import { powerOf } from '../sheets.ts';
import { farField } from './far-field.ts';
import { incidentField } from './incident.ts';
import { type Budget, type Layer, March, referenceIndices } from './march.ts';
import { screensOf } from './screens.ts';
import { type Fineness, openWindow, type Window, windowCost } from './window.ts';

/** A lens with its feed. */
export interface Antenna {
  body: Body;
  survey: Survey;
  feed: FeedModel;
  /** The working frequency. */
  frequency: number;
  cover?: FacedCover;
}

export function antennaOf(body: Body, feed: FeedModel, frequency: number, cover?: FacedCover): Antenna {
  const seen = survey(body, wavelength(frequency));
  // The antenna has only the mirror planes that lens and feed share.
  const [x, y] = feed.mirrors ?? [true, true];
  return { body, survey: { ...seen, mirrors: [x && seen.mirrors[0], y && seen.mirrors[1]] }, feed, frequency, cover };
}

/** From fine to rough. Twice the first moves a directivity by under 0.05 dB, and the last differs by about 0.2 dB. */
export const FINENESS: readonly Fineness[] = [
  { across: 5, along: 8 },
  { across: 3.5, along: 4 },
  { across: 2.5, along: 3 },
];

/** Layers any thicker would echo as a grating that the lens does not have, so with them reflection is left out. */
const LEAST_FOR_ECHOES = 3;

/** In samples of the window times its layers, of which the march takes about two million a second. */
export const costOf = (antenna: Antenna, fineness: Fineness, frequency = antenna.frequency): number =>
  windowCost(antenna.body.bounds, antenna.survey, wavelength(frequency), fineness);

/** The finest within a cost, or else the last. */
export const finestWithin = (antenna: Antenna, cost: number, choices = FINENESS): Fineness =>
  choices.find((fineness) => costOf(antenna, fineness) <= cost) ?? choices[choices.length - 1];

export const ON_AXIS: Directions = { us: [0], vs: [0] };

export interface Prediction {
  /** For each set of directions, the gain in dBi as `[u][v]`. */
  gains: number[][];
  budget: Budget;
  window: Window;
  /** Stopped on the lens's far face. */
  march: March;
}

interface PredictOptions {
  fineness: Fineness;
  directions: readonly Directions[];
  frequency?: number;
  onLayer?: (layer: Layer, window: Window) => void;
}

/** Trial lenses share a window, and so the feed's field on it. */
const lastIncident = new WeakMap<FeedPattern, { key: string; field: Float64Array }>();

function incidentOn(pattern: FeedPattern, window: Window, wavenumber: number): Float64Array {
  const z = window.lens.origin[2];
  const key = [
    wavenumber,
    z,
    ...[window.x, window.y].flatMap(({ places }) => [places.length, places[0], places[1]]),
  ].join();
  const last = lastIncident.get(pattern);
  if (last?.key === key) return last.field;
  const field = incidentField(pattern, window, wavenumber, z);
  lastIncident.set(pattern, { key, field });
  return field;
}

/** What the lens passes meets the cover square on. */
function behind(wall: Wall, frequency: number, { intercepted, reflected, absorbed }: Budget): Budget {
  const { r, t } = slabWaves(wall, frequency);
  const meeting = Math.max(0, intercepted - absorbed);
  return {
    intercepted,
    reflected: reflected + meeting * powerOf(r),
    absorbed: absorbed + meeting * (1 - powerOf(r) - powerOf(t)),
  };
}

export function predictGains(antenna: Antenna, options: PredictOptions): Prediction {
  const { body, feed, cover } = antenna;
  const { fineness, frequency = antenna.frequency } = options;
  const wavenumber = wavenumberAt(frequency);
  const pattern = feed.at(frequency);
  const window = openWindow(body.bounds, antenna.survey, wavelength(frequency), fineness);
  const screens = screensOf(
    body.average(window.lens),
    wavenumber,
    feed.polarization,
    fineness.along >= LEAST_FOR_ECHOES,
  );
  const references = referenceIndices(
    screens.densest,
    (body.bounds.max[2] - body.bounds.min[2]) / wavelength(frequency),
  );
  const march = new March(window, wavenumber, references, incidentOn(pattern, window, wavenumber), window.lens.step[2]);
  const passed = cover && passedBy(cover, frequency, feed.polarization);
  const fields = options.directions.map(({ us, vs }) => farField(window, wavenumber, references, us, vs, passed));
  for (let layer = 0; layer < window.lens.shape[2]; layer++) {
    march.step(screens, layer);
    for (const field of fields) field.add(march.layer);
    options.onLayer?.(march.layer, window);
  }
  return {
    gains: fields.map((field) => Array.from(field.gains(pattern), decibels)),
    budget: cover ? behind(cover, frequency, march.budget) : march.budget,
    window,
    march,
  };
}
