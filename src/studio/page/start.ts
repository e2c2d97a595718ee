// Which design the page opens with, and what reaches it from outside the form: links, drops and keys.
import { draftIn } from './link.ts';
import type { Session } from './session.ts';
import { type Preset, savedDraft, servedFiles, withPresetFiles } from './sources.ts';

const BAD_LINK = {
  text: 'This link is cut short or damaged, or is from a later Lenswright. Ask for it again.',
  failed: true,
};

/** A link comes first, then the command's design, then the last one that was edited here. That one is always an undo away. */
export async function openFirst(session: Session, presets: Preset[]): Promise<void> {
  const { hash } = location;
  const linked = draftIn(hash);
  const [saved, served] = await Promise.all([savedDraft(), linked ? [] : servedFiles()]);
  if (linked) {
    const files = { ...(saved?.text === linked.text && saved.files), ...linked.files };
    session.change(await withPresetFiles({ ...linked, files }, presets));
  } else if (served.length > 0) await session.open(served);
  if (session.draft.serial === 0) {
    const { notice } = session;
    session.change(saved ?? { text: presets.find(({ name }) => name === 'fan-77')?.text ?? '', files: {} });
    session.say(notice);
  } else if (!session.notice?.failed) session.say();
  if (saved && saved.text !== session.draft.text) session.history.leave(saved);
  if (hash.length > 1 && !linked) session.say(BAD_LINK);
}

export function listen(session: Session, presets: Preset[]): void {
  window.addEventListener('hashchange', async () => {
    const linked = draftIn(location.hash);
    if (linked) session.change(await withPresetFiles(linked, presets));
    else session.say(BAD_LINK);
  });
  window.addEventListener('keydown', (event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
    event.preventDefault();
    session.step(key === 'y' || event.shiftKey ? 'redo' : 'undo');
  });
  const dragging = (on: boolean): boolean => document.body.classList.toggle('dragging', on);
  window.addEventListener('dragover', (event) => {
    if (dragging(event.dataTransfer?.types.includes('Files') === true)) event.preventDefault();
  });
  window.addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || dragging(false));
  window.addEventListener('drop', (event) => {
    dragging(false);
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    void session.open(files);
  });
}
