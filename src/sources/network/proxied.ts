import { ProxyAgent, request } from 'undici';
import { remembered } from '../../support/collections.js';
import { InputError, messageOf } from '../../support/errors.js';
import { contextFor } from './tls.js';
import type { RawResponse, Request } from './transport.js';

const agents = new Map<string, ProxyAgent>();

export async function sendThrough(
  proxy: URL,
  { url, headers, signal, tls: settings }: Request,
): Promise<RawResponse> {
  const secure = url.protocol === 'https:' || proxy.protocol === 'https:';
  const key = JSON.stringify([proxy.href, secure && settings]);
  const tls = { secureContext: secure ? contextFor(settings) : undefined };
  // Many proxies allow CONNECT to port 443 only, so plain http is not tunnelled.
  const dispatcher = remembered(
    agents,
    key,
    () => new ProxyAgent({ uri: proxy.href, proxyTunnel: false, requestTls: tls, proxyTls: tls }),
  );
  try {
    const response = await request(url, { dispatcher, headers, signal, headersTimeout: 0, bodyTimeout: 0 });
    // undici reports a body that we leave unread as an error.
    return {
      status: response.statusCode,
      headers: response.headers,
      body: response.body.on('error', () => {}),
    };
  } catch (error) {
    const refusal = /\((4\d\d)\)/.exec(messageOf(error))?.[1];
    if (refusal === undefined) throw Object.assign(error as Error, { proxy: proxy.host });
    throw new InputError(
      `the proxy ${proxy.host} refuses to connect to ${url.host} (${refusal})`,
      'Check the address and credentials in https_proxy and http_proxy, or add the host to no_proxy.',
    );
  }
}
