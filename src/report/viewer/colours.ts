// Every scale here can be read without telling red from green.

import { legend, type ScaleOptions, scale } from '@observablehq/plot';
import { Color, SRGBColorSpace } from 'three';
import { extent } from '../../core/numeric.ts';
import { element } from './dom.ts';

/** A wide range is drawn logarithmically, or a printable lens would be all one colour beside its ideal. */
export function permittivityScale([low, high]: [number, number]): ScaleOptions {
  const domain = [low, Math.max(high, low + 0.01)];
  // Air is pale and the densest is dark. The scheme's ends are left out: the page would hide one, shading the other.
  const colours: ScaleOptions = { scheme: 'ylgnbu', range: [0.1, 0.9] };
  return { type: high > 4 * low ? 'log' : 'linear', ...colours, domain, clamp: true, label: 'Permittivity ε' };
}

export function divergingScale(reach: number, label: string): ScaleOptions {
  return { type: 'linear', scheme: 'burd', domain: [-reach, reach], clamp: true, label };
}

/** Symmetric about zero, and never narrower than `least`, so that rounding is not painted as error. */
export function errorScale(errors: ArrayLike<number>, least: number, label: string): ScaleOptions {
  return divergingScale(Math.max(least, ...extent(errors).map(Math.abs)), label);
}

export function decibelScale(peak: number, depth: number, label: string): ScaleOptions {
  return { type: 'linear', scheme: 'inferno', domain: [peak - depth, peak], clamp: true, label };
}

export function showLegend(id: string, color: ScaleOptions): void {
  const [low, high] = color.domain as number[];
  const logTicks = [1, 1.5, 2, 3, 5, 10, 20, 50, 100, 300, 1000].filter((tick) => tick >= low && tick <= high);
  const ticks = color.type === 'log' ? { ticks: logTicks, tickFormat: String } : { ticks: 5 };
  const place = element(id);
  place.replaceChildren(legend({ color, width: 280, marginLeft: 12, marginRight: 12, ...ticks }));
}

/** A fast function from a value to its red, green and blue, each from 0 to 1. */
export function painter(color: ScaleOptions): (value: number) => number[] {
  const { apply } = scale({ color });
  const [low, high] = color.domain as number[];
  const steps = 1023;
  const table = Array.from({ length: steps + 1 }, (_, step) => {
    const { r, g, b } = new Color(apply(low + ((high - low) * step) / steps)).getRGB(new Color(), SRGBColorSpace);
    return [r, g, b];
  });
  return (value) => table[Math.max(0, Math.min(steps, Math.round((steps * (value - low)) / (high - low)) || 0))];
}
