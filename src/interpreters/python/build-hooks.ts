// Poetry's build script and pdm's build hook, as their backends call them.

import { releaseRoot } from '../shared/roots.js';
import { externalMember } from './engine/attributes.js';
import { call } from './engine/calls.js';
import { keywordsOf, newDict } from './engine/dicts.js';
import type { Machine } from './engine/machine.js';
import { recordIfRemoved } from './engine/obstacles.js';
import type { Scope } from './engine/scope.js';
import { textOf } from './engine/text.js';
import { type Dict, is, object, type Plain, unknown, type Value } from './engine/values.js';
import { wheelFolder, writeFile } from './library/file-system.js';
import { aliases } from './library/part.js';
import { runSetup } from './library/setuptools.js';
import type { BuildScript } from './scripts.js';

/** The ways of a hook to change the backend's settings, or to rewrite the finished wheel. */
const unfollowedInPdm = /\.pdm-build|build_config|config\.data\b|pdm_build_(?:finalize|hook_enabled)/;

const buildFolder = `${releaseRoot}/${wheelFolder}`;

export function runPoetryScript(m: Machine, scope: Scope, { runsSetuptools }: BuildScript): void {
  const build = scope.own('build');
  if (runsSetuptools) {
    buildWithSetuptools(m, (options) => call(m, build ?? null, [options]));
  } else if (is(build, 'function') && build.definition.parameters.length > 0 && m.extensions.size === 0) {
    // It was written to be called, so what it needs once that is mended is still worth knowing.
    const options = buildWithSetuptools(m, (given) => call(m, build, [given]));
    if (options.entries.size === 0) return;
    m.at = options.entries.values().next().value?.at ?? m.at;
    recordIfRemoved(m, 'build(setup_kwargs) without generate-setup-file', 'SystemExit');
    m.loseTrackOfFiles();
  }
}

export function runPdmHook(m: Machine, scope: Scope, { file, runsSetuptools }: BuildScript): void {
  const hook = (name: string, ...args: Value[]): Value => call(m, scope.own(name) ?? null, args);
  const ensureFolder = (): Value => {
    const isNew = ![...m.written.keys()].some((path) => path.startsWith(`${buildFolder}/`));
    // pdm-backend hides the folder from git, and then takes that file into the wheel with the others.
    if (isNew) writeFile(m, `${buildFolder}/.gitignore`, '*\n');
    return { kind: 'path', text: buildFolder };
  };
  const context = object({
    target: 'wheel',
    root: { kind: 'path', text: releaseRoot },
    build_dir: { kind: 'path', text: buildFolder },
    ensure_build_dir: ensureFolder,
    config_settings: newDict(m),
  });
  hook('pdm_build_initialize', context);
  // pdm-pep517 called `build`, as Poetry does.
  const isOld = scope.own('build') !== undefined && m.extensions.size === 0;
  if (runsSetuptools) ensureFolder();
  if (runsSetuptools || isOld)
    buildWithSetuptools(m, (options) => {
      hook('pdm_build_update_setup_kwargs', context, options);
      return isOld ? hook('build', options) : null;
    });
  m.hasCopiedPackages = true;
  hook('pdm_build_update_files', context, fileTable(m));
  if (isOld || unfollowedInPdm.test(m.tree.text(file) ?? '')) m.loseTrackOfFiles();
}

/** The files that pdm has gathered are not known here, so only additions to them can be followed. */
function fileTable(m: Machine): Value {
  const add = (name: Plain | undefined, source: Value = null): Value =>
    call(m, externalMember(m, 'shutil.copyfile') ?? null, [source, `${buildFolder}/${textOf(name)}`]);
  const giveUp = (): Value => {
    m.loseTrackOfFiles();
    return unknown();
  };
  return object({
    __setitem__: (_, [name, source]) => add(name, source),
    update: (_, [more]) => {
      if (!is(more, 'dict') || more.open) return giveUp();
      for (const { key, value, when } of more.entries.values()) m.only(when, () => add(key, value));
      return null;
    },
    ...aliases(
      '__contains__ __delitem__ __getitem__ __iter__ clear get items keys pop setdefault values',
      giveUp,
    ),
  });
}

/** The keywords that say what is compiled, and how. Any other may change which files setuptools copies. */
const compilingKeywords = ['cmdclass', 'ext_modules', 'include_dirs', 'libraries', 'zip_safe'];

/** The backend writes a setup.py, and lets the script fill in its keywords. */
function buildWithSetuptools(m: Machine, fill: (options: Dict) => Value): Dict {
  const options = newDict(m);
  fill(options);
  const keywords = keywordsOf(m, options);
  if (options.open || [...keywords.keys()].some((name) => !compilingKeywords.includes(name)))
    m.loseTrackOfFiles();
  if (keywords.size > 0 && m.setups.length === 0) runSetup(m, keywords);
  return options;
}
