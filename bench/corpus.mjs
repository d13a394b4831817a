// A corpus is a list of releases, and a folder with each one's files under DIR/PROJECT/.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The rows of a tab-separated list, keyed by its first line that is no comment. */
export function readReleases(path) {
  const [head, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .filter((line) => !line.startsWith('#'))
    .map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(head.map((column, index) => [column, row[index]])));
}

/** The 49 releases that the headline figures are about. */
export function isRoutine({ group }) {
  return ['pure', 'popular', 'binding'].includes(group);
}

/** Undefined for a release that has only a wheel. */
export function sdistOf(files, { project, version }) {
  const name = readdirSync(join(files, project)).find((file) =>
    /^(.*)\.(tar\.\w+|zip)$/.exec(file)?.[1].endsWith(`-${version}`),
  );
  return name && join(files, project, name);
}
