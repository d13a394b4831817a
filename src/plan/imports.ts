import { describeRemoval } from '../interpreters/python/engine/obstacles.js';
import type { Native } from '../needs/types.js';
import type { Project } from '../project/types.js';
import { unique } from '../support/collections.js';
import { type Note, placeOf } from '../support/facts.js';
import { knowledge } from './knowledge.js';
import { lastSet } from './overrides.js';
import type { Override } from './types.js';

const importName = /^[A-Za-z_]\w*(\.[A-Za-z_]\w*)*$/;

interface Package {
  /** The import names that are not deleted as strays. */
  modules: readonly string[];
  /** Shared objects that only ctypes loads. */
  notModules: readonly string[];
  overrides: readonly Override[];
}

export function isStrayName(name: string): boolean {
  return knowledge()['stray-names'].includes(name);
}

/** What must import once the package is installed. One compiled module shows that the build did not fall back. */
export function importsOf(
  project: Project,
  isCompiled: boolean,
  { modules, notModules, overrides }: Package,
): string[] {
  const { extensionModules, habits } = project;
  const stated = lastSet(overrides, 'imports');
  if (stated) return stated;
  const isModule = (name: string): boolean => importName.test(name) && !notModules.includes(name);
  const all = modules.filter(isModule);
  const meant = all.filter((name) => !name.startsWith('_') && !isStrayName(name));
  const depth = (name: string): number => name.split('.').length;
  const isPrivate = (name: string): boolean => /(^|\.)_/.test(name);
  // Where Cython compiles a .py file, that file would import just as well.
  const pythonSources = habits.cythonOutput.flatMap(({ source }) => source.match(/^.*(?=\.py$)/)?.[0] ?? []);
  const hasTwin = (name: string): boolean =>
    pythonSources.some((path) => path.endsWith(name.replaceAll('.', '/')));
  const compiled = extensionModules
    .map((name) => name.replace(/\.__init__$/, ''))
    .filter(
      (name) => isModule(name) && !/test/i.test(name) && all.some((top) => `${name}.`.startsWith(`${top}.`)),
    )
    .sort(
      (a, b) =>
        Number(hasTwin(a)) - Number(hasTwin(b)) ||
        Number(isPrivate(a)) - Number(isPrivate(b)) ||
        depth(a) - depth(b),
    );
  const checked = unique([...(meant.length > 0 ? meant : all), ...(isCompiled ? compiled.slice(0, 1) : [])]);
  return checked.filter(
    (name) => !project.importObstacles.some(({ module }) => `${name}.`.startsWith(`${module}.`)),
  );
}

export function importNotes({ importObstacles }: Project, overrides: readonly Override[]): Note[] {
  if (lastSet(overrides, 'imports')) return [];
  return importObstacles.map(({ module, needs, evidence }) => ({
    code: 'import-unchecked',
    message: `Importing ${module} seems to need ${needs} (${placeOf(evidence)}), so the recipe does not try. Check it by hand, and name what a build can import under the override "imports".`,
  }));
}

/** Adds the Pythons, dependencies and systems on which the package cannot be imported to those on which it cannot be built. */
export function withImportLimits(native: Native, { onImport: { removed, unixOnly } }: Project): Native {
  const removals = removed.map((use): Native['removals'][number] => {
    const message = `${placeOf(use.evidence)} imports ${describeRemoval(use)}, so the package cannot be imported there. Take a newer release, or patch it.`;
    return { from: use.from, version: use.version, note: { code: 'removed-api', message } };
  });
  const systems = unixOnly ? [{ system: 'windows' as const, evidence: unixOnly }] : [];
  return {
    ...native,
    removals: [...native.removals, ...removals],
    unsupportedSystems: [...native.unsupportedSystems, ...systems],
  };
}
