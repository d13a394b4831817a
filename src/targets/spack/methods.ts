import type { BuildSwitch } from '../../needs/types.js';
import type { Plan } from '../../plan/types.js';
import { groupBy } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { crateArchive } from '../crate-archive.js';
import { runSuite, tidyInstallation } from './after-install.js';
import { joinSpec } from './conditions.js';
import { isFree, type Setting, settingFrom, settingsDictionary, settingsOf } from './config-settings.js';
import { variantName } from './names.js';
import { type Call, call, dictionary, indented, literal, regexFor, statement } from './python.js';
import { acrossReleases, type Scoped } from './scopes.js';
import { testsVariant } from './variants.js';

/** The lines of each method that the releases need. */
export function methodsOf(plans: readonly Plan[], notes: Note[]): string[][] {
  const calls = (callsOf: (plan: Plan) => Call[]): string[] => statements(acrossReleases(plans, callsOf));
  return [
    method(['def patch(self):'], calls(preparation)),
    method(['def setup_build_environment(self, env: EnvironmentModifications) -> None:'], calls(environment)),
    method(['def config_settings(self, spec, prefix):'], configSettings(plans, notes)),
    method(['@run_after("install")', 'def tidy_installation(self):'], calls(tidyInstallation)),
    method(
      [`@run_after("install", when="+${testsVariant}")`, 'def run_upstream_tests(self):'],
      calls(runSuite),
    ),
  ].filter((lines) => lines.length > 0);
}

function method(head: readonly string[], body: readonly string[]): string[] {
  return body.length === 0 ? [] : [...head, ...indented(body)];
}

function preparation(plan: Plan): Call[] {
  const archive = crateArchive(plan);
  const unpack = (name: string): Call => ({
    name: 'Executable("tar")',
    args: ['"-xf"', `join_path(self.package_dir, ${literal(name)})`],
  });
  return [
    ...plan.regenerate.map((path) => ({ name: 'force_remove', args: [literal(path)] })),
    ...plan.droppedClassifiers.map((classifier) => ({
      name: 'filter_file',
      args: [literal(`["']${regexFor(classifier)}["'] *,?`), '""', '"pyproject.toml"'],
    })),
    ...(archive === undefined ? [] : [unpack(archive)]),
  ];
}

/** What each variant of a native feature tells the build, when on and when off. */
function variantSwitches({ features }: Plan): (BuildSwitch & { when: string })[] {
  return features.flatMap(({ name, enable, disable }) => [
    { ...enable, when: `+${variantName(name)}` },
    { ...disable, when: `~${variantName(name)}` },
  ]);
}

function environment(plan: Plan): Call[] {
  const fixed = Object.entries(plan.environment).map(([name, value]) => {
    // Spack's own spelling of a pre-release or an epoch would not do.
    const followsVersion = value === plan.project.version && /^[\d.]+$/.test(value);
    return { name: 'env.set', args: [literal(name), followsVersion ? 'str(self.version)' : literal(value)] };
  });
  const optional = variantSwitches(plan).flatMap(({ environment = {}, when }) =>
    Object.entries(environment).map(([name, value]) => ({
      name: /(?:_ARGS|FLAGS)$/.test(name) ? 'env.append_flags' : 'env.set',
      args: [literal(name), literal(value)],
      when,
    })),
  );
  const flags = plan.compilerFlags.map((flag) => ({
    name: 'env.append_flags',
    args: ['"CFLAGS"', literal(flag)],
  }));
  return [...fixed, ...flags, ...optional];
}

function statements(calls: readonly Scoped<Call>[]): string[] {
  return underConditions(calls, ({ name, args }, depth) => call(name, args, depth));
}

function underConditions<T extends { when?: string }>(
  items: readonly Scoped<T>[],
  spell: (item: T, depth: number) => string[],
): string[] {
  const groups = groupBy(items, ({ versions, item }) => joinSpec(versions, item.when ?? ''));
  return [...groups].flatMap(([spec, group]) =>
    guarded(spec, (depth) => group.flatMap(({ item }) => spell(item, depth))),
  );
}

function guarded(spec: string, body: (depth: number) => string[]): string[] {
  if (spec === '') return body(2);
  const test = call('if self.spec.satisfies', [literal(spec)], 3);
  return [...test.with(-1, `${test.at(-1)}:`), ...indented(body(3))];
}

function configSettings(plans: readonly Plan[], notes: Note[]): string[] {
  const fixed = acrossReleases(plans, (plan) => [settingsOf(plan)].filter((settings) => settings.length > 0));
  const optional = acrossReleases(plans, (plan) => variantSettings(plan, notes));
  const isAlwaysSet = fixed.length > 0 && fixed.every(({ versions }) => versions === '');
  const dictionaries = (head: string): string[] =>
    fixed.flatMap(({ item, versions }) =>
      guarded(versions, (depth) => dictionary(head, settingsDictionary(item, notes), '', depth)),
    );
  if (optional.length === 0)
    return isAlwaysSet || fixed.length === 0
      ? dictionaries('return ')
      : [...dictionaries('return '), 'return {}'];
  return [
    ...(isAlwaysSet ? [] : ['settings = {}']),
    ...dictionaries('settings = '),
    ...underConditions(optional, assignment),
    'return settings',
  ];
}

/** Without those that would overwrite a fixed setting, or one of another variant. */
function variantSettings(plan: Plan, notes: Note[]): (Setting & { when: string })[] {
  const all = variantSwitches(plan).flatMap(({ configSettings = [], when }) =>
    configSettings.map((text) => ({ ...settingFrom(text), when })),
  );
  return all.filter((setting, index) => {
    const earlier = all.slice(0, index).filter(({ when }) => when.slice(1) !== setting.when.slice(1));
    return isFree(setting, [...settingsOf(plan), ...earlier], notes);
  });
}

function assignment({ path: [key = '', inner], value }: Setting, depth: number): string[] {
  if (inner === undefined) return statement(`settings[${literal(key)}] = ${value}`, depth);
  return statement(`settings.setdefault(${literal(key)}, {})[${literal(inner)}] = ${value}`, depth);
}
