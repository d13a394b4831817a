import { existsSync, readdirSync, statSync } from 'node:fs';
import { Agent } from 'node:https';
import { delimiter, join } from 'node:path';
import { createSecureContext, rootCertificates, type SecureContext } from 'node:tls';
import { remembered, unique } from '../../support/collections.js';
import { InputError, messageOf } from '../../support/errors.js';
import { expandHome, readIfReadable, readUserFile } from '../../support/files.js';
import type { NetworkSettings } from './settings.js';

export type TlsSettings = Pick<NetworkSettings, 'cert' | 'clientCert'>;

/** Where Debian, Fedora, SUSE, and macOS or a BSD keep all the authorities that the machine trusts. */
export const systemBundles = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/ca-trust/extracted/pem/tls-ca-bundle.pem',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

const contexts = new Map<string, SecureContext>();
const agents = new Map<SecureContext, Agent>();

export function agentFor(settings: TlsSettings): Agent {
  return remembered(
    agents,
    contextFor(settings),
    (secureContext) => new Agent({ keepAlive: true, secureContext }),
  );
}

/** Trusts the system's authorities, or Node's where the system has none, and those that the user named. */
export function contextFor({ cert, clientCert }: TlsSettings): SecureContext {
  const { NODE_EXTRA_CA_CERTS = '', SSL_CERT_FILE = '', SSL_CERT_DIR = '' } = process.env;
  const system = systemBundles.find((path) => existsSync(path)) ?? '';
  const optional = [NODE_EXTRA_CA_CERTS, SSL_CERT_FILE, ...SSL_CERT_DIR.split(delimiter)]
    .filter(Boolean)
    .map(expandHome);
  return remembered(contexts, JSON.stringify([system, optional, cert, clientCert]), () => {
    const usual = certificatesAt(system);
    const ca = unique([
      ...(usual.length > 0 ? usual : rootCertificates),
      ...optional.flatMap(certificatesAt),
      ...(cert === undefined ? [] : namedCertificates(cert)),
    ]);
    return clientCert === undefined ? createSecureContext({ ca }) : withIdentity(ca, clientCert);
  });
}

/** Those in a PEM file, or in the files of a folder. */
function certificatesAt(path: string): string[] {
  const isFolder = existsSync(path) && statSync(path).isDirectory();
  const files = isFolder ? readdirSync(path).map((name) => join(path, name)) : [path];
  const certificate = /-----BEGIN (TRUSTED |)CERTIFICATE-----[^-]*-----END \1CERTIFICATE-----/g;
  return files.flatMap((file) => readIfReadable(file).match(certificate) ?? []);
}

function namedCertificates(path: string): string[] {
  const certificates = certificatesAt(path);
  if (certificates.length > 0) return certificates;
  throw new InputError(
    `${path} ${existsSync(path) ? 'holds no certificate' : 'does not exist'}`,
    'Name a PEM file, or a folder of them, with --cert, PIP_CERT or SSL_CERT_FILE.',
  );
}

function withIdentity(ca: string[], clientCert: string): SecureContext {
  const { text } = readUserFile(clientCert);
  try {
    return createSecureContext({ ca, cert: text, key: text });
  } catch (error) {
    throw new InputError(
      `${clientCert} cannot serve as a client certificate (${messageOf(error)})`,
      'As for pip, it must be one PEM file with the certificate and its unencrypted key.',
    );
  }
}
