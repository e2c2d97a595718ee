// report.html: one file, which asks nothing of the network.
import type { Simulation } from '../../beam/beam.ts';
import type { FabricDescription } from '../../mapping/fabric.ts';
import { lensKind } from '../lens-text.ts';
import type { Report } from '../report.ts';
import type { PageData } from './data.ts';
import { html, Markup } from './html.ts';
import { beamSection } from './sections/beam.ts';
import { assemblySection, permittivitySection, type ViewSettings } from './sections/lens.ts';
import { cellSection, designSection, printingSection } from './sections/printing.ts';
import { verdict } from './sections/verdict.ts';

export interface PageContents extends ViewSettings {
  report: Report;
  fabric: FabricDescription;
  simulations: readonly Simulation[];
  data: PageData;
  /** The plastic in the lens's zones, in mm³. */
  zoneVolume?: number;
}

/** Text that goes into the page unescaped. `data` is the page's data, packed, deflated and in base 64. */
export type PageAssets = Record<'script' | 'style' | 'data', string>;

export const NO_NETWORK = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

export function renderPage(contents: PageContents, assets: PageAssets): string {
  const { report, fabric, simulations, data, zoneVolume } = contents;
  const { design, generator } = report;
  const hasBeam = data.beams.length > 0;
  const mounted = data.solids.some(({ role }) => role === 'mount' || role === 'feed');
  const links = {
    parts: '3D view',
    permittivity: 'Permittivity',
    ...(report.measured && { measured: 'Measured' }),
    ...(hasBeam && { beam: 'Beam' }),
    cell: fabric.title,
    printing: 'Printing',
    design: 'Design file',
  };
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="generator" content="Lenswright ${generator.version}">
<meta http-equiv="Content-Security-Policy" content="${NO_NETWORK}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${design.name}: Lenswright report</title>
<link rel="icon" href="data:,">
<style>${new Markup(assets.style)}</style></head>
<body><header><p class="maker">Lenswright report</p><h1>${design.name}</h1>
<p class="subtitle">A ${lensKind(design)} for ${design.frequency} GHz</p>
<nav>${Object.entries(links).map(([id, text]) => html`<a href="#${id}">${text}</a>`)}</nav></header>
<main>${[
    verdict(report, fabric, simulations),
    html`<noscript><p class="note">The plots and the 3D views need JavaScript. The figures and tables do not.</p></noscript>`,
    assemblySection(contents, mounted, design.cell.type === 'solid'),
    permittivitySection(report),
    hasBeam && beamSection(report, data.beams),
    cellSection(report, fabric),
    printingSection(report, fabric, zoneVolume),
    designSection(report),
  ]}</main>
<footer>Made by Lenswright ${generator.version}. Drawn with three.js and Observable Plot, whose licences are in this page’s source.</footer>
<script type="application/octet-stream" id="data">${new Markup(assets.data)}</script>
<script>${new Markup(assets.script)}</script></body></html>
`.text;
}
