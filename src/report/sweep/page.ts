// sweep.html: one file, which asks nothing of the network. The studio shows its plots and its table too.

import { type EPlane, PLANES, planeTitle } from '../../beam/planes.ts';
import { choice, figure, html, Markup, table } from '../page/html.ts';
import { NO_NETWORK } from '../page/render.ts';
import type { Sweep, SweepRow } from './sweep.ts';
import {
  describeSweep,
  FIGURES,
  headingOf,
  remarkOn,
  rowLabel,
  sharedEPlane,
  tableCells,
  tableHeadings,
} from './table.ts';

export const figurePlaces = (ePlane: EPlane): Markup =>
  html`<div class="row three">${FIGURES.map((each) => figure(`sweep-${each.key}`, headingOf(each, ePlane)))}</div><div class="controls"><div class="key" id="sweep-series"></div></div>`;

export const patternPlaces = (ePlane: EPlane): Markup =>
  html`<div class="row">${PLANES.map((plane) => figure(`sweep-${plane}`, `Radiation patterns: ${planeTitle(plane, ePlane)}`))}</div>
<div class="controls"><div class="key" id="sweep-rows"></div>${choice('sweep-angles', 'Angles', { near: 'Near the axis', all: '±90°' })}</div>`;

export function remarkList(rows: readonly SweepRow[]): Markup {
  const items = rows
    .filter((row) => remarkOn(row) !== '')
    .map((row) => html`<li><b>${rowLabel(row)}${row.error && ' cannot be built'}:</b> ${remarkOn(row)}</li>\n`);
  return html`${items.length > 0 && html`<ul class="sweep-remarks">${items}</ul>`}`;
}

export function sweepPage(sweep: Sweep, assets: Record<'script' | 'style', string>): string {
  const { name, generator, paths, rows } = sweep;
  // Inside a script element only "<" can end the data early.
  const data = JSON.stringify({ paths, rows }).replaceAll('<', '\\u003c');
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="generator" content="Lenswright ${generator.version}">
<meta http-equiv="Content-Security-Policy" content="${NO_NETWORK}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name}: Lenswright sweep</title>
<link rel="icon" href="data:,">
<style>${new Markup(assets.style)}</style></head>
<body><header><p class="maker">Lenswright sweep</p><h1>${name}</h1>
<p class="subtitle">A sweep of ${new Intl.ListFormat('en-GB').format(paths)}</p>
<p class="note">${describeSweep(sweep)} The figures are computed, not measured. The mass includes the mount.</p></header>
<main><noscript><p class="note">The plots need JavaScript. The table does not.</p></noscript>
<section class="needs-script"><h2>Figures</h2>${figurePlaces(sharedEPlane(rows))}</section>
${rows.some(({ cuts }) => cuts) && html`<section class="needs-script"><h2>Patterns</h2>${patternPlaces(sharedEPlane(rows))}</section>`}
<section><h2>Rows</h2>${table(
    tableHeadings(sweep),
    rows.map((row) => tableCells(row, paths)),
  )}${remarkList(rows)}</section></main>
<footer>Made by Lenswright ${generator.version}. Drawn with Observable Plot, whose licences are in this page’s source.</footer>
<script type="application/json" id="data">${new Markup(data)}</script>
<script>${new Markup(assets.script)}</script></body></html>
`.text;
}
