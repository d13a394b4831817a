import { posix } from 'node:path';
import type { Plan } from '../../plan/types.js';
import { publicDomain } from '../../project/license/notices.js';
import { bestOf } from '../../support/facts.js';

/**
 * The licence files for %license, each with the name that it is listed under. rpm copies them all into one
 * folder, so %prep gives a new name to each nested one whose name is not unique.
 */
export function licenseCopies({ license, files, source }: Plan): { path: string; name: string }[] {
  // A wheel is not unpacked, so its files cannot be copied.
  if (source.isWheel) return [];
  const paths = license.filesBeyondMetadata.filter((path) => !files.absent.includes(path));
  const names = paths.map((path) => posix.basename(path));
  return paths.map((path) => {
    const name = posix.basename(path);
    const clashes = path !== name && names.indexOf(name) !== names.lastIndexOf(name);
    const folder = posix.dirname(path).replaceAll('/', '-');
    return { path, name: clashes ? `${name}.${folder}` : path };
  });
}

/** The License tag, not yet escaped. */
export function licenseTag({ license }: Plan): string | undefined {
  return bestOf(license.expression)?.replaceAll(publicDomain, 'LicenseRef-Fedora-Public-Domain');
}
