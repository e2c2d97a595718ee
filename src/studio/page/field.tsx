// One setting: its label, its input, a slider if it is a common number, and whatever it would cure.
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { clamp } from '../../core/geometry.ts';
import { matchName } from '../../core/suggest.ts';
import { grouped, significant } from '../../core/units.ts';
import { plainName } from '../draft.ts';
import type { Remark } from './cures.ts';
import { overridesFor, resolvedValue, shownValue, typedValue } from './edits.ts';
import type { Field } from './fields.ts';
import { chooseFiles, Remarks } from './parts.tsx';
import type { Session } from './session.ts';

interface Props {
  field: Field;
  session: Session;
  remarks: Remark[];
}

const STEPS = 120;

/** It spans a factor either way of where it was first put, and moves its span only for a value outside that. */
function Slider({ field, value, set }: { field: Field; value: number; set(value: number): void }): JSX.Element {
  const factor = field.path === 'frequency' || field.path === 'aim.gain' ? 1.5 : 2.5;
  const middle = useRef(value);
  if (Math.abs(Math.log(value / middle.current)) > Math.log(factor) + 0.01) middle.current = value;
  const valueAt = (step: number): number =>
    clamp(significant(middle.current * factor ** ((2 * step) / STEPS - 1), 3), ...(field.range ?? [0, Infinity]));
  const place = Math.round((STEPS / 2) * (1 + Math.log(value / middle.current) / Math.log(factor)));
  const move = (step: number): void => {
    // Where rounding gives the same value, a key must still get past it.
    const way = Math.sign(step - place);
    let to = step;
    while (way !== 0 && to > 0 && to < STEPS && valueAt(to) === value) to += way;
    set(valueAt(to));
  };
  return (
    <input
      type="range"
      min={0}
      max={STEPS}
      value={place}
      aria-label={`${field.label} slider`}
      aria-valuetext={`${value} ${field.unit ?? ''}`}
      onInput={({ currentTarget }) => move(Number(currentTarget.value))}
    />
  );
}

const limit = (value: number): string => (value >= 10_000 ? grouped(value) : String(value));

export function FieldRow({ field, session, remarks }: Props): JSX.Element {
  const { path, label, kind, words, unit, range, value } = field;
  // While it is being typed in, a field keeps its own spelling of the value.
  const [typed, setTyped] = useState<{ text: string; serial: number }>();
  const resolved = resolvedValue(session.design, path);
  const set = (next: unknown, source?: string): void => session.set(overridesFor(path, next, session.document), source);
  const id = `field-${path}`;
  const shared = {
    id,
    name: path,
    'aria-invalid': remarks.some(({ severity }) => severity === 'error'),
    'aria-describedby': `${id}-help ${id}-remarks`,
  };
  const help = [
    field.help,
    range && `${limit(range[0])} to ${limit(range[1])}${unit === '°' ? '' : ' '}${unit ?? ''}`.trim(),
  ];
  const number = [value, resolved].map(Number).find((each) => each > 0);

  let input: JSX.Element;
  if (kind === 'choice') {
    const written = shownValue(value ?? resolved);
    const chosen = matchName(written, words) ?? written;
    input = (
      <select {...shared} value={chosen} onChange={({ currentTarget }) => set(currentTarget.value || null)}>
        {!words.includes(chosen) && <option value={chosen}>{chosen || 'auto'}</option>}
        {words.map((word) => (
          <option key={word}>{word}</option>
        ))}
      </select>
    );
  } else if (kind === 'flag') {
    const checked = /^(true|yes|on)$/i.test(String(value ?? resolved));
    input = <input {...shared} type="checkbox" checked={checked} onChange={() => set(!checked)} />;
  } else {
    const type = ({ currentTarget: { value: text } }: { currentTarget: HTMLInputElement }): void => {
      set(typedValue(field, text), path);
      setTyped({ text, serial: session.draft.serial });
    };
    input = (
      <span class="entry">
        <input
          {...shared}
          type="text"
          autocomplete="off"
          spellcheck={false}
          value={typed?.serial === session.draft.serial ? typed.text : shownValue(value)}
          placeholder={
            kind === 'file'
              ? ''
              : shownValue(resolved ?? (path === 'aim.beamwidth' ? 'such as 10, or 8x18' : undefined))
          }
          onInput={type}
        />
        {unit && kind !== 'file' && <span class="unit">{unit}</span>}
      </span>
    );
  }
  const choose = ([file]: File[]): void => {
    const name = plainName(file.name);
    session.set({ [path]: name }, undefined, { ...session.draft.files, [name]: file });
  };
  const slides = kind === 'number' && field.numeric && field.common && number !== undefined;

  return (
    <div class="field" data-kind={kind}>
      <label for={id}>{label}</label>
      <div class="inputs">
        {input}
        {slides && <Slider field={field} value={number} set={(next) => set(next, path)} />}
        {kind === 'file' && (
          <button type="button" aria-label={`Choose a file for ${label}`} onClick={() => chooseFiles(choose)}>
            Choose…
          </button>
        )}
      </div>
      {help.some(Boolean) && (
        <small class="help" id={`${id}-help`}>
          {help.filter(Boolean).join('. ')}
        </small>
      )}
      <Remarks
        remarks={remarks}
        id={`${id}-remarks`}
        onChange={(changes) => session.set(changes)}
        stale={!session.made}
      />
    </div>
  );
}
