import { posix } from 'node:path';
import type { Plan } from '../../plan/types.js';
import { sortedUnique } from '../../support/collections.js';
import { macroArgument, scriptWord } from './escape.js';
import { generatesRunRequirements } from './requires.js';

// The commands of %prep, %generate_buildrequires and %build.

export function prepLines(plan: Plan): string[] {
  const boundActions = { upper: 'drop_upper', all: 'drop_constraints' };
  const edits = [
    ...plan.droppedBounds.map(({ name, bounds }) => `${name}:${boundActions[bounds]}`),
    ...sortedUnique([...plan.droppedRequirements, ...plan.renamedRequirements]).map(
      (name) => `${name}:ignore`,
    ),
  ];
  return [
    ...edits.map((edit) => `%pyproject_patch_dependency ${edit}`),
    ...(plan.regenerate.length > 0
      ? ['# Cython makes these again', continued('rm -f --', plan.regenerate.map(scriptWord))]
      : []),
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
    ...(plan.vendor ? [] : inCrateFolder(plan, () => [crates])),
    ['%pyproject_buildrequires', ...flags].join(' '),
  ];
}

export function buildLines(plan: Plan): string[] {
  if (!plan.project.backend) return ['install -D -m 644 -t %{_pyproject_wheeldir} %{SOURCE0}'];
  return [
    ...exportLines(plan),
    ['%pyproject_wheel', ...configSettingFlags(plan)].join(' '),
    ...inCrateFolder(plan, (root) => [
      '%{cargo_license_summary}',
      `%{cargo_license} > ${posix.join(root, 'LICENSE.dependencies')}`,
      ...(plan.vendor
        ? ['%{cargo_vendor_manifest}', ...(root === '.' ? [] : [`mv cargo-vendor.txt ${root}`])]
        : []),
    ]),
  ];
}

/** A command whose arguments go on further lines if there are several. */
export function continued(command: string, words: readonly string[]): string {
  const short = [command, ...words].join(' ');
  return short.length < 80 ? short : [command, ...words].join(' \\\n    ');
}

function rustPrepLines({ native: { rust }, vendor }: Plan): string[] {
  if (!rust) return [];
  if (vendor) return ['tar -xf %{SOURCE1}', '%cargo_prep -v vendor'];
  // %cargo_prep removes only the lock file of the top folder.
  const otherLock = rust.lockFile?.includes('/') ? [`rm -f -- ${scriptWord(rust.lockFile)}`] : [];
  return ['%cargo_prep', ...otherLock];
}

/** `commands` is given the way back to the top folder. */
function inCrateFolder({ native: { rust } }: Plan, commands: (root: string) => string[]): string[] {
  if (!rust) return [];
  const folder = posix.dirname(rust.manifest);
  if (folder === '.') return commands('.');
  const root = folder.split('/').fill('..').join('/');
  return [`pushd ${scriptWord(`./${folder}`)} >/dev/null`, ...commands(root), 'popd >/dev/null'];
}

function exportLines({ environment, project }: Plan): string[] {
  return Object.entries(environment).map(([name, value]) => {
    const isTagVersion = value === project.version && /^[\d.]+$/.test(value);
    return `export ${name}=${isTagVersion ? '%{version}' : scriptWord(value)}`;
  });
}

function configSettingFlags({ configSettings }: Plan): string[] {
  return configSettings.map((setting) => `-C${macroArgument(setting)}`);
}
