import type { Tree } from '../../sources/types.js';
import { stringAt, stringsAt, type TomlTable, tableAt, tablesAt, valueAt } from '../../standards/toml.js';
import { known } from '../../support/facts.js';
import { dataFilesByGlob } from '../backends/setuptools-data.js';
import type { PackageOptions } from '../backends/setuptools-layout.js';
import { attributeVersion, filesContent, foundPackages } from '../backends/setuptools-values.js';
import { type Claim, type Claims, claimIf, inPyproject, mapClaim, type Release } from '../claims.js';
import { claimDependencies, contentLines, type WrittenList } from '../requirements.js';
import { byFileName, entryPointsOfText, withCompiledPrograms } from '../scripts.js';
import { readRequirementFiles } from './requirement-files.js';
import { stringEntries } from './tables.js';

/** `[tool.setuptools]`, with its `dynamic` table. */
export async function readSetuptoolsTable({
  tree,
  pyproject,
  version,
}: Release): Promise<{ claims: Claims; options: PackageOptions }> {
  const table = tableAt(pyproject, 'tool', 'setuptools');
  const list = (key: string): Claim<string[]> | undefined =>
    claimIf(stringsAt(table, key), inPyproject(`tool.setuptools.${key}`));
  const content = (key: string): Claim<string> | undefined =>
    filesContent(tree, stringsAt(table, 'dynamic', key, 'file') ?? []);
  const attribute = version ? undefined : stringAt(table, 'dynamic', 'version', 'attr');
  const folders = stringEntries(tableAt(table, 'package-dir'));
  const where = stringsAt(table, 'packages', 'find', 'where');
  const roots = [...(folders ?? []).map(([, folder]) => folder), ...(where ?? [])];
  const extensions = tablesAt(table, 'ext-modules').flatMap((entry) => stringAt(entry, 'name') ?? []);
  // A target is a name, or a table from Cargo's names to the installed ones.
  const rustTargets = (key: string): string[] =>
    tablesAt(pyproject, 'tool', 'setuptools-rust', key).flatMap(
      (entry) =>
        stringAt(entry, 'target') ?? stringEntries(tableAt(entry, 'target'))?.map(([, name]) => name) ?? [],
    );
  const rust = rustTargets('ext-modules');
  const dataFiles = tableAt(table, 'data-files');
  const claims: Claims = {
    version: attribute ? await attributeVersion(tree, attribute, roots) : content('version'),
    summary: content('description'),
    longDescription: content('readme'),
    classifiers: mapClaim(content('classifiers'), contentLines),
    licenseFiles: list('license-files'),
    ...dependencies(tree, tableAt(table, 'dynamic')),
    entryPoints: mapClaim(content('entry-points'), entryPointsOfText),
    programs: withCompiledPrograms(
      mapClaim(list('script-files'), byFileName),
      rustTargets('bins'),
      inPyproject('tool.setuptools-rust.bins'),
    ),
    extensionModules:
      extensions.length + rust.length > 0
        ? known([...extensions, ...rust], inPyproject('tool.setuptools.ext-modules'))
        : undefined,
    extensionSources:
      extensions.length > 0
        ? known(tablesAt(table, 'ext-modules').flatMap((entry) => stringsAt(entry, 'sources') ?? []))
        : undefined,
    dataFiles: claimIf(
      dataFiles &&
        Object.keys(dataFiles).flatMap((folder) =>
          dataFilesByGlob(tree, folder, stringsAt(dataFiles, folder) ?? []),
        ),
      inPyproject('tool.setuptools.data-files'),
    ),
  };
  const find = tableAt(table, 'packages', 'find');
  const found =
    find &&
    foundPackages(
      tree,
      {
        where: where ?? ['.'],
        include: stringsAt(find, 'include'),
        exclude: stringsAt(find, 'exclude'),
        namespaces: valueAt(find, 'namespaces') !== false,
      },
      inPyproject('tool.setuptools.packages.find'),
    );
  const allFolders = [...(found?.folders ?? []), ...(folders ?? [])];
  const globs = (key: string): PackageOptions['packageData'] => {
    const byName = tableAt(table, key);
    return (
      byName &&
      known(
        Object.keys(byName).map((name) => [name, stringsAt(byName, name) ?? []]),
        inPyproject(`tool.setuptools.${key}`),
      )
    );
  };
  const includesManifest = valueAt(table, 'include-package-data');
  const options = {
    packageData: globs('package-data'),
    excludedData: globs('exclude-package-data'),
    includesManifest: typeof includesManifest === 'boolean' ? known(includesManifest) : undefined,
    packages: found?.packages ?? list('packages'),
    modules: list('py-modules'),
    folders:
      allFolders.length > 0 ? known(allFolders, inPyproject('tool.setuptools.package-dir')) : undefined,
  };
  return { claims, options };
}

function dependencies(tree: Tree, dynamic: TomlTable | undefined): Pick<Claims, 'run' | 'extras'> {
  const files = stringsAt(dynamic, 'dependencies', 'file');
  const optional = tableAt(dynamic, 'optional-dependencies');
  const sections = Object.keys(optional ?? {}).map((extra): [string, WrittenList] => [
    extra,
    readRequirementFiles(tree, stringsAt(optional, extra, 'file') ?? []),
  ]);
  return claimDependencies(
    files && readRequirementFiles(tree, files),
    optional && { sections, evidence: inPyproject('tool.setuptools.dynamic.optional-dependencies') },
    tree.limits,
  );
}
