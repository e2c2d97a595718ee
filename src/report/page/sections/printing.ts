import { Document, isScalar, visit } from 'yaml';
import { dimensions, grouped, sigFigs } from '../../../core/units.ts';
import type { Material } from '../../../design/material.ts';
import type { FabricDescription } from '../../../mapping/fabric.ts';
import type { Zone } from '../../../mapping/zone.ts';
import type { MountReport } from '../../../mount/report.ts';
import { TRUST } from '../../grades.ts';
import { massText } from '../../mass-text.ts';
import type { Report } from '../../report.ts';
import { choice, facts, figure, fixed, html, type Markup, signed, slider, table } from '../html.ts';
import { piecesView } from './pieces.ts';

/** More levels than this are left to the plot and to report.json. */
const MOST_LISTED_LEVELS = 12;

export function cellSection({ design, cells, zones, calibration }: Report, fabric: FabricDescription): Markup {
  if (!fabric.lookup)
    return html`<section id="cell"><h2>${fabric.title}</h2><p class="note">The lens is solid ${design.material.name}.</p>${calibration && calibrationTable(calibration)}</section>`;
  return html`<section id="cell"><div class="together"><h2>${fabric.title}</h2>
<p class="note">The effective permittivity of ${fabric.subject}, in ${design.material.name}, from ${sourceOfCurve(design.cell)}. The dots are the levels in use.</p>
<div class="row"><div class="needs-script">${figure('lookup', 'Effective permittivity')}</div><div>${levelTable(cells.table, fabric.sizeHeading)}</div></div></div>
${zones && html`<h3>Zones</h3>${zoneTable(zones)}`}
${calibration && calibrationTable(calibration)}</section>`;
}

function sourceOfCurve({ type, table }: Report['design']['cell']): string {
  if (table) return 'the design’s own cell.table';
  return type === 'custom' ? 'a static homogenisation of its formula' : 'the Bloch-mode solver MPB';
}

function levelTable(levels: Report['cells']['table'], sizeHeading: string): Markup {
  const listed = Math.min(levels.length, MOST_LISTED_LEVELS);
  const rows = Array.from({ length: listed }, (_, row) => {
    const level = Math.round((row * (levels.length - 1)) / Math.max(1, listed - 1));
    const { size, fill, permittivity } = levels[level];
    return [level + 1, fixed(size, 3), fixed(100 * fill), fixed(permittivity, 3)];
  });
  const headings = ['Level', sizeHeading, 'Fill (%)', 'Permittivity'];
  return html`<h3>Levels ${listed < levels.length && html`<small>${listed} of ${levels.length}; report.json lists all</small>`}</h3>${table(headings, rows)}`;
}

function zoneTable(zones: readonly Zone[]): Markup {
  const span = (low: number | null, high: number | null): string =>
    low === null ? '–' : `${fixed(low, 2)} to ${fixed(high, 2)}`;
  return table(
    ['Zone', 'Slicer setting (%)', 'Fill (%)', 'Permittivity', 'Radius (mm)', 'Height (mm)', 'Filament', 'File'],
    zones.map((zone) => [
      zone.name,
      html`<strong>${zone.setting}</strong>`,
      fixed(100 * zone.fill),
      fixed(zone.permittivity, 3),
      span(zone.innerRadius, zone.outerRadius),
      span(zone.bottom, zone.top),
      `${zone.extruder}: ${zone.material}`,
      zone.file,
    ]),
  );
}

function calibrationTable({ permittivity, wallOffset, residuals }: NonNullable<Report['calibration']>): Markup {
  const rows = residuals.map(({ label, measured, fitted, residual }) => [
    label,
    fixed(measured, 3),
    fixed(fitted, 3),
    signed(residual, 3),
  ]);
  return html`<h3>Calibration <small>solid ε ${fixed(permittivity, 3)}, surfaces grown by ${fixed(wallOffset, 3)} mm</small></h3>
${table(['Coupon', 'Measured ε', 'Fitted ε', 'Residual'], rows)}`;
}

export function printingSection(
  { design, print, mount }: Report,
  fabric: FabricDescription,
  zoneVolume?: number,
): Markup {
  const { process, material } = design;
  const several = print.parts.some(({ plate }) => plate !== print.parts[0].plate);
  const parts = print.parts.map(({ file, plate, process, size, volume, massGrams, triangles }) => [
    file,
    ...(several ? [plate] : []),
    process,
    dimensions(size),
    `${sigFigs(volume / 1000)} cm³`,
    massText(massGrams),
    grouped(triangles),
  ]);
  return html`<section id="printing"><div class="together"><h2>Printing</h2>
${table(['Part', ...(several ? ['Plate'] : []), 'Process', 'Size', fabric.volumeHeading, 'Mass', 'Triangles'], parts)}</div>
${piecesView(print.parts)}
<div class="row"><div><h3>Notes</h3><ul>${print.notes.map((note) => html`<li>${note}</li>`)}</ul></div>
<div><h3>Printer and material</h3>${facts({
    'Mass of all parts': html`${massText(print.massGrams)}<br><small>Without supports${mount && process.kind === 'filament' && ', and with the mount taken as solid'}</small>`,
    'Plastic in the zones': zoneVolume && `${sigFigs(zoneVolume / 1000)} cm³`,
    Layer: `${sigFigs(process.layer)} mm`,
    'Longest unsupported span': print.longestSpan > 0 && `${sigFigs(print.longestSpan)} mm`,
    'Slenderest pin': print.slenderestPin !== null && `${sigFigs(print.slenderestPin)} diameters tall`,
    'Drain openings': print.drainOpenings > 0 && grouped(print.drainOpenings),
    'Printer’s limits': sourceOf(process),
    'Material’s values': sourceOf(material),
  })}</div></div>
${process.kind !== 'powder' && layerView(print.parts)}
${mount && assembly(mount)}</section>`;
}

function layerView(parts: Report['print']['parts']): Markup {
  const rows = parts.map(({ file, layers, bedArea, supports, islands, overhangs, bridges, cups }) => [
    file,
    grouped(layers),
    sigFigs(bedArea),
    ...[supports, islands, overhangs, bridges, cups].map(grouped),
  ]);
  const files = Object.fromEntries(parts.map(({ file }) => [file, file]));
  return html`<div class="together"><h3>Layers</h3>
${table(['File', 'Layers', 'On the bed (mm²)', 'Supports', 'Islands', 'Long overhangs', 'Long bridges', 'Cups'], rows)}
<div class="needs-script screen-only"><div class="controls">${choice('layer-part', 'Part', files)}${slider('layer', 'Layer')}</div>
<div class="row"><figure><canvas id="layer-view" role="img" aria-label="One layer, seen from above" style="max-width:100%"></canvas></figure>
<div><p class="note">The layer is seen from above. Dark blue rests on the layer below, orange is printed over air, green is a support, and grey is the layer below. A ring marks an island (a region with nothing under it), a long overhang or bridge, or a cup (a pocket that traps resin).</p>
<ul id="layer-findings" style="max-height:24em;overflow:auto"></ul></div></div></div></div>`;
}

const sourceOf = ({ grade, source }: Pick<Material, 'grade' | 'source'>): Markup =>
  html`${TRUST[grade]}${grade !== 'user' && html`<br><small>Source: ${source}</small>`}`;

function assembly({ assembly, screws }: MountReport): Markup {
  const rows = screws.map(({ count, size, length, nuts, use }) => [
    use,
    `${count} × ${size}, ${length} mm long${nuts ? ', with nuts' : ''}`,
  ]);
  return html`<div class="row"><div><h3>Assembly</h3><ol>${assembly.map((step) => html`<li>${step}</li>`)}</ol></div>
${rows.length > 0 && html`<div><h3>Screws</h3>${table(['For', 'What'], rows, 'words')}</div>`}</div>`;
}

export function designSection({ design }: Report): Markup {
  // Through JSON, which drops the function of a lens or a cell that a program supplied.
  const document = new Document(JSON.parse(JSON.stringify(design)));
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
  });
  const text = document.toString({ lineWidth: 36, minContentWidth: 0, flowCollectionPadding: false });
  return html`<section id="design" class="together"><h2>Design file</h2>
<p class="note">This is the design with every default filled in. ${design.lens.type !== 'custom' && typeof design.cell.formula !== 'function' && 'Save it as a .yaml file to build this lens again.'}</p>
<pre>${text}</pre></section>`;
}
