import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, get, type ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { locate } from '../../src/sources/locate.js';
import { parseNetrc } from '../../src/sources/network/credentials.js';
import { chooseIndexes } from '../../src/sources/network/indexes.js';
import { proxyFor } from '../../src/sources/network/proxy-choice.js';
import { networkSettings } from '../../src/sources/network/settings.js';
import type { SourceOptions } from '../../src/sources/types.js';
import { InputError } from '../../src/support/errors.js';
import { defaultLimits } from '../../src/support/limits.js';
import { makeSdist, sha256 } from '../helpers/archives.js';
import { type Fault, faults, listen, startIndex } from '../helpers/index-server.js';
import { selfSigned } from './certificate.js';
import { folderWith, optionsFor, readAll, sdist } from './helpers.js';

const release = sdist('1.0', {
  content: makeSdist('demo-1.0', { 'PKG-INFO': 'x', noise: randomBytes(300_000) }),
});
const fetchDemo = async (options: SourceOptions) => (await readAll(locate('demo', options))).origin;
const whole = { sha256: sha256(release.content) };

/** The cause and the next step of a failure that must be an InputError. */
async function failureOf(work: Promise<unknown>) {
  const error = await work.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return `${(error as InputError).message}\n${(error as InputError).hint}`;
}

function cacheContents(folder = '') {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  return entries.map((entry) => readFileSync(join(entry.parentPath, entry.name), 'latin1'));
}

const trickle: Fault = (response) => {
  const timer = setInterval(() => response.write('\x1f'), 20);
  response.on('close', () => clearInterval(timer));
};

describe.each([
  ['the page', /simple/, '/simple/demo/'],
  ['the file', /files/, '/files/demo-1.0.tar.gz'],
])('a fault of %s', (_, pattern, path) => {
  const passing: [string, Fault, string][] = [
    ['500', faults.status(500), 'answers 500'],
    ['429', faults.status(429, { 'retry-after': '0' }), 'answers 429 (too many requests)'],
    [
      '503 until a date',
      faults.status(503, { 'retry-after': 'Thu, 01 Jan 2015 00:00:00 GMT' }),
      'answers 503',
    ],
    ['a reset', faults.reset, 'the connection was cut'],
    ['a cut in the body', faults.cutMidway, 'the connection was cut'],
  ];

  test.each(passing)('%s is tried again, and then reported', async (_, fault, message) => {
    const index = await startIndex([release]);
    index.inject(pattern, fault, 2);
    const options = optionsFor(index.url);
    const failure = await failureOf(fetchDemo(options));
    expect(failure).toContain(index.origin + path);
    expect(failure).toContain(message);
    expect(await fetchDemo({ ...options, retries: 1 })).toMatchObject(whole);
    expect(index.requests.filter((request) => request.path === path)).toHaveLength(3);
  });

  test.each([
    ['silence', faults.silence],
    ['a stall in the body', faults.stallMidway],
    ['a trickle', trickle],
  ])('%s times out', async (_, fault) => {
    const index = await startIndex([release]);
    index.inject(pattern, fault);
    const source = path.includes('files') ? index.origin + path : 'demo';
    const failure = await failureOf(readAll(locate(source, optionsFor(index.url, { timeoutSeconds: 0.2 }))));
    expect(failure).toContain(`${path}: it stalled for 0.2 s`);
  });

  test.each<[string, Fault, RegExp, number]>([
    ['401', faults.status(401), /access denied\)\nPut valid credentials/, 1],
    ['404', faults.status(404), /no project named demo|answers 404/, 1],
    ['a long Retry-After', faults.status(429, { 'retry-after': '3600' }), /Try again in 3600 s/, 1],
    ['a sign-in page', faults.signIn, /sign-in page/, 1],
    ['a redirect loop', faults.redirect(path), /redirects more than 10 times/, 11],
    ['a redirect to a file', faults.redirect('file:///nowhere'), /other than a web address/, 1],
  ])('%s is reported at once', async (_, fault, message, requests) => {
    const index = await startIndex([release]);
    index.inject(pattern, fault);
    expect(await failureOf(fetchDemo(optionsFor(index.url, { retries: 3 })))).toMatch(message);
    expect(index.requests.filter((request) => request.path === path)).toHaveLength(requests);
  });
});

test('a dead index', async () => {
  const server = createServer();
  const port = await listen(server);
  await new Promise((resolve) => server.close(resolve));
  expect(await failureOf(fetchDemo(optionsFor(`http://127.0.0.1:${port}`)))).toContain(
    'the connection is refused',
  );
});

test.each([
  ['another archive', sdist('1.0').content],
  ['a damaged one', release.content.subarray(0, 100_000)],
])('a wrong hash is named, and nothing is kept: %s', async (_, content) => {
  const index = await startIndex([{ ...release, ...whole, content }]);
  const options = optionsFor(index.url);
  expect(await failureOf(fetchDemo(options))).toContain(
    `its sha256 is ${sha256(content)}, but ${whole.sha256}`,
  );
  expect(cacheContents(options.cacheDir).filter((text) => text.startsWith('\x1f\x8b'))).toEqual([]);
});

test('limits hold whether or not the server states a length', async () => {
  const index = await startIndex([release]);
  const options = optionsFor(index.url, {
    limits: { ...defaultLimits, 'download-size': 1000, 'file-size': 1000 },
  });
  expect(await failureOf(fetchDemo(options))).toContain('limit download-size (1000)');
  index.inject(/files/, (response, body) => response.write(body));
  expect(await failureOf(fetchDemo(options))).toContain('limit download-size (1000)');
  index.inject(/simple/, faults.body(gzipSync(' '.repeat(100_000)), { 'content-encoding': 'gzip' }));
  expect(await failureOf(fetchDemo(options))).toContain('limit file-size (1000)');
});

test('progress is reported to the end', async () => {
  const index = await startIndex([release]);
  const onProgress = vi.fn();
  await fetchDemo(optionsFor(index.url, { onProgress }));
  const total = release.content.length;
  expect(onProgress.mock.calls[0]?.[0]).toMatchObject({ done: false });
  expect(onProgress).toHaveBeenLastCalledWith({
    filename: release.filename,
    received: total,
    total,
    done: true,
  });
});

test('no more than eight requests run at once', async () => {
  const index = await startIndex([release]);
  const open = new Set<ServerResponse>();
  let most = 0;
  index.inject(/simple/, (response, body) => {
    most = Math.max(most, open.add(response).size);
    setTimeout(() => open.delete(response) && response.end(body), 50);
  });
  const options = optionsFor(index.url);
  await Promise.all(Array.from({ length: 30 }, () => locate('demo', options)));
  expect(most).toBeLessThanOrEqual(8);
});

describe('credentials', () => {
  const withLogin = (url: string) => url.replace('://', '://me:s3cret%2F@');

  test('in the URL go to the index and its files, and nowhere else', async () => {
    const index = await startIndex([{ ...release, url: '/files/demo-1.0.tar.gz?signature=s3cret' }], {
      login: 'me:s3cret/',
    });
    const options = optionsFor(withLogin(index.url));
    const origin = await fetchDemo(options);
    expect(origin.url).toBe(`${index.origin}/files/demo-1.0.tar.gz`);
    expect(index.requests.at(-1)?.path).toContain('?signature=s3cret');
    expect(cacheContents(options.cacheDir).join()).not.toContain('s3cret');
  });

  test.each(['a link', 'a redirect'])('do not follow %s to another origin', async (way) => {
    const other = await startIndex([release]);
    const url = `${other.origin}/files/${release.filename}`;
    const index = await startIndex([way === 'a link' ? { ...release, url } : release], {
      login: 'me:s3cret/',
    });
    index.inject(/files/, faults.redirect(url));
    const options = optionsFor(withLogin(index.url));
    vi.stubEnv('NETRC', join(folderWith({ netrc: 'default login me password s3cret' }), 'netrc'));
    expect(await fetchDemo(options)).toMatchObject(whole);
    expect(other.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
  });

  test('are in no message', async () => {
    const index = await startIndex([], { login: 'other:one' });
    const options = optionsFor(withLogin(index.url));
    const sources = [
      'demo',
      `${withLogin(index.origin)}/a.zip?key=s3cret`,
      'https://me:s3cret/x@index.example/a.zip',
      `de mo @ ${withLogin(index.url)}`,
    ];
    for (const source of sources)
      expect(await failureOf(readAll(locate(source, options)))).not.toContain('s3cret');
  });

  test('come from .netrc', async () => {
    const index = await startIndex([release], { login: 'me:two words' });
    const options = optionsFor(index.url);
    vi.stubEnv(
      'NETRC',
      join(folderWith({ netrc: 'machine 127.0.0.1\r\n\tlogin me password "two words"' }), 'netrc'),
    );
    expect(await fetchDemo(options)).toMatchObject(whole);
  });

  test('.netrc has comments, macros, and keywords as values', () => {
    const netrc = parseNetrc(
      '# machine no\nmacdef x\nmachine no\n\nmachine A login default password machine\nmachine a login later',
    );
    expect(netrc).toEqual([
      { host: 'a', login: 'default', password: 'machine' },
      { host: 'a', login: 'later', password: '' },
    ]);
  });
});

describe('TLS and proxies', () => {
  const { key, cert } = selfSigned();
  const secureIndex = () =>
    startIndex([release], { secure: (handler) => createSecureServer({ key, cert }, handler) });
  const certFile = () => join(folderWith({ 'ca.pem': cert }), 'ca.pem');

  async function startProxy() {
    const seen: string[] = [];
    const allowed = (login?: string) => login === `Basic ${btoa('me:s3cret')}`;
    const proxy = createServer(({ url = '', headers }, response) => {
      seen.push(url);
      if (!allowed(headers['proxy-authorization'])) return void response.writeHead(407).end();
      get(url, (answer) => answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)));
    });
    proxy.on('connect', ({ url = '', headers }, socket) => {
      seen.push(`CONNECT ${url}`);
      if (!allowed(headers['proxy-authorization'])) return void socket.end('HTTP/1.1 407 No\r\n\r\n');
      const onward = connect(Number(url.split(':')[1]), '127.0.0.1', () =>
        socket.write('HTTP/1.1 200 OK\r\n\r\n'),
      );
      for (const end of [socket, onward]) end.on('error', () => {});
      socket.pipe(onward).pipe(socket);
    });
    proxy.on('connection', (socket) => sockets.push(socket));
    const sockets: { destroy(): void }[] = [];
    onTestFinished(() => {
      for (const socket of sockets) socket.destroy();
    });
    return { seen, host: `127.0.0.1:${await listen(proxy)}` };
  }

  test('a private authority is trusted only when named', async () => {
    const index = await secureIndex();
    expect(await failureOf(fetchDemo(optionsFor(index.url)))).toMatch(
      /certificate is not trusted.*\n.*--cert/,
    );
    expect(await fetchDemo(optionsFor(index.url, { cert: certFile() }))).toMatchObject(whole);
    const empty = join(folderWith({ 'ca.pem': '' }), 'ca.pem');
    expect(await failureOf(fetchDemo(optionsFor(index.url, { cert: empty })))).toContain(
      'holds no certificate',
    );
  });

  test('http goes through http_proxy, unless no_proxy names the host', async () => {
    const [index, proxy] = [await startIndex([release]), await startProxy()];
    const options = optionsFor(index.url);
    vi.stubEnv('http_proxy', proxy.host);
    expect(await failureOf(fetchDemo(options))).toMatch(/407/);
    vi.stubEnv('http_proxy', `me:s3cret@${proxy.host}`);
    expect(await fetchDemo(options)).toMatchObject(whole);
    vi.stubEnv('NO_PROXY', 'index.example, 127.0.0.0/8');
    await fetchDemo(options);
    expect(proxy.seen).toEqual([
      `${index.url}demo/`,
      `${index.url}demo/`,
      `${index.origin}/files/${release.filename}`,
    ]);
  });

  test('faults behind a proxy are tried again too', async () => {
    const [index, proxy] = [await startIndex([release]), await startProxy()];
    const options = optionsFor(index.url, { retries: 1 });
    vi.stubEnv('ALL_PROXY', `http://me:s3cret@${proxy.host}`);
    index.inject(/files/, faults.status(503), 1);
    expect(await fetchDemo(options)).toMatchObject(whole);
  });

  test('https is tunnelled through https_proxy, and still checked', async () => {
    const [index, proxy] = [await secureIndex(), await startProxy()];
    const options = optionsFor(index.url);
    vi.stubEnv('HTTPS_PROXY', `http://me:wrong@${proxy.host}`);
    expect(await failureOf(fetchDemo(options))).toContain(`the proxy ${proxy.host} refuses`);
    vi.stubEnv('HTTPS_PROXY', `http://me:s3cret@${proxy.host}`);
    expect(await failureOf(fetchDemo(options))).toContain('certificate is not trusted');
    vi.stubEnv('SSL_CERT_FILE', certFile());
    expect(await fetchDemo(options)).toMatchObject(whole);
    expect(proxy.seen.at(-1)).toBe(`CONNECT ${new URL(index.url).host}`);
    expect(index.requests[0]?.headers).not.toHaveProperty('proxy-authorization');
  });

  test.each([
    ['*', true],
    ['.index.example', true],
    ['INDEX.example:443', true],
    ['index.example:80', false],
    ['dex.example', false],
    ['10.0.0.0/8,', false],
  ])('no_proxy=%s exempts a.index.example: %s', (list, exempt) => {
    optionsFor(undefined);
    vi.stubEnv('no_proxy', list);
    expect(proxyFor(new URL('https://a.index.example/'), 'proxy.example') === undefined).toBe(exempt);
  });
});

test("settings come from the option, then pip's and uv's variables, then pip's files", () => {
  const options = optionsFor(undefined);
  const indexUrlOf = (given) => chooseIndexes(given).indexes[0];
  const conf =
    '\ufeff[install]\r\nIndex_URL = https://index.example/conf\r\n[global]\nindex-url = no\ntimeout = 7\ncert = a.pem';
  vi.stubEnv('PIP_CONFIG_FILE', join(folderWith({ 'pip.conf': conf }), 'pip.conf'));
  expect(indexUrlOf(options).pathname).toBe('/conf');
  expect(networkSettings(options)).toMatchObject({ timeoutSeconds: 7, cert: 'a.pem' });
  vi.stubEnv('UV_DEFAULT_INDEX', 'internal=https://index.example/uv');
  expect(indexUrlOf(options).pathname).toBe('/uv');
  vi.stubEnv('PIP_INDEX_URL', 'https://index.example/pip');
  vi.stubEnv('PIP_CERT', 'b.pem');
  expect(indexUrlOf(options).pathname).toBe('/pip');
  expect(networkSettings(options).cert).toBe('b.pem');
  expect(indexUrlOf({ ...options, indexUrl: 'https://index.example/flag' }).pathname).toBe('/flag');
});
