import type { IncomingHttpHeaders } from 'node:http';
import { lazy } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import type { SourceOptions } from '../types.js';
import { isWeb, publicAddress } from './address.js';
import { authorizationFor } from './credentials.js';
import { notCached, PassingFault, statusFault } from './faults.js';
import { type NetworkSettings, networkSettings } from './settings.js';
import { send } from './transport.js';
import { Watchdog } from './watchdog.js';

const mostRequestsAtOnce = 8;
const mostRedirects = 10;
const firstBackOffSeconds = 0.25;
const longestWaitSeconds = 60;
const redirects = new Set([301, 302, 303, 307, 308]);

export interface Response {
  /** After redirects. */
  url: URL;
  status: number;
  headers: IncomingHttpHeaders;
  body: AsyncIterable<Buffer>;
}

/** Fetches on behalf of one address that the user gave: an index, or the URL of an archive. */
export class Client {
  readonly #home: URL;
  readonly #options: SourceOptions;
  readonly #settings: () => NetworkSettings;

  constructor(home: URL, options: SourceOptions) {
    this.#home = home;
    this.#options = options;
    this.#settings = lazy(() => networkSettings(options));
  }

  /** Gives a successful response to `use`. After a passing fault, even within the body, it starts again. */
  async get<T>(
    url: URL,
    headers: Record<string, string>,
    use: (response: Response) => Promise<T>,
  ): Promise<T> {
    if (this.#options.offline) throw notCached(publicAddress(url));
    for (let attempt = 0; ; attempt++) {
      try {
        return await inTurn(() => this.#follow(url, headers, use));
      } catch (error) {
        if (!(error instanceof PassingFault) || attempt >= this.#settings().retries) throw error;
        const seconds = error.waitSeconds ?? Math.min(firstBackOffSeconds * 2 ** attempt, longestWaitSeconds);
        if (seconds > longestWaitSeconds) throw error;
        const message = `${error.message}; try ${attempt + 2} of ${this.#settings().retries + 1} in ${seconds < 1 ? 'a moment' : `${Math.ceil(seconds)} s`}`;
        this.#options.onActivity?.({ kind: 'retrying', message });
        await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
      }
    }
  }

  async #follow<T>(
    first: URL,
    wanted: Record<string, string>,
    use: (response: Response) => Promise<T>,
  ): Promise<T> {
    const { cert, clientCert, proxy, timeoutSeconds } = this.#settings();
    let url = first;
    for (let hop = 0; hop <= mostRedirects; hop++) {
      const address = publicAddress(url);
      const authorization = authorizationFor(url, this.#home);
      const watchdog = new Watchdog(address, timeoutSeconds, this.#options.onActivity);
      const request = {
        url: new URL(address + url.search),
        headers: {
          'user-agent': 'recipegen',
          'accept-encoding': 'identity',
          ...wanted,
          ...(authorization && { authorization }),
        },
        signal: watchdog.signal,
        tls: { cert, clientCert },
      };
      const { status, headers, body } = await watchdog.wait(send(request, proxy));
      this.#options.onActivity?.({ kind: 'request', message: `GET ${address}: ${status}` });
      try {
        const isRevalidation = 'if-none-match' in wanted || 'if-modified-since' in wanted;
        if (status === 200 || (status === 206 && wanted.range) || (status === 304 && isRevalidation))
          return await use({ url, status, headers, body: watchdog.watch(body) });
        if (!redirects.has(status)) throw statusFault(address, status, headers['retry-after']);
        url = redirectTarget(url, headers.location);
      } finally {
        body.destroy();
      }
    }
    throw new InputError(
      `${publicAddress(first)} redirects more than ${mostRedirects} times`,
      'The server may want you to sign in. Check the address and the credentials.',
    );
  }
}

function redirectTarget(from: URL, location: string | undefined): URL {
  const target = typeof location === 'string' ? URL.parse(location, from.href) : null;
  if (target && isWeb(target)) return target;
  throw new InputError(
    `${publicAddress(from)} redirects to something other than a web address`,
    'Check the address.',
  );
}

let running = 0;
const waiting: (() => void)[] = [];

/** Bounds the requests of the whole process, however many packages are read at once. */
async function inTurn<T>(work: () => Promise<T>): Promise<T> {
  if (running < mostRequestsAtOnce) running++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}
