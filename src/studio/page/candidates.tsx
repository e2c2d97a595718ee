// The table of a search. A click on a row takes that lens.

import type { JSX } from 'preact';
import type { Session } from './session.ts';

export function Candidates({ session }: { session: Session }): JSX.Element | null {
  const { table, draft } = session;
  if (!table || table.rows.length < 2 || !table.rows.some(({ text }) => text === draft.text)) return null;
  return (
    <section class="candidates" aria-label="The best lens of each kind">
      <table>
        <thead>
          <tr>
            {table.headings.map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.map(({ cells: [name, ...cells], text }) => (
            <tr
              key={name}
              aria-current={text === draft.text}
              onClick={() => text !== draft.text && session.change({ ...draft, text })}
            >
              <td>
                <button type="button" class="quiet">
                  {name}
                </button>
              </td>
              {cells.map((cell, at) => (
                <td key={table.headings[at + 1]}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
