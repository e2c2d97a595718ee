// The panel that sweeps a numeric setting. A click on a point, or on its value, takes that value.
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { clamp } from '../../core/geometry.ts';
import { significant } from '../../core/units.ts';
import { figurePlaces, patternPlaces, remarkList } from '../../report/sweep/page.ts';
import type { SweepRow } from '../../report/sweep/sweep.ts';
import { describeSweep, sharedEPlane, valueText } from '../../report/sweep/table.ts';
import { drawFigures, drawPatterns } from '../../report/viewer/sweep.ts';
import { overridesFor, resolvedValue } from './edits.ts';
import type { Field, Group } from './fields.ts';
import { Reused } from './parts.tsx';
import type { Session } from './session.ts';

const numberIn = (session: Session, { path, value }: Field): number | undefined =>
  [value, resolvedValue(session.design, path)].map((each) => Number(each ?? Number.NaN)).find(Number.isFinite);

/** Seven values in round steps about the present one. A setting that has no value gets no suggestion. */
function usualRange({ range = [0, Infinity] }: Field, value?: number): string {
  if (!value) return '';
  const fine = significant(Math.abs(value) / 12, 1);
  const step = Number.isInteger(value) && value > 3 ? Math.max(1, fine) : fine;
  return [...[-3, 3].map((steps) => clamp(significant(value + steps * step, 6), ...range)), step].join(':');
}

function Results({ session, fields }: { session: Session; fields: Field[] }): JSX.Element | null {
  const { sweeper, document, draft } = session;
  const { path = '', rows = [], planned = 0 } = sweeper.swept ?? {};
  const [patterns, setPatterns] = useState(false);
  const field = fields.find((each) => each.path === path);
  const current = field && numberIn(session, field);
  const take = ({ values }: SweepRow): void => session.set(overridesFor(path, values[path], session.document));
  useEffect(() => {
    if (rows.length > 0) drawFigures({ paths: [path], rows }, { current, onPick: take });
  }, [rows, current, sweeper.open]);
  useEffect(() => {
    if (patterns) drawPatterns({ rows });
  }, [rows, patterns, sweeper.open]);
  const stale = sweeper.isStale(document, draft.files);
  return (
    <div hidden={rows.length === 0}>
      <div data-stale={stale || undefined}>
        <Reused markup={figurePlaces(sharedEPlane(rows))} className="picks" />
      </div>
      <p class="source">
        {stale
          ? 'Out of date: other settings have changed since this sweep.'
          : describeSweep({ rows, planned, fullWave: false })}{' '}
        Click a point to take its value.
      </p>
      <div class="values">
        {rows
          .filter(({ error }) => !error)
          .map((row) => (
            <button
              key={row}
              type="button"
              class="quiet"
              aria-label={`Take ${valueText(row.values[path])}`}
              aria-current={row.values[path] === current}
              onClick={() => take(row)}
            >
              {valueText(row.values[path])}
            </button>
          ))}
      </div>
      <Reused markup={remarkList(rows)} />
      <details
        hidden={!rows.some(({ cuts }) => cuts)}
        onToggle={({ currentTarget }) => setPatterns(currentTarget.open)}
      >
        <summary>Patterns</summary>
        <Reused markup={patternPlaces(sharedEPlane(rows))} />
      </details>
    </div>
  );
}

export function SweepPanel({ session, groups }: { session: Session; groups: Group[] }): JSX.Element | null {
  const { sweeper } = session;
  const { open, running, swept, refusal } = sweeper;
  const [chosen, setChosen] = useState<{ path: string; values?: string }>({ path: 'lens.diameter' });
  if (!open && !swept) return null;
  const numeric = groups.map(({ title, fields }) => ({ title, fields: fields.filter((each) => each.numeric) }));
  const fields = numeric.flatMap((group) => group.fields);
  const field = fields.find(({ path }) => path === chosen.path) ?? fields[0];
  const values =
    (field.path === chosen.path ? chosen.values : undefined) ?? usualRange(field, numberIn(session, field));
  const submit = (event: Event): void => {
    event.preventDefault();
    setChosen({ path: field.path, values });
    void sweeper.start(session.draft, session.document, field.path, values);
  };
  return (
    <section class="sweep" aria-label="Sweep" hidden={!open} aria-busy={running}>
      <form onSubmit={submit}>
        <select
          aria-label="Setting to sweep"
          value={field.path}
          onChange={({ currentTarget }) => setChosen({ path: currentTarget.value })}
        >
          {numeric.map((group) => (
            <optgroup key={group.title} label={group.title}>
              {group.fields.map(({ path, unit }) => (
                <option key={path} value={path}>
                  {unit ? `${path} (${unit})` : path}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
        <span class="entry">
          {' '}
          <input
            type="text"
            aria-label="Values to sweep"
            placeholder="from:to:step, or a list"
            title="from:to:step, or a list with commas"
            autocomplete="off"
            value={values}
            onInput={({ currentTarget }) => setChosen({ path: field.path, values: currentTarget.value })}
          />
        </span>
        <button type="submit" disabled={!session.readable || session.awaitsLens}>
          Run the sweep
        </button>
        {running && swept && (
          <>
            <progress aria-label="Rows finished" value={swept.rows.length} max={swept.planned} />
            <button type="button" onClick={() => sweeper.stop()}>
              Stop the sweep
            </button>
          </>
        )}
      </form>
      {refusal && (
        <p class="notice error" role="alert">
          <span>{refusal}</span>
        </p>
      )}
      <Results session={session} fields={fields} />
    </section>
  );
}
