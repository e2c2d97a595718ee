import { badValue, missing, overLimit } from '../../core/errors.ts';
import type { Host } from '../../core/host.ts';
import { significant, wavelength } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import { fanBeamOf, fanBeamProfile } from '../../profile/fan-beam.ts';
import { loadFeed } from '../feeds/load-feed.ts';
import { type Fan, predictFan, tooLarge } from '../one-way/beam.ts';
import { antennaOf } from '../one-way/predictor.ts';
import { idealScene, type Scene } from '../scene.ts';

/** Steps of Φ0 to a wavelength. The width can leap as a shoulder rises past half power, so the scan is fine. */
const STEPS = 6;
/** In wavelengths. Well before this the fan has split in two. */
const MOST_PATH = 12;
/** As a share of the width asked. */
const CLOSE = 0.002;
const CLOSE_ENOUGH = 0.03;

/** The design with Φ0 in the place of any `lens.beamwidth`. */
export async function solveFanPath(design: Design, host: Host): Promise<Design> {
  if (design.lens.type !== 'fan-beam') return design;
  const { beamwidth, ...lens } = design.lens;
  if (beamwidth === undefined) return design;
  if (design.feed === 'none')
    throw missing('feed', 'lens.beamwidth depends on the feed, but the design has none. Give a feed, or lens.fanPath.');
  const sceneAt = (fanPath: number): Scene => idealScene(design, fanBeamProfile(fanBeamOf({ ...lens, fanPath })));
  const feed = await loadFeed(sceneAt(0), host);
  const fanPath = fanPathFor(beamwidth, wavelength(design.frequency), (path) => {
    const antenna = antennaOf(sceneAt(path).dielectric, feed, design.frequency);
    const refusal = tooLarge(antenna);
    if (refusal) throw overLimit(`${refusal} So lens.beamwidth cannot be solved: give lens.fanPath.`, 'lens.fanPath');
    return predictFan(antenna);
  });
  return { ...design, lens: { ...lens, fanPath } };
}

/** The least Φ0, in mm, whose fan is `wanted` degrees wide. */
function fanPathFor(wanted: number, lambda: number, fanAt: (fanPath: number) => Fan): number {
  let low = { path: 0, width: fanAt(0).width };
  const narrowest = low.width;
  let widest = narrowest;
  for (let step = 1; step <= STEPS * MOST_PATH; step++) {
    if (Math.abs(low.width / wanted - 1) <= CLOSE) return significant(low.path, 4);
    const path = (step * lambda) / STEPS;
    const { width, split } = fanAt(path);
    if (split || width < 0.8 * widest) break;
    if (low.width < wanted && width >= wanted) return narrowDown(wanted, low, { path, width }, fanAt);
    widest = Math.max(widest, width);
    low = { path, width };
  }
  throw badValue(
    'lens.beamwidth',
    `lens.beamwidth is ${wanted}°, but this lens and feed reach only ${(Math.ceil(10 * narrowest) / 10).toFixed(1)}° to ${(Math.floor(10 * widest) / 10).toFixed(1)}°. ` +
      `Ask for a beamwidth in that range, or use a ${wanted < narrowest ? 'larger' : 'smaller'} lens.diameter.`,
  );
}

interface Point {
  path: number;
  width: number;
}

function narrowDown(wanted: number, first: Point, last: Point, fanAt: (fanPath: number) => Fan): number {
  let [low, high] = [first, last];
  for (let step = 0; step < 10; step++) {
    // False position, kept off the ends so that a leap is closed in on too.
    const share = Math.min(0.8, Math.max(0.2, (wanted - low.width) / (high.width - low.width)));
    const path = significant(low.path + share * (high.path - low.path), 4);
    const point = { path, width: fanAt(path).width };
    if (Math.abs(point.width / wanted - 1) <= CLOSE) return path;
    [low, high] = point.width < wanted ? [point, high] : [low, point];
  }
  const nearer = wanted - low.width < high.width - wanted ? low : high;
  if (Math.abs(nearer.width / wanted - 1) <= CLOSE_ENOUGH) return significant(nearer.path, 4);
  const message = `lens.beamwidth is ${wanted}°, but the beamwidth jumps from ${low.width.toFixed(1)}° to ${high.width.toFixed(1)}° as a side lobe merges with the main lobe. Ask for a beamwidth on either side of that range.`;
  throw badValue('lens.beamwidth', message);
}
