import { type AimReport, describeCheck } from '../../../beam/aim.ts';
import type { BeamFigures, FullWaveBeam, Simulation } from '../../../beam/beam.ts';
import { beamwidthsText, type EPlane, planeLabel } from '../../../beam/planes.ts';
import type { Warning } from '../../../core/errors.ts';
import { counted, dimensions, sigFigs } from '../../../core/units.ts';
import type { FabricDescription } from '../../../mapping/fabric.ts';
import { commandLine, flagsOf } from '../../commands.ts';
import { TRUST } from '../../grades.ts';
import { describeFocus } from '../../lens-text.ts';
import { describeMass } from '../../mass-text.ts';
import type { Report } from '../../report.ts';
import { simulationLabel } from '../beam-series.ts';
import { facts, fixed, html, type Markup, table } from '../html.ts';

const figureRows = (ePlane?: EPlane): [name: string, key: keyof BeamFigures][] => [
  ['Gain (dBi)', 'gainDbi'],
  ['Directivity (dBi)', 'directivityDbi'],
  [`HPBW in ${planeLabel('xz', ePlane)} (°)`, 'beamwidthXzDeg'],
  [`HPBW in ${planeLabel('yz', ePlane)} (°)`, 'beamwidthYzDeg'],
  ['Side-lobe level (dB)', 'sideLobeDb'],
];

export function verdict(report: Report, fabric: FabricDescription, simulations: readonly Simulation[]): Markup {
  const changes = report.fit.changes.map(({ message }) => html`<li>${message}</li>`);
  const changed = changes.length > 0 && html`<h3>Changed to suit the printer</h3><ul>${changes}</ul>`;
  const beam = html`<h3>The beam</h3>${beamFigures(report, simulations)}${report.aim && aimTable(report.aim, report.beam?.ePlane)}`;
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

function bestBeam({ assembled, built, feed, ePlane }: NonNullable<Report['beam']>): Markup {
  const best = assembled ?? built;
  const how = assembled
    ? 'For the assembled antenna, the built-in FDTD solver'
    : 'For the built lens, the beam-propagation method (BPM)';
  return html` ${how} predicts a gain of <strong>${fixed(best.gainDbi)} dBi</strong> and a half-power beamwidth (HPBW) of <strong>${beamwidthsText(best, ePlane)}</strong>. The feed alone gives ${fixed(feed.gainDbi)} dBi.`;
}

const materialNames = ({ cell, material }: Report['design']): string =>
  (cell.materials ?? [material]).map(({ name }) => name).join(' and ');

function beamFigures({ beam, design }: Report, simulations: readonly Simulation[]): Markup {
  if (!beam && simulations.length === 0) {
    const why =
      design.feed === 'none' ? 'The design has no feed' : 'The lens is too large for the beam-propagation method (BPM)';
    return html`<p class="note">${why}, so no beam was predicted.</p>`;
  }
  const { assembled } = beam ?? {};
  const columns = [
    ...(beam
      ? Object.entries({ Assembled: assembled, Built: beam.built, Ideal: beam.ideal, 'Feed alone': beam.feed })
      : []),
    ...simulations.map((run) => [simulationLabel(run), run] as const),
  ].flatMap(([name, figures]) => (figures ? [{ name, figures }] : []));
  const rows = figureRows(beam?.ePlane).map(([name, key]) => [
    name,
    ...columns.map(({ figures }, at) =>
      at === 0 ? html`<strong>${fixed(figures[key])}</strong>` : fixed(figures[key]),
    ),
  ]);
  const ran = (name: string, { resolution, converged }: Pick<FullWaveBeam, 'resolution' | 'converged'>): string =>
    ` ${name} ran at ${sigFigs(resolution)} cells per mm${converged ? '' : ', and stopped before its fields had decayed'}.`;
  const sources = [
    assembled &&
      ` “Assembled” is the whole antenna, with its mount and metal parts, from the built-in FDTD solver, which modelled ${assembled.model === 'lattice' ? 'every printed wall' : 'the lens as an effective medium'}.${ran('It', assembled)}`,
    beam &&
      ` “Built” is the lens as it will be printed, and “Ideal” is its profile as designed. Both are from the beam-propagation method (BPM), ${beam.builtOn === 'bare' ? 'on a bare feed' : 'and “Built” includes the feed’s flange'}.`,
    simulations.map((run) => ran(simulationLabel(run), run)),
    !assembled &&
      simulations.length === 0 &&
      beam?.checks.map(
        (check) =>
          html` To check them with FDTD, run <code>${commandLine(['simulate', 'report.json', ...flagsOf(check), '-o', '.'])}</code> in this folder, and build again.`,
      ),
  ];
  return html`${table([`At ${design.frequency} GHz`, ...columns.map(({ name }) => name)], rows)}
<p class="note">These figures are computed, not measured.${sources}</p>`;
}

export function aimTable({ met, beam, checks }: AimReport, ePlane?: EPlane): Markup {
  const rows = checks.map((check) => {
    const [label, wanted, found, verdict] = describeCheck(check, ePlane).map((text) => text.replace(/-(?=\d)/, '−'));
    return [label, wanted, found, check.met ? verdict : html`<strong class="missed">missed</strong>`];
  });
  return html`<h3>The aim is ${met ? 'met' : 'missed'} ${beam && html`<small>by the ${beam} beam</small>`}</h3>${table(['', 'Aim', 'Predicted', ''], rows)}`;
}

function lensFacts(
  { design, lens, cells, fit, mount, print }: Report,
  { madeOf, features }: FabricDescription,
): Markup {
  const span = [cells.table[0], cells.table[cells.table.length - 1]]
    .map((level) => fixed(level?.permittivity, 2))
    .join(' to ');
  const graded = cells.type !== 'solid';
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
    'Focal length': describeFocus(design.lens),
    Mass: describeMass(print),
    Material: materials,
    [madeOf[0]]: madeOf[1](cells.count),
    'Permittivity levels': graded && `${cells.levels}, from ε ${span}`,
    ...Object.fromEntries(limited),
    'Phase error': graded && `${fixed(fit.phaseErrorRmsDeg)}° RMS, ${fixed(fit.phaseErrorMaxDeg)}° at most`,
    Mount:
      mount &&
      mount.flange !== 'none' &&
      ({ clamp: 'clamps the feed', cap: "caps the feed's aperture", board: 'on the board' }[mount.flange] ??
        `on a ${mount.flange} flange`),
  });
}
