import { pythonPackage } from '../../ecosystems/python-names.js';
import type { Problem } from '../../logs/types.js';
import { neededBy } from '../../plan/requirements.js';
import type { Dependency, Plan } from '../../plan/types.js';
import { isRemovedModule, knowledge, looksLike } from '../../project/tests/knowledge.js';
import { providerOf } from '../../project/tests/providers.js';
import { below, folderOf, isWithin } from '../../sources/paths.js';
import { isValidName, normalizeName } from '../../standards/names.js';
import { bestOf } from '../../support/facts.js';
import { lessonFrom } from './evidence.js';
import { type Purpose, purposeOf, whoNeeds } from './role.js';
import type { Lesson, Situation } from './types.js';

/** Adds the first of these projects that the repository has, unless the recipe has one of them already. */
export function addRequirement(
  candidates: readonly string[],
  problem: Problem,
  { plan }: Situation,
): Lesson | undefined {
  const purpose = purposeOf(problem, plan);
  const names = candidates.filter(isValidName).map(normalizeName);
  const taken = [
    normalizeName(plan.project.name),
    ...plan.droppedRequirements,
    ...requiredFor(purpose, plan).map(projectOf),
  ];
  const name = names.find(
    (each) => taken.includes(each) || plan.repository.find(pythonPackage(plan.ecosystem, each) ?? ''),
  );
  if (name === undefined || taken.includes(name)) return undefined;
  return lessonFrom(problem, `${whoNeeds[purpose]} ${name}`, { 'add-requires': { [purpose]: [name] } });
}

export function addProviderOf(problem: Problem, situation: Situation): Lesson | undefined {
  const { project } = situation.plan;
  const [top = ''] = problem.name.split('.');
  if (isOwnModule(problem.name, situation.plan) || looksLike('helper-module', top)) return undefined;
  const { run, extras, groups } = project.requires;
  const declared = [
    bestOf(run) ?? [],
    ...Object.values(bestOf(extras) ?? {}),
    ...Object.values(groups),
  ].flat();
  const usual = providerOf(
    problem.name,
    new Set(declared.map(({ name }) => normalizeName(name))),
    bestOf(project.modules),
  );
  // Projects that carry on a module which Python has dropped are called standard-NAME.
  const others = isRemovedModule(top) ? [`standard-${top}`] : [`python-${top}`, `py${top}`];
  return addRequirement([usual, ...(top === problem.name ? others : [])], problem, situation);
}

/** Gives pytest the options that a pattern names, and the plugin that takes them. */
export function addPytestOptions(problem: Problem, situation: Situation): Lesson | undefined {
  const { tests } = situation.plan;
  const folders = tests.mode === 'run' ? tests.suite.paths : [];
  const moduleOf = (name: string): string => {
    const path = situation.files.closestTo(`${name}.py`, folders) ?? '';
    const above = folderOf(folders.find((folder) => isWithin(path, folder)) ?? '');
    return below(path, above).replace(/\.py$/, '').replaceAll('/', '.');
  };
  const options = (problem.remedy ?? []).map((word) =>
    word.replace(/\{module (\w+)\}/, (_, name: string) => moduleOf(name)),
  );
  if (!options.every((word) => /^[\w./:=-]*[\w.]$/.test(word))) return undefined;
  const plugin = addRequirement(
    pluginsTaking(options),
    { ...problem, stage: 'tests', importing: [] },
    situation,
  );
  return lessonFrom(problem, `pytest gets ${options.join(' ')}`, {
    'pytest-options': options,
    ...plugin?.keys,
  });
}

function pluginsTaking(words: readonly string[]): string[] {
  return knowledge()
    .plugins.filter(({ options }) => options?.some((option) => words.some((word) => word.startsWith(option))))
    .map(({ project }) => project);
}

export function addPlugin(problem: Problem, situation: Situation): Lesson | undefined {
  const { name, detail } = problem;
  const words = name.split(' ');
  if (detail === 'option' && words.some((word) => looksLike('unwanted-option', word)))
    return lessonFrom(problem, "pytest runs without upstream's options for coverage and linters", {
      'pytest-options': ['-o', 'addopts='],
    });
  const known =
    detail === 'option'
      ? pluginsTaking(words)
      : knowledge()
          .plugins.filter(({ fixtures, marks }) => (detail === 'fixture' ? fixtures : marks)?.includes(name))
          .map(({ project }) => project);
  const namesake = `pytest-${/[a-z][\w-]*/.exec(name)?.[0] ?? ''}`;
  return addRequirement([...known, namesake], { ...problem, stage: 'tests', importing: [] }, situation);
}

/** The tests may do without a requirement that cannot be had. Those that then fail are judged as any others. */
export function dropTestRequirement(problem: Problem, { plan }: Situation): Lesson | undefined {
  const dependency = requiredFor('test', plan).find((each) => isPackageOf(problem.name, each));
  if (!dependency || !isForTestsOnly(dependency, plan)) return undefined;
  const name = projectOf(dependency);
  return lessonFrom(problem, `the tests go without ${name}, which cannot be installed`, {
    'drop-requires': [name],
  });
}

export function isForTestsOnly(dependency: Dependency, plan: Plan): boolean {
  return !neededBy(plan).map(projectOf).includes(projectOf(dependency));
}

export function isPackageOf(name: string, dependency: Dependency): boolean {
  // rpm spells python3dist(NAME) with Python's minor version too.
  const plain = name.replace(/(?<=3)\.\d+(?=dist\()/, '');
  return dependency.package === plain || dependency.extraPackages.includes(plain);
}

export function isOwnModule(name: string, { project }: Plan): boolean {
  return (bestOf(project.modules) ?? []).some((module) => `${name}.`.startsWith(`${module}.`));
}

export function projectOf({ requirement }: Dependency): string {
  return normalizeName(requirement.name);
}

function requiredFor(purpose: Purpose, { requires, tests }: Plan): Dependency[] {
  if (purpose !== 'test') return requires[purpose];
  return [...requires.run, ...(tests.mode === 'run' ? tests.requires : [])];
}
