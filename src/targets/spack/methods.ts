import type { Plan } from '../../plan/types.js';
import { groupBy } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { crateArchive } from '../crate-archive.js';
import { settingsDictionary, settingsOf } from './config-settings.js';
import { call, dictionary, indented, literal } from './python.js';
import { acrossReleases, type Scoped } from './scopes.js';

/** The lines of each method that the releases need. */
export function methodsOf(plans: readonly Plan[], notes: Note[]): string[][] {
  return [
    method('def patch(self):', statements(acrossReleases(plans, preparation))),
    method(
      'def setup_build_environment(self, env: EnvironmentModifications) -> None:',
      statements(acrossReleases(plans, environment)),
    ),
    method('def config_settings(self, spec, prefix):', configSettings(plans, notes)),
  ].filter((lines) => lines.length > 0);
}

function method(signature: string, body: readonly string[]): string[] {
  return body.length === 0 ? [] : [signature, ...indented(body)];
}

interface Call {
  name: string;
  args: string[];
}

function preparation(plan: Plan): Call[] {
  const removals = plan.regenerate.map((path) => ({ name: 'force_remove', args: [literal(path)] }));
  const name = crateArchive(plan);
  if (name === undefined) return removals;
  const archive = `join_path(self.package_dir, ${literal(name)})`;
  return [...removals, { name: 'Executable("tar")', args: ['"-xf"', archive] }];
}

function environment(plan: Plan): Call[] {
  return Object.entries(plan.environment).map(([name, value]) => {
    // Spack's own spelling of a pre-release or an epoch would not do.
    const followsVersion = value === plan.project.version && /^[\d.]+$/.test(value);
    return { name: 'env.set', args: [literal(name), followsVersion ? 'str(self.version)' : literal(value)] };
  });
}

function statements(calls: readonly Scoped<Call>[]): string[] {
  return [...groupBy(calls, ({ versions }) => versions)].flatMap(([versions, group]) =>
    guarded(versions, (depth) => group.flatMap(({ item }) => call(item.name, item.args, depth))),
  );
}

function guarded(versions: string, body: (depth: number) => string[]): string[] {
  if (versions === '') return body(2);
  const test = call('if self.spec.satisfies', [literal(versions)], 3);
  return [...test.with(-1, `${test.at(-1)}:`), ...indented(body(3))];
}

function configSettings(plans: readonly Plan[], notes: Note[]): string[] {
  const choices = acrossReleases(plans, (plan) =>
    [settingsOf(plan)].filter((settings) => settings.length > 0),
  );
  const returns = choices.flatMap(({ item, versions }) =>
    guarded(versions, (depth) => dictionary('return ', settingsDictionary(item, notes), '', depth)),
  );
  return choices.some(({ versions }) => versions !== '') ? [...returns, 'return {}'] : returns;
}
