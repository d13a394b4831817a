import type { RustBuild } from '../../needs/types.js';
import { cargoRange, seriesOf } from '../../plan/cargo-requirement.js';
import { type MatchedCrate, normalizeCrateName, planCrates } from '../../plan/crates.js';
import type { Plan } from '../../plan/types.js';
import { lowerBound } from '../../standards/ranges.js';
import { satisfies } from '../../standards/specifiers.js';
import type { Note } from '../../support/facts.js';
import { cargoVendor } from '../crate-archive.js';
import { restrictionsOf } from './bounds.js';
import { commandWord } from './escape.js';
import type { Names } from './names.js';
import { plainRelation, type Relation } from './relations.js';
import type { RustView } from './views.js';

interface RustPackaging {
  view: RustView;
  relations: Relation[];
  /** For debian/clean. */
  leftovers: string[];
  patches: Plan['patches'];
  notes: Note[];
  instructions: string[];
}

const patchHeader = `Description: Build with Debian's crates
 Take later compatible releases in place of pinned ones, and leave out the
 crates that only Cargo's own tests use and Debian lacks.
Forwarded: not-needed

`;

/** Undefined if the release has no Rust code. */
export function rustPackaging(plan: Plan, names: Names): RustPackaging | undefined {
  const { rust } = plan.native;
  if (!rust) return undefined;
  const { matched, patch, notes } = planCrates(plan, 'Debian');
  const vendored = plan.vendor ? fromVendorArchive(rust, names) : undefined;
  const folder = (rust.lockFile ?? rust.manifest).replace(/[^/]*$/, '');
  return {
    view: { manifest: commandWord(`./${rust.manifest}`), vendored: plan.vendor },
    relations: [plainRelation('cargo'), plainRelation('dh-cargo'), ...matched.flatMap(crateRelations)],
    leftovers: [
      'debian/cargo_home/',
      `${folder}target/`,
      // Upstream's lock file names versions that Debian does not have.
      ...(plan.vendor ? [] : ['debian/cargo_registry/', `${folder}Cargo.lock`]),
    ],
    patches: patch ? [{ name: 'debian-crates.patch', content: patchHeader + patch }] : [],
    notes: [...notes, ...(vendored?.notes ?? [])],
    instructions: vendored?.instructions ?? [],
  };
}

/** Such as `librust-pyo3-0.22+abi3-dev (>= 0.22.2)`: Debian provides a name for each series and feature. */
function crateRelations({ crate, requirement, version }: MatchedCrate): Relation[] {
  const series = seriesOf(version);
  const lowest = lowerBound(cargoRange(requirement) ?? [])?.version ?? series;
  const isImplied = satisfies(series, [{ operator: '>=', version: lowest }]);
  const restrictions = isImplied ? [] : (restrictionsOf([{ operator: '>=', version: lowest }], '') ?? []);
  const features = [...(crate.defaultFeatures ? ['default'] : []), ...crate.features.map(normalizeCrateName)];
  const suffixes = features.length > 0 ? features.map((feature) => `+${feature}`) : [''];
  return suffixes.map((suffix) => ({
    package: `librust-${normalizeCrateName(crate.name)}-${series}${suffix}-dev`,
    restrictions,
  }));
}

function fromVendorArchive(
  { manifest }: RustBuild,
  { source, upstreamVersion }: Names,
): Pick<RustPackaging, 'notes' | 'instructions'> {
  const archive = `../${source}_${upstreamVersion}.orig-vendor.tar.xz`;
  const command = [
    cargoVendor(manifest),
    `tar --sort=name --mtime=@0 --owner=0 --group=0 --numeric-owner -caf ${archive} vendor`,
  ].join(' && ');
  const message = `The crates come from ${archive.slice(3)}, which debian/README.source says how to make. List their licences in debian/copyright.`;
  return {
    notes: [{ code: 'vendored-crates', message }],
    instructions: [`In the unpacked sdist, make the archive of crates with: ${command}`],
  };
}
