import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';

/** Headless Chromium from the PATH, with WebGL in software or with none. */
export function launchChromium({ webgl = true } = {}): Promise<Browser> {
  const executablePath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => [join(folder, 'chromium'), join(folder, 'chromium-browser')])
    .find((path) => existsSync(path));
  if (!executablePath) throw new Error('chromium is not on the PATH. On Debian: apt-get install chromium');
  const args = webgl ? ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'] : ['--disable-3d-apis'];
  return chromium.launch({ executablePath, args });
}

/** Opens a report from disk, and waits until its figures are drawn. */
export async function openReport(page: Page, path: string): Promise<void> {
  page.setDefaultTimeout(180_000);
  await page.goto(pathToFileURL(path).href);
  await page.waitForSelector('body.drawn');
}
