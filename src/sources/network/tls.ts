import { existsSync } from 'node:fs';
import { Agent } from 'node:https';
import { createSecureContext, rootCertificates, type SecureContext } from 'node:tls';
import { InputError } from '../../support/errors.js';
import { readUserFile } from '../../support/files.js';

const contexts = new Map<string, SecureContext>();
const agents = new Map<string | undefined, Agent>();

export function agentTrusting(cert: string | undefined): Agent {
  const agent = agents.get(cert) ?? new Agent({ keepAlive: true, secureContext: contextTrusting(cert) });
  agents.set(cert, agent);
  return agent;
}

/** Node's authorities and those in the file `cert`; undefined if Node's own context has them all. */
export function contextTrusting(cert: string | undefined): SecureContext | undefined {
  const nodeExtra = process.env.NODE_EXTRA_CA_CERTS;
  if (cert === undefined || cert === nodeExtra) return undefined;
  const context =
    contexts.get(cert) ??
    createSecureContext({
      // `ca` replaces what Node trusts, so that is listed again.
      ca: [
        ...rootCertificates,
        ...(nodeExtra && existsSync(nodeExtra) ? [readUserFile(nodeExtra).text] : []),
        readCertificates(cert),
      ],
    });
  contexts.set(cert, context);
  return context;
}

function readCertificates(path: string): string {
  const { text } = readUserFile(path);
  if (text.includes('CERTIFICATE-----')) return text;
  throw new InputError(
    `${path} holds no certificate`,
    'Name a PEM file with --cert, PIP_CERT or SSL_CERT_FILE.',
  );
}
