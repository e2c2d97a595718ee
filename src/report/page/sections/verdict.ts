import type { BeamFigures, Simulation } from '../../../beam/beam.ts';
import { counted, dimensions, sigFigs } from '../../../core/units.ts';
import type { Grade } from '../../../design/material.ts';
import type { FabricDescription } from '../../../mapping/fabric.ts';
import type { Report } from '../../report.ts';
import { simulationLabel } from '../beam-series.ts';
import { type Content, facts, fixed, html, type Markup, signed, table } from '../html.ts';

const FIGURES: [name: string, key: keyof BeamFigures][] = [
  ['Gain (dBi)', 'gainDbi'],
  ['Directivity (dBi)', 'directivityDbi'],
  ['Beamwidth, xz (°)', 'beamwidthXzDeg'],
  ['Beamwidth, yz (°)', 'beamwidthYzDeg'],
  ['Side lobe (dB)', 'sideLobeDb'],
];

export const TRUST: Record<Grade, string> = {
  paper: 'from a paper',
  quoted: 'quoted at second hand',
  typical: 'typical values',
  user: 'as given in the design',
};

export function verdict(report: Report, fabric: FabricDescription, simulations: readonly Simulation[]): Markup {
  const changes = report.fit.changes.map(({ message }) => html`<li>${message}</li>`);
  const changed = changes.length > 0 && html`<h3>Changed to suit the printer</h3><ul>${changes}</ul>`;
  const beam = html`<h3>The beam</h3>${beamFigures(report, simulations)}`;
  // Without a table of beams, there is room for the changes in its place.
  return html`<section id="verdict">${headline(report)}
<div class="row"><div>${beam}${!report.beam && changed}</div><div><h3>The lens</h3>${lensFacts(report, fabric)}</div></div>
${report.beam && changed}</section>`;
}

function headline({ design, warnings, print, beam }: Report): Markup {
  const title =
    warnings.length === 0 ? 'Ready to print' : `Read ${counted(warnings.length, 'warning')} before you print`;
  const all = print.parts.length === 2 ? 'Both parts' : `All ${print.parts.length} parts`;
  const sound =
    print.parts.length === 1 ? 'The lens is a checked, watertight solid' : `${all} are checked, watertight solids`;
  const predicted =
    beam &&
    ` As built it should give ${fixed(beam.built.gainDbi)} dBi in a beam of ${widths(beam.built)}, against ${fixed(beam.ideal.gainDbi)} dBi in ${widths(beam.ideal)} as designed.`;
  const listed = warnings.map(({ message, remedy }) => html`<li>${message} <span class="remedy">${remedy}</span></li>`);
  return html`<div class="headline${warnings.length > 0 && ' warned'}"><h2>${title}</h2>
<p>${sound}. Print the lens in <strong>${materialNames(design)}</strong> on <strong>${design.process.name}</strong>.${predicted}</p>
${warnings.length > 0 && html`<ol class="warnings">${listed}</ol>`}</div>`;
}

const widths = ({ beamwidthXzDeg, beamwidthYzDeg }: BeamFigures): string =>
  `${fixed(beamwidthXzDeg)}°\u00a0×\u00a0${fixed(beamwidthYzDeg)}°`;

const materialNames = ({ cell, material }: Report['design']): string =>
  (cell.materials ?? [material]).map(({ name }) => name).join(' and ');

function beamFigures({ beam, design }: Report, simulations: readonly Simulation[]): Markup {
  if (!beam && simulations.length === 0) {
    const why = design.feed === 'none' ? 'The design has no feed' : 'The fast model could not be run on this lens';
    return html`<p class="note">${why}, so no beam was predicted.</p>`;
  }
  const predicted = (key: keyof BeamFigures): Content[] => {
    if (!beam) return [];
    const [ideal, built] = [beam.ideal[key], beam.built[key]];
    // The change is that of the figures as shown, so that the row adds up.
    const change = ideal === null || built === null ? undefined : Number(built.toFixed(1)) - Number(ideal.toFixed(1));
    return [fixed(ideal), html`<strong>${fixed(built)}</strong>`, signed(change)];
  };
  const headings = [
    `At ${design.frequency} GHz`,
    ...(beam ? ['Designed', 'Built', 'Change'] : []),
    ...simulations.map(simulationLabel),
  ];
  const rows = FIGURES.map(([name, key]) => [name, ...predicted(key), ...simulations.map((run) => fixed(run[key]))]);
  const runs = simulations.map(
    (run) =>
      ` ${simulationLabel(run)} ran at ${sigFigs(run.resolution)} cells per mm${run.converged ? '' : ', and stopped before its fields had settled'}.`,
  );
  const check = html` To check them with a full-wave solver, run <code>lenswright simulate</code> and build again.`;
  return html`${table(headings, rows)}
<p class="note">Computed, not measured.${beam && ' Designed and Built come from the fast model.'}${runs.length > 0 ? runs : check}</p>`;
}

function lensFacts({ design, lens, cells, fit, mount }: Report, { madeOf, features }: FabricDescription): Markup {
  const span = [cells.table[0], cells.table[cells.table.length - 1]]
    .map((level) => fixed(level?.permittivity, 2))
    .join(' to ');
  const materials = (design.cell.materials ?? [design.material]).map(
    ({ name, permittivity, lossTangent, grade }) =>
      html`<div>${name}: ε ${sigFigs(permittivity, 4)}, tan δ ${sigFigs(lossTangent)} <small>(${TRUST[grade]})</small></div>`,
  );
  const limited = features.map(({ name, size, limit }) => [
    name,
    html`${sigFigs(size)} mm <small>(limit ${sigFigs(limit)} mm)</small>`,
  ]);
  return facts({
    Size: dimensions(lens.size),
    Material: materials,
    [madeOf[0]]: madeOf[1](cells.count),
    Levels: `${cells.levels}, from ε ${span}`,
    ...Object.fromEntries(limited),
    'Phase error': `${fixed(fit.phaseErrorRmsDeg)}° RMS, ${fixed(fit.phaseErrorMaxDeg)}° at most`,
    Mount:
      mount &&
      mount.flange !== 'none' &&
      (mount.flange === 'clamp' ? 'clamps the feed' : `on a ${mount.flange} flange`),
  });
}
