// A measurement of the printed antenna: choosing its files, and how it differs from the prediction.
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { isTouchstoneName } from '../../formats/file-kind.ts';
import { figure } from '../../report/page/html.ts';
import { bandLabel } from '../../report/page/sections/beam.ts';
import { measuredTable } from '../../report/page/sections/measured.ts';
import { drawBand } from '../../report/viewer/cuts.ts';
import { plainName } from '../draft.ts';
import type { Built } from '../jobs.ts';
import { chooseFiles, Reused } from './parts.tsx';
import type { Session } from './session.ts';

export function Measurement({ session, built }: { session: Session; built?: Built }): JSX.Element {
  const measured = built?.report.measured;
  const overBand = bandLabel(measured) !== undefined;
  useEffect(() => {
    if (built && overBand) drawBand({ beams: built.beams, frequency: built.report.design.frequency, measured });
  }, [built, measured, overBand]);
  const take = (chosen: File[]): void => {
    const files = Object.fromEntries(chosen.map((file) => [plainName(file.name), file]));
    const settings = Object.keys(files).map((name) => [`measured.${isTouchstoneName(name) ? 's11' : 'file'}`, name]);
    session.set(Object.fromEntries(settings), undefined, { ...session.draft.files, ...files });
  };
  return (
    <div class="measured">
      {measured && <Reused markup={measuredTable(measured, built?.report.beam?.ePlane)} className="aim" />}
      <div hidden={!overBand}>
        <Reused markup={figure('band-gain', 'Gain over the band')} />
        <Reused
          markup={figure(
            'band-reflection',
            'Reflection: S11 when measured or from FDTD, and the lens’s own from the BPM',
          )}
        />
      </div>
      <button
        type="button"
        class="quiet"
        title="A pattern of the printed antenna, its S11 as a Touchstone file, or both"
        onClick={() => chooseFiles(take, true)}
      >
        Compare with a measurement…
      </button>
      {session.document.measured !== undefined && (
        <button type="button" class="quiet" onClick={() => session.set({ measured: null })}>
          Remove the measurement
        </button>
      )}
    </div>
  );
}
