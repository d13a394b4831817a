// What %install does after %pyproject_save_files.

import { posix } from 'node:path';
import type { Move } from '../../plan/files.js';
import type { Plan } from '../../plan/types.js';
import { sortedUnique } from '../../support/collections.js';
import { bestOf } from '../../support/facts.js';
import { escapeGlob } from '../build-steps.js';
import { extraManualPages, isInDocFolder } from './documents.js';
import { scriptWord } from './escape.js';
import { commented, continued } from './layout.js';
import { hasEmptyModules, headersInPackages, leftoversOf, repeatedHeaders } from './leftovers.js';
import { includeFolder, sitePackages, translationDomain, withFolderMacro } from './places.js';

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
    ...commented(
      'Users have no need of these',
      leftoversOf(plan).flatMap((glob) => [`rm -rf ${site}/${glob}`, unlistCommand(glob)]),
    ),
    ...commented('rpmlint objects to empty files, and these may be imported', emptyModuleLines(plan, site)),
    ...commented(
      'Examples need no bytecode',
      data.some((path) => isInDocFolder(path) && path.endsWith('.py'))
        ? ['find %{buildroot}%{_docdir} -name __pycache__ -prune -exec rm -r {} +']
        : [],
    ),
    ...extraManualPages(plan).map(
      ({ from, to }) => `install -Dpm 644 ${from} %{buildroot}${withFolderMacro(to, scriptWord)}`,
    ),
    ...commented(
      "Only programs keep a shebang, which must name the system's Python",
      shebangLines(plan, site),
    ),
    ...commented('These go in the -devel package', headersInPackages(plan).map(unlistCommand)),
    ...commented(
      'Upstream installs these twice',
      repeatedHeaders(plan).map(({ inPackage, inIncludes }) =>
        continued('ln -sfr', [`%{buildroot}${includeFolder}${inIncludes}`, `${site}/${inPackage}`]),
      ),
    ),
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

/** Takes a path below site-packages, and all within it, off the list that %pyproject_save_files made. */
function unlistCommand(glob: string): string {
  const pattern = glob
    .replace(/\/$/, '')
    .replace(/[^\w/*-]/g, (character) => (character === '.' ? '[.]' : '.'))
    .replaceAll('*', '[^/]*');
  return `sed -i -E '\\,/site-packages/${pattern}(/|$),d' %{pyproject_files}`;
}

function emptyModuleLines(plan: Plan, site: string): string[] {
  const fill = `-exec sh -c 'echo "# Empty" > "$0"' {} ';'`;
  return hasEmptyModules(plan)
    ? [continued(`find ${site}`, ["-empty -regex '.*[.]pyi?' ! -name __init__.py", fill])]
    : [];
}

function shebangLines({ project }: Plan, site: string): string[] {
  if (!bestOf(project.installed)?.some(({ place, hasShebang }) => place === 'site-packages' && hasShebang))
    return [];
  return [`find ${site} -name '*.py' ! -perm /111 -exec sed -i '1{/^#!/d}' {} +`, `%py3_shebang_fix ${site}`];
}
