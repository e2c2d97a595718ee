import type { Beam } from '../../../beam/beam.ts';
import { type EPlane, PLANES, planeLabel, planeTitle } from '../../../beam/planes.ts';
import type { MeasuredReport } from '../../measured.ts';
import type { Report } from '../../report.ts';
import { DASHES, measuredLabel } from '../beam-series.ts';
import type { BeamSeries } from '../data.ts';
import { choice, figure, fixed, html, legend, type Markup, signed, stage, table } from '../html.ts';
import { measuredSection } from './measured.ts';
import { beamsSection, coverSection, radarSection } from './uses.ts';

export function beamSection({ beam, design, measured }: Report, beams: readonly BeamSeries[]): Markup {
  const simulated = beams.some(({ fullWave }) => fullWave);
  const inPlanes = (id: string, title: string): Markup[] =>
    PLANES.map((plane) => figure(`${id}-${plane}`, `${title}: ${planeTitle(plane, beam?.ePlane)}`));
  return html`${beam && beamsSection(beam)}${beam?.radar && radarSection(beam.radar, design)}${beam?.cover && design.cover && coverSection(design.cover, beam.cover)}${measuredSection(measured, design, beam?.ePlane)}<section id="beam"><div class="together"><h2>Beam</h2>
<p class="note">Radiation patterns at ${design.frequency} GHz. They include the spillover, which is the feed’s power that passes beside the lens.${design.aim?.tilt && ` Angles and figures are relative to the aim’s direction, ${design.aim.tilt.join('°, ')}°.`}</p>
<div class="needs-script"><div class="controls">${beamKey(beams, design.aim !== undefined, cutsLabel(measured))}${choice('angles', 'Angles', { all: '±90°', near: 'Near the axis' })}</div>
<div class="row">${inPlanes('cut', 'Pattern')}</div></div></div>
<div class="needs-script">
<div class="row">${inPlanes('polar', 'Polar pattern')}</div>
<div class="together"><div class="row">${figure('band-gain', 'Gain over the band')}${figure('band-reflection', 'Reflection over the band')}</div>
<div class="controls">${beamKey(
    beams.filter(({ band }) => band.length > 0),
    false,
    bandLabel(measured),
  )}</div>
<p class="note">For the BPM, reflection is the share of the power incident on the lens that the lens reflects, in any direction.${
    simulated && !beam?.radar && ' For FDTD it is a different quantity: |S11| in the feed’s waveguide.'
  }${measured && measured.s11.length > 0 && ' The measured reflection is |S11| at the analyser’s port.'}</p></div></div>
${beam && html`<div class="row"><div><h3>Efficiency and losses <small>from the BPM</small></h3>${budget(beam.ideal, beam.built)}</div>${tolerance(beam)}</div>`}
</section>${detailSection(
    beams.filter(({ detail }) => detail),
    beam?.ePlane,
  )}`;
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
    ['', 'Ideal', 'Built'],
    [
      row('Aperture efficiency (%)', 0, (beam) => 100 * beam.apertureEfficiency),
      row('Spillover (%)', 0, (beam) => 100 * beam.spillover),
      row('Reflection loss (dB)', 2, (beam) => beam.losses.reflectionDb),
      row('Dielectric loss (dB)', 2, (beam) => beam.losses.dielectricDb),
    ],
  );
}

function tolerance({ tolerance, ePlane }: NonNullable<Report['beam']>): Markup | false {
  const rows = tolerance.map(({ change, gainDb, beamwidthXzDeg, beamwidthYzDeg }) => [
    change.replace(/^./, (first) => first.toUpperCase()),
    ...[gainDb, beamwidthXzDeg, beamwidthYzDeg].map((value) => signed(value)),
  ]);
  const headings = [
    'Change caused by',
    'Gain (dB)',
    ...PLANES.map((plane) => `HPBW in ${planeLabel(plane, ePlane)} (°)`),
  ];
  return (
    rows.length > 0 &&
    html`<div><h3>Sensitivity to printing errors <small>from the BPM</small></h3>${table(headings, rows)}</div>`
  );
}

function detailSection(beams: readonly BeamSeries[], ePlane?: EPlane): Markup | false {
  if (beams.length === 0) return false;
  const options = Object.fromEntries(beams.map(({ label }) => [label, label]));
  return html`<section id="field" class="needs-script"><div class="together"><h2>3D pattern and near field</h2>
<div class="controls">${choice('beam', 'Beam', options)}${legend('pattern')}</div>
<div class="row"><figure class="needs-webgl"><figcaption>Pattern in 3D <small>the radius is in dB, over the range of the colour scale</small></figcaption>${stage('lobe')}</figure>
${figure('pattern-map', 'Pattern about the axis')}</div></div>
<div class="together"><div class="controls">${choice('field', 'Field', { wave: 'Wavefronts', magnitude: 'Magnitude' })}${legend('field')}</div>
<div class="row">${PLANES.map((plane) => figure(`field-${plane}`, `Co-polar field: ${planeTitle(plane, ePlane)}`))}</div></div></section>`;
}
