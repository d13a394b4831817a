import { treePath } from '../../sources/paths.js';
import { checkCount, countValues } from '../../sources/search-limits.js';
import type { Tree } from '../../sources/types.js';
import {
  parseToml,
  stringAt,
  stringsAt,
  type TomlTable,
  tableAt,
  tablesAt,
  valueAt,
} from '../../standards/toml.js';
import { type Evidence, known, unknown } from '../../support/facts.js';
import { quoted } from '../../support/text.js';
import { type Claim, type Claims, claimIf, fileContent, inPyproject, type Release } from '../claims.js';
import { readRequirementFiles } from '../readers/requirement-files.js';
import { claimDependencies, claimRequirements, type WrittenList, writtenList } from '../requirements.js';
import { readBuildScript } from './build-script.js';
import { hatchFiles } from './hatchling-files.js';
import { readBuildHooks } from './hatchling-hooks.js';
import { claimLayout, discovered, withRequired, withWritten } from './layout.js';
import { leftOpen } from './other.js';
import { versionIn } from './source-values.js';
import type { BackendReading } from './types.js';

export async function readHatchling(release: Release, name: string | undefined): Promise<BackendReading> {
  const { tree, pyproject } = release;
  const ownFile = parseToml(tree.text('hatch.toml') ?? '', 'hatch.toml');
  checkCount(countValues(ownFile), 'hatch.toml', tree.limits);
  // Each top-level table of hatch.toml replaces that of [tool.hatch] whole.
  const hatch = { ...tableAt(pyproject, 'tool', 'hatch'), ...ownFile };
  const inBuild = (key: string): Evidence =>
    ownFile.build ? { file: 'hatch.toml', key: `build.${key}` } : inPyproject(`tool.hatch.build.${key}`);
  const build = tableAt(hatch, 'build');
  const target = tableAt(build, 'targets', 'wheel');
  const at = (key: string): Evidence =>
    inBuild(valueAt(target, key) === undefined ? key : `targets.wheel.${key}`);
  const hooks = await readBuildHooks(release, build);
  // The wheel's own settings replace the general ones, key by key.
  const settings = { ...build, ...target };
  const built = withWritten(tree, hooks.added.written);
  const { files, option, shared } = hatchFiles(built, settings, name, hooks.added);
  const sharedFiles = (key: 'shared-data' | 'shared-scripts'): Claims['dataFiles'] => {
    if (!tableAt(target, key) && hooks.added[key].length === 0) return undefined;
    const absent = Object.keys(tableAt(target, key) ?? {}).find(
      (path) => !built.has(treePath(path)) && !built.isFolder(treePath(path)),
    );
    const [maker] = hooks.unread;
    return absent && maker
      ? unknown(`${maker.subject} must make ${quoted(absent)}`, shared(key))
      : known(shared(key), at(key));
  };
  const layout =
    files.length === 0 && valueAt(settings, 'bypass-selection') === true
      ? known({ files: new Map(), names: [] }, at('bypass-selection'))
      : option
        ? claimLayout(files, at(option))
        : discovered(files);
  const forced = Object.keys(tableAt(settings, 'force-include') ?? {}).map((path) => treePath(path));
  const own: Claims = {
    layout: withRequired(layout, forced, at('force-include')),
    version: release.version ? undefined : await version(tree, tableAt(hatch, 'version')),
    programs: sharedFiles('shared-scripts'),
    dataFiles: sharedFiles('shared-data'),
    setupRequires: claimRequirements(writtenList(hooks.requirements, at('hooks')), tree.limits),
    ...metadataHooks(release, tableAt(hatch, 'metadata', 'hooks')),
    ...(hooks.unread.length > 0 && (await readBuildScript(tree)).extensions),
  };
  const takesVariable = stringAt(hatch, 'version', 'source') === 'env';
  return {
    stated: [own],
    otherwise: leftOpen(pyproject, (key) => `project.${key} comes from a metadata hook, which is code`),
    leftovers: hooks.added.written,
    versionVariables: takesVariable ? stringsAt(hatch, 'version', 'variable') : undefined,
    unreadSteps: hooks.unread,
    notes: hooks.notes,
  };
}

async function version(tree: Tree, settings: TomlTable | undefined): Promise<Claim<string> | undefined> {
  const expression = stringAt(settings, 'expression');
  return (
    (await versionIn(tree, stringAt(settings, 'path'), expression ? [expression] : undefined)) ??
    claimIf(stringAt(settings, 'fallback-version'), inPyproject('tool.hatch.version.fallback-version'))
  );
}

/** The plugins whose settings are plain data: hatch-requirements-txt and hatch-fancy-pypi-readme. */
function metadataHooks({ tree }: Release, hooks: TomlTable | undefined): Claims {
  const settings = tableAt(hooks, 'requirements_txt');
  const files = stringsAt(settings, 'files') ?? stringsAt(settings, 'filename');
  const optional = tableAt(settings, 'optional-dependencies');
  const sections = Object.keys(optional ?? {}).map((extra): [string, WrittenList] => [
    extra,
    readRequirementFiles(tree, stringsAt(optional, extra) ?? []),
  ]);
  const [fragment] = tablesAt(hooks, 'fancy-pypi-readme', 'fragments').flatMap(
    (entry) => stringAt(entry, 'path') ?? [],
  );
  return {
    longDescription: fileContent(tree, fragment),
    ...claimDependencies(
      settings && (files || !optional)
        ? readRequirementFiles(tree, files ?? ['requirements.txt'])
        : undefined,
      optional && { sections, evidence: inPyproject('tool.hatch.metadata.hooks.requirements_txt') },
      tree.limits,
    ),
  };
}
