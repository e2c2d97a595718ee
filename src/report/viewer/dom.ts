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

const drawings = new Map<string, AbortController>();

/**
 * Runs `draw` now, whenever one of the named controls moves, and whenever the place that it draws in changes width. It
 * takes over from any earlier drawing of that place that followed the same controls.
 */
export function keepDrawn(place: HTMLElement, controls: string[], draw: () => void): void {
  const signal = takeOver([place.id, ...controls].join(' '));
  let width = place.clientWidth;
  const onInput = ({ target }: Event): void => {
    if (target instanceof HTMLInputElement && controls.includes(target.name)) draw();
  };
  const onResize = (): void => {
    if (place.clientWidth === width || matchMedia('print').matches) return;
    width = place.clientWidth;
    draw();
  };
  document.addEventListener('input', onInput, { signal });
  addEventListener('resize', onResize, { signal });
  draw();
}

/** A signal for listeners, which ends when the same job is next taken over. */
export function takeOver(job: string): AbortSignal {
  const controller = new AbortController();
  drawings.get(job)?.abort();
  drawings.set(job, controller);
  return controller.signal;
}
