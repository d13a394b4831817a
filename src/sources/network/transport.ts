import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { proxyFor } from './proxy-choice.js';
import type { TlsSettings } from './tls.js';

/** One request, with no redirect or retry. `url` has no credentials. */
export interface Request {
  url: URL;
  headers: Record<string, string>;
  signal: AbortSignal;
  tls: TlsSettings;
}

export interface RawResponse {
  status: number;
  headers: IncomingHttpHeaders;
  body: Readable;
}

/** Node's own client goes direct: loading undici would take half the time that a whole command has. */
export async function send(request: Request, configuredProxy: string | undefined): Promise<RawResponse> {
  const { url, headers, signal, tls } = request;
  const proxy = proxyFor(url, configuredProxy);
  if (proxy) return (await import('./proxied.js')).sendThrough(proxy, request);
  const secure = url.protocol === 'https:';
  const agent = secure ? (await import('./tls.js')).agentFor(tls) : undefined;
  // From Node 22 on, an `import` of node:http touches getters that load Node's own copy of undici.
  const { get } = secure ? process.getBuiltinModule('node:https') : process.getBuiltinModule('node:http');
  const body = await new Promise<IncomingMessage>((resolve, reject) => {
    get(url, { headers, signal, agent }, resolve).on('error', reject);
  });
  return { status: body.statusCode ?? 0, headers: body.headers, body };
}
