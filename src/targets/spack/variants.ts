// A recipe's variants: extras, optional native features, and upstream's tests. Each can be turned on.
import { isRuledOut, standingOf } from '../../ecosystems/repository/standing.js';
import { oldestPython } from '../../plan/python.js';
import type { TestRun } from '../../plan/test-types.js';
import type { Plan } from '../../plan/types.js';
import { toRange } from '../../standards/ranges.js';
import type { Specifier } from '../../standards/types.js';
import { lookUp, sortedUnique, uniqueBy } from '../../support/collections.js';
import { conditionsFor, toolsAndLibraries } from '../portable.js';
import { variantName } from './names.js';

export const testsVariant = 'tests';

interface Variant {
  name: string;
  isOn: boolean;
  description: string;
}

export function variantsOf(plan: Plan): Variant[] {
  const features = plan.features.map(({ name, isOn }) => ({
    name: variantName(name),
    isOn,
    description: `Build with ${variantName(name)}`,
  }));
  const extras = usableExtras(plan).map((extra) => ({
    name: variantName(extra),
    isOn: plan.chosenExtras.includes(extra),
    description: `Enable the ${extra} extra`,
  }));
  const tests = {
    name: testsVariant,
    isOn: plan.tests.mode === 'run',
    description: "Run upstream's tests after installing",
  };
  return uniqueBy([...features, ...extras, ...(suiteOf(plan) ? [tests] : [])], ({ name }) => name);
}

/** The extras that bring something, and that the packager chose or Spack can meet. */
export function usableExtras(plan: Plan): string[] {
  const system = toolsAndLibraries(plan);
  const names = sortedUnique([
    ...Object.keys(plan.requires.extras),
    ...system.flatMap(({ extra }) => extra ?? []),
  ]);
  return names.filter((extra) => {
    const python = (lookUp(plan.requires.extras, extra) ?? []).filter(
      ({ requirement }) => conditionsFor(extra, requirement.marker, oldestPython(plan), []).length > 0,
    );
    const libraries = system.filter((each) => each.extra === extra);
    if (python.length + libraries.length === 0) return false;
    return (
      plan.chosenExtras.includes(extra) ||
      ((python.length === 0 || plan.availableExtras.includes(extra)) &&
        python.every(
          ({ package: name, requirement }) =>
            requirement.marker || canHave(plan, name, requirement.specifiers),
        ) &&
        libraries.every(({ package: name, specifiers }) => canHave(plan, name, specifiers)))
    );
  });
}

/** Upstream's suite, if it is to run or Spack has all that it needs. */
export function suiteOf(plan: Plan): TestRun | undefined {
  const { tests } = plan;
  if (tests.mode === 'run') return tests;
  const isMet = tests.switchedOff?.requires.every(({ package: name, requirement }) =>
    canHave(plan, name, requirement.specifiers),
  );
  return isMet ? tests.switchedOff : undefined;
}

/** Spack gives a package one version of each dependency, which must suit the run-time bounds too. */
function canHave({ repository, requires }: Plan, name: string, specifiers: readonly Specifier[]): boolean {
  const always = requires.run.filter((each) => each.package === name && !each.requirement.marker);
  const all = [...specifiers, ...always.flatMap(({ requirement }) => requirement.specifiers)];
  return toRange(all).length > 0 && !isRuledOut(standingOf(repository, name, all));
}
