import { posix } from 'node:path';
import { isWithin } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { stringAt, stringsAt, tableAt, tablesAt, valueAt } from '../../standards/toml.js';
import { isRecord } from '../../support/collections.js';
import { definitionsIn } from '../shared/definitions.js';
import { installationOf, placing } from '../shared/installs.js';
import { tomlFile, toolTable } from '../shared/pyproject.js';
import { sitePackages, wheelRoot } from '../shared/roots.js';
import type { BuildRun, Install, Installation } from '../shared/types.js';

// What scikit-build-core passes to CMake, and which of the installed files it puts in the wheel.

const place = placing([
  [sitePackages, 'site-packages'],
  [`${wheelRoot}/scripts`, 'scripts'],
  [`${wheelRoot}/headers`, 'headers'],
  [`${wheelRoot}/data`, 'data'],
]);

export function wheelFilesOf(tree: Tree, run: BuildRun): Installation {
  const tool = toolTable(tree, 'scikit-build');
  const components = stringsAt(tool, 'install', 'components') ?? [];
  const isAskedFor = ({ group, onRequest }: Install): boolean =>
    components.length === 0 ? !onRequest : group === undefined || components.includes(group);
  const prefix = installPrefix(tree);
  const installs = run.installs
    .filter(isAskedFor)
    .map((each) => ({
      ...each,
      folder: each.folder === undefined ? undefined : posix.resolve(prefix, each.folder),
      isCertain: each.isCertain && (components.length === 0 || each.group !== undefined),
    }))
    .filter(
      ({ folder = '' }) => !['null', 'metadata'].some((part) => isWithin(folder, `${wheelRoot}/${part}`)),
    );
  const { files, ...gaps } = installationOf(installs, place);
  const isOverridden = tablesAt(tool, 'overrides').some(mayChangeInstalls);
  return {
    files,
    ...(isOverridden ? { gap: { file: 'pyproject.toml', key: 'tool.scikit-build.overrides' } } : gaps),
  };
}

/**
 * We do not apply `[[tool.scikit-build.overrides]]`, so one that may change what is installed makes the list of
 * files incomplete. One for another system, an environment variable or a failed build does not.
 */
function mayChangeInstalls(override: unknown): boolean {
  const systems = stringAt(override, 'if', 'platform-system') ?? 'linux';
  const states = stringAt(override, 'if', 'state') ?? 'wheel';
  if (['env', 'failed'].some((key) => valueAt(override, 'if', key) !== undefined)) return false;
  const keys = [
    ['cmake', 'args'],
    ['cmake', 'define'],
    ['install', 'components'],
    ['wheel', 'cmake'],
    ['wheel', 'install-dir'],
  ];
  return (
    /linux|[!*]/i.test(systems) &&
    /wheel|[!*]/.test(states) &&
    keys.some((key) => valueAt(override, ...key) !== undefined)
  );
}

/** `wheel.install-dir` lies in site-packages, unless it starts by naming another part of the wheel. */
function installPrefix(tree: Tree): string {
  const folder = (stringAt(toolTable(tree, 'scikit-build'), 'wheel', 'install-dir') ?? '').replace(
    /^\$\{SKBUILD_(\w+)_DIR\}/,
    (_, part: string) => `/${part.toLowerCase()}`,
  );
  return posix.join(folder.startsWith('/') ? wheelRoot : sitePackages, folder, '.');
}

export function backendDefinitions(tree: Tree): string[] {
  const pyproject = tomlFile(tree, 'pyproject.toml');
  const prefix = `CMAKE_INSTALL_PREFIX=${installPrefix(tree)}`;
  if (!stringAt(pyproject, 'build-system', 'build-backend')?.includes('scikit_build_core')) return [prefix];
  const tool = toolTable(tree, 'scikit-build');
  const name = stringAt(pyproject, 'project', 'name') ?? '';
  const version = /^\d+(\.\d+){0,3}/.exec(stringAt(pyproject, 'project', 'version') ?? '')?.[0];
  const defined = Object.entries(tableAt(tool, 'cmake', 'define') ?? {}).flatMap(([key, given]) => {
    const value = isRecord(given) ? valueAt(given, 'default') : given;
    if (typeof value === 'boolean') return [`${key}=${value ? 'TRUE' : 'FALSE'}`];
    return value === undefined ? [] : [`${key}=${[value].flat().join(';')}`];
  });
  const parts = ['platlib', 'data', 'headers', 'scripts', 'metadata', 'null'];
  return [
    prefix,
    'SKBUILD=2',
    'SKBUILD_STATE=wheel',
    ...parts.map((part) => `SKBUILD_${part.toUpperCase()}_DIR=${wheelRoot}/${part}`),
    `SKBUILD_PROJECT_NAME=${name.replace(/[-.]/g, '_')}`,
    ...(version ? [`SKBUILD_PROJECT_VERSION=${version}`] : []),
    ...definitionsIn(stringsAt(tool, 'cmake', 'args') ?? []),
    ...defined,
  ];
}
