export function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found;
}

const input = (selector: string): HTMLInputElement | null => document.querySelector(`input${selector}`);

/** The value of a group of radio buttons. */
export const chosen = (name: string): string => input(`[name="${name}"]:checked`)?.value ?? '';

/** A slider's place, from 0 to 1. */
export const share = (name: string): number => Number(input(`[name="${name}"]`)?.value) / 1000;

/** Shows what a slider's place means; with no text, turns the slider off. */
export function describeSlider(name: string, text: string): void {
  element(`${name}-value`).textContent = text;
  const slider = input(`[name="${name}"]`);
  slider?.setAttribute('aria-valuetext', text);
  slider?.toggleAttribute('disabled', text === '');
}

/** Runs `draw` now, whenever one of the named controls moves, and whenever the place that it draws in changes width. */
export function keepDrawn(place: HTMLElement, controls: string[], draw: () => void): void {
  let width = place.clientWidth;
  document.addEventListener('input', ({ target }) => {
    if (target instanceof HTMLInputElement && controls.includes(target.name)) draw();
  });
  addEventListener('resize', () => {
    if (place.clientWidth === width || matchMedia('print').matches) return;
    width = place.clientWidth;
    draw();
  });
  draw();
}
