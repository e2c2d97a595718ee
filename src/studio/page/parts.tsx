// Small pieces that several panels use.
import type { JSX } from 'preact';
import { listSettings } from '../../core/errors.ts';
import type { Overrides } from '../../design/overrides.ts';
import type { Markup } from '../../report/page/html.ts';
import type { Remark } from './cures.ts';

/** A piece of the report. Its templates escape whatever a user wrote. */
export function Reused({ markup, className }: { markup: Markup; className?: string }): JSX.Element {
  return <div class={className} dangerouslySetInnerHTML={{ __html: markup.text }} />;
}

const HEADS = { error: 'Error', warning: 'Warning', note: 'Note' };

/** A note is folded, so that what matters stands out. */
export function Remarks({
  remarks,
  id,
  stale,
  onChange,
}: {
  remarks: Remark[];
  id?: string;
  stale?: boolean;
  onChange?(overrides: Overrides): void;
}): JSX.Element | null {
  if (remarks.length === 0) return null;
  return (
    <div class="remarks" id={id}>
      {remarks.map(({ severity, message, remedy, changes }) =>
        severity === 'note' ? (
          <details key={message} class="remark note" data-stale={stale || undefined}>
            <summary>
              <b>Note</b> {message}
            </summary>
            {remedy}
          </details>
        ) : (
          <p key={message} class={`remark ${severity}`} data-stale={(stale && severity !== 'error') || undefined}>
            <b>{HEADS[severity]}</b> {message} {remedy && <span class="remedy">{remedy}</span>}
            {onChange &&
              changes.map((set) => (
                <button key={listSettings([{ set }])} type="button" onClick={() => onChange(set)}>
                  Set {listSettings([{ set }])}
                </button>
              ))}
          </p>
        ),
      )}
    </div>
  );
}

/** Asks for files. */
export function chooseFiles(take: (files: File[]) => void, multiple = false): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple });
  input.onchange = () => input.files?.length && take([...input.files]);
  input.click();
}
