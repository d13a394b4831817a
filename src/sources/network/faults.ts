import { codeOf, InputError, messageOf } from '../../support/errors.js';

/** A fault that may pass, so that the request is worth trying again. */
export class PassingFault extends InputError {
  /** What the server asked for with Retry-After. */
  waitSeconds: number | undefined;
}

/** The server has no such page or file. */
export class NotFoundError extends InputError {}

const connectionProblems = new Map([
  ['ECONNREFUSED', 'the connection is refused'],
  ['ECONNRESET', 'the connection was cut'],
  ['EPIPE', 'the connection was cut'],
  ['UND_ERR_SOCKET', 'the connection was cut'],
  ['ENOTFOUND', 'its host name is not known'],
  ['EAI_AGAIN', 'its host name cannot be looked up'],
  ['ENETUNREACH', 'the network is unreachable'],
  ['EHOSTUNREACH', 'the host is unreachable'],
  ['ETIMEDOUT', 'the connection timed out'],
  ['EPROTO', 'the server does not speak TLS'],
]);

export function connectionFault(address: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const code = codeOf(error) ?? '';
  if (/ALERT_(?:\w*CERTIFICATE|UNKNOWN_CA)/.test(code)) {
    return new InputError(
      `cannot fetch ${address}: the server wants a client certificate that it trusts`,
      'Name a PEM file with the certificate and its key, with --client-cert or PIP_CLIENT_CERT.',
    );
  }
  if (/CERT|UNABLE_TO_VERIFY/.test(code)) {
    return new InputError(
      `cannot fetch ${address}: its certificate is not trusted (${messageOf(error)})`,
      'If the server uses a private authority, name its certificate with --cert or PIP_CERT.',
    );
  }
  const route = error instanceof Error && 'proxy' in error ? ` through the proxy ${error.proxy}` : '';
  return new PassingFault(
    `cannot fetch ${address}${route}: ${connectionProblems.get(code) ?? messageOf(error)}`,
    'Check the address and the network, or use --offline to work from the cache.',
  );
}

export function notCached(address: string): InputError {
  return new InputError(`${address} is not in the cache`, 'Run once without --offline.');
}

export function stallFault(address: string, seconds: number): PassingFault {
  return new PassingFault(
    `cannot fetch ${address}: it stalled for ${seconds} s`,
    'Try again later, or allow more time with --timeout.',
  );
}

export function statusFault(address: string, status: number, retryAfter: string | undefined): InputError {
  const answer = `${address} answers ${status}`;
  if (status === 404 || status === 410)
    return new NotFoundError(`${answer} (not found)`, 'Check the address.');
  if (status === 401 || status === 403)
    return new InputError(`${answer} (access denied)`, 'Put valid credentials in the URL or in ~/.netrc.');
  if (status === 407)
    return new InputError(
      `${answer} (the proxy wants a login)`,
      'Put valid credentials in http_proxy and https_proxy.',
    );
  if (status !== 408 && status !== 429 && (status < 500 || status === 501))
    return new InputError(answer, 'Check the address.');
  const waitSeconds = secondsUntil(retryAfter);
  const fault = new PassingFault(
    `${answer} (${status === 429 ? 'too many requests' : 'a fault of the server'})`,
    waitSeconds ? `Try again in ${Math.ceil(waitSeconds)} s, as the server asks.` : 'Try again later.',
  );
  return Object.assign(fault, { waitSeconds });
}

/** Retry-After is a number of seconds or a date. */
function secondsUntil(retryAfter = ''): number | undefined {
  const seconds = /^\d+$/.test(retryAfter)
    ? Number(retryAfter)
    : (Date.parse(retryAfter) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}
