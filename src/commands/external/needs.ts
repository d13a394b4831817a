import { nameOfId } from '../../needs/ids.js';
import type { Native } from '../../needs/types.js';

/** The needs of a plain `pip install`. Unlike a recipe, that builds a bundled library unless told otherwise. */
export function forPipInstall(native: Native): Native {
  const replaceable = new Set(native.bundles.filter(({ useSystem }) => useSystem).map(({ id }) => id));
  const needs = native.needs.map((need) =>
    need.basis === 'found' && need.role === 'host' && replaceable.has(need.id)
      ? { ...need, feature: { name: `system-${nameOfId(need.id)}`, byDefault: false } }
      : need,
  );
  return { ...native, needs };
}
