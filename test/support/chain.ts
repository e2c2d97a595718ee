// The stages of the chain, on Node's host.

import { nodeHost } from '../../src/node/host.ts';
import { loadDesign } from '../../src/node/load-design.ts';
import { reportOn } from '../../src/pipeline/build/build.ts';
import { makeParts } from '../../src/pipeline/build/parts.ts';

/** `source` is anything that `loadDesign` takes. */
export const partsOf = async (source, overrides = {}) => makeParts(await loadDesign(source, overrides), nodeHost);

export const resultOf = async (source, overrides = {}, options = { quick: true }) =>
  reportOn(await partsOf(source, overrides), nodeHost, options);
