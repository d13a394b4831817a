import { checkCount } from '../../sources/search-limits.js';
import type { Tree } from '../../sources/types.js';
import { type Ini, interpolated, parseIni } from '../../standards/ini.js';
import { known } from '../../support/facts.js';
import { dataFilesByGlob } from '../backends/setuptools-data.js';
import type { PackageOptions } from '../backends/setuptools-layout.js';
import { attributeVersion, filesContent, foundPackages } from '../backends/setuptools-values.js';
import { type Claim, type Claims, claimIf, mapClaim, type Release, seen } from '../claims.js';
import { peopleFrom } from '../people.js';
import {
  claimDependencies,
  claimRequirements,
  contentLines,
  type WrittenList,
  writtenList,
} from '../requirements.js';
import { byFileName, entryPointsOfGroup, entryPointsOfText } from '../scripts.js';
import { readRequirementFiles } from './requirement-files.js';

const file = 'setup.cfg';

/** setup.cfg's options. setuptools takes `-` for `_` in their names, and knows some by several. */
export class SetupCfg {
  readonly #ini: Ini;

  constructor(tree: Tree) {
    const text = tree.text(file) ?? '';
    checkCount(text.split(/[\n,;]/).length, file, tree.limits);
    this.#ini = parseIni(text);
  }

  option(section: string, ...keys: string[]): Claim<string> | undefined {
    return this.section(section)?.find(([key]) => keys.includes(key.replaceAll('-', '_')))?.[1];
  }

  list(section: string, ...keys: string[]): Claim<string[]> | undefined {
    return mapClaim(this.option(section, ...keys), listIn);
  }

  section(name: string): [key: string, value: Claim<string>][] | undefined {
    const [written, options] =
      [...this.#ini.sections].find(([section]) => section.trim().toLowerCase() === name) ?? [];
    return (
      options &&
      [...options].map(([key, { value, line }]) => [
        key,
        known(interpolated(this.#ini, written ?? name, value), { file, line }),
      ])
    );
  }
}

export async function readSetupCfg({
  tree,
  version,
}: Release): Promise<{ claims: Claims; options: PackageOptions }> {
  const cfg = new SetupCfg(tree);
  const text = (...keys: string[]): Claim<string> | undefined =>
    expandFiles(tree, cfg.option('metadata', ...keys));
  const people = (role: string): Claims['authors'] =>
    mapClaim(text(role) ?? text(`${role}_email`), () =>
      peopleFrom(seen(text(role)), seen(text(`${role}_email`))),
    );
  const requirements = (key: string): Claims['run'] => {
    const option = cfg.option('options', key);
    return option && claimRequirements(written(tree, option), tree.limits);
  };
  const options = {
    ...packageOptions(tree, cfg),
    ...dataOptions(cfg),
    commands: mapClaim(cfg.option('options', 'cmdclass'), pairsIn),
  };
  const attribute = seen(text('version'))?.match(/^attr:(.*)/s)?.[1];
  const roots = (seen(options.folders) ?? []).map(([, folder]) => folder);
  const urls = pairsIn(seen(text('project_urls')) ?? '');
  const run = cfg.option('options', 'install_requires');
  const extras = cfg.section('options.extras_require');
  const claims: Claims = {
    name: text('name'),
    version:
      attribute === undefined
        ? text('version')
        : version
          ? undefined
          : await attributeVersion(tree, attribute, roots),
    summary: text('summary') ?? text('description'),
    longDescription: text('long_description'),
    licenseExpression: text('license_expression'),
    licenseText: text('license'),
    licenseFiles: cfg.list('metadata', 'license_files', 'license_file'),
    classifiers: mapClaim(text('classifiers', 'classifier'), listIn),
    authors: people('author'),
    maintainers: people('maintainer'),
    urls: mapClaim(text('url', 'home_page') ?? text('project_urls'), (url) => [['homepage', url], ...urls]),
    requiresPython: cfg.option('options', 'python_requires') ?? text('python_requires', 'requires_python'),
    setupRequires: requirements('setup_requires'),
    testRequires: requirements('tests_require'),
    ...claimDependencies(
      run && written(tree, run),
      extras && {
        sections: extras.map(([extra, value]) => [extra, written(tree, value)]),
        evidence: { file, key: 'options.extras_require' },
      },
      tree.limits,
    ),
    entryPoints:
      entryPoints(cfg, 'options.entry_points') ??
      mapClaim(expandFiles(tree, cfg.option('options', 'entry_points')), entryPointsOfText),
    programs: mapClaim(cfg.list('options', 'scripts'), byFileName),
    dataFiles: dataFiles(tree, cfg),
  };
  return { claims, options };
}

export function entryPoints(cfg: SetupCfg, section: string): Claims['entryPoints'] {
  const scripts = cfg
    .section(section)
    ?.flatMap(([group, lines]) => entryPointsOfGroup(group, listIn(seen(lines) ?? '')));
  return scripts && known(scripts, { file, key: section });
}

/** A list has an item a line or, if it stands on one line, commas between its items. */
function listIn(value: string, separator = ','): string[] {
  return contentLines(value.includes('\n') ? value : value.replaceAll(separator, '\n'));
}

function pairsIn(value: string): [string, string][] {
  return listIn(value).map((line) => [
    line.split('=', 1)[0]?.trim() ?? '',
    line.slice(line.indexOf('=') + 1).trim(),
  ]);
}

function namedFiles(value: string | undefined): string[] | undefined {
  return value
    ?.trim()
    .match(/^file:(.*)/s)?.[1]
    ?.split(',')
    .map((path) => path.trim());
}

function expandFiles(tree: Tree, option: Claim<string> | undefined): Claim<string> | undefined {
  const paths = namedFiles(seen(option));
  return paths ? filesContent(tree, paths) : option;
}

function written(tree: Tree, option: Claim<string>): WrittenList {
  const value = seen(option) ?? '';
  const paths = namedFiles(value);
  if (paths) return readRequirementFiles(tree, paths);
  // On one line setuptools splits at `;`, even before a marker; the author meant the marker.
  const hasMarker = /; ?(?:python|sys|os|platform|implementation)[_.]/.test(value);
  return writtenList(
    hasMarker ? contentLines(value) : listIn(value, ';'),
    (option.known && option.evidence[0]) || { file },
  );
}

function packageOptions(tree: Tree, cfg: SetupCfg): PackageOptions {
  const packages = cfg.option('options', 'packages');
  const folders = mapClaim(cfg.option('options', 'package_dir'), pairsIn);
  const modules = cfg.list('options', 'py_modules');
  const directive = seen(packages)?.trim();
  if (directive !== 'find:' && directive !== 'find_namespace:')
    return { packages: mapClaim(packages, (value) => listIn(value)), modules, folders };
  const setting = (key: string): string[] | undefined => {
    const items = seen(cfg.list('options.packages.find', key));
    return items?.length ? items : undefined;
  };
  const search = {
    where: setting('where') ?? ['.'],
    include: setting('include'),
    exclude: setting('exclude'),
    namespaces: directive !== 'find:',
  };
  const found = foundPackages(tree, search, { file, key: 'options.packages' });
  return {
    packages: found.packages,
    modules,
    folders: known([...found.folders, ...(seen(folders) ?? [])], { file }),
  };
}

function dataOptions(cfg: SetupCfg): PackageOptions {
  const globs = (key: string): PackageOptions['packageData'] =>
    claimIf(
      cfg.section(key)?.map(([name, value]) => [name, listIn(seen(value) ?? '')]),
      { file, key },
    );
  return {
    packageData: globs('options.package_data'),
    excludedData: globs('options.exclude_package_data'),
    includesManifest: mapClaim(cfg.option('options', 'include_package_data'), (value) =>
      /^(?:1|true|yes)$/i.test(value.trim()),
    ),
    namespaces: cfg.list('options', 'namespace_packages'),
  };
}

function dataFiles(tree: Tree, cfg: SetupCfg): Claims['dataFiles'] {
  const key = 'options.data_files';
  const files = cfg
    .section(key)
    ?.flatMap(([folder, globs]) => dataFilesByGlob(tree, folder, listIn(seen(globs) ?? '')));
  return files && known(files, { file, key });
}
