import type { Plan } from '../../plan/types.js';
import { compareText, lookUp, sortedUnique } from '../../support/collections.js';
import { bestOf, type Note } from '../../support/facts.js';
import { conventions } from './conventions.js';
import { commandWord, commentLines, isPlainPath, makeValue, pybuildWord } from './escape.js';
import type { Names } from './names.js';
import type { Setting } from './views.js';

/** Setting one of these would change what make, the loader or Debian's own tools run. */
const reservedVariable =
  /^(?:SHELL|PATH|IFS|ENV|BASH_ENV|CURDIR|(?:GNU)?MAKE\w*|(?:DH|LD|PYBUILD|PERL5?)_?(?!FLAGS)\w*)$/;

/** Modules that releases install by mistake, and that would clash with other packages'. */
const strayModules = new Set('benchmarks doc docs example examples scripts src testing tools'.split(' '));

/** pybuild cannot unpack a wheel that holds headers, but `setup.py install` puts them in their place. */
export function installsWithSetupPy({ project }: Plan): boolean {
  return project.habits.installsHeaders && project.backend?.name === 'setuptools';
}

export function buildSettings(plan: Plan, { binary }: Names): { settings: Setting[]; notes: Note[] } {
  const setting = (name: string, value: string, comment = ''): Setting => ({
    comment: commentLines(comment),
    name,
    value,
  });
  const variables = Object.entries(plan.environment).sort(([a], [b]) => compareText(a, b));
  const isAllowed = ([name]: [string, string]): boolean =>
    /^[a-z_]\w*$/i.test(name) && !reservedVariable.test(name);
  const includes = sortedUnique(
    plan.system.flatMap(
      ({ package: name, need }) =>
        (need.pkgconfig.length === 0 && lookUp(conventions()['header-folders'], name)) || [],
    ),
  ).map((folder) => `-I/usr/include/${folder}`);
  const settings = [
    setting('PYBUILD_NAME', binary.replace(/^python3-/, '')),
    ...(plan.compilers.length > 0 ? [setting('DEB_BUILD_MAINT_OPTIONS', 'hardening=+all')] : []),
    ...(includes.length > 0 ? [setting('DEB_CPPFLAGS_MAINT_APPEND', includes.join(' '))] : []),
    ...variables.filter(isAllowed).map(([name, value]) => setting(name, makeValue(value))),
  ];
  const unset = variables.filter((variable) => !isAllowed(variable)).map(([name]) => `the variable ${name}`);
  if (installsWithSetupPy(plan)) {
    settings.push(
      setting('PYBUILD_SYSTEM', 'distutils', 'pybuild cannot unpack a wheel that holds headers.'),
    );
    unset.push(...plan.configSettings.map((option) => `the build option ${option}`));
  } else if (plan.configSettings.length > 0) {
    const options = plan.configSettings.map((option) => pybuildWord(`--config-setting=${option}`));
    settings.push(setting('PYBUILD_BUILD_ARGS', options.join(' ')));
  }
  const notes = unset.map((what) => ({
    code: 'setting-left-out' as const,
    message: `debian/rules cannot safely set ${what}. Add it there if the build needs it.`,
  }));
  return { settings, notes };
}

/** Commands that put right what upstream installs in places that Debian forbids. */
export function afterInstallCommands({ project }: Plan, { binary }: Names): string[] {
  const prefix = `debian/${binary}/usr`;
  const tops = sortedUnique(
    project.habits.dataFiles.filter(isPlainPath).map((path) => path.replace(/\/.*/, '/')),
  );
  const modules = bestOf(project.modules) ?? [];
  const strays = modules.filter((module) => strayModules.has(module));
  const move = (from: string, to: string): string =>
    `if [ -d ${from} ]; then mkdir -p ${to} && cp -a ${from}/. ${to} && rm -r ${from}; fi`;
  return [
    ...tops.flatMap((top) => {
      if (top === 'etc/') return [move(`${prefix}/etc`, `debian/${binary}/etc`)];
      if (top === 'man/') return [move(`${prefix}/man`, `${prefix}/share/man`)];
      if (!top.endsWith('/')) return [`rm -f ${prefix}/${commandWord(top)}`];
      if (['bin/', 'include/', 'lib/', 'libexec/', 'sbin/', 'share/'].includes(top)) return [];
      return [move(`${prefix}/${top.slice(0, -1)}`, `${prefix}/share/${binary}/${top.slice(0, -1)}`)];
    }),
    ...(strays.length < modules.length ? strays : []).map(
      (module) => `rm -rf ${prefix}/lib/python3*/dist-packages/${module}`,
    ),
  ];
}

/** Debian builds from the preferred source, and old Cython output does not compile for a new Python. */
export function cythonCommands({ cythonize }: Plan): string[] {
  return cythonize
    .filter(({ path, source }) => isPlainPath(path) && isPlainPath(source))
    .map(({ path, source }) => `cython3 ${path.endsWith('.cpp') ? '--cplus ' : ''}${source}`);
}

export function recordsRunPath({ system }: Plan): boolean {
  return system.some(
    ({ package: name, role }) => role === 'host' && conventions()['records-run-path'].includes(name),
  );
}
