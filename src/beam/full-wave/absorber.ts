// The convolutional perfectly matched layer (CPML) around the grid.
//
// It is four cells deep, and so has eight samples of the field. Their values follow no polynomial: they were fitted by
// least squares to the layer's exact discrete reflection, from 9 to 50 cells to a wavelength (the method of Collino and
// Monk). It reflects under −64 dB up to 40° from its normal and under −54 dB up to 66°.

import { ABSORBER } from './slots.ts';

/** From the inside outwards: the share of its sum that each sample keeps in a step, which sets the conductivity. */
const DECAYS = [0.9743, 0.904, 0.8181, 0.7435, 0.6923, 0.6673, 0.6196, 0.5699];
/** The inverse of the real stretch κ, which makes evanescent waves die away within the layer. */
const SHRINKS = [0.9793, 0.9303, 0.855, 0.7576, 0.6192, 0.4561, 0.3314, 0.1551];

/** As the kernel reads it. H lies half a cell beyond E, so it is the inner of the two at the low end, and the outer at the high. */
export const absorberProfile = (): Float32Array =>
  Float32Array.from(
    [1, 0].flatMap((half) =>
      [false, true].flatMap((high) =>
        [DECAYS, SHRINKS].flatMap((values) =>
          Array.from({ length: ABSORBER }, (_, cell) => values.at(high ? 2 * cell + half : -1 - 2 * cell - half) ?? 1),
        ),
      ),
    ),
  );
