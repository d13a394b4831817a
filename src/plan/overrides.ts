import type { Ecosystem } from '../ecosystems/types.js';
import type { Project } from '../project/types.js';
import { normalizeName } from '../standards/names.js';
import { satisfies } from '../standards/specifiers.js';
import { lazy, lookUp } from '../support/collections.js';
import { shippedJson, shippedPath } from '../support/shipped.js';
import { TableReader } from '../support/table-reader.js';
import { readOverrides } from './override-table.js';
import type { Override, PlanOptions } from './types.js';

const overlayTables = lazy(() => shippedJson<Record<string, unknown>>('data/overlays.json'));

/**
 * The entries that apply to a release: our overlays, then the user's overrides, so that a later one wins.
 * Without an ecosystem, only those for all of them.
 */
export function overridesFor(
  project: Project,
  ecosystem: Ecosystem | undefined,
  options: PlanOptions,
): Override[] {
  const name = normalizeName(project.name);
  const overlay = options.overlays === false ? undefined : lookUp(overlayTables(), name);
  const ours = overlay
    ? readOverrides(new TableReader(overlay, shippedPath(`overlays/${name}.toml`), ''))
    : [];
  return [...ours, ...(options.overrides ?? [])].filter(
    (entry) =>
      entry.project === name &&
      (entry.ecosystems.length === 0 || entry.ecosystems.some((each) => each === ecosystem?.id)) &&
      satisfies(project.version, entry.versions),
  );
}

/** The last value that any entry sets for a key. */
export function lastSet<Key extends keyof Override>(
  overrides: readonly Override[],
  key: Key,
): Override[Key] | undefined {
  return overrides.findLast((entry) => entry[key] !== undefined)?.[key];
}
