// What the page and its worker both ask of the browser.
import { systemFailed } from '../core/errors.ts';

/** A file of the site, whose folder is the one above this script's. */
export async function fetched(path: string): Promise<Response> {
  const response = await fetch(new URL(`../${path}`, import.meta.url)).catch(() => undefined);
  if (response?.ok) return response;
  throw systemFailed(`${path} could not be loaded. Check that the studio is still being served, and reload the page.`);
}

/** For what a browser may refuse, such as storage. Then there is no result, and nothing is kept. */
export async function quietly<T>(work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch {
    return undefined;
  }
}
