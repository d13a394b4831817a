// What %install does after %pyproject_save_files.
import { posix } from 'node:path';
import type { Move } from '../../plan/files.js';
import type { Plan } from '../../plan/types.js';
import { sortedUnique, unique } from '../../support/collections.js';
import { bestOf } from '../../support/facts.js';
import { isPlainWord, scriptWord } from './escape.js';
import { sitePackages, translationDomain, withFolderMacro } from './places.js';

export function installLines(plan: Plan): string[] {
  const { strays, moves, data, removed } = plan.files;
  const site = `%{buildroot}${sitePackages(plan)}`;
  const strayPaths = strays.flatMap((stray) => [
    `${site}/${scriptWord(stray)}`,
    ...(stray.endsWith('.py') ? [`${site}/__pycache__/${scriptWord(stray.slice(0, -'py'.length))}*`] : []),
  ]);
  const globWord = (glob: string): string =>
    glob
      .split('*')
      .map((part) => part && scriptWord(part))
      .join('*');
  const withinPackages = removed.flatMap((glob) => /\/site-packages\/([^/]+\/.+)/s.exec(glob)?.[1] ?? []);
  const removals = [
    ...strayPaths,
    ...removed.map((glob) => `%{buildroot}${withFolderMacro(glob, globWord)}`),
  ];
  return [
    ...commented(
      'Upstream installs these in the wrong place',
      moves.flatMap((move) => moveLines(move, site)),
    ),
    ...commented('These do not belong in a package', [
      ...removals.map((path) => `rm -rf ${path}`),
      ...withinPackages.map(unlisting),
    ]),
    ...commented('The sources of compiled modules are not needed to run them', sourceRemovals(plan)),
    ...commented(
      "Only programs keep a shebang, which must name the system's Python",
      shebangLines(plan, site),
    ),
    ...sortedUnique(data.flatMap((path) => translationDomain(path) ?? [])).flatMap((domain) => [
      `%find_lang ${domain}`,
      `cat ${domain}.lang >> %{pyproject_files}`,
    ]),
  ];
}

export function commented(comment: string, commands: readonly string[]): string[] {
  return commands.length > 0 ? [`# ${comment}`, ...commands] : [];
}

function moveLines({ place, from, to }: Move, site: string): string[] {
  const source = `${place === 'prefix' ? '%{buildroot}%{_prefix}' : site}/${scriptWord(from)}`;
  if (to === undefined) return [`rm -f ${source}`];
  const isFolder = from.endsWith('/');
  const folder = `%{buildroot}${withFolderMacro(isFolder ? to : `${posix.dirname(to)}/`, scriptWord)}`;
  return [`mkdir -p ${folder}`, `cp -a ${source}${isFolder ? '.' : ''} ${folder}`, `rm -r ${source}`];
}

/** C files that lie beside a compiled module. Those elsewhere may be templates, and headers may be meant for others. */
function sourceRemovals(plan: Plan): string[] {
  const installed = bestOf(plan.project.installed) ?? [];
  const folders = new Set(
    installed.filter(({ path }) => path.endsWith('.so')).map(({ path }) => posix.dirname(path)),
  );
  const kinds = installed
    .filter(
      ({ kind, path }) => kind === 'package-data' && /\.(?:c|cc|cpp|cxx)$/.test(path) && isPlainWord(path),
    )
    .filter(({ path }) => folders.has(posix.dirname(path)))
    .map(({ path }) => `${posix.dirname(path)}/*${posix.extname(path)}`);
  return unique(kinds).flatMap((glob) => [
    `rm -f %{buildroot}${sitePackages(plan)}/${glob}`,
    unlisting(glob),
  ]);
}

/** Takes a path below site-packages, and all within it, off the list that %pyproject_save_files made. */
function unlisting(glob: string): string {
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
