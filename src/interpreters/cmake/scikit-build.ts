import { posix } from 'node:path';
import { below, isWithin, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { stringAt, stringsAt, tableAt, valueAt } from '../../standards/toml.js';
import { isRecord } from '../../support/collections.js';
import type { Evidence } from '../../support/facts.js';
import { definitionsIn } from '../shared/definitions.js';
import { installationOf, placing } from '../shared/installs.js';
import { tomlFile } from '../shared/pyproject.js';
import { sitePackages, wheelRoot } from '../shared/roots.js';
import type { Install, Installation } from '../shared/types.js';
import { scikitBuildSettings } from './scikit-build-settings.js';

// What scikit-build-core passes to CMake, and which of the installed files it puts in the wheel.

const place = placing([
  [sitePackages, 'site-packages'],
  [`${wheelRoot}/scripts`, 'scripts'],
  [`${wheelRoot}/headers`, 'headers'],
  [`${wheelRoot}/data`, 'data'],
]);

/** `made` are the installs of CMake's run. */
export function wheelFilesOf(tree: Tree, made: readonly Install[]): Installation {
  const { table: tool, isInDoubt } = scikitBuildSettings(tree);
  const components = stringsAt(tool, 'install', 'components') ?? [];
  const isAskedFor = ({ group, onRequest }: Install): boolean =>
    components.length === 0 ? !onRequest : group === undefined || components.includes(group);
  const prefix = installPrefix(tree);
  const asked = made.filter(isAskedFor).map((each) => ({
    ...each,
    folder: each.folder === undefined ? undefined : posix.resolve(prefix, each.folder),
    isCertain: each.isCertain && (components.length === 0 || each.group !== undefined),
  }));
  const installs = [...asked, ...forcedFiles(tree)].filter(
    ({ folder = '' }) => !['null', 'metadata'].some((part) => isWithin(folder, `${wheelRoot}/${part}`)),
  );
  const installation = installationOf(installs, place);
  return isInDoubt ? { files: installation.files, gap: inSettings('overrides') } : installation;
}

function inSettings(key: string): Evidence {
  return { file: 'pyproject.toml', key: `tool.scikit-build.${key}` };
}

function forcedFiles(tree: Tree): Install[] {
  const table = tableAt(scikitBuildSettings(tree).table, 'wheel', 'force-include') ?? {};
  return Object.keys(table).flatMap((written): Install[] => {
    const [path, target] = [treePath(written), inWheel(stringAt(table, written) ?? '')];
    const rule = {
      kind: 'file',
      group: undefined,
      onRequest: false,
      isCertain: true,
      evidence: inSettings('wheel.force-include'),
    } as const;
    if (tree.has(path))
      return [{ ...rule, folder: posix.dirname(target), name: posix.basename(target), source: path }];
    if (!tree.isFolder(path)) return [{ ...rule, folder: undefined, name: undefined }];
    return tree.under(path).map((source) => ({ ...rule, folder: target, name: below(source, path), source }));
  });
}

/** A folder of the settings lies in site-packages, unless it starts by naming another part of the wheel. */
function inWheel(written: string): string {
  const folder = written
    .replace(/^\$\{SKBUILD_(\w+)_DIR\}/, (_, part: string) => `/${part.toLowerCase()}`)
    .replace(/^\/purelib\b/, '/platlib');
  return posix.join(folder.startsWith('/') ? wheelRoot : sitePackages, folder, '.');
}

function installPrefix(tree: Tree): string {
  return inWheel(stringAt(scikitBuildSettings(tree).table, 'wheel', 'install-dir') ?? '');
}

export function backendDefinitions(tree: Tree): string[] {
  const pyproject = tomlFile(tree, 'pyproject.toml');
  const prefix = `CMAKE_INSTALL_PREFIX=${installPrefix(tree)}`;
  if (!stringAt(pyproject, 'build-system', 'build-backend')?.includes('scikit_build_core')) return [prefix];
  const tool = scikitBuildSettings(tree).table;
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
