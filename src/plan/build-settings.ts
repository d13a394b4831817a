import type { Ecosystem } from '../ecosystems/types.js';
import type { BuildSwitch } from '../needs/types.js';
import { groupBy, unique } from '../support/collections.js';
import type { Override, Plan, Reading } from './types.js';

/** scikit-build-core strips by default, which leaves a distribution's debug package empty. */
const keepSymbols = ['cmake.build-type=RelWithDebInfo', 'install.strip=false'];

/** The build's environment and config settings. The packager's come last, and so win. */
export function buildSettings(
  { project, native }: Reading,
  ecosystem: Ecosystem,
  chosen: readonly BuildSwitch[],
  overrides: readonly Override[],
): Pick<Plan, 'environment' | 'versionVariables' | 'configSettings'> {
  const libraries = ecosystem.linearAlgebra;
  const libraryChoices = (['blas', 'lapack'] as const).flatMap((kind) => {
    const option = native.libraryOptions[kind];
    return option && libraries ? [`${option}=${libraries[kind]}`] : [];
  });
  const needsSymbols =
    ecosystem.scope === 'distribution' &&
    project.backend?.name === 'scikit-build-core' &&
    native.compilers.length > 0;
  const switches: BuildSwitch[] = [
    {
      environment: Object.fromEntries(project.habits.versionVariables.map((name) => [name, project.version])),
    },
    ...native.switches,
    ...chosen,
    { configSettings: libraryChoices },
    { configSettings: needsSymbols ? keepSymbols : [] },
    ...overrides.map(({ environment, buildOptions }) => ({
      environment: Object.fromEntries(environment),
      configSettings: buildOptions,
    })),
  ];
  const environment = environmentOf(switches);
  return {
    environment,
    versionVariables: project.habits.versionVariables.filter((name) => environment[name] === project.version),
    configSettings: unique(switches.flatMap(({ configSettings }) => configSettings ?? [])),
  };
}

/** A later value replaces an earlier one, except in the variables that hold a list of flags. */
function environmentOf(switches: readonly BuildSwitch[]): Record<string, string> {
  // A name from upstream's setup.py can be any text.
  const variables = switches
    .flatMap(({ environment }) => Object.entries(environment ?? {}))
    .filter(([name]) => /^[A-Za-z_]\w*$/.test(name));
  return Object.fromEntries(
    [...groupBy(variables, ([name]) => name)].map(([name, settings]) => {
      const values = settings.map(([, value]) => value);
      return [name, (/(_ARGS|FLAGS)$/.test(name) ? unique(values) : values.slice(-1)).join(' ')];
    }),
  );
}
