// The side that is edited: a form, and the same design as YAML.
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { designFileName } from '../draft.ts';
import type { Remark } from './cures.ts';
import { FieldRow } from './field.tsx';
import type { Field, Group } from './fields.ts';
import { Remarks } from './parts.tsx';
import type { Session } from './session.ts';
import { saveAs } from './sources.ts';

interface Props {
  session: Session;
  groups: Group[];
  remarks: Remark[];
}

function Searches({ session }: { session: Session }): JSX.Element {
  const resumes = session.paused?.text === session.draft.text;
  return (
    <div class="searches">
      <button type="button" class={session.awaitsLens ? 'primary' : undefined} onClick={() => session.search(false)}>
        Find a lens
      </button>
      <button
        type="button"
        title="Optimises every unit cell by the adjoint method, for a free-form lens. It takes minutes"
        onClick={() => session.search(true)}
      >
        {resumes ? 'Resume inverse design' : 'Inverse design'}
      </button>
    </div>
  );
}

function GroupOfFields({ session, group, remarks }: Omit<Props, 'groups'> & { group: Group }): JSX.Element {
  const [more, setMore] = useState(false);
  const remarksAt = ({ path }: Field): Remark[] => remarks.filter((remark) => remark.path === path);
  // One that a warning has brought out stays out, or it would vanish while it is being mended.
  const brought = useRef(new Set<string>()).current;
  for (const field of group.fields)
    if (remarksAt(field).some(({ severity }) => severity !== 'note')) brought.add(field.path);
  const rest = group.fields.filter(({ common }) => !common);
  const row = (field: Field): JSX.Element => (
    <FieldRow key={field.path} field={field} session={session} remarks={remarksAt(field)} />
  );
  const folded = rest.filter(({ path }) => !brought.has(path));
  return (
    <fieldset disabled={!session.readable}>
      <legend>{group.title}</legend>
      {group.fields.filter(({ common }) => common).map(row)}
      {(more ? rest : rest.filter(({ path }) => brought.has(path))).map(row)}
      <div class="group-foot">
        {folded.length > 0 && (
          <button
            type="button"
            class="quiet"
            aria-expanded={more}
            aria-label={`More settings: ${group.title}`}
            onClick={() => setMore(!more)}
          >
            {more ? 'Fewer' : `${folded.length} more`}
          </button>
        )}
        {group.title === 'Aim' && <Searches session={session} />}
      </div>
    </fieldset>
  );
}

const TABS = ['Settings', 'YAML'] as const;

export function Settings({ session, groups, remarks }: Props): JSX.Element {
  const [tab, setTab] = useState<(typeof TABS)[number]>('Settings');
  const { text, files } = session.draft;
  const arrow = ({ key }: KeyboardEvent): void => {
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
    const other = TABS[1 - TABS.indexOf(tab)];
    setTab(other);
    document.getElementById(`tab-${other}`)?.focus();
  };
  return (
    <aside aria-label="The design">
      <div role="tablist" onKeyDown={arrow}>
        {TABS.map((name) => (
          <button
            key={name}
            id={`tab-${name}`}
            type="button"
            role="tab"
            aria-selected={tab === name}
            aria-controls={`panel-${name}`}
            tabIndex={tab === name ? 0 : -1}
            onClick={() => setTab(name)}
          >
            {name}
          </button>
        ))}
      </div>
      <div role="tabpanel" id="panel-Settings" aria-labelledby="tab-Settings" hidden={tab !== 'Settings'}>
        {!session.readable && <p class="remark error">The YAML has an error. Correct it in the YAML tab, or undo.</p>}
        {groups.map((group) => (
          <GroupOfFields key={group.title} session={session} group={group} remarks={remarks} />
        ))}
        <Remarks remarks={remarks.filter(({ path, severity }) => !path && severity !== 'error')} />
      </div>
      <div role="tabpanel" id="panel-YAML" aria-labelledby="tab-YAML" hidden={tab !== 'YAML'}>
        <textarea
          aria-label="The design as YAML"
          spellcheck={false}
          wrap="off"
          value={text}
          onInput={({ currentTarget }) => session.change({ text: currentTarget.value, files }, 'yaml')}
        />
        {tab === 'YAML' && <Remarks remarks={remarks.filter(({ severity }) => severity !== 'note')} />}
        <button
          type="button"
          onClick={() => saveAs(designFileName(text), new Blob([text], { type: 'application/yaml' }))}
        >
          Save {designFileName(text)}
        </button>
      </div>
    </aside>
  );
}
