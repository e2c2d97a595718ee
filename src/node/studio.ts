// Serves the studio's files, and one design, to this machine alone. It computes nothing.
import { once } from 'node:events';
import { createReadStream, readdirSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, extname, join, sep } from 'node:path';
import { pipeline } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { badOption, systemFailed } from '../core/errors.ts';
import { namedFiles } from '../design/named-files.ts';
import type { Mapping } from '../design/tidy.ts';
import { errorCode } from './files.ts';
import { nodeHost } from './host.ts';
import { presetPath, readDocument } from './load-design.ts';

const SITE = fileURLToPath(new URL('../../assets/', import.meta.url));
const LOOPBACK = '127.0.0.1';
/** A browser keeps a design by its address, so the port stays the same where it can. */
const USUAL_PORT = 7707;

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
  ['.json', 'application/json'],
  ['.wasm', 'application/wasm'],
  ['.txt', 'text/plain; charset=utf-8'],
]);

const HEADERS = {
  // These two let the full-wave solver's threads share memory.
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-cache',
};

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The design's file, and those that it names. The page asks for any that is missing. */
async function filesOf(source: string): Promise<string[]> {
  const named = namedFiles((await readDocument(source)) as Mapping);
  const own = presetPath(source) ?? source;
  (await nodeHost.open(own)).close();
  return [...new Set([own, ...named.filter(isFile)])];
}

async function listenOn(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), 'listening');
  } catch (error) {
    if (port === undefined) return listenOn(server, 0);
    const cause = { EADDRINUSE: 'another program is using it', EACCES: 'permission is denied' }[errorCode(error) ?? ''];
    throw systemFailed(
      `Cannot serve on port ${port}: ${cause ?? (error as Error).message}. Choose another, or 0 for any free one.`,
    ).with({ option: 'port' });
  }
}

/** Resolves once it is listening. */
export async function serveStudio(source: string | undefined, port?: number): Promise<{ url: string; server: Server }> {
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65_535))
    throw badOption('port', `The port is ${port}, but must be a whole number from 1 to 65535, or 0 for any free one.`);
  const opened = source === undefined ? [] : await filesOf(source);
  await nodeHost.asset('index.html');
  // A request is looked up in this list, and never made into a path.
  const routes = new Map([
    ...(readdirSync(SITE, { recursive: true }) as string[]).map(
      (name) => [`/${name.replaceAll(sep, '/')}`, join(SITE, name)] as const,
    ),
    ['/', join(SITE, 'index.html')],
    ...opened.map((path, at) => [`/opened/${at}`, path] as const),
  ]);

  const answer = ({ method, url = '', headers }: IncomingMessage, response: ServerResponse): unknown => {
    const refuse = (status: number, text: string): unknown =>
      response.writeHead(status, { ...HEADERS, 'content-type': 'text/plain' }).end(text);
    // Another site may point its own name at this address, to read the design.
    if (!/^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i.test(headers.host ?? ''))
      return refuse(403, 'The studio answers only to localhost.');
    if (method !== 'GET' && method !== 'HEAD') return refuse(405, 'The studio only serves files.');
    const route = url.replace(/\?.*/, '');
    const path = routes.get(route);
    if (!path || !isFile(path)) return refuse(404, 'There is no such file.');
    const type = route.startsWith('/opened/') ? undefined : TYPES.get(extname(path));
    response.writeHead(200, { ...HEADERS, 'content-type': type ?? 'application/octet-stream' });
    if (route === '/opened.json') return response.end(JSON.stringify(opened.map((each) => basename(each))));
    return pipeline(createReadStream(path), response, () => {});
  };
  const server = createServer(answer);
  await listenOn(server, port);
  return { url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`, server };
}
