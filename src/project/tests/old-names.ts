import { sortedUnique } from '../../support/collections.js';
import { knowledge } from './knowledge.js';
import type { Scan } from './scan.js';

/** The methods of unittest that a suite calls by names which Python 3.12 removed, and the files that do so. */
export interface OldNames {
  renames: [old: string, current: string][];
  files: string[];
}

export function oldNamesIn({ files }: Scan): OldNames | undefined {
  const aliases = Object.entries(knowledge()['unittest-aliases']);
  const called = new RegExp(`\\bself\\.(${aliases.map(([old]) => old).join('|')})\\(`, 'g');
  const uses = files.flatMap(({ path, code }) =>
    [...code.matchAll(called)].map(([, name]) => ({ path, name })),
  );
  // A suite may define such a name itself.
  const renames = aliases.filter(
    ([old]) =>
      uses.some(({ name }) => name === old) && !files.some(({ code }) => code.includes(`def ${old}(`)),
  );
  const paths = uses.filter(({ name }) => renames.some(([old]) => old === name)).map(({ path }) => path);
  return paths.length > 0 ? { renames, files: sortedUnique(paths) } : undefined;
}
