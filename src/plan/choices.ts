import type { Native } from '../needs/types.js';
import { sortedUnique, unique, uniqueBy } from '../support/collections.js';
import { UsageError } from '../support/errors.js';
import { lastSet } from './overrides.js';
import type { Override, Plan, PlanOptions } from './types.js';

type Chosen = 'name' | 'application' | 'vendor' | 'patches' | 'compilerFlags' | 'droppedClassifiers';

/** What goes from flags and overrides into the plan as it is. A flag wins. */
export function packagerChoices(
  { rust }: Native,
  overrides: readonly Override[],
  options: PlanOptions,
): Pick<Plan, Chosen> {
  return {
    name: checkedName(options.name ?? lastSet(overrides, 'name')),
    application: options.application ?? lastSet(overrides, 'application') ?? false,
    vendor: rust !== undefined && (options.vendor ?? lastSet(overrides, 'vendor') ?? false),
    patches: uniqueBy(
      overrides.flatMap(({ patches }) => patches),
      ({ name }) => name,
    ),
    compilerFlags: unique(overrides.flatMap(({ compilerFlags = [] }) => compilerFlags)),
    droppedClassifiers: sortedUnique(overrides.flatMap(({ dropClassifiers = [] }) => dropClassifiers)),
  };
}

/** The name becomes a file name, and a word in every kind of recipe. */
function checkedName(name: string | undefined): string | undefined {
  if (name === undefined || /^[A-Za-z0-9][\w.+-]{0,99}$/.test(name)) return name;
  throw new UsageError(
    `"${name}" cannot be the name of a package`,
    'Use letters, digits and the characters . _ + -',
  );
}
