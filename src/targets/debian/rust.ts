import type { RustBuild } from '../../needs/types.js';
import type { Plan } from '../../plan/types.js';
import { compareDebianVersions } from '../../standards/debian-version.js';
import { unique, uniqueBy } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { listOf, oneLine, shellWord } from '../../support/text.js';
import { type CrateEdit, cargoPatch } from './cargo-patch.js';
import { debianRustVersion, fitOf } from './crates.js';
import { commandWord } from './escape.js';
import type { Names } from './names.js';
import { plainRelation, type Relation } from './relations.js';
import type { RustView } from './views.js';

export interface RustPackaging {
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
  const crates = plan.vendor ? fromVendorArchive(rust, names) : fromDebian(rust);
  const folder = (rust.lockFile ?? rust.manifest).replace(/[^/]*$/, '');
  return {
    view: { manifest: commandWord(`./${rust.manifest}`), vendored: plan.vendor },
    relations: [plainRelation('cargo'), plainRelation('dh-cargo'), ...(crates.relations ?? [])],
    leftovers: [
      'debian/cargo_home/',
      `${folder}target/`,
      // Upstream's lock file names versions that Debian does not have.
      ...(plan.vendor ? [] : ['debian/cargo_registry/', `${folder}Cargo.lock`]),
    ],
    patches: crates.patches ?? [],
    notes: [...compilerNotes(rust), ...(crates.notes ?? [])],
    instructions: crates.instructions ?? [],
  };
}

function fromDebian(rust: RustBuild): Partial<RustPackaging> {
  const relations: Relation[] = [];
  const edits: CrateEdit[] = [];
  const causes: string[] = [];
  const causesUnlessPatched: string[] = [];
  for (const crate of rust.crates) {
    const fit = fitOf(crate);
    if (fit.kind !== 'misfit') relations.push(...fit.relations);
    if (fit.kind === 'unpinned') {
      edits.push({ crate: crate.name, from: crate.requirement, to: fit.requirement });
      causesUnlessPatched.push(`${crate.name} ${crate.requirement} (Debian has a later compatible release)`);
    } else if (fit.kind === 'misfit' && crate.kind === 'dev') {
      // Cargo resolves these even for a build that does not use them.
      edits.push({ crate: crate.name, dropFromTests: true });
      causesUnlessPatched.push(fit.cause);
    } else if (fit.kind === 'misfit') {
      causes.push(fit.cause);
    }
  }
  const patch = cargoPatch(
    rust.manifests,
    uniqueBy(edits, (edit) => JSON.stringify(edit)),
  );
  if (patch === undefined) causes.push(...causesUnlessPatched);
  const message = `The build will fail, as Debian 13's crates do not fit: ${listOf(unique(causes))}. Package them or patch Cargo.toml, or run again with --vendor.`;
  return {
    relations,
    patches: patch ? [{ name: 'debian-crates.patch', content: patchHeader + patch }] : [],
    notes: causes.length > 0 ? [{ code: 'crates-unavailable', message }] : [],
  };
}

function fromVendorArchive(
  { manifest }: RustBuild,
  { source, upstreamVersion }: Names,
): Partial<RustPackaging> {
  const archive = `../${source}_${upstreamVersion}.orig-vendor.tar.xz`;
  const command = [
    `cargo vendor --manifest-path ${shellWord(oneLine(`./${manifest}`))} vendor`,
    `tar --sort=name --mtime=@0 --owner=0 --group=0 --numeric-owner -caf ${archive} vendor`,
  ].join(' && ');
  const message = `The crates come from ${archive.slice(3)}, which debian/README.source says how to make. List their licences in debian/copyright.`;
  return {
    notes: [{ code: 'vendored-crates', message }],
    instructions: [`In the unpacked sdist, make the archive of crates with: ${command}`],
  };
}

function compilerNotes({ minimumVersion }: RustBuild): Note[] {
  if (!minimumVersion || compareDebianVersions(minimumVersion, debianRustVersion()) <= 0) return [];
  const message = `Upstream needs Rust ${minimumVersion}, and Debian 13 has ${debianRustVersion()}. Build with a newer rustc, or package an older release.`;
  return [{ code: 'rust-too-old', message }];
}
