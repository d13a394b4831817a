// Steps that a spec and debian/rules both take.
import type { Plan } from '../plan/types.js';

/** Variables that hold the distribution's own flags, so a recipe adds to them. */
export const flagVariables = ['CFLAGS', 'CPPFLAGS', 'CXXFLAGS', 'FFLAGS', 'LDFLAGS'];

/** The build's variables, with the packager's flags for C. */
export function buildVariables({ environment, compilerFlags }: Plan): [name: string, value: string][] {
  const CFLAGS = [environment.CFLAGS ?? [], compilerFlags].flat().join(' ');
  return Object.entries(compilerFlags.length > 0 ? { ...environment, CFLAGS } : environment);
}

/** Cython's arguments for each file that upstream's build would not make again, not yet quoted. */
export function cythonArguments({ cythonize }: Plan): string[][] {
  return cythonize.map(({ path, source, includeFolders = [] }) => [
    ...(path.endsWith('.c') ? [] : ['--cplus']),
    ...includeFolders.map((folder) => `-I${folder}`),
    source.replace(/^-/, './-'),
  ]);
}

/** Escapes a path with `escapePart`, and leaves each `*` in it to match. */
export function escapeGlob(glob: string, escapePart: (text: string) => string): string {
  return glob
    .split('*')
    .map((part) => part && escapePart(part))
    .join('*');
}

/** Commands that take classifiers out of pyproject.toml. Neither make nor rpm acts on any of their characters. */
export function classifierCommands({ droppedClassifiers }: Plan): string[] {
  return droppedClassifiers.map(
    (classifier) => `sed -i -E "s/[\\"']${classifier.replace(/[^\w :-]/g, '.')}[\\"'] *,?//" pyproject.toml`,
  );
}

/** The test files that call unittest's methods by their old names, if the tests run. No shell acts on such a path. */
export function filesWithOldNames({ tests }: Plan): string[] {
  const files = tests.mode === 'run' ? (tests.suite.oldNames?.files ?? []) : [];
  return files.filter((path) => /^\w[\w./-]*$/.test(path));
}

/** Commands that give those methods their current names. */
export function renamingCommands(plan: Plan): string[] {
  const files = filesWithOldNames(plan);
  const renames = files.length > 0 ? (plan.project.tests?.oldNames?.renames ?? []) : [];
  return renames.map(([old, current]) => `sed -i 's/self[.]${old}(/self.${current}(/' ${files.join(' ')}`);
}

/**
 * An old-style namespace is put together by .pth files, which Python reads only in a site folder. Tests that
 * reach the built package through PYTHONPATH would find just the parts of the namespace that are installed.
 */
export function needsSiteFolder({ files }: Plan): boolean {
  return files.besideModules.some((name) => name.endsWith('-nspkg.pth'));
}
