import { InputError } from '../../support/errors.js';
import type { Origin } from '../types.js';
import { startsAsTar } from './tar-blocks.js';

export type Format = NonNullable<Origin['format']>;

/** How many bytes `formatOf` needs to see. */
export const headLength = 512;

const signatures: [string, Format][] = [
  ['\x1f\x8b', 'tar.gz'],
  ['PK\x03\x04', 'zip'],
  ['PK\x05\x06', 'zip'],
  ['\xfd7zXZ\0', 'tar.xz'],
  ['BZh', 'tar.bz2'],
];

/** By content: a file's ending is often wrong. */
export function formatOf(head: Buffer): Format | undefined {
  if (startsAsTar(head)) return 'tar';
  const start = head.toString('latin1', 0, 6);
  return signatures.find(([signature]) => start.startsWith(signature))?.[1];
}

export function isWebPage(head: Buffer): boolean {
  const start = head
    .toString('latin1', 0, headLength)
    .replace(/^(?:\xef\xbb\xbf)?\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)*/s, '');
  return /^<(?:!doctype html|html|head|body|meta|title|script|form|h1|div)\b/i.test(start);
}

/** Where no XML is expected, it too is a server's page, such as an object store's error. */
export function isMarkup(head: Buffer): boolean {
  return /^(?:\xef\xbb\xbf)?\s*<[!?a-z]/i.test(head.toString('latin1', 0, headLength));
}

export function webPageError(label: string): InputError {
  return new InputError(
    `${label} is a web page, not the file itself`,
    'A sign-in page or a proxy may be in the way. Check the address, and put credentials in it or in .netrc.',
  );
}

export function notAnArchive(label: string, head: Buffer): InputError {
  if (isMarkup(head)) return webPageError(label);
  if (head.length === 0) return new InputError(`${label} is empty`, 'Download it again.');
  return new InputError(
    `${label} is not a tar or zip archive`,
    'Give an sdist (tar with gzip, bzip2 or xz, or zip), a wheel, a project folder, a pyproject.toml or a PKG-INFO.',
  );
}
