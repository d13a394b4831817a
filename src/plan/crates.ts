// For ecosystems that build Rust code against their own packages of crates.
import type { Repository } from '../ecosystems/repository/types.js';
import type { CrateDependency, RustBuild } from '../needs/types.js';
import { satisfies } from '../standards/specifiers.js';
import { compareVersions, tryParseVersion } from '../standards/version.js';
import { unique, uniqueBy } from '../support/collections.js';
import type { Note } from '../support/facts.js';
import { listOf } from '../support/text.js';
import { type CrateEdit, cargoPatch } from './cargo-patch.js';
import { cargoRange, withoutPin } from './cargo-requirement.js';
import type { Plan } from './types.js';

/** A dependency of a Cargo.toml, and the packaged version that serves it. */
export interface MatchedCrate {
  crate: CrateDependency;
  /** Upstream's, or what replaces its pin. */
  requirement: string;
  version: string;
}

export interface CratePlan {
  matched: MatchedCrate[];
  /** Lifts pins, and takes out the missing crates that only Cargo's own tests use. */
  patch?: string;
  notes: Note[];
}

/** `distribution` is what the notes call the repository for short. */
export function planCrates({ native: { rust }, repository, vendor }: Plan, distribution: string): CratePlan {
  if (!rust) return { matched: [], notes: [] };
  if (vendor) return { matched: [], notes: compilerNotes(rust, repository) };

  const matched: MatchedCrate[] = [];
  const edits: CrateEdit[] = [];
  const causes: string[] = [];
  const causesUnlessPatched: string[] = [];
  for (const crate of rust.crates) {
    const wanted = `${crate.name} ${crate.requirement}`;
    const match = matchOf(crate, repository, distribution);
    if (typeof match !== 'string') {
      matched.push(match);
      if (match.requirement === crate.requirement) continue;
      edits.push({ crate: crate.name, from: crate.requirement, to: match.requirement });
      causesUnlessPatched.push(`${wanted} (${distribution} has a later compatible release)`);
    } else if (crate.kind === 'dev') {
      // Cargo resolves these even for a build that does not use them.
      edits.push({ crate: crate.name, dropFromTests: true });
      causesUnlessPatched.push(`${wanted} (${match})`);
    } else {
      causes.push(`${wanted} (${match})`);
    }
  }
  const patch = cargoPatch(
    rust.manifests,
    uniqueBy(edits, (edit) => JSON.stringify(edit)),
  );
  if (patch === undefined) causes.push(...causesUnlessPatched);
  const message = `The build will ${repository.isExact ? '' : 'probably '}fail, as the crates of ${repository.title} do not fit: ${listOf(unique(causes))}. Package them or patch Cargo.toml, or run again with --vendor.`;
  const misfits: Note[] = causes.length > 0 ? [{ code: 'crates-unavailable', message }] : [];
  return { matched, patch: patch || undefined, notes: [...compilerNotes(rust, repository), ...misfits] };
}

/** As repositories list crates and their features. */
export function normalizeCrateName(name: string): string {
  return name.toLowerCase().replaceAll('_', '-');
}

/** The match, or why there is none. */
function matchOf(
  crate: CrateDependency,
  repository: Repository,
  distribution: string,
): MatchedCrate | string {
  const packaged = repository.crates(normalizeCrateName(crate.name));
  if (packaged.length === 0) return 'not packaged';

  const matching = (requirement: string) => {
    const range = cargoRange(requirement);
    return range && packaged.findLast(({ version }) => tryParseVersion(version) && satisfies(version, range));
  };
  // Semantic versioning promises that a later release of the same series works. An earlier one may not.
  const requirement = matching(crate.requirement)
    ? crate.requirement
    : (withoutPin(crate.requirement) ?? crate.requirement);
  const match = matching(requirement);
  if (!match) return `${distribution} has ${listOf(packaged.map(({ version }) => version))}`;

  const missing = crate.features
    .map(normalizeCrateName)
    .filter((feature) => feature !== 'default' && match.features?.includes(feature) === false);
  if (missing.length > 0) return `${distribution}'s lacks the feature ${listOf(missing)}`;
  return { crate, requirement, version: match.version };
}

function compilerNotes({ minimumVersion }: RustBuild, { rust, title }: Repository): Note[] {
  if (
    !minimumVersion ||
    !rust ||
    !tryParseVersion(minimumVersion) ||
    compareVersions(minimumVersion, rust) <= 0
  )
    return [];
  const message = `Upstream needs Rust ${minimumVersion}, and ${title} has ${rust}. Build with a newer rustc, or package an older release.`;
  return [{ code: 'rust-too-old', message }];
}
