// CST's far-field source, .ffs. The wording of its comments varies, so it is read by position.
import { isCount, NumberLines } from '../tables/number-lines.ts';
import { type Components, checkCounts, ISOTROPIC_WATT, type PatternFile, type Sample, type Sweep } from './sweep.ts';

export function isFfs(lines: readonly string[]): boolean {
  const text = new NumberLines(lines, '');
  const [version, type] = [text.take() ?? '', text.take() ?? ''];
  return /^\d[.,]\d\W*$/.test(version) && /^(?:farfield|multipoles?)\W*$/i.test(type);
}

export function readFfs(lines: readonly string[], source: string): PatternFile {
  const text = new NumberLines(lines, source);
  text.take();
  if (!/^farfield/i.test(text.take() ?? ''))
    throw text.error('it holds multipole coefficients. Export the source with the data type Farfield.');
  const [count] = text.numbers(1, 'the number of frequencies');
  if (!isCount(count)) throw text.error(`${count} is no number of frequencies. Mend that line.`);
  checkCounts(source, 0, count);
  // These place the source in a larger model. The samples are in its own frame.
  for (const what of ['its position', 'its z axis', 'its x axis']) text.numbers(3, what);
  const heads = Array.from({ length: count }, () => {
    const [, accepted] = ['radiated', 'accepted', 'stimulated'].map(
      (power) => text.numbers(1, `the ${power} power`)[0],
    );
    return { accepted, frequency: text.numbers(1, 'a frequency')[0] / 1e9 };
  });
  let total = 0;
  const sweeps = heads.map(({ frequency, accepted }): Sweep => {
    const counts = text.numbers(2, 'the counts of φ and θ');
    if (!counts.every(isCount)) throw text.error('these are no counts of φ and θ. Mend that line.');
    total += counts[0] * counts[1];
    checkCounts(source, total);
    const samples = Array.from({ length: counts[0] * counts[1] }, (): Sample => {
      const [phi, theta, ...field] = text.numbers(6, 'φ, θ and the four parts of Eθ and Eφ');
      return { theta, phi, field: field as Components, line: text.line };
    });
    // A power that is not known is written as −1.
    const reference = accepted > 0 && ({ quantity: 'gain', isotropic: accepted * ISOTROPIC_WATT } as const);
    return { frequency, basis: 'spherical', phased: true, samples, ...(reference && { reference }) };
  });
  text.expectEnd();
  return { sweeps };
}
