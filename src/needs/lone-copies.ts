// Other projects that come as one file.

import { posix } from 'node:path';
import { fileNameOf, folderOf } from '../sources/paths.js';
import type { Tree } from '../sources/types.js';
import { normalizeName } from '../standards/names.js';
import { uniqueBy } from '../support/collections.js';
import { versionInHeaders } from './bundle-identity.js';
import { vendorFolder } from './bundle-places.js';
import { ownerOf } from './catalogue.js';
import { nameOfId } from './ids.js';
import { versions } from './knowledge.js';
import type { Bundle } from './types.js';

/** A library that is one header: it lies in a folder of copies, or is a known one that states its own version. */
export function loneHeaders(tree: Tree, compiledFiles: readonly string[]): Bundle[] {
  return compiledFiles.flatMap((path) => {
    if (!/\.h(?:pp)?$/.test(path)) return [];
    const id = ownerOf('header', fileNameOf(path));
    const isCopy = vendorFolder.test(folderOf(path)) && /vendor|party/i.test(fileNameOf(folderOf(path)));
    if (!id && !isCopy) return [];
    const stem = posix.parse(path).name;
    const name = id ? nameOfId(id) : stem.toLowerCase().replaceAll('_', '-');
    const prefixes = Object.entries(versions()['macro-prefixes']).flatMap(([prefix, library]) =>
      library === name ? [prefix] : [],
    );
    const version = versionInHeaders(tree, [path], [name, stem, ...prefixes]);
    return version || isCopy ? [{ name, path, ...(version && { version }), evidence: { file: path } }] : [];
  });
}

/** Minifiers keep the comment in which a library for the web names itself: `jQuery v3.6.0`, `@license Foo 1.2`. */
const banner =
  /^\s{0,9}\/\*[*!]?[\s*!]{0,40}(?:@(?:license|preserve) )?([A-Za-z][\w.-]{1,30}?)(?:\.js)?(?: JavaScript Library)?(?: -)? v?(\d+\.\d+\.\d+)\b/;

/** The libraries for the web, and the wheels, among the installed files. */
export function installedCopies(tree: Tree, project: string, installed: readonly string[]): Bundle[] {
  const copies = installed.flatMap((path): Bundle[] => {
    const evidence = { file: path };
    const wheel = /^(\w+)-(\d[\w.]*)-.*\.whl$/.exec(fileNameOf(path));
    if (wheel?.[1] && !/(?:^|\/)tests?\//.test(path))
      return [{ name: normalizeName(wheel[1]), version: wheel[2], language: 'python', path, evidence }];
    const head = /\.(?:m?js|css)$/.test(path) ? tree.excerpt(path)?.toString('latin1', 0, 200) : undefined;
    const [, name, version] = banner.exec(head ?? '') ?? [];
    return name && !/^(?:version|copyright)$/i.test(name)
      ? [{ name: name.toLowerCase(), version, path, evidence }]
      : [];
  });
  return uniqueBy(copies, ({ name, version }) => `${name} ${version}`).filter(
    ({ name }) => normalizeName(name) !== normalizeName(project),
  );
}
