import type { Plan } from '../../plan/types.js';
import { compareText, lookUp, sortedUnique } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import {
  buildVariables,
  classifierCommands,
  cythonArguments,
  flagVariables,
  renamingCommands,
} from '../build-steps.js';
import { conventions } from './conventions.js';
import { commandWord, commentLines, makeValue, pybuildWord } from './escape.js';
import { afterInstallCommands } from './files.js';
import type { Names } from './names.js';
import type { RulesView, Setting } from './views.js';

/** Setting one of these would change what make, the loader or Debian's own tools run. */
const reservedVariable =
  /^(?:SHELL|PATH|IFS|ENV|BASH_ENV|CURDIR|(?:GNU)?MAKE\w*|(?:DH|LD|PYBUILD|PERL5?)_?(?!FLAGS)\w*)$/;

/** Undoes `toDebianVersion`, and drops the mark of a repacked source. */
const toUpstreamSpelling = String.raw`s/[+~](dfsg|ds|repack).*//; s/~+dev/.dev/; s/\+post/.post/; s/~//`;

export function rulesView(
  plan: Plan,
  names: Names,
  settings: readonly Setting[],
  parts: Pick<RulesView, 'rust' | 'switchedOff'>,
): RulesView {
  const { version, backend } = plan.project;
  const marked = settings.map((setting) => ({
    ...setting,
    holdsVersion: plan.versionVariables.includes(setting.name),
  }));
  const upstreamEpoch = /^\d+!/.exec(version)?.[0] ?? '';
  return {
    ...parts,
    settings: marked,
    changelogVersion: marked.some(({ holdsVersion }) => holdsVersion)
      ? `${upstreamEpoch}$(shell echo '$(DEB_VERSION_UPSTREAM)' | sed -E '${toUpstreamSpelling}')`
      : '',
    // dh would run it on any configure.ac, which these builds do not use.
    skipsAutoreconf: backend?.name === 'meson-python' || backend?.name === 'scikit-build-core',
    buildsFromOutside: buildsFromOutside(plan),
    testEdits: renamingCommands(plan),
    afterConfigure: classifierCommands(plan),
    cythonize: cythonCommands(plan),
    afterInstall: afterInstallCommands(plan, names),
    dropsRunPath: recordsRunPath(plan),
  };
}

/** pybuild cannot unpack a wheel that holds headers, but `setup.py install` puts them in their place. */
export function installsWithSetupPy({ project, files }: Plan): boolean {
  return files.hasHeaders && project.backend?.name === 'setuptools';
}

function buildsFromOutside(plan: Plan): boolean {
  return plan.project.habits.hidesBuildTool === true && !installsWithSetupPy(plan);
}

export function buildSettings(plan: Plan, { binary }: Names): { settings: Setting[]; notes: Note[] } {
  const setting = (name: string, value: string, comment = ''): Setting => ({
    comment: commentLines(comment),
    name,
    value,
  });
  const isAllowed = ([name]: [string, string]): boolean =>
    /^[a-z_]\w*$/i.test(name) && !reservedVariable.test(name);
  const includes = sortedUnique(
    plan.system.flatMap(
      ({ package: name, need }) =>
        (need.pkgconfig.length === 0 && lookUp(conventions()['header-folders'], name)) || [],
    ),
  ).map((folder) => `-I/usr/include/${folder}`);
  const flags = new Map(includes.length > 0 ? [['CPPFLAGS', includes.join(' ')]] : []);
  const variables = buildVariables(plan).sort(([a], [b]) => compareText(a, b));
  const isFlags = ([name]: [string, string]): boolean => flagVariables.includes(name);
  for (const [name, value] of variables.filter(isFlags))
    flags.set(name, `${flags.get(name) ?? ''} ${value}`.trim());
  const settings = [
    setting('PYBUILD_NAME', binary.replace(/^python3-/, '')),
    ...(plan.compilers.length > 0 ? [setting('DEB_BUILD_MAINT_OPTIONS', 'hardening=+all')] : []),
    ...[...flags].map(([name, value]) => setting(`DEB_${name}_MAINT_APPEND`, makeValue(value))),
    ...variables
      .filter((variable) => isAllowed(variable) && !isFlags(variable))
      .map(([name, value]) => setting(name, makeValue(value))),
  ];
  const unset = variables.filter((variable) => !isAllowed(variable)).map(([name]) => `the variable ${name}`);
  if (installsWithSetupPy(plan)) {
    settings.push(
      setting('PYBUILD_SYSTEM', 'distutils', 'pybuild cannot unpack a wheel that holds headers.'),
    );
    unset.push(...plan.configSettings.map((option) => `the build option ${option}`));
  } else if (plan.configSettings.length > 0 || buildsFromOutside(plan)) {
    const options = plan.configSettings.map((option) => pybuildWord(`--config-setting=${option}`));
    settings.push(
      setting(
        'PYBUILD_BUILD_ARGS',
        [...options, ...(buildsFromOutside(plan) ? ['$(CURDIR)'] : [])].join(' '),
      ),
    );
  }
  const notes = unset.map((what) => ({
    code: 'setting-left-out' as const,
    message: `debian/rules cannot safely set ${what}. Add it there if the build needs it.`,
  }));
  return { settings, notes };
}

/** Debian builds from the preferred source, and old Cython output does not compile for a new Python. */
function cythonCommands(plan: Plan): string[] {
  return cythonArguments(plan).map((words) => ['cython3', ...words.map(commandWord)].join(' '));
}

export function recordsRunPath({ system }: Plan): boolean {
  return system.some(
    ({ package: name, role }) => role === 'host' && conventions()['records-run-path'].includes(name),
  );
}
