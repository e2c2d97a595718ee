import type { Overrides } from '../design/overrides.ts';
import { type Predicted, predictIdeal } from '../pipeline/predict.ts';
import { nodeHost } from './host.ts';
import { type DesignSource, loadDesign } from './load-design.ts';

/** The ideal lens's beam, from the BPM. */
export async function predict(source?: DesignSource, overrides?: Overrides): Promise<Predicted> {
  return predictIdeal(await loadDesign(source, overrides), nodeHost);
}
