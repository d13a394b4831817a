// What the formats share about source addresses and their checksums.

import { createHash } from 'node:crypto';
import { unescaped } from '../sources/network/address.js';
import { formatVersion, tryParseVersion } from '../standards/version.js';
import { InputError } from '../support/errors.js';
import { allOrNone } from './certain.js';
import { projectNames } from './projects.js';
import { redefine } from './traced.js';
import type { Edits, RecipeSource, Span, Traced } from './types.js';

/** An index files an archive under its kind, initial and project, or else under a hash of its content. */
const namedPath = /\/packages\/[\w.]+\/[^/]\/([^/]+)\/[^/]+$/;
export const hashedPath = /\/packages\/[\da-f]{2}\/[\da-f]{2}\/[\da-f]{60}\//;

export function sourceAt(address: Traced, checksums: RecipeSource['checksums']): RecipeSource {
  const [url = ''] = address.value.split(/[#?]/, 1);
  const filename = filenameOf(url);
  const project = hashedPath.test(url) ? /^(.+?)-\d/.exec(filename)?.[1] : namedPath.exec(url)?.[1];
  return {
    address,
    filename,
    project: projectNames([project])[0],
    checksums,
    isHashed: checksums.length > 0,
  };
}

export function filenameOf(url: string): string {
  return unescaped(url.slice(url.lastIndexOf('/') + 1));
}

/** An address with one version in the place of another. */
export function withVersion(address: string, old: string, fresh: string): string {
  const [origin = ''] = /^\w+:\/\/[^/]*/.exec(address) ?? [];
  const whole = new RegExp(`(?<!\\d\\.?)${old.replace(/\W/g, '\\$&')}(?!\\.?\\d)`, 'g');
  return origin + address.slice(origin.length).replace(whole, () => fresh);
}

/** A recipe's version never holds upstream's epoch. */
export function withoutEpoch(version: string): string {
  return version.replace(/^\d+!/, '');
}

/** `unspell` takes the format's own marks out of a version. */
export function versionFacts(
  written: Traced | undefined,
  unspell = (text: string): string | undefined => text,
): { version: string; versionSpan: Span; versionValue: Traced } {
  if (!written) throw new InputError('it has no version', 'Check that it is a whole recipe.');
  const version = written.isKnown ? tryParseVersion(unspell(written.value) ?? '') : undefined;
  if (version) return { version: formatVersion(version), versionSpan: written.span, versionValue: written };
  throw new InputError(
    `its version, ${written.value.slice(0, 80) || 'which is empty'}, ${written.isKnown ? 'is no release of a Python project' : 'cannot be told without running the recipe'}`,
    'Write the version of a release there, plainly or by a simple variable.',
  );
}

export function digestOf(algorithm: string, content: Buffer): string {
  return createHash(algorithm).update(content).digest('hex');
}

/** For a format that keeps each checksum beside its address. */
export function redefineChecksums({ checksums }: RecipeSource, content: Buffer): Edits {
  return allOrNone(checksums.map(({ algorithm, value }) => redefine(value, digestOf(algorithm, content))));
}
