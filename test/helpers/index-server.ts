import {
  createServer,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type Server,
  type ServerResponse,
} from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';
import { normalizeName } from '../../src/standards/names.js';
import { sha256 } from './archives.js';

export interface IndexFile {
  /** Such as `demo-1.0.tar.gz`. The project is what comes before the version. */
  filename: string;
  content: Buffer;
  requiresPython?: string;
  yanked?: string | true;
  /** Served as the file's separate metadata. */
  metadata?: string;
  /** Listed in place of the true hash; null lists none. */
  sha256?: string | null;
  /** Listed in place of the sha256. */
  hashes?: Record<string, string>;
  /** Listed in place of the file's own address. */
  url?: string;
}

export type Handler = (request: IncomingMessage, response: ServerResponse) => void;

/** Answers a request in the index's place. `body` is what the index would have sent. */
export type Fault = (response: ServerResponse, body: Buffer) => void;

export const faults = {
  status:
    (code: number, headers: Record<string, string> = {}): Fault =>
    (response) =>
      response.writeHead(code, headers).end('no'),
  redirect: (location: string): Fault => faults.status(302, { location }),
  body:
    (content: Buffer | string, headers: Record<string, string> = {}): Fault =>
    (response) =>
      response.writeHead(200, headers).end(content),
  signIn: ((response) =>
    response
      .writeHead(200, { 'content-type': 'text/html' })
      .end('<!DOCTYPE html><form><input type=password></form>')) as Fault,
  reset: ((response) => response.destroy()) as Fault,
  silence: (() => {}) as Fault,
  stallMidway: ((response, body) => sendHalf(response, body, () => {})) as Fault,
  cutMidway: ((response, body) => sendHalf(response, body, () => response.destroy())) as Fault,
};

function sendHalf(response: ServerResponse, body: Buffer, then: () => void) {
  response.writeHead(200, { 'content-length': body.length }).write(body.subarray(0, body.length / 2), then);
}

/** Serves on loopback until the test ends. Returns the port. */
export async function listen(server: Server) {
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return (server.address() as AddressInfo).port;
}

interface IndexOptions {
  format?: 'json' | 'html';
  ranges?: boolean;
  /** `user:password`, demanded of every request. */
  login?: string;
  /** Makes an https server in place of the plain one. */
  secure?: (handler: Handler) => Server;
}

/** A simple index on loopback, for the current test. Push to `files` to publish a release. */
export async function startIndex(
  files: IndexFile[],
  { format = 'json', ranges = true, login, secure }: IndexOptions = {},
) {
  const requests: { path: string; headers: IncomingHttpHeaders }[] = [];
  const injected: { pattern: RegExp; fault: Fault; times: number }[] = [];

  const handler: Handler = ({ url = '', headers }, response) => {
    requests.push({ path: url, headers });
    const path = decodeURIComponent(url.replace(/\?.*/, ''));
    const found = contentAt(path, files, format);
    const injection = injected.find(({ pattern, times }) => times > 0 && pattern.test(path));
    if (injection) {
      injection.times--;
      injection.fault(response, found?.body ?? Buffer.alloc(0));
    } else if (login && headers.authorization !== `Basic ${btoa(login)}`) response.writeHead(401).end();
    else if (!found) response.writeHead(404).end();
    else send(response, found, ranges ? headers.range : undefined);
  };

  const port = await listen(secure ? secure(handler) : createServer(handler));
  const origin = `${secure ? 'https' : 'http'}://127.0.0.1:${port}`;
  return {
    origin,
    /** For --index-url. Files are at `${origin}/files/NAME`. */
    url: `${origin}/simple/`,
    files,
    requests,
    /** Answers the next `times` requests whose path matches with a fault. */
    inject: (pattern: RegExp, fault: Fault, times = Number.POSITIVE_INFINITY) =>
      injected.push({ pattern, fault, times }),
    mend: () => injected.splice(0),
  };
}

function send(response: ServerResponse, { body, type }: { body: Buffer; type: string }, range = '') {
  const [, from, to] = /^bytes=(\d+)-(\d+)$/.exec(range) ?? [];
  const part = from ? body.subarray(Number(from), Number(to) + 1) : body;
  if (from)
    response.setHeader('content-range', `bytes ${from}-${Number(from) + part.length - 1}/${body.length}`);
  response.writeHead(from ? 206 : 200, { 'content-type': type, 'content-length': part.length }).end(part);
}

function contentAt(path: string, files: IndexFile[], format: 'json' | 'html') {
  for (const { filename, content, metadata } of files) {
    if (path === `/files/${filename}`) return { body: content, type: 'application/octet-stream' };
    if (path === `/files/${filename}.metadata` && metadata)
      return { body: Buffer.from(metadata), type: 'text/plain' };
  }
  const listed = files.filter(
    ({ filename }) => path === `/simple/${normalizeName(filename.replace(/-\d.*/, ''))}/`,
  );
  if (listed.length === 0) return undefined;
  if (format === 'html')
    return {
      body: Buffer.from(`<!DOCTYPE html>\n${listed.map(anchorOf).join('<br>\n')}`),
      type: 'text/html',
    };
  const page = { meta: { 'api-version': '1.1' }, files: listed.map(entryOf) };
  return { body: Buffer.from(JSON.stringify(page)), type: 'application/vnd.pypi.simple.v1+json' };
}

function entryOf(file: IndexFile) {
  return {
    filename: file.filename,
    url: file.url ?? `../../files/${encodeURIComponent(file.filename)}`,
    hashes: file.hashes ?? (file.sha256 === null ? {} : { sha256: file.sha256 ?? sha256(file.content) }),
    size: file.content.length,
    'requires-python': file.requiresPython,
    yanked: file.yanked,
    'core-metadata': file.metadata === undefined ? undefined : { sha256: sha256(file.metadata) },
  };
}

function anchorOf(file: IndexFile) {
  const { url, hashes, 'core-metadata': metadata } = entryOf(file);
  const attributes = Object.entries({
    href: [url, new URLSearchParams(hashes).toString()].filter(Boolean).join('#'),
    'data-requires-python': file.requiresPython,
    'data-yanked': file.yanked === true ? '' : file.yanked,
    'data-core-metadata': metadata && `sha256=${metadata.sha256}`,
  }).flatMap(([name, value]) =>
    value === undefined
      ? []
      : `${name}="${value.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)}"`,
  );
  return `<a ${attributes.join(' ')}>${file.filename}</a>`;
}
