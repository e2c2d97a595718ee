import { type AimReport, describeCheck } from '../../../beam/aim.ts';
import type { BeamFigures, FullWaveBeam, Simulation } from '../../../beam/beam.ts';
import type { Warning } from '../../../core/errors.ts';
import { counted, dimensions, sigFigs } from '../../../core/units.ts';
import type { Grade } from '../../../design/material.ts';
import type { FabricDescription } from '../../../mapping/fabric.ts';
import { commandLine, flagsOf } from '../../commands.ts';
import { describeMass } from '../../mass-text.ts';
import type { Report } from '../../report.ts';
import { simulationLabel } from '../beam-series.ts';
import { facts, fixed, html, type Markup, table } from '../html.ts';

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
  const beam = html`<h3>The beam</h3>${beamFigures(report, simulations)}${report.aim && aimTable(report.aim)}`;
  // Without a table of beams, there is room for the changes in its place.
  return html`<section id="verdict">${headline(report)}
<div class="row"><div>${beam}${!report.beam && changed}</div><div><h3>The lens</h3>${lensFacts(report, fabric)}</div></div>
${report.beam && changed}</section>`;
}

function headline({ design, warnings: all, print, beam }: Report): Markup {
  const [notes, warnings] = [true, false].map((note) => all.filter(({ severity }) => (severity === 'note') === note));
  const title =
    warnings.length === 0 ? 'Ready to print' : `Read ${counted(warnings.length, 'warning')} before you print`;
  const both = print.parts.length === 2 ? 'Both parts' : `All ${print.parts.length} parts`;
  const sound =
    print.parts.length === 1 ? 'The lens is a checked, watertight solid' : `${both} are checked, watertight solids`;
  const listed = (items: readonly Warning[]): Markup[] =>
    items.map(({ message, remedy }) => html`<li>${message} <span class="remedy">${remedy}</span></li>`);
  return html`<div class="headline${warnings.length > 0 && ' warned'}"><h2>${title}</h2>
<p>${sound}. Print the lens in <strong>${materialNames(design)}</strong> on <strong>${design.process.name}</strong>.${beam && bestBeam(beam)}</p>
${warnings.length > 0 && html`<ol class="warnings">${listed(warnings)}</ol>`}
${notes.length > 0 && html`<details class="notes" open><summary>${counted(notes.length, 'note')}</summary><ul>${listed(notes)}</ul></details>`}</div>`;
}

function bestBeam({ assembled, built, feed }: NonNullable<Report['beam']>): Markup {
  const best = assembled ?? built;
  const how = assembled ? 'As assembled, by the full-wave solver,' : 'As built, by the fast model,';
  return html` ${how} it should give <strong>${fixed(best.gainDbi)} dBi</strong> in a beam of <strong>${widths(best)}</strong>, where the feed alone gives ${fixed(feed.gainDbi)} dBi.`;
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
  const { assembled } = beam ?? {};
  const columns = [
    ...(beam
      ? Object.entries({ Assembled: assembled, Built: beam.built, Designed: beam.ideal, 'Feed alone': beam.feed })
      : []),
    ...simulations.map((run) => [simulationLabel(run), run] as const),
  ].flatMap(([name, figures]) => (figures ? [{ name, figures }] : []));
  const rows = FIGURES.map(([name, key]) => [
    name,
    ...columns.map(({ figures }, at) =>
      at === 0 ? html`<strong>${fixed(figures[key])}</strong>` : fixed(figures[key]),
    ),
  ]);
  const ran = (name: string, { resolution, converged }: Pick<FullWaveBeam, 'resolution' | 'converged'>): string =>
    ` ${name} ran at ${sigFigs(resolution)} cells per mm${converged ? '' : ', and stopped before its fields had settled'}.`;
  const sources = [
    assembled &&
      ran(
        `Assembled, the built-in full-wave solver on ${assembled.model === 'lattice' ? 'every wall' : 'the cells’ permittivities'} and on the mount and metal,`,
        assembled,
      ),
    beam &&
      ` Built and Designed come from the fast model, ${beam.builtOn === 'bare' ? 'on a bare feed' : 'Built with the feed on its flange'}.`,
    simulations.map((run) => ran(simulationLabel(run), run)),
    !assembled &&
      simulations.length === 0 &&
      beam?.checks.map(
        (check) =>
          html` To check them with the full-wave solver, run <code>${commandLine(['simulate', 'report.json', ...flagsOf(check), '-o', '.'])}</code> in this folder, and build again.`,
      ),
  ];
  return html`${table([`At ${design.frequency} GHz`, ...columns.map(({ name }) => name)], rows)}
<p class="note">Computed, not measured.${sources}</p>`;
}

export function aimTable({ met, beam, checks }: AimReport): Markup {
  const rows = checks.map((check) => {
    const [label, wanted, found, verdict] = describeCheck(check).map((text) => text.replace('-', '−'));
    return [label, wanted, found, check.met ? verdict : html`<strong class="missed">missed</strong>`];
  });
  return html`<h3>The aim is ${met ? 'met' : 'missed'} ${beam && html`<small>by the ${beam} beam</small>`}</h3>${table(['', 'Wanted', 'Found', ''], rows)}`;
}

function lensFacts(
  { design, lens, cells, fit, mount, print }: Report,
  { madeOf, features }: FabricDescription,
): Markup {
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
    Mass: describeMass(print),
    Material: materials,
    [madeOf[0]]: madeOf[1](cells.count),
    Levels: `${cells.levels}, from ε ${span}`,
    ...Object.fromEntries(limited),
    'Phase error': `${fixed(fit.phaseErrorRmsDeg)}° RMS, ${fixed(fit.phaseErrorMaxDeg)}° at most`,
    Mount:
      mount &&
      mount.flange !== 'none' &&
      ({ clamp: 'clamps the feed', cap: "caps the feed's mouth", board: 'on the board' }[mount.flange] ??
        `on a ${mount.flange} flange`),
  });
}
