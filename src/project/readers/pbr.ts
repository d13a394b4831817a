import { findPackages } from '../../interpreters/python/find-packages.js';
import { folderOf, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { known } from '../../support/facts.js';
import { moduleSpellings, place } from '../backends/layout.js';
import { dataFilesIn } from '../backends/setuptools-data.js';
import type { PackageOptions } from '../backends/setuptools-layout.js';
import { type Claims, fileContent, mapClaim, type Placement, seen } from '../claims.js';
import {
  anyVersionOf,
  claimDependencies,
  claimRequirements,
  contentLines,
  type WrittenList,
  writtenList,
} from '../requirements.js';
import { byFileName } from '../scripts.js';
import { readRequirementFiles } from './requirement-files.js';
import { entryPoints, SetupCfg } from './setup-cfg.js';

/** pbr's own sections of setup.cfg, and the requirement files that it reads unasked. */
export function readPbr(tree: Tree, name: string | undefined): { claims: Claims; options: PackageOptions } {
  const cfg = new SetupCfg(tree);
  const evidence = { file: 'setup.cfg', key: 'files' };
  const fromFile = (path: string): WrittenList | undefined =>
    tree.has(path) ? readRequirementFiles(tree, [path]) : undefined;
  const tests = fromFile('test-requirements.txt');
  const sections = (cfg.section('extras') ?? []).map(([extra, lines]): [string, WrittenList] => [
    extra,
    writtenList(contentLines(seen(lines) ?? ''), { ...evidence, key: 'extras' }),
  ]);
  if (tests && cfg.section('extras') && !sections.some(([extra]) => extra === 'test'))
    sections.push(['test', tests]);
  const root = seen(cfg.option('files', 'packages_root')) ?? '';
  const packages =
    seen(cfg.list('files', 'packages')) ??
    moduleSpellings(name ?? seen(cfg.option('metadata', 'name'))).slice(0, 1);
  const inner = (name: string): string[] =>
    findPackages(tree, {
      where: treePath(root, ...name.split('.')),
      include: [],
      exclude: [],
      namespaces: false,
    });
  const options: PackageOptions = {
    packages: known(
      packages.flatMap((name) => [name, ...inner(name).map((child) => `${name}.${child}`)]),
      evidence,
    ),
    modules: cfg.list('files', 'modules'),
    folders: root ? known([['', root]], evidence) : undefined,
    namespaces: cfg.list('files', 'namespace_packages'),
    includesManifest: known(true),
  };
  const claims: Claims = {
    longDescription: fileContent(tree, seen(cfg.list('metadata', 'description_file'))?.[0]),
    ...claimDependencies(
      fromFile('requirements.txt'),
      sections.length > 0 ? { sections, evidence } : undefined,
      tree.limits,
    ),
    setupRequires: known([anyVersionOf('pbr')], evidence),
    testRequires: tests && claimRequirements(tests, tree.limits),
    entryPoints: entryPoints(cfg, 'entry_points'),
    programs: mapClaim(cfg.list('files', 'scripts'), byFileName),
    dataFiles: mapClaim(cfg.option('files', 'data_files'), (text) => dataFiles(tree, text)),
  };
  return { claims, options };
}

/** `folder = file` starts a list that later lines add to. A last `*` takes all that lies below a folder. */
function dataFiles(tree: Tree, text: string): Placement[] {
  let folder = '';
  return contentLines(text.replace(/["']/g, '')).flatMap((line) => {
    const equals = line.indexOf('=');
    if (equals >= 0) folder = line.slice(0, equals).trim();
    const source = line.slice(equals + 1).trim();
    if (!source.endsWith('*')) return dataFilesIn(folder, source.split(/\s+/).filter(Boolean));
    return place(tree, source.slice(0, -1), '').flatMap(([path, file]) =>
      dataFilesIn(`${folder}/${folderOf(path)}`, [file]),
    );
  });
}
