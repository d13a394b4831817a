import type { Project } from '../project/types.js';
import { unique } from '../support/collections.js';
import { bestOf } from '../support/facts.js';

const importName = /^[A-Za-z_]\w*(\.[A-Za-z_]\w*)*$/;
const strayPackage = /^(tests?|testing|docs?|examples?|benchmarks?|scripts|tools|setup|conftest)$/;

/** What must import once the package is installed. One compiled module shows that the build did not fall back. */
export function importsOf({ modules, extensionModules, habits }: Project, isCompiled: boolean): string[] {
  const all = (bestOf(modules) ?? []).filter((name) => importName.test(name));
  const meant = all.filter((name) => !name.startsWith('_') && !strayPackage.test(name));
  const depth = (name: string): number => name.split('.').length;
  const isPrivate = (name: string): boolean => /(^|\.)_/.test(name);
  // Where Cython compiles a .py file, that file would import just as well.
  const pythonSources = habits.cythonOutput.flatMap(({ source }) => source.match(/^.*(?=\.py$)/)?.[0] ?? []);
  const hasTwin = (name: string): boolean =>
    pythonSources.some((path) => path.endsWith(name.replaceAll('.', '/')));
  const compiled = extensionModules
    .filter(
      (name) =>
        importName.test(name) && !/test/i.test(name) && all.some((top) => `${name}.`.startsWith(`${top}.`)),
    )
    .sort(
      (a, b) =>
        Number(hasTwin(a)) - Number(hasTwin(b)) ||
        Number(isPrivate(a)) - Number(isPrivate(b)) ||
        depth(a) - depth(b),
    );
  return unique([...(meant.length > 0 ? meant : all), ...(isCompiled ? compiled.slice(0, 1) : [])]);
}
