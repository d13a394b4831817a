import { posix } from 'node:path';
import { fileNameOf, isWithin } from '../sources/paths.js';
import type { Tree } from '../sources/types.js';
import { idNamed } from './catalogue.js';
import { nameOfId, plainName } from './ids.js';
import type { Bundle } from './types.js';

interface Identity {
  name?: string;
  version?: string;
}

/** Where a copy's own build says what it is. Each pattern has the groups `name` and `version`. */
const statements: [file: string, pattern: RegExp][] = [
  [
    'CMakeLists.txt',
    /^ {0,9}project ?\(\s{0,20}"?(?<name>[a-z][\w.+-]{1,40})"?(?:[^()]{0,200}?\bVERSION\s{1,20}"?(?<version>\d[\d.]{1,20}))?/im,
  ],
  [
    'meson.build',
    /^project\(\s{0,20}'(?<name>[a-z][\w.+-]{1,40})'(?:[^()]{0,300}?\bversion ?: ?'(?<version>\d[\d.]{1,20})')?/im,
  ],
  ['configure.ac', /^AC_INIT\(\[?(?<name>[a-z][\w.+-]{1,40})\]?,\s{0,20}\[?(?<version>\d[\d.]{1,20})?/im],
];

/** A library's version stands in one of the headers with the shortest paths, or in one that is named for it. */
const mostHeaders = 12;

/** A bundle under its project's own name, with the version that its sources give. */
export function identified(tree: Tree, bundle: Bundle, compiledFiles: readonly string[]): Bundle {
  const fromFolder = tidied(bundle.name);
  const stated = statements.map(
    ([file, pattern]): Identity => pattern.exec(tree.text(posix.join(bundle.path, file)) ?? '')?.groups ?? {},
  );
  const called = stated.find(({ name }) => name)?.name;
  const id = bundle.id ?? idNamed(called ?? fromFolder);
  const name = id ? nameOfId(id) : (called ?? fromFolder).toLowerCase();
  const sources = compiledFiles.filter((path) => isWithin(path, bundle.path));
  const version =
    bundle.version ??
    stated.find((each) => each.version)?.version ??
    versionInHeaders(tree, sources, [name, fromFolder]);
  return { ...bundle, name, ...(version && { version }) };
}

/** Without what a folder's name adds: `_foo`, `foo24-svn`, `foo-with-bazel`. */
function tidied(folder: string): string {
  return folder
    .replace(/^_+/, '')
    .replace(/\d*[-_](?:svn|git|trunk)$|-with-.*$|[-_](?:lite|amalgamation|vendored)$/, '');
}

/** From `#define FOO_VERSION "1.2"`, or from `FOO_VERSION_MAJOR` and its kin, where FOO is one of the library's names. */
export function versionInHeaders(
  tree: Tree,
  sources: readonly string[],
  names: readonly string[],
): string | undefined {
  const rank = (path: string): number => (/version/i.test(fileNameOf(path)) ? 0 : path.length);
  const headers = sources.filter((path) => /\.h(?:pp)?$/.test(path)).sort((a, b) => rank(a) - rank(b));
  const squeezed = (word: string): string => plainName(word).replace(/[^a-z]/g, '');
  const prefixes = new Set(names.map(squeezed));
  for (const header of headers.slice(0, mostHeaders)) {
    const macros = (tree.text(header) ?? '').matchAll(
      /^# {0,4}define {1,9}(\w{2,40}?)_(?:LIB_?)?((?:VERSION|VER|MAJOR|MINOR|PATCH)\w{0,20})\s{1,40}[("]?v?(\d[\d.]{0,20})[)"]?(?!\w)/gm,
    );
    const own = [...macros].filter(([, prefix = '']) => prefixes.has(squeezed(prefix)));
    const part = (role: RegExp): string | undefined => own.find(([, , name = '']) => role.test(name))?.[3];
    const whole = own.find(
      ([, , name = '', value]) => /^VERSION(?:_STR\w*)?$/.test(name) && value?.includes('.'),
    )?.[3];
    const numbers = [part(/MAJOR/), part(/MINOR/), part(/PATCH|RELEASE|MICRO|REVISION/)].filter(
      (each) => each !== undefined,
    );
    if (whole ?? numbers.length > 1) return whole ?? numbers.join('.');
  }
  return undefined;
}
