import { escapeXml } from '../../formats/xml/write.ts';

/** Text that is already HTML. Anything else that enters a template is escaped. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** Nothing is written for false, null and undefined. */
export type Content = Markup | string | number | false | null | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(render).join('');
  return content === false || content === null || content === undefined ? '' : escapeXml(String(content));
}

export function html(fixed: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(fixed.map((text, at) => text + render(values[at])).join(''));
}

/** A number with a fixed count of decimals and a true minus sign; a dash if there is none. */
export function fixed(value: number | null | undefined, decimals = 1, unit = ''): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return '–';
  return `${value
    .toFixed(decimals)
    .replace(/^-(?=[0.]+$)/, '')
    .replace('-', '−')}${unit}`;
}

export const signed = (value: number | undefined, decimals = 1, unit = ''): string =>
  fixed(value, decimals, unit).replace(/^(?=[\d.]*[1-9])/, '+');

/** A table whose first column names its rows. It scrolls sideways where it does not fit. */
export function table(headings: Content[], rows: Content[][], kind: 'figures' | 'words' = 'figures'): Markup {
  const row = ([name, ...cells]: Content[]): Markup =>
    html`<tr><th scope="row">${name}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>\n`;
  return html`<div class="scroll"><table class="${kind}">
<thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
<tbody>${rows.map(row)}</tbody></table></div>`;
}

/** Named values. One that is false or missing is left out. */
export function facts(entries: Record<string, Content>): Markup {
  const rows = Object.entries(entries).filter(([, value]) => value || value === 0);
  return html`<dl class="facts">${rows.map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>\n`)}</dl>`;
}

/** Buttons of which one is chosen: at the start, the first, or `chosen`. */
export function choice(name: string, label: string, options: Record<string, string>, chosen?: string): Markup {
  const buttons = Object.entries(options).map(([value, text], at) => {
    const checked = (chosen === undefined ? at === 0 : value === chosen) && html` checked`;
    return html`<label><input type="radio" name="${name}" value="${value}"${checked}><span>${text}</span></label>`;
  });
  return html`<div class="control" role="radiogroup" aria-label="${label}"><span>${label}</span><div class="choice">${buttons}</div></div>`;
}

/** From 0 to 1000. The script writes what that means into its output. */
export function slider(name: string, label: string): Markup {
  return html`<label class="control"><span>${label}</span><input type="range" name="${name}" min="0" max="1000" value="500"><output id="${name}-value"></output></label>`;
}

/** A place for the script to draw in. */
export function figure(id: string, title: Content): Markup {
  return html`<figure><figcaption>${title}</figcaption><div class="plot" id="${id}"></div></figure>`;
}

/** A frame for a 3D view, with its axes in the corner. */
export function stage(id: string, overlay?: Markup): Markup {
  return html`<div class="stage" id="${id}"><svg class="axes" id="${id}-axes" viewBox="-40 -40 80 80" aria-hidden="true"></svg>${overlay}</div>`;
}

export const legend = (id: string): Markup => html`<div class="legend" id="${id}-legend"></div>`;
