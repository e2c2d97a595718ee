// The key figures, and how they differ from the pinned design's.
import type { JSX } from 'preact';
import { type EPlane, planeLabel } from '../../beam/planes.ts';
import { dimensions, grouped, sigFigs } from '../../core/units.ts';
import { describeMass } from '../../report/mass-text.ts';
import { fixed, signed } from '../../report/page/html.ts';
import { aimTable } from '../../report/page/sections/verdict.ts';
import type { ShownBeam } from '../jobs.ts';
import { Reused } from './parts.tsx';
import type { Session } from './session.ts';

type Figure = [name: string, label: string, key: keyof ShownBeam['figures'], unit: string, change: string];

const figuresFor = (ePlane?: EPlane): Figure[] => [
  ['gain', 'Gain', 'gainDbi', ' dBi', ' dB'],
  ['beamwidthXz', `HPBW (${planeLabel('xz', ePlane)})`, 'beamwidthXzDeg', '°', '°'],
  ['beamwidthYz', `HPBW (${planeLabel('yz', ePlane)})`, 'beamwidthYzDeg', '°', '°'],
  ['sideLobes', 'Side-lobe level', 'sideLobeDb', ' dB', ' dB'],
];

function sourceOf({ beam, draft, design, work, awaitsLens }: Session): string {
  if (beam)
    return beam.serial === draft.serial
      ? `${beam.source}. Computed, not measured. HPBW is the half-power beamwidth.`
      : 'Out of date: these figures are from before the last change.';
  if (awaitsLens || work || !design) return '\u00a0';
  if (design.feed !== 'none')
    return 'The lens is too large for the beam-propagation method (BPM), so no beam was predicted.';
  return `The design has no feed, and so no beam.${design.lens.type === 'grid' ? ' Give the lens a focal length to get one.' : ''}`;
}

export function BeamFigures({ session }: { session: Session }): JSX.Element {
  const { beam, pinned, draft } = session;
  const stale = (beam && beam.serial !== draft.serial) || undefined;
  return (
    <section class="key-figures" aria-label="Key figures">
      <dl>
        {figuresFor(beam?.ePlane).map(([name, label, key, unit, change]) => {
          const [value, before] = [beam, pinned].map((each) => each?.figures[key] ?? Number.NaN);
          return (
            <div key={name}>
              <dt>{label}</dt>
              <dd data-figure={name} data-stale={stale}>
                {fixed(value, 1, unit)}
              </dd>
              {pinned && (
                <dd class="change" data-stale={stale} title={`Pinned: ${fixed(before, 1, unit)}`}>
                  {signed(value - before, 1, change)}
                </dd>
              )}
            </div>
          );
        })}
      </dl>
      <p class="source" data-source={beam?.series.style} data-stale={stale}>
        {sourceOf(session)}
      </p>
    </section>
  );
}

export function LensFacts({ session: { built, made } }: { session: Session }): JSX.Element | null {
  if (!built) return null;
  const { lens, cells, aim, beam, print } = built.report;
  const facts = [
    ['size', 'Lens', dimensions(lens.size)],
    [
      'cells',
      cells.type === 'solid' ? 'Body' : 'Unit cells',
      cells.type === 'solid'
        ? `solid${cells.count > 0 ? `, with ${grouped(cells.count)} matching holes` : ''}`
        : cells.type === 'infill'
          ? `infill at ${cells.levels} densities`
          : `${grouped(cells.count)} at a ${sigFigs(cells.pitch, 4)} mm pitch, in ${cells.levels} sizes`,
    ],
    ['range', 'Printable ε', cells.range.map((end) => fixed(end, 2)).join(' to ')],
    ['parts', 'To print', print.parts.map(({ file }) => file).join(', ')],
    ['mass', 'Mass', describeMass(print)],
    ...(beam?.beams
      ? [['beams', 'Each beam', `${beam.beams.map(({ gainDbi }) => fixed(gainDbi)).join(', ')} dBi`]]
      : []),
  ];
  return (
    <section class="lens-facts" aria-label="The lens" data-stale={!made || undefined}>
      <dl>
        {facts.map(([name, label, text]) => (
          <div key={name}>
            <dt>{label}</dt>
            <dd data-figure={name}>{text}</dd>
          </div>
        ))}
      </dl>
      {aim && <Reused markup={aimTable(aim, beam?.ePlane)} className="aim" />}
    </section>
  );
}
