import { posix } from 'node:path';
import { folderOf } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { stringAt, stringsAt, type TomlTable, tableAt, valueAt } from '../../standards/toml.js';
import { tomlFileOrEmpty } from '../shared/pyproject.js';
import { isListed } from './knowledge.js';

/** A Python file that a build starts from. */
export interface BuildScript {
  file: string;
  /**
   * `main` is run as a program, `backend` through PEP 517's hooks, and the others as that tool's own hook. For
   * `settings` the file is no code, but switches on a plugin of setuptools that we have a model of.
   */
  runAs: 'main' | 'backend' | 'poetry' | 'hatch' | 'pdm' | 'settings';
  /** The folder that the tool puts on `sys.path`. */
  importsFrom: string;
  /** Poetry or pdm hands the script's keywords to setuptools. */
  runsSetuptools?: boolean;
}

export function buildScriptsOf(tree: Tree): BuildScript[] {
  const pyproject = tomlFileOrEmpty(tree, 'pyproject.toml');
  const backend = stringAt(pyproject, 'build-system', 'build-backend') ?? 'setuptools';
  const script = (runAs: BuildScript['runAs'], file: string | undefined): BuildScript[] =>
    file !== undefined && tree.has(posix.normalize(file))
      ? [{ file: posix.normalize(file), runAs, importsFrom: '' }]
      : [];
  const setupPy = script('main', 'setup.py');
  if (backend.startsWith('poetry')) {
    const build = valueAt(pyproject, 'tool', 'poetry', 'build');
    const runsSetuptools = valueAt(build, 'generate-setup-file') === true;
    return script('poetry', typeof build === 'string' ? build : stringAt(build, 'script')).map((found) => ({
      ...found,
      importsFrom: runsSetuptools ? '' : folderOf(found.file),
      runsSetuptools,
    }));
  }
  if (backend.startsWith('hatchling')) {
    const build =
      tableAt(tomlFileOrEmpty(tree, 'hatch.toml'), 'build') ?? tableAt(pyproject, 'tool', 'hatch', 'build');
    const hook = tableAt(build, 'targets', 'wheel', 'hooks', 'custom') ?? tableAt(build, 'hooks', 'custom');
    return script('hatch', hook && (stringAt(hook, 'path') ?? 'hatch_build.py'));
  }
  if (backend.startsWith('pdm')) {
    const build = tableAt(pyproject, 'tool', 'pdm', 'build');
    const hook = script(
      'pdm',
      stringAt(build, 'custom-hook') ?? stringAt(build, 'setup-script') ?? 'pdm_build.py',
    );
    if (valueAt(build, 'run-setuptools') !== true) return hook;
    // The release's own setup.py takes the place of the one that pdm writes.
    return [...hook.map((found) => ({ ...found, runsSetuptools: setupPy.length === 0 })), ...setupPy];
  }
  if (isListed('backends-without-setup-py', backend)) return [];
  const start = setupPy.length > 0 ? setupPy : script('settings', extensionHelpersSwitch(tree));
  return [...start, ...inTreeBackend(tree, pyproject, backend)];
}

/** The file that tells extension-helpers to find the extensions without being called. */
export function extensionHelpersSwitch(tree: Tree): string | undefined {
  return ['setup.cfg', 'pyproject.toml'].find((file) =>
    /^use_extension_helpers ?= ?true\b/im.test(tree.text(file) ?? ''),
  );
}

function inTreeBackend(tree: Tree, pyproject: TomlTable, backend: string): BuildScript[] {
  const module = (backend.split(':')[0] ?? '').replaceAll('.', '/');
  return (stringsAt(pyproject, 'build-system', 'backend-path') ?? []).flatMap((folder) =>
    [`${module}.py`, `${module}/__init__.py`]
      .map((file): BuildScript => ({ file: posix.join(folder, file), runAs: 'backend', importsFrom: folder }))
      .filter(({ file }) => tree.has(file)),
  );
}
