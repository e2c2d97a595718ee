import { sigFigs } from '../../../core/units.ts';
import type { LensForm } from '../../../profile/profile.ts';
import type { Report } from '../../report.ts';
import { choice, facts, figure, fixed, html, legend, type Markup, slider, stage } from '../html.ts';
import type { LensView } from '../solids.ts';

const VIEWS: Record<LensView, string> = {
  mesh: 'These are the meshes that will be printed.',
  zones: 'Each zone is drawn solid; the slicer fills it with lines.',
  blocks: 'The printed mesh is too large for a page, so each cell is drawn as a solid block.',
};

export interface ViewSettings {
  view: LensView;
  form: LensForm;
  /** How many cells apart the page's samples are. */
  stride: number;
}

/** `opened` is whether it starts cut in half. */
export function assemblyControls(mounted: boolean, opened: boolean): Markup {
  return html`<div class="controls">
${mounted && choice('layout', 'View', { assembled: 'Assembled', exploded: 'Exploded', lens: 'Lens alone' })}
${choice('colour', 'Colour', { permittivity: 'Permittivity', error: 'Error' })}
<div class="pair">${choice('cut', 'Cut', { none: 'None', x: 'x', y: 'y', z: 'z' }, opened ? 'y' : 'none')}${slider('cut-at', 'at')}</div>
</div>`;
}

export const assemblyStage = (): Markup =>
  stage('assembly', html`${legend('assembly')}<div id="assembly-hover" role="status" hidden></div>`);

/** A sphere's outside shows only its lowest level. */
export const startsCut = (form: LensForm): boolean => form === 'sphere' || form === 'cut-sphere' || form === 'dome';

export function assemblySection({ view, form, stride }: ViewSettings, mounted: boolean, solid: boolean): Markup {
  return html`<section id="parts" class="needs-script together"><h2>${mounted ? 'Lens, mount and feed' : 'The lens'}</h2>
<p class="note without-webgl">This browser has no WebGL 2, so the 3D views are left out. Everything else is here.</p>
<div class="needs-webgl">
<p class="note">${VIEWS[view]} ${stride > 1 && `The page shows one cell in ${stride} along each axis.`} ${!solid && 'The mounting tabs and any base sheet are left white.'} The beam runs along z.
<span class="screen-only">Drag to turn; click, then scroll or pinch to zoom; point at a ${solid ? 'part' : view === 'zones' ? 'zone' : 'cell'} for its values.</span></p>
${assemblyControls(mounted, startsCut(form))}
${assemblyStage()}
</div></section>`;
}

export function permittivitySection({ fit, lens, cells }: Report): Markup {
  const slice = (name: string, title: string): Markup =>
    figure(`slice-${name}`, html`${title} <small id="slice-${name}-at"></small>`);
  return html`<section id="permittivity"><div class="together"><h2>Permittivity</h2>
<p class="note">“Ideal” is the profile as designed. “Fitted” is the target for each unit cell, after the profile has been adapted to the printer. “Built” is the effective permittivity of each cell at its printed size.</p>
<div class="needs-script"><div class="controls">
${choice('plane', 'Plane', { xy: 'xy', xz: 'xz', yz: 'yz' }, 'xz')}
${slider('depth', 'Depth')}
${choice('range', 'Colour scale covers', { all: 'All three', built: 'Built' })}
${legend('slice')}
</div>
<div class="row three">${slice('designed', 'Ideal')}${slice('fitted', 'Fitted')}${slice('built', 'Built')}</div></div></div>
<div class="row"><div class="needs-script">${figure('phase', 'Phase error')}${legend('phase')}</div>
<div><h3>Quality of the fit</h3>
${facts({
  'Phase error, RMS': `${fixed(fit.phaseErrorRmsDeg)}°`,
  'Phase error, worst column': `${fixed(fit.phaseErrorMaxDeg)}°`,
  'Printable permittivity': cells.range.map((end) => fixed(end, 2)).join(' to '),
  'Cells out of that range': `${fixed(100 * fit.clippedFraction)}%`,
  Thickness: `${sigFigs(lens.thickness)} mm built, ${sigFigs(lens.idealThickness)} mm ideal`,
})}
<p class="note">A column is a stack of cells along the beam. Its phase error is the difference in its optical path, ∫(n − 1) dz, built minus fitted. A positive error is a phase lag.</p></div></div></section>`;
}
