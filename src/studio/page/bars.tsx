// The bar along the top, and the line that says what is going on.
import type { JSX } from 'preact';
import { counted } from '../../core/units.ts';
import { designFileName } from '../draft.ts';
import type { Remark } from './cures.ts';
import { linkTo } from './link.ts';
import { chooseFiles } from './parts.tsx';
import type { Session } from './session.ts';
import { type Preset, withPresetFiles } from './sources.ts';

const FROM_AN_AIM = 'name: mine\nfrequency: 60\n\naim:\n  gain: 22 # the minimum, in dBi, including losses\n';

/** Where the browser refuses its clipboard, the text is shown to be copied by hand. */
async function copy(session: Session, text: string, said: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    session.say({ text: said });
  } catch {
    prompt('Copy this:', text);
  }
}

export function TopBar({ session, presets }: { session: Session; presets: Preset[] }): JSX.Element {
  const start = async ({ currentTarget }: { currentTarget: HTMLSelectElement }): Promise<void> => {
    const text = presets.find(({ name }) => name === currentTarget.value)?.text ?? FROM_AN_AIM;
    currentTarget.value = '';
    try {
      session.change(await withPresetFiles({ text, files: {} }, presets));
    } catch (error) {
      session.say({ text: (error as Error).message, failed: true });
    }
  };
  const link = async (): Promise<void> => {
    const { url, without } = await linkTo(session.draft);
    await copy(
      session,
      url,
      `Copied a link to this design.${without.length > 0 ? ` A link cannot hold as much as ${without.join(' and ')}, so send that separately.` : ''}`,
    );
  };
  return (
    <header>
      <h1>
        Lenswright <span>studio</span>
      </h1>
      <select name="preset" aria-label="Start from a preset or an aim" value="" onChange={start}>
        <option value="" disabled>
          Start from…
        </option>
        <option value="aim">An aim, such as a gain</option>
        <optgroup label="Presets">
          {presets.map(({ name, description }) => (
            <option key={name} value={name} title={description}>
              {name}
            </option>
          ))}
        </optgroup>
      </select>
      <button
        type="button"
        title="A design file, grid, feed pattern or report.json. Or drop it anywhere"
        onClick={() => chooseFiles((files) => session.open(files), true)}
      >
        Open…
      </button>
      <button type="button" disabled={!session.history.canUndo} title="Ctrl+Z" onClick={() => session.step('undo')}>
        Undo
      </button>
      <button
        type="button"
        disabled={!session.history.canRedo}
        title="Ctrl+Shift+Z"
        onClick={() => session.step('redo')}
      >
        Redo
      </button>
      <button type="button" class="right" onClick={link}>
        Copy link
      </button>
      <button
        type="button"
        class="primary"
        disabled={session.awaitsLens || session.failure !== undefined || session.work?.task === 'download'}
        onClick={() => session.download()}
      >
        Download
      </button>
    </header>
  );
}

function verdictOn({ failure, made, awaitsLens }: Session, remarks: Remark[]): [tone: string, text: string] {
  const warnings = remarks.filter(({ severity }) => severity === 'warning').length;
  if (failure) return ['error', failure.kind === 'unprintable' ? 'This cannot be printed' : 'The design has an error'];
  if (awaitsLens) return ['idle', 'No lens yet'];
  if (!made) return ['idle', 'Stopped before the lens was made'];
  return warnings > 0 ? ['warning', `${counted(warnings, 'warning')} to read`] : ['good', 'Ready to print'];
}

export function StatusBar({ session, remarks }: { session: Session; remarks: Remark[] }): JSX.Element {
  const { work, beam, made, pinned, draft, failure } = session;
  const [tone, text] = work ? ['busy', `${work.stage}…`] : verdictOn(session, remarks);
  const first = work ? undefined : remarks.find(({ path, severity }) => path && severity === tone);
  return (
    <div class="status-bar">
      <p class={`status ${tone}`} role="status" data-status={tone}>
        {text}
      </p>
      {first && (
        <button type="button" class="quiet" onClick={() => document.getElementById(`field-${first.path}`)?.focus()}>
          Show
        </button>
      )}
      {/* A bar that only wobbles would cost a machine without a GPU one of its cores. */}
      {work?.done !== undefined && <progress aria-label="Progress" value={work.done} />}
      {work?.left && <span class="time-left">{work.left}</span>}
      {work && work.task !== 'preview' && (
        <button type="button" onClick={() => session.stop()}>
          Stop
        </button>
      )}
      {!work && !made && !failure && !session.awaitsLens && (
        <button type="button" onClick={() => session.refresh()}>
          Resume
        </button>
      )}
      <span class="right" />
      {pinned && pinned.draft.text !== draft.text && (
        <button type="button" class="quiet" onClick={() => session.change(pinned.draft)}>
          Back to pinned
        </button>
      )}
      <button
        type="button"
        disabled={!pinned && beam?.serial !== draft.serial}
        title="Keeps this beam on the plots, for comparison with the next design"
        onClick={() => session.pin()}
      >
        {pinned ? 'Unpin' : 'Pin'}
      </button>
      <button
        type="button"
        aria-expanded={session.sweeper.open}
        title="Plots the beam, size and mass against a setting"
        onClick={() => session.sweeper.toggle()}
      >
        Sweep
      </button>
      <button
        type="button"
        disabled={!made || !beam || session.assembled || work !== undefined}
        title="Simulates the lens with its mount, flange and screws, with the built-in FDTD solver"
        onClick={() => session.fullWave()}
      >
        Run FDTD
      </button>
    </div>
  );
}

/** What came of the last request, and why the design does not build. */
export function Notices({ session }: { session: Session }): JSX.Element {
  const { notice, failure } = session;
  return (
    <div class="notices">
      {failure && failure.message !== notice?.text && (
        <p class="notice error" role="alert">
          <span>{failure.message}</span>
        </p>
      )}
      {notice && (
        <p class={`notice${notice.failed ? ' error' : ''}`} role={notice.failed ? 'alert' : 'status'}>
          <span>{notice.text}</span>
          {notice.action && (
            <button type="button" onClick={notice.action.run}>
              {notice.action.label}
            </button>
          )}
          <button type="button" class="quiet" onClick={() => session.say()}>
            Dismiss
          </button>
        </p>
      )}
    </div>
  );
}

export function Command({ session }: { session: Session }): JSX.Element {
  const command = `lenswright build ${designFileName(session.draft.text)}${session.assembled ? '' : ' --quick'}`;
  return (
    <footer hidden={session.awaitsLens}>
      <span>The download includes the design file. To build the same files in a terminal:</span>
      <code>{command}</code>
      <button
        type="button"
        class="quiet"
        aria-label="Copy the command"
        onClick={() => copy(session, command, 'Copied the command.')}
      >
        Copy
      </button>
    </footer>
  );
}
