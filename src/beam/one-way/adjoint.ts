// The march is reciprocal, so its adjoint is the same march backwards, fed by the far field's weights. Reflection is
// left out, and so is everything but the cells, the feed's pattern and what a cover passes.

import { boxSize } from '../../core/geometry.ts';
import { gridBounds, type Medium } from '../../core/grid.ts';
import type { Host } from '../../core/host.ts';
import { wavelength, wavenumberAt } from '../../core/units.ts';
import { mediumBody } from '../body.ts';
import { addProduct, multiply } from '../complex.ts';
import { passedBy } from '../cover.ts';
import { loadFeed } from '../feeds/load-feed.ts';
import { addSlopes, noSlopes, type Slopes } from '../slopes.ts';
import type { GradientModel, GradientSettings } from '../solver.ts';
import { farField } from './far-field.ts';
import { incidentField } from './incident.ts';
import { March, referenceIndices, type Tap } from './march.ts';
import { FINENESS } from './predictor.ts';
import { screenSlopes, screensOf } from './screens.ts';
import { openWindow, windowCost } from './window.ts';

/** The cost of one march, as `windowCost` counts it. A search takes some thousands. */
const MARCH_COST = 80e3;

export async function oneWayGradient(
  { scene, cells, densest, mirrors, directions, frequencies: all }: GradientSettings,
  host: Host,
): Promise<GradientModel> {
  const feed = await loadFeed(scene, host, all);
  const bounds = gridBounds(cells);
  const lambda = wavelength(scene.frequency);
  const survey = { mirrors, densest };
  const fineness =
    FINENESS.find((each) => windowCost(bounds, survey, lambda, each) <= MARCH_COST) ?? FINENESS[FINENESS.length - 1];
  // One window for every frequency, so that they share the cells' means.
  const window = openWindow(bounds, survey, lambda, fineness);
  const [nx, ny, layers] = window.lens.shape;
  const references = referenceIndices(Math.sqrt(densest), boxSize(bounds)[2] / lambda);
  const plane = (): Float64Array => new Float64Array(2 * nx * ny);
  const incidents = new Map<number, Float64Array>();

  function solveAt(medium: Medium, frequency: number): { fields: Float64Array; slopes(weights: Float64Array): Slopes } {
    const wavenumber = wavenumberAt(frequency);
    const pattern = feed.at(frequency);
    const incident = incidents.get(frequency) ?? incidentField(pattern, window, wavenumber, bounds.min[2]);
    incidents.set(frequency, incident);
    const screens = screensOf(medium, wavenumber, feed.polarization, false);
    const marchFrom = (start: Float64Array): March =>
      new March(window, wavenumber, references, start, window.lens.step[2]);
    const passed = scene.cover && passedBy(scene.cover, frequency, feed.polarization);
    const far = directions.map(({ us, vs }) => farField(window, wavenumber, references, us, vs, passed));
    const forward = marchFrom(incident);
    const taps = Array.from({ length: layers }, (_, layer): Tap => {
      const tap = { blend: plane(), slope: plane() };
      forward.step(screens, layer, tap);
      for (const each of far) each.add(forward.layer);
      return tap;
    });
    const fields = far.map((each) => each.fields(pattern));

    const slopes = (weights: Float64Array): Slopes => {
      let used = 0;
      const feeders = far.map((each, set) => {
        used += fields[set].length;
        return each.reverse(weights.subarray(used - fields[set].length, used));
      });
      const backward = marchFrom(new Float64Array(incident.length));
      const back = { incoming: references.map(plane), blend: plane(), slope: plane() };
      const [byFactor, byIndex] = [new Float64Array(2 * nx * ny * layers), new Float64Array(nx * ny * layers)];
      const [factor, both] = [plane(), plane()];
      for (let layer = layers - 1; layer >= 0; layer--) {
        for (const wave of back.incoming) wave.fill(0);
        for (const feeder of feeders) feeder(back.incoming);
        backward.step(screens, layer, back);
        const first = 2 * layer * nx * ny;
        factor.set(screens.factor.subarray(first, first + factor.length));
        multiply(taps[layer].blend, back.blend, both);
        multiply(both, factor, byFactor.subarray(first, first + factor.length));
        multiply(taps[layer].blend, back.slope, both);
        addProduct(taps[layer].slope, back.blend, both);
        multiply(both, factor, both);
        for (let sample = 0; sample < nx * ny; sample++) byIndex[first / 2 + sample] = both[2 * sample];
      }
      return screenSlopes(medium, wavenumber, feed.polarization, byFactor, byIndex);
    };
    return { fields: Float64Array.from(fields.flatMap((each) => [...each])), slopes };
  }

  return {
    async solve(free, frequencies) {
      const medium = mediumBody(free).average(window.lens);
      const solved = frequencies.map((frequency) => solveAt(medium, frequency));
      return {
        fields: solved.map(({ fields }) => fields),
        async slopes(weights) {
          const sum = noSlopes(cells);
          for (const [at, { slopes }] of solved.entries()) addSlopes(sum, cells, window.lens, slopes(weights[at]));
          return sum;
        },
      };
    },
  };
}
