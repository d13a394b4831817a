// What %install does after %pyproject_save_files.

import { posix } from 'node:path';
import type { Move } from '../../plan/files.js';
import type { Plan } from '../../plan/types.js';
import { sortedUnique } from '../../support/collections.js';
import { bestOf } from '../../support/facts.js';
import { escapeGlob } from '../build-steps.js';
import { conventions } from './conventions.js';
import { isPlainWord, scriptWord } from './escape.js';
import { commented } from './layout.js';
import { sitePackages, translationDomain, withFolderMacro } from './places.js';

export function installLines(plan: Plan): string[] {
  const { strays, moves, data, removed } = plan.files;
  const site = `%{buildroot}${sitePackages(plan)}`;
  const strayPaths = strays.flatMap((stray) => [
    `${site}/${scriptWord(stray)}`,
    ...(stray.endsWith('.py') ? [`${site}/__pycache__/${scriptWord(stray.slice(0, -'py'.length))}*`] : []),
  ]);
  const withinPackages = removed.flatMap((glob) => /\/site-packages\/([^/]+\/.+)/s.exec(glob)?.[1] ?? []);
  const removals = [
    ...strayPaths,
    ...removed.map((glob) => `%{buildroot}${withFolderMacro(glob, (text) => escapeGlob(text, scriptWord))}`),
  ];
  return [
    ...commented(
      'Upstream installs these in the wrong place',
      moves.flatMap((move) => moveLines(move, site)),
    ),
    ...commented('These do not belong in a package', [
      ...removals.map((path) => `rm -rf ${path}`),
      ...withinPackages.map(unlistCommand),
    ]),
    ...commented('Only the build needs these', leftoverRemovals(plan, site)),
    ...commented(
      "Only programs keep a shebang, which must name the system's Python",
      shebangLines(plan, site),
    ),
    ...commented('These go in the -devel package', headersInPackages(plan).map(unlistCommand)),
    ...sortedUnique(data.flatMap((path) => translationDomain(path) ?? [])).flatMap((domain) => [
      `%find_lang ${domain}`,
      `cat ${domain}.lang >> %{pyproject_files}`,
    ]),
  ];
}

function moveLines({ place, from, to }: Move, site: string): string[] {
  const source = `${place === 'prefix' ? '%{buildroot}%{_prefix}' : site}/${scriptWord(from)}`;
  if (to === undefined) return [`rm -f ${source}`];
  const isFolder = from.endsWith('/');
  const folder = `%{buildroot}${withFolderMacro(isFolder ? to : `${posix.dirname(to)}/`, scriptWord)}`;
  return [`mkdir -p ${folder}`, `cp -a ${source}${isFolder ? '.' : ''} ${folder}`, `rm -r ${source}`];
}

/** Globs of C files that lie beside a compiled module. Those elsewhere may be templates, and headers may be meant for others. */
function compiledSources(paths: readonly string[]): string[] {
  const folders = new Set(paths.filter((path) => path.endsWith('.so')).map(posix.dirname));
  return paths
    .filter((path) => /\/.*\.(?:c|cc|cpp|cxx)$/.test(path) && folders.has(posix.dirname(path)))
    .map(sameKindInFolder);
}

/** Only those right in a package count: a folder of data may be a template for new projects. */
function hiddenLeftovers(paths: readonly string[]): string[] {
  const installed = new Set(paths);
  return paths.flatMap((path) => {
    const [, folder, name = ''] = /^([\w/]+)\/(\.[^/]+)/.exec(path) ?? [];
    const isLeftover =
      conventions()['hidden-leftovers'].includes(name) && installed.has(`${folder}/__init__.py`);
    return isLeftover ? [`${folder}/${name}`] : [];
  });
}

function plainSitePaths({ project }: Plan): string[] {
  return (bestOf(project.installed) ?? [])
    .filter(({ place, path }) => place === 'site-packages' && isPlainWord(path))
    .map(({ path }) => path);
}

/** Globs of the headers that join a -devel package. Without one they stay, as the package may compile with them. */
export function headersInPackages(plan: Plan): string[] {
  if (!plan.files.hasHeaders) return [];
  const headers = plainSitePaths(plan).filter(
    (path) =>
      /\.(?:h|hh|hpp)$/.test(path) && plan.files.modules.some((module) => path.startsWith(`${module}/`)),
  );
  return sortedUnique(headers.map(sameKindInFolder));
}

function sameKindInFolder(path: string): string {
  return `${posix.dirname(path)}/*${posix.extname(path)}`;
}

function leftoverRemovals(plan: Plan, site: string): string[] {
  const paths = plainSitePaths(plan);
  return sortedUnique([...compiledSources(paths), ...hiddenLeftovers(paths)]).flatMap((glob) => [
    `rm -rf ${site}/${glob}`,
    unlistCommand(glob),
  ]);
}

/** Takes a path below site-packages, and all within it, off the list that %pyproject_save_files made. */
function unlistCommand(glob: string): string {
  const pattern = glob
    .replace(/\/$/, '')
    .replace(/[^\w/*-]/g, (character) => (character === '.' ? '[.]' : '.'))
    .replaceAll('*', '[^/]*');
  return `sed -i -E '\\,/site-packages/${pattern}(/|$),d' %{pyproject_files}`;
}

function shebangLines({ project }: Plan, site: string): string[] {
  if (!bestOf(project.installed)?.some(({ place, hasShebang }) => place === 'site-packages' && hasShebang))
    return [];
  return [`find ${site} -name '*.py' ! -perm /111 -exec sed -i '1{/^#!/d}' {} +`, `%py3_shebang_fix ${site}`];
}
