import { chooseNeeds, type NeedChoice } from '../mapping/choose-needs.js';
import { overridesFor } from '../mapping/overrides.js';
import type { Reading } from '../mapping/types.js';
import { nameOfId } from '../needs/ids.js';
import type { Options } from '../options.js';

/** The needs of a plain `pip install`. Unlike a recipe, that builds a bundled library unless told otherwise. */
export function needsOfInstall({ project, native }: Reading, options: Options): NeedChoice[] {
  const replaceable = new Set(native.bundles.filter(({ useSystem }) => useSystem).map(({ id }) => id));
  const needs = native.needs.map((need) =>
    need.basis === 'found' && need.role === 'host' && replaceable.has(need.id)
      ? { ...need, feature: { name: `system-${nameOfId(need.id)}`, byDefault: false } }
      : need,
  );
  return chooseNeeds({ ...native, needs }, overridesFor(project, undefined, options), options);
}
