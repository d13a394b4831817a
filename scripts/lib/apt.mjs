// Reads uncompressed copies of apt's indexes, for the scripts that make and check Debian's tables.
import { readFileSync } from 'node:fs';

/** The paragraphs of a Packages file, by package name. */
export function readPackages(path) {
  const packages = new Map();
  for (const paragraph of readFileSync(path, 'utf8').split('\n\n')) {
    const field = (name) => new RegExp(`^${name}: (.*)`, 'm').exec(paragraph)?.[1] ?? '';
    const names = (name) => field(name).match(/(?<=^|[,|] )[a-z0-9][a-z0-9+.-]+/g) ?? [];
    const name = field('Package');
    if (name === '') continue;
    packages.set(name, {
      name,
      version: field('Version'),
      source: names('Source')[0] ?? name,
      provides: names('Provides'),
      depends: names('Depends'),
    });
  }
  return packages;
}

/** The lines of a Contents file, as [path, packages]. */
export function* readContents(path) {
  for (const line of readFileSync(path, 'latin1').split('\n')) {
    const [, file, owners] = /^(\S+) +(\S+)$/.exec(line) ?? [];
    if (file) yield [file, owners.split(',').map((owner) => owner.split('/').at(-1))];
  }
}
