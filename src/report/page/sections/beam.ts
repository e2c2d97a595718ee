import type { Beam } from '../../../beam/beam.ts';
import type { MeasuredReport } from '../../measured.ts';
import type { Report } from '../../report.ts';
import { DASHES, measuredLabel } from '../beam-series.ts';
import type { BeamSeries } from '../data.ts';
import { choice, figure, fixed, html, legend, type Markup, signed, stage, table } from '../html.ts';
import { measuredSection } from './measured.ts';
import { beamsSection, coverSection, radarSection } from './uses.ts';

export function beamSection({ beam, design, measured }: Report, beams: readonly BeamSeries[]): Markup {
  const simulated = beams.some(({ fullWave }) => fullWave);
  return html`${beam && beamsSection(beam)}${beam?.radar && radarSection(beam.radar, design)}${beam?.cover && design.cover && coverSection(design.cover, beam.cover)}${measuredSection(measured, design)}<section id="beam"><div class="together"><h2>Beam</h2>
<p class="note">At ${design.frequency} GHz, with the power that passes beside the lens included.${design.aim?.tilt && ` Angles and figures are from the aim’s direction, ${design.aim.tilt.join('°, ')}°.`}</p>
<div class="needs-script"><div class="controls">${beamKey(beams, design.aim !== undefined, cutsLabel(measured))}${choice('angles', 'Angles', { all: '±90°', near: 'Near the axis' })}</div>
<div class="row">${figure('cut-xz', 'xz plane')}${figure('cut-yz', 'yz plane')}</div></div></div>
<div class="needs-script">
<div class="row">${figure('polar-xz', 'xz plane, polar')}${figure('polar-yz', 'yz plane, polar')}</div>
<div class="together"><div class="row">${figure('band-gain', 'Gain over the band')}${figure('band-reflection', 'Reflection over the band')}</div>
<div class="controls">${beamKey(
    beams.filter(({ band }) => band.length > 0),
    false,
    bandLabel(measured),
  )}</div>
<p class="note">The fast model’s reflection is the share of the power meeting the lens that it turns back, in any direction.${
    simulated && !beam?.radar && ' A full-wave solver’s is another quantity: |S11| in the feed’s guide.'
  }${measured && measured.s11.length > 0 && ' The measured reflection is |S11| at the analyser’s port.'}</p></div></div>
${beam && html`<div class="row"><div><h3>Where the power goes</h3>${budget(beam.ideal, beam.built)}</div>${tolerance(beam)}</div>`}
</section>${detailSection(beams.filter(({ detail }) => detail))}`;
}

/** The key's entry for a measurement that has cuts. */
export const cutsLabel = (measured?: MeasuredReport): string | undefined =>
  measured?.levels ? measuredLabel(measured) : undefined;

/** The same, for one that has figures over frequency. */
export const bandLabel = (measured?: MeasuredReport): string | undefined =>
  measured && measured.gainOverFrequency.length + measured.s11.length > 0 ? 'Measured' : undefined;

export function beamKey(beams: readonly BeamSeries[], aimed = false, measured?: string): Markup {
  const entry = (label: string, style: string, dashes: string): Markup =>
    html`<span><svg width="28" height="8" aria-hidden="true"><path d="M0 4h28" stroke="var(--${style})" stroke-width="2" stroke-dasharray="${dashes}"/></svg>${label}</span>`;
  return html`<div class="key">${beams.map(({ label, style }) => entry(label, style, DASHES[style]))}${measured && entry(measured, 'measured', DASHES.measured)}${aimed && entry('Aim', 'aim', 'none')}</div>`;
}

function budget(...beams: Beam[]): Markup {
  const row = (name: string, decimals: number, value: (beam: Beam) => number): string[] => [
    name,
    ...beams.map((beam) => fixed(value(beam), decimals)),
  ];
  return table(
    ['', 'Designed', 'Built'],
    [
      row('Aperture efficiency (%)', 0, (beam) => 100 * beam.apertureEfficiency),
      row('Power passing beside the lens (%)', 0, (beam) => 100 * beam.spillover),
      row('Lost to reflection (dB)', 2, (beam) => beam.losses.reflectionDb),
      row('Lost in the material (dB)', 2, (beam) => beam.losses.dielectricDb),
    ],
  );
}

function tolerance({ tolerance }: NonNullable<Report['beam']>): Markup | false {
  const rows = tolerance.map(({ change, gainDb, beamwidthXzDeg, beamwidthYzDeg }) => [
    change.replace(/^./, (first) => first.toUpperCase()),
    ...[gainDb, beamwidthXzDeg, beamwidthYzDeg].map((value) => signed(value)),
  ]);
  const headings = ['', 'Gain (dB)', 'Width, xz (°)', 'Width, yz (°)'];
  return (
    rows.length > 0 &&
    html`<div><h3>If the print is off <small>from the fast model</small></h3>${table(headings, rows)}</div>`
  );
}

function detailSection(beams: readonly BeamSeries[]): Markup | false {
  if (beams.length === 0) return false;
  const options = Object.fromEntries(beams.map(({ label }) => [label, label]));
  return html`<section id="field" class="needs-script"><div class="together"><h2>Pattern and field</h2>
<div class="controls">${choice('beam', 'Beam', options)}${legend('pattern')}</div>
<div class="row"><figure class="needs-webgl"><figcaption>Pattern in 3D <small>radius in dB, over the range of the colours</small></figcaption>${stage('lobe')}</figure>
${figure('pattern-map', 'Pattern about the axis')}</div></div>
<div class="together"><div class="controls">${choice('field', 'Field', { wave: 'Wavefronts', magnitude: 'Magnitude' })}${legend('field')}</div>
<div class="row">${figure('field-xz', 'Co-polar field, xz plane')}${figure('field-yz', 'Co-polar field, yz plane')}</div></div></section>`;
}
