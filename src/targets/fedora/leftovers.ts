// Files within the modules' folders that rpmlint objects to. Paths and globs are below site-packages.
import { posix } from 'node:path';
import type { Plan } from '../../plan/types.js';
import type { InstalledFile } from '../../project/types.js';
import { lookUp, sortedUnique } from '../../support/collections.js';
import { bestOf } from '../../support/facts.js';
import { conventions } from './conventions.js';
import { isPlainWord } from './escape.js';

/** What the package is better without. */
export function leftoversOf(plan: Plan): string[] {
  const files = filesOfModules(plan);
  const isBesideExtension = besideOneOf(files, '.so');
  const isInPackage = besideOneOf(files, '/__init__.py');
  // C files and hidden files elsewhere may be templates for new projects.
  const sources = files.filter(({ path }) => /\.(?:c|cc|cpp|cxx)$/.test(path) && isBesideExtension(path));
  const hidden = files.flatMap(({ path, isEmpty }) => {
    const [leftover = '', name = ''] = /^[^.]+\/(\.[^/]+)/.exec(path) ?? [];
    return conventions()['hidden-leftovers'].includes(name) && (isEmpty || isInPackage(leftover))
      ? [leftover]
      : [];
  });
  // Tests that run in the installed package may open theirs.
  const isTestedInPlace = plan.compilers.length > 0 && plan.project.tests?.installed;
  const emptyTestData = files.filter(
    ({ path, kind, isEmpty }) =>
      isEmpty && kind === 'package-data' && /\/tests\/(?!.*py\.typed$)/.test(path) && !isTestedInPlace,
  );
  return sortedUnique([
    ...sources.map(sameKindInFolder),
    ...hidden,
    ...emptyTestData.map(({ path }) => path),
  ]);
}

/** An empty module must stay, since something may import it. */
export function hasEmptyModules(plan: Plan): boolean {
  return filesOfModules(plan).some(
    ({ path, isEmpty }) => isEmpty && /(?<!\/__init__)\.py$|\.pyi$/.test(path),
  );
}

/** The headers that are meant for a C compiler. Any other may be data, as for cffi or OpenCL. */
export function headersInPackages(plan: Plan): string[] {
  const files = filesOfModules(plan);
  const isBesideExtension = besideOneOf(files, '.so');
  const isHeader = ({ path }: InstalledFile): boolean => /\.h(?:h|pp|xx)?$/.test(path);
  const mixedFolders = new Set(files.filter((file) => !isHeader(file)).map(includeFolderOf));
  const globs = files.filter(isHeader).flatMap((header) => {
    const folder = includeFolderOf(header);
    if (folder && !mixedFolders.has(folder)) return [folder];
    return folder || plan.files.hasHeaders || isBesideExtension(header.path)
      ? [sameKindInFolder(header)]
      : [];
  });
  return sortedUnique(globs);
}

/** The headers that upstream installs in a package and in the system's include folder too. */
export function repeatedHeaders(plan: Plan): { inPackage: string; inIncludes: string }[] {
  const headers = (bestOf(plan.project.installed) ?? []).filter(
    ({ kind, path }) => kind === 'header' && isPlainWord(path),
  );
  const bySource = new Map(headers.map(({ source, path }) => [source, path]));
  return filesOfModules(plan).flatMap(({ source, path }) => {
    const inIncludes = source && bySource.get(source);
    return inIncludes ? [{ inPackage: path, inIncludes }] : [];
  });
}

function includeFolderOf({ path }: InstalledFile): string | undefined {
  return /^.*?\/includes?\//.exec(path)?.[0];
}

function filesOfModules({ project, files }: Plan): (InstalledFile & { isEmpty: boolean })[] {
  const tops = new Set(files.modules.map((module) => module.split('.', 1)[0]));
  return (bestOf(project.installed) ?? [])
    .filter(
      ({ place, path }) =>
        place === 'site-packages' && isPlainWord(path) && tops.has(path.split(/[./]/, 1)[0]),
    )
    .map((file) => ({ ...file, isEmpty: lookUp(project.sizes, file.source ?? '') === 0 }));
}

/** Tests whether a path lies in a package's folder that also holds a file with this ending. */
function besideOneOf(files: readonly InstalledFile[], ending: string): (path: string) => boolean {
  const folders = new Set(
    files.filter(({ path }) => path.endsWith(ending)).map(({ path }) => posix.dirname(path)),
  );
  return (path) => path.includes('/') && folders.has(posix.dirname(path));
}

function sameKindInFolder({ path }: InstalledFile): string {
  return `${posix.dirname(path)}/*${posix.extname(path)}`;
}
