// A measurement of the printed antenna: choosing its files, and how it differs from the prediction.
import type { JSX } from 'preact';
import { isTouchstoneName } from '../../formats/file-kind.ts';
import type { MeasuredReport } from '../../report/measured.ts';
import { measuredTable } from '../../report/page/sections/measured.ts';
import { plainName } from '../draft.ts';
import { chooseFiles, Reused } from './parts.tsx';
import type { Session } from './session.ts';

export function Measurement({ session, measured }: { session: Session; measured?: MeasuredReport }): JSX.Element {
  const take = (chosen: File[]): void => {
    const files = Object.fromEntries(chosen.map((file) => [plainName(file.name), file]));
    const settings = Object.keys(files).map((name) => [`measured.${isTouchstoneName(name) ? 's11' : 'file'}`, name]);
    session.set(Object.fromEntries(settings), undefined, { ...session.draft.files, ...files });
  };
  return (
    <div class="measured">
      {measured && <Reused markup={measuredTable(measured)} className="aim" />}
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
