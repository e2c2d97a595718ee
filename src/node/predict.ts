import type { Overrides } from '../design/overrides.ts';
import type { Predicted } from '../pipeline/predict.ts';
import { predictIdeal } from '../pipeline/predict.ts';
import { nodeHost } from './host.ts';
import type { DesignSource } from './load-design.ts';
import { loadDesign } from './load-design.ts';

/** The ideal lens's beam, from the fast model. */
export async function predict(source?: DesignSource, overrides?: Overrides): Promise<Predicted> {
  return predictIdeal(await loadDesign(source, overrides), nodeHost);
}
