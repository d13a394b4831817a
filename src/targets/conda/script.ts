// The build's commands and environment, for bash and for cmd.
import { posix } from 'node:path';
import type { Plan } from '../../plan/types.js';
import type { Note } from '../../support/facts.js';
import { crateArchive } from '../crate-archive.js';
import { conventions } from './conventions.js';
import { always, type ListItem, onlyIf } from './list-items.js';
import { ifUnix, ifWindows } from './selectors.js';
import { withVersionVariable } from './source.js';
import { argument, fits } from './text.js';
import { dropClassifiers, tidyInstallation } from './tidy.js';

export const crateLicenses = 'THIRDPARTY.yml';

const pipInstall = '{{ PYTHON }} -m pip install';
const pipFlags = '-vv --no-deps --no-build-isolation';

interface Variable {
  name: string;
  value: string;
}

export function buildScript(plan: Plan, notes: Note[]): ListItem[] {
  const install = plan.source.isWheel
    ? installWheel(plan, notes)
    : [
        ...appendToActivated(plan, notes),
        ...dropClassifiers(plan, notes),
        ...removeGenerated(plan, notes),
        ...prepareRust(plan, notes),
        ...installSource(plan, notes),
      ];
  return [...install, ...tidyInstallation(plan, notes)];
}

export function buildEnvironment(plan: Plan, notes: Note[]): Variable[] {
  return variablesOf(plan, notes).filter((variable) => !isActivated(variable));
}

function variablesOf(plan: Plan, notes: Note[]): Variable[] {
  return Object.entries(plan.environment)
    .filter(([name]) => fits('variable', 'environment variable', notes)(name))
    .filter(
      ([name, value]) =>
        value === plan.project.version || fits('word', 'environment setting', notes)(`${name}=${value}`),
    )
    .map(([name, value]) => ({ name, value: value === plan.project.version ? '{{ version }}' : value }));
}

function isActivated({ name }: Variable): boolean {
  return conventions().activated.includes(name);
}

function appendToActivated(plan: Plan, notes: Note[]): ListItem[] {
  const variables = variablesOf(plan, notes).filter(isActivated);
  // The packager's flags are GCC's and Clang's, which MSVC would refuse.
  const flags =
    plan.compilerFlags.length > 0 ? [{ name: 'CFLAGS', value: plan.compilerFlags.join(' ') }] : [];
  return [
    ...onlyIf(
      ifUnix,
      ...[...variables, ...flags].map(({ name, value }) => `export ${name}="\${${name}} ${value}"`),
    ),
    ...onlyIf(ifWindows, ...variables.map(({ name, value }) => `set "${name}=%${name}% ${value}"`)),
  ];
}

function installWheel(plan: Plan, notes: Note[]): ListItem[] {
  const { filename } = plan.origin;
  const wheel = fits('file', 'wheel', notes)(filename) ? withVersionVariable(filename, plan) : '*.whl';
  // rattler-build does not unpack a wheel, and license_file must find its files.
  const unpack = plan.license.files.length > 0 ? [`{{ PYTHON }} -m zipfile -e ${wheel} wheel`] : [];
  return always(...unpack, `${pipInstall} ${wheel} ${pipFlags}`);
}

function removeGenerated(plan: Plan, notes: Note[]): ListItem[] {
  const paths = plan.regenerate.filter(fits('path', 'generated file', notes));
  if (paths.length === 0) return [];
  return [
    ...onlyIf(ifUnix, `rm -f ${paths.map(argument).join(' ')}`),
    ...onlyIf(ifWindows, `del /f ${paths.map((path) => argument(path).replaceAll('/', '\\')).join(' ')}`),
  ];
}

function prepareRust(plan: Plan, notes: Note[]): ListItem[] {
  if (!plan.compilers.includes('rust')) return [];
  const archive = crateArchive(plan);
  const unpack = archive ? [`{{ PYTHON }} -m tarfile -e "{{ RECIPE_DIR }}/${archive}" .`] : [];
  const bundle = 'cargo-bundle-licenses --format yaml --output';
  const folder = posix.dirname(plan.native.rust?.manifest ?? 'Cargo.toml');
  if (folder === '.' || !fits('path', 'Rust folder', notes)(folder))
    return always(...unpack, `${bundle} ${crateLicenses}`);
  const back = posix.normalize(folder).replace(/[^/]+/g, '..');
  return always(...unpack, `cd ${argument(folder)}`, `${bundle} ${back}/${crateLicenses}`, `cd ${back}`);
}

function installSource(plan: Plan, notes: Note[]): ListItem[] {
  const settings = plan.configSettings
    .filter(fits('word', 'config setting', notes))
    .map((setting) => argument(`-C${setting}`));
  const command = [pipInstall, '.', pipFlags, ...settings].join(' ');
  if (plan.project.backend?.name !== 'meson-python' || plan.compilers.length === 0) return always(command);
  // The compilers' activation puts the cross file and the prefix into MESON_ARGS.
  return [
    ...onlyIf(ifUnix, `${command} -Csetup-args=\${MESON_ARGS// / -Csetup-args=}`),
    ...onlyIf(ifWindows, command),
  ];
}
