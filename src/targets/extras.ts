import type { Dependency, Plan } from '../plan/types.js';
import { lookUp } from '../support/collections.js';

/** The run requirements and those of the chosen extras, for a target that has no packages for extras. */
export function runWithExtras({ requires, chosenExtras }: Plan): Dependency[] {
  return [...requires.run, ...chosenExtras.flatMap((extra) => lookUp(requires.extras, extra) ?? [])];
}
