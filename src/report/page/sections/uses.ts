// Sections that only some antennas have.

import type { CoverCost } from '../../../beam/beam.ts';
import type { Cover } from '../../../design/cover.ts';
import type { Design } from '../../../design/design.ts';
import { listedBoardOf } from '../../../design/feed.ts';
import type { RadarReport } from '../../beams.ts';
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
<p class="note">The built lens in the fast model, with one feed at a time. The next section is for a single feed on the axis.</p>
<div class="needs-script">${figure('beams-overlay', 'Each beam’s xz cut, through its own peak')}</div>
${table(['Beam', 'Asked (xz, yz)', 'Peak (xz, yz)', 'Gain (dBi)', 'Scan loss (dB)', 'Width (°)', 'Side lobes (dB)'], rows)}
${crossings.length > 0 && html`<p>Neighbours cross: ${crossings.join('; ')}.</p>`}</div></section>`
  );
}

export function radarSection(radar: RadarReport, { feed, band }: Design): Markup {
  const listed = listedBoardOf(feed);
  return html`<section id="radar"><div class="together"><h2>Radar</h2><div class="row"><div>${facts({
    ...(listed && { Board: `${listed.description} (${listed.grade}: ${listed.source})` }),
    'Two-way gain': `${fixed(radar.twoWayGainDb, 1, ' dB')}, of which the lens adds ${fixed(radar.twoWayAddedDb, 1, ' dB')}`,
    Range: `${fixed(radar.rangeFactor, 2)} times the bare board’s, for a small target`,
    'Board to lens': `${fixed(radar.spacing, 2, ' mm')}; the nearest peak is at ${fixed(radar.peakSpacing, 2, ' mm')}`,
    'Echo, two-way': signed(2 * radar.echoDb, 1, ' dB'),
  })}
<p class="note">The board sends the lens’s echo forward again. The curve is from the fast model, with the whole board as a plane of metal, and is averaged from ${band[0]} to ${band[1]} GHz. The chip’s real antenna is not modelled: in full wave, a sheet of currents with its beamwidths stands in for it.</p></div>
<div class="needs-script">${figure('echo', 'Two-way gain against spacing')}</div></div></div></section>`;
}

export function coverSection({ material, thickness, distance }: Cover, cost: CoverCost): Markup {
  const [mm, decibels] = [' mm', ' dB'].map((unit) => (value: number) => fixed(value, 2, unit));
  return html`<section id="cover"><div class="together"><h2>Cover</h2>${facts({
    Wall: `${mm(thickness)} of ${material.name} (ε ${material.permittivity}, tan δ ${material.lossTangent}; ${material.grade} value), ${mm(distance)} beyond the lens`,
    Cost: `${decibels(cost.costDb)} with its echo, and ${decibels(cost.wallDb)} for the wall alone`,
    'Nearest best thickness': `${mm(cost.bestThickness)}, where the wall alone costs ${decibels(cost.bestThicknessWallDb)}`,
    'Nearest best distance': `${mm(cost.bestDistance)}, where this wall costs ${decibels(cost.bestDistanceCostDb)} with its echo`,
  })}
<p class="note">Costs are one way, from the fast model, and averaged over the band. A radar pays them twice. Every beam but the feed’s is seen through the cover.</p></div></section>`;
}
