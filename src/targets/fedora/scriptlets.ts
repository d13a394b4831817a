import { posix } from 'node:path';
import type { Plan } from '../../plan/types.js';
import {
  buildVariables,
  classifierCommands,
  cythonArguments,
  flagVariables,
  renamingCommands,
} from '../build-steps.js';
import { macroArgument, scriptWord } from './escape.js';
import { commented, continued } from './layout.js';
import { licenseCopies } from './licenses.js';
import { generatesRunRequirements, metadataEdits } from './requires.js';
import { versionTag } from './versions.js';

// The commands of %prep, %generate_buildrequires and %build.

export function prepLines(plan: Plan): string[] {
  const withCrlf = plan.source.isWheel ? [] : plan.project.crlfDocuments;
  return [
    ...commented(
      'These requirements do not fit Fedora as upstream states them',
      metadataEdits(plan).map((edit) => `%pyproject_patch_dependency ${edit}`),
    ),
    ...commented('The build backend does not know these classifiers', classifierCommands(plan)),
    ...commented('The tests use names that unittest no longer has', renamingCommands(plan)),
    ...commented(
      'Cython makes these again',
      plan.regenerate.length > 0 ? [continued('rm -f --', plan.regenerate.map(scriptWord))] : [],
    ),
    ...commented(
      'These have DOS line ends',
      withCrlf.length > 0 ? [continued("sed -i 's/\\r$//' --", withCrlf.map(scriptWord))] : [],
    ),
    ...licenseCopies(plan)
      .filter(({ path, name }) => path !== name)
      .map(({ path, name }) => `cp -p -- ${scriptWord(path)} ${scriptWord(name)}`),
    ...maturinLines(plan),
    ...rustPrepLines(plan),
  ];
}

export function generateBuildRequiresLines(plan: Plan, extras: readonly string[]): string[] {
  const { backend } = plan.project;
  if (!backend) return [];
  const runFlags = [
    ...(backend.name === 'meson-python' ? ['-p'] : []),
    ...(extras.length > 0 ? [`-x ${extras.join(',')}`] : []),
  ];
  const flags = [...(generatesRunRequirements(plan) ? runFlags : ['-R']), ...configSettingFlags(plan)];
  // maturin resolves every crate, the optional and the test ones too.
  const crates = `%cargo_generate_buildrequires${backend.name === 'maturin' ? ' -a -t' : ''}`;
  return [
    ...exportLines(plan),
    ...(plan.vendor ? [] : inCrateFolders(plan, () => [crates])),
    ['%pyproject_buildrequires', ...flags].join(' '),
  ];
}

export function buildLines(plan: Plan): string[] {
  if (!plan.project.backend) return ['install -D -m 644 -t %{_pyproject_wheeldir} %{SOURCE0}'];
  return [
    ...exportLines(plan),
    ...cythonLines(plan),
    ['%pyproject_wheel', ...configSettingFlags(plan)].join(' '),
    ...inCrateFolders(plan, (root, isFirst) => [
      '%{cargo_license_summary}',
      `%{cargo_license} ${isFirst ? '>' : '>>'} ${posix.join(root, 'LICENSE.dependencies')}`,
      ...(plan.vendor
        ? ['%{cargo_vendor_manifest}', ...(root === '.' ? [] : [`mv cargo-vendor.txt ${root}`])]
        : []),
    ]),
  ];
}

/** %cargo_prep deletes the lock file, and a stripped module leaves the debug package empty. */
function maturinLines({ native }: Plan): string[] {
  const flags = native.rust?.maturinFlags ?? [];
  if (flags.length === 0) return [];
  return [
    "# Fedora's crates are not the locked ones, and rpm does the stripping",
    `sed -i -E '/^\\[tool\\.maturin\\]/,/^\\[/ s/^ *(${flags.join('|')}) *= *true/\\1 = false/' pyproject.toml`,
  ];
}

function rustPrepLines({ native: { rust }, vendor }: Plan): string[] {
  if (!rust) return [];
  if (vendor) return ['tar -xf %{SOURCE1}', '%cargo_prep -v vendor'];
  // %cargo_prep removes only the lock file of the top folder.
  const otherLock = rust.lockFile?.includes('/') ? [`rm -f -- ${scriptWord(rust.lockFile)}`] : [];
  return ['%cargo_prep', ...otherLock];
}

/** In the folder of each extension's crate. `commands` is given the way back to the top folder. */
function inCrateFolders(
  { native: { rust }, vendor }: Plan,
  commands: (root: string, isFirst: boolean) => string[],
): string[] {
  // The archive of crates is made from the first manifest alone.
  const manifests = rust ? [rust.manifest, ...((!vendor && rust.otherManifests) || [])] : [];
  return manifests.flatMap((manifest, index) => {
    const folder = posix.dirname(manifest);
    if (folder === '.') return commands('.', index === 0);
    const root = folder.split('/').fill('..').join('/');
    return [
      `pushd ${scriptWord(`./${folder}`)} >/dev/null`,
      ...commands(root, index === 0),
      'popd >/dev/null',
    ];
  });
}

function exportLines(plan: Plan): string[] {
  const fromTag = versionFromTag(plan.project.version);
  return buildVariables(plan).map(([name, value]) => {
    if (flagVariables.includes(name)) return `export ${name}+=${scriptWord(` ${value}`)}`;
    return `export ${name}=${(plan.versionVariables.includes(name) && fromTag) || scriptWord(value)}`;
  });
}

/** A shell word for upstream's version that follows the Version tag. That tag has no room for an epoch or a local part. */
function versionFromTag(version: string): string | undefined {
  if (/[!+]/.test(version)) return undefined;
  return versionTag(version) === version ? '%{version}' : "$(echo '%{version}' | tr -d '~')";
}

function cythonLines(plan: Plan): string[] {
  return cythonArguments(plan).map((words) => ['cython', ...words.map(scriptWord)].join(' '));
}

function configSettingFlags({ configSettings }: Plan): string[] {
  return configSettings.map((setting) => `-C${macroArgument(setting)}`);
}
