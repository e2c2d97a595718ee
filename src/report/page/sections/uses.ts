// Sections that only some antennas have.

import type { CoverCost } from '../../../beam/beam.ts';
import type { Cover } from '../../../design/cover.ts';
import type { Design } from '../../../design/design.ts';
import { listedBoardOf } from '../../../design/feed.ts';
import type { RadarReport } from '../../beams.ts';
import { TRUST } from '../../grades.ts';
import type { Report } from '../../report.ts';
import { facts, figure, fixed, html, type Markup, signed, table } from '../html.ts';

export function beamsSection({ beams, crossovers = [] }: NonNullable<Report['beam']>): Markup | undefined {
  const pair = (angles: readonly number[]): string => angles.map((angle) => fixed(angle, 1, '°')).join(', ');
  const rows = beams?.map((beam, at) => [
    at + 1,
    pair(beam.askedDeg),
    pair(beam.peakDeg),
    fixed(beam.gainDbi),
    fixed(beam.scanLossDb),
    `${fixed(beam.beamwidthXzDeg)} × ${fixed(beam.beamwidthYzDeg)}`,
    fixed(beam.sideLobeDb),
  ]);
  const crossings = crossovers.map(
    ({ between: [a, b], levelDb }) => `${a + 1} and ${b + 1} at ${fixed(levelDb, 1, ' dB')}`,
  );
  return (
    rows &&
    html`<section id="beams"><div class="together"><h2>${rows.length} beams</h2>
<p class="note">These are the beams of the built lens, from the BPM, with one feed driven at a time. The next section is for a single feed on the axis.</p>
<div class="needs-script">${figure('beams-overlay', 'Each beam’s xz cut, through its own peak')}</div>
${table(['Beam', 'Requested (xz, yz)', 'Peak (xz, yz)', 'Gain (dBi)', 'Scan loss (dB)', 'HPBW, xz × yz (°)', 'Side-lobe level (dB)'], rows)}
${crossings.length > 0 && html`<p>Adjacent beams cross over at these levels, relative to their peaks: ${crossings.join('; ')}.</p>`}</div></section>`
  );
}

export function radarSection(radar: RadarReport, { feed, band }: Design): Markup {
  const listed = listedBoardOf(feed);
  return html`<section id="radar"><div class="together"><h2>Radar</h2><div class="row"><div>${facts({
    ...(listed && { Board: `${listed.description} (${listed.grade}: ${listed.source})` }),
    'Two-way gain': `${fixed(radar.twoWayGainDb, 1, ' dB')}, of which the lens adds ${fixed(radar.twoWayAddedDb, 1, ' dB')}`,
    Range: `${fixed(radar.rangeFactor, 2)} times the bare board’s, for a small target`,
    'Board to lens': `${fixed(radar.spacing, 2, ' mm')}; the nearest optimum is ${fixed(radar.peakSpacing, 2, ' mm')}`,
    'Effect of the echo, two-way': signed(2 * radar.echoDb, 1, ' dB'),
  })}
<p class="note">The lens reflects some power back to the board, which reflects it forward again, so the gain varies with their spacing. The curve is from the BPM, with the whole board taken as a metal plane, and is averaged from ${band[0]} to ${band[1]} GHz. The chip’s real antenna is not modelled: FDTD uses a sheet of equivalent currents with the same beamwidths.</p></div>
<div class="needs-script">${figure('echo', 'Two-way gain against spacing')}</div></div></div></section>`;
}

export function coverSection({ material, thickness, distance }: Cover, cost: CoverCost): Markup {
  const [mm, decibels] = [' mm', ' dB'].map((unit) => (value: number) => fixed(value, 2, unit));
  return html`<section id="cover"><div class="together"><h2>Radome <small>the design’s cover</small></h2>${facts({
    Wall: `${mm(thickness)} of ${material.name} (ε ${material.permittivity}, tan δ ${material.lossTangent}; ${TRUST[material.grade]}), ${mm(distance)} beyond the lens`,
    'Loss of gain': `${decibels(cost.costDb)} with multiple reflections, and ${decibels(cost.wallDb)} for the wall alone`,
    'Nearest optimum thickness': `${mm(cost.bestThickness)}, where the wall alone costs ${decibels(cost.bestThicknessWallDb)}`,
    'Nearest optimum distance': `${mm(cost.bestDistance)}, where this wall costs ${decibels(cost.bestDistanceCostDb)} with multiple reflections`,
  })}
<p class="note">The losses are one-way, from the BPM, and averaged over the band. A radar suffers them twice. Every beam in this report includes the radome, except that of the feed alone.</p></div></section>`;
}
