import { pythonPackage } from '../../ecosystems/python-names.js';
import type { Problem } from '../../logs/types.js';
import { neededBy, neededByTests } from '../../plan/requirements.js';
import type { Dependency, Plan } from '../../plan/types.js';
import { looksLike } from '../../project/tests/knowledge.js';
import { providerOf } from '../../project/tests/providers.js';
import { isValidName, normalizeName } from '../../standards/names.js';
import { bestOf } from '../../support/facts.js';
import { lessonFrom } from './evidence.js';
import { type Purpose, purposeOf, whoNeeds } from './purpose.js';
import type { Lesson, MendContext } from './types.js';

/** Adds the first of these projects that the repository has, unless the recipe has one of them already. */
export function addRequirement(
  candidates: readonly string[],
  problem: Problem,
  { plan }: MendContext,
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

export function addProviderOf(problem: Problem, context: MendContext): Lesson | undefined {
  const { project } = context.plan;
  const [top = ''] = problem.name.split('.');
  if (isOwnModule(problem.name, context.plan) || looksLike('helper-module', top)) return undefined;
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
  const others = [`python-${top}`, `py${top}`];
  return addRequirement([usual, ...(top === problem.name ? others : [])], problem, context);
}

/** The tests may do without a requirement that cannot be had. Those that then fail are judged as any others. */
export function dropTestRequirement(problem: Problem, { plan }: MendContext): Lesson | undefined {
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
  return [...requires.run, ...neededByTests({ tests })];
}
