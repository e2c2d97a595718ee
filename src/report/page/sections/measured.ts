import type { EPlane } from '../../../beam/planes.ts';
import { baseName } from '../../../formats/file-kind.ts';
import { type MeasuredReport, wordsFor } from '../../measured.ts';
import type { Report } from '../../report.ts';
import { fixed, html, type Markup, signed, table } from '../html.ts';

export function measuredTable(measured: MeasuredReport, ePlane?: EPlane): Markup {
  const rows = measured.figures.map((figure) => {
    const [label, unit, change] = wordsFor(figure, measured, ePlane);
    const { difference, printingRange, withinRange } = figure;
    return [
      label,
      fixed(figure.measured, 1, unit),
      fixed(figure.predicted, 1, unit),
      html`<strong>${signed(difference ?? undefined, 1, change)}</strong>`,
      printingRange ? `${signed(printingRange[0])} to ${signed(printingRange[1], 1, change)}` : '–',
      withinRange !== null && (withinRange ? 'within' : 'outside'),
    ];
  });
  return table(
    ['', 'Measured', measured.beam === 'built' ? 'Built' : 'Assembled', 'Difference', 'Printing errors', ''],
    rows,
  );
}

const LEVELS = {
  gain: 'Its levels are absolute, so the cuts are drawn as gain.',
  directivity: 'Its levels are directivity, and are compared with the predicted directivity.',
  relative: 'Its levels are relative, so it is normalised to the predicted peak, and its gain is not compared.',
};

export function measuredSection(
  measured: MeasuredReport | undefined,
  design: Report['design'],
  ePlane?: EPlane,
): Markup | undefined {
  if (!measured) return undefined;
  const { file, s11 } = design.measured ?? {};
  const ranged = measured.figures.some(({ printingRange }) => printingRange);
  return html`<section id="measured"><div class="together"><h2>Measured against predicted</h2>
<p class="note">${file && measured.levels && html`The pattern is from <code>${baseName(file)}</code>, at ${measured.frequency} GHz. ${LEVELS[measured.levels]} `}${
    s11 && html`S11 is from <code>${baseName(s11)}</code>. `
  }${s11 && measured.beam !== 'assembled' && 'Only FDTD predicts S11, and this build did not run it. '}The measurement is drawn over the plots of the next section.</p>
${measuredTable(measured, ePlane)}
${ranged && html`<p class="note">The range under “Printing errors” is how far the BPM’s figure moves when the permittivity is off by 5%, or the walls by one pixel. Both act evenly across the lens, so a squint usually comes from the alignment of the feed or the turntable. The last column says whether the difference lies within that range, which leaves out the errors of the solver and of the measurement.</p>`}</div></section>`;
}
