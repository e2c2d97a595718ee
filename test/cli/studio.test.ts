import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startStudio } from '../../scripts/studio.ts';
import { serveStudio } from '../../src/node/studio.ts';
import { COMMAND, lenswright, scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();

/** Unlike fetch, this sends a path and a Host header just as they are given. */
async function ask(url, path, options = {}) {
  const [response] = await once(request(url, { path, ...options }).end(), 'response');
  return {
    status: response.statusCode,
    headers: response.headers,
    text: Buffer.concat(await response.toArray()).toString(),
  };
}

test('it prints its address, and serves its own files and the design, and nothing else', async () => {
  const place = folder();
  const files = {
    'mine.yaml': 'frequency: 28\nlens: {type: grid, file: eps.csv}\n',
    'eps.csv': '1,2',
    'other.txt': 'private',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(place, name), text);
  const { url, stop } = await startStudio(COMMAND, ['mine.yaml'], place);
  onTestFinished(stop);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect((await ask(url, '/?x=1')).text).toBe(readFileSync('assets/index.html', 'utf8'));
  expect((await ask(url, '/yee.wasm')).headers['content-type']).toBe('application/wasm');
  expect(JSON.parse((await ask(url, '/opened.json')).text)).toEqual(['mine.yaml', 'eps.csv']);
  expect([(await ask(url, '/opened/0')).text, (await ask(url, '/opened/1')).text]).toEqual([files['mine.yaml'], '1,2']);
  for (const path of [
    '/other.txt',
    '/opened/2',
    '/../package.json',
    '/%2e%2e/package.json',
    '/studio',
    '/studio/',
    '//',
    '/%',
  ])
    expect([path, (await ask(url, path)).status]).toEqual([path, 404]);
  expect((await ask(url, '/opened/0', { headers: { host: 'elsewhere.invalid' } })).status).toBe(403);
  expect((await ask(url, '/opened/0', { method: 'PUT' })).status).toBe(405);
});

test('it listens on the loopback address alone, and a port in use is a clear error', async () => {
  const { server } = await serveStudio('radar-77', 0);
  onTestFinished(() => server.close());
  const { address, port } = server.address();
  expect(address).toBe('127.0.0.1');
  await expect(serveStudio(undefined, port)).rejects.toMatchObject({
    message: expect.stringMatching(/another program is using it/),
    option: 'port',
  });
});

test.each([
  [['missing.yaml'], /Cannot read missing.yaml/],
  [['missing.csv'], /Cannot read missing.csv/],
  [['--port', '70000'], /must be a whole number/],
])('%j is refused', (args, message) => {
  expect(lenswright(['studio', '--no-open', ...args], folder())).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
