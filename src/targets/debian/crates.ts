import type { CrateDependency } from '../../needs/types.js';
import { lowerBound } from '../../standards/ranges.js';
import { satisfies } from '../../standards/specifiers.js';
import { shippedTable } from '../../support/table.js';
import { listOf } from '../../support/text.js';
import { restrictionsOf } from './bounds.js';
import { cargoRange, seriesOf, withoutPin } from './cargo-requirement.js';
import type { Relation } from './relations.js';

/** How Debian 13's crates can serve one dependency of a Cargo.toml. */
export type Fit =
  | { kind: 'fits'; relations: Relation[] }
  /** They do, once upstream's pin is replaced by this requirement. */
  | { kind: 'unpinned'; relations: Relation[]; requirement: string }
  | { kind: 'misfit'; cause: string };

interface PackagedCrate {
  version: string;
  features: string[];
}

/** Each column is one packaged version, followed by its features. */
const table = shippedTable('data/debian-crates.tsv');

export function debianRustVersion(): string {
  return table('.rustc')?.[0] ?? '0';
}

export function fitOf(crate: CrateDependency): Fit {
  const packaged = (table(debianSpelling(crate.name)) ?? []).map((column): PackagedCrate => {
    const [version = '', ...features] = column.split(' ');
    return { version, features };
  });
  const wanted = `${crate.name} ${crate.requirement}`;
  if (packaged.length === 0) return { kind: 'misfit', cause: `${wanted} (not packaged)` };

  const matching = (requirement: string | undefined): PackagedCrate | undefined => {
    const range = requirement === undefined ? undefined : cargoRange(requirement);
    return range && packaged.findLast(({ version }) => satisfies(version, range));
  };
  // Semantic versioning promises that a later release of the same series works. An earlier one may not.
  const unpinned = matching(crate.requirement) ? undefined : withoutPin(crate.requirement);
  const requirement = unpinned ?? crate.requirement;
  const match = matching(requirement);
  if (!match) {
    return {
      kind: 'misfit',
      cause: `${wanted} (Debian has ${listOf(packaged.map(({ version }) => version))})`,
    };
  }
  const features = crate.features.map(debianSpelling);
  const missing = features.filter((feature) => feature !== 'default' && !match.features.includes(feature));
  if (missing.length > 0)
    return { kind: 'misfit', cause: `${wanted} (Debian's lacks the feature ${listOf(missing)})` };

  const relations = relationsOf(
    crate.name,
    requirement,
    match,
    crate.defaultFeatures ? ['default', ...features] : features,
  );
  return unpinned === undefined ? { kind: 'fits', relations } : { kind: 'unpinned', relations, requirement };
}

/** Such as `librust-pyo3-0.22+abi3-dev (>= 0.22.2)`: Debian provides a name for each series and feature. */
function relationsOf(
  name: string,
  requirement: string,
  { version }: PackagedCrate,
  features: string[],
): Relation[] {
  const series = seriesOf(version);
  const lowest = lowerBound(cargoRange(requirement) ?? [])?.version ?? series;
  const isImplied = satisfies(series, [{ operator: '>=', version: lowest }]);
  const restrictions = isImplied ? [] : (restrictionsOf([{ operator: '>=', version: lowest }], '') ?? []);
  const suffixes = features.length > 0 ? features.map((feature) => `+${feature}`) : [''];
  return suffixes.map((suffix) => ({
    package: `librust-${debianSpelling(name)}-${series}${suffix}-dev`,
    restrictions,
  }));
}

function debianSpelling(name: string): string {
  return name.toLowerCase().replaceAll('_', '-');
}
