// Nothing here proves that a suite fails. But a recipe must build on the first try, and these often do not.

import { folderOf, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { quoted } from '../../standards/quoted.js';
import type { TestSuite } from '../types.js';
import type { PytestConfig } from './config.js';
import type { TestPlaces } from './locate.js';
import { evidenceAt, type Scan } from './scan.js';

type Obstacle = TestSuite['obstacles'][number];

/** The more tests, the likelier that one of them minds the distribution's versions. */
const mostBytes = 750_000;

const riskyImports: [reason: string, module: RegExp][] = [
  ['they run a type checker or a linter', /^(?:mypy|pyright|pylint|flake8|pycodestyle|pep8|black)(?:$|\.)/],
  ['they install packages', /^(?:pip|virtualenv|build)(?:$|\.)/],
  ['they start servers', /^(?:uvicorn|hypercorn|httpbin|pytest_httpbin|pytest_localserver|cherrypy)(?:$|\.)/],
];

const riskyCode: [reason: string, pattern: RegExp][] = [
  [
    'they use the network, or servers of their own',
    /\bsocket\.(?:socket|create_connection|create_server|getaddrinfo|gethostby\w+|AF_INET6?)\b|\b(?:HTTP|TCP)Server\(|\bstart_server\(|\bbind_unused_port\(/,
  ],
  // Python's -I and -E hide the built modules, which only PYTHONPATH leads to.
  ['they need the package to be installed already', /\bsys\.executable,\s{1,40}["']-[IE]["']/],
  [
    'they compare images, which differ with the versions of libraries',
    /\b(?:compare_images|image_comparison|mpl_image_compare)\b/,
  ],
  ['they look into the source tree', /["']setup\.py["']/],
  [
    'they run other programs',
    /\b(?:run|call|check_call|check_output|Popen|system)\(\s{0,20}[[(]?\s{0,20}["'](?:git|hg|svn|gcc|cc|make|openssl|gpg|ssh\w*|docker|node|java|curl|pip|ps)["' ]/,
  ],
  [
    'they need locales that a build lacks',
    /^(?: {4}){0,2}locale\.setlocale\([\w.]+, ["'][a-z]{2}_[A-Z]{2}(?![^\n]*\n\s*except)/m,
  ],
];

export function findRisks(tree: Tree, scan: Scan, { files, paths }: TestPlaces): Obstacle[] {
  const bytes = files.reduce((sum, path) => sum + (tree.size(path) ?? 0), 0);
  const size = `they are large (${Math.round(bytes / 1000)} kB of code), and likely to be slow and to need skips`;
  const imports = scan.outside.filter(({ scope }) => scope === 'module');
  return [
    ...(bytes > mostBytes ? [{ reason: size, evidence: { file: paths[0] ?? '' } }] : []),
    ...absentReads(tree, scan),
    ...riskyImports.flatMap(([reason, pattern]) => {
      const found = imports.find(({ module }) => pattern.test(module));
      return found ? [{ reason, evidence: evidenceAt(found.file, found.offset) }] : [];
    }),
    ...riskyCode.flatMap(([reason, pattern]) => {
      const file = scan.files.find(({ code }) => pattern.test(code));
      return file ? [{ reason, evidence: evidenceAt(file, file.code.search(pattern)) }] : [];
    }),
  ];
}

/** Each new Python deprecates something, and Python 3.12 a great deal. */
export function staleStrictness({ file, options }: PytestConfig, classifiers: readonly string[]): Obstacle[] {
  const minors = classifiers.flatMap((text) => /Python :: 3\.(\d+)$/.exec(text)?.[1] ?? []).map(Number);
  const isStrict =
    options.get('filterwarnings')?.includes('error') || options.get('addopts')?.includes('-Werror');
  if (!file || !isStrict || minors.length === 0 || minors.some((minor) => minor >= 12)) return [];
  return [
    { reason: 'they take warnings as errors, and upstream has not tried Python 3.12', evidence: { file } },
  ];
}

const literalRead =
  /\b(?:listdir|open|glob)\(["'](?:\.\/)?(\w[\w.-]{0,60}\/[\w./-]{0,100})(?:\*[^"'\n]{0,20})?["'](?:\)|, ["']r)/g;

/** A path from the release's root that a test reads. Test data in a submodule is often left out of an sdist. */
function absentReads(tree: Tree, scan: Scan): Obstacle[] {
  for (const file of scan.files.filter(
    ({ code }) => !/chdir|mkdir|makedirs|mock|fakefs|raises/i.test(code),
  )) {
    for (const { 1: written = '', index } of file.code.matchAll(literalRead)) {
      const folder = treePath(folderOf(written));
      if (tree.isFolder(folder)) continue;
      const reason = `they read ${quoted(folder)}, which the release leaves out`;
      return [{ reason, evidence: evidenceAt(file, index) }];
    }
  }
  return [];
}
