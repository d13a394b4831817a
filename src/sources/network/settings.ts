import { expandHome } from '../../support/files.js';
import type { SourceOptions } from '../types.js';
import { readPipConfig } from './pip-config.js';

export interface NetworkSettings {
  cert: string | undefined;
  clientCert: string | undefined;
  /** pip's own setting, which beats the proxy variables. */
  proxy: string | undefined;
  timeoutSeconds: number;
  retries: number;
}

const defaults = { timeoutSeconds: 15, retries: 3 };

/** The variables that name the index, the strongest first. Each beats recipegen.toml. */
const indexVariables = ['PIP_INDEX_URL', 'UV_DEFAULT_INDEX', 'UV_INDEX_URL'];

export function indexInEnvironment(): string | undefined {
  return indexVariables.map((name) => process.env[name]?.trim()).find(Boolean);
}

/** Each setting: our option, then pip's and uv's variables, then pip's configuration files. */
export function networkSettings(options: SourceOptions): NetworkSettings {
  const { env } = process;
  const pip = readPipConfig();
  const timeouts = [
    env.PIP_TIMEOUT,
    env.PIP_DEFAULT_TIMEOUT,
    env.UV_HTTP_TIMEOUT,
    pip.get('timeout'),
    pip.get('default-timeout'),
  ];
  return {
    cert: firstPath([
      options.cert,
      env.PIP_CERT,
      pip.get('cert'),
      env.REQUESTS_CA_BUNDLE,
      env.CURL_CA_BUNDLE,
      env.SSL_CERT_FILE,
    ]),
    clientCert: firstPath([
      options.clientCert,
      env.PIP_CLIENT_CERT,
      env.SSL_CLIENT_CERT,
      pip.get('client-cert'),
    ]),
    proxy: env.PIP_PROXY || pip.get('proxy'),
    timeoutSeconds: options.timeoutSeconds || firstNumber(timeouts) || defaults.timeoutSeconds,
    retries:
      options.retries ??
      firstNumber([env.PIP_RETRIES, env.UV_HTTP_RETRIES, pip.get('retries')]) ??
      defaults.retries,
  };
}

function firstPath(paths: (string | undefined)[]): string | undefined {
  const path = paths.find(Boolean);
  return path && expandHome(path);
}

function firstNumber(texts: (string | undefined)[]): number | undefined {
  return texts.map((text) => Number.parseFloat(text ?? '')).find((value) => value >= 0);
}
