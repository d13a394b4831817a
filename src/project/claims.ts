import { treePath } from '../sources/paths.js';
import type { Origin, Tree } from '../sources/types.js';
import type { TomlTable } from '../standards/toml.js';
import type { Requirement } from '../standards/types.js';
import { bestOf, type Evidence, type Fact, known, type Note, unknown } from '../support/facts.js';
import type { EntryPoint, NamedFile, Person } from './types.js';

/** What every reader starts from. */
export interface Release {
  tree: Tree;
  origin: Origin;
  /** Empty if there is no pyproject.toml. */
  pyproject: TomlTable;
  /** If the user, PKG-INFO or `[project]` gives it, so that no backend needs to look for it. */
  version?: string;
}

/** A file's word on one fact. Its notes reach the packager only if this claim is the one believed. */
export type Claim<T> = Fact<T> & { notes?: Note[] };

export type Extras = Record<string, Requirement[]>;

/** Where a file is installed, and the file of the release that it is. `source` is `''` if the build makes it. */
export type Placement = [installed: string, source: string];

/** What a build puts in site-packages. */
export interface Layout {
  /** From the installed path to its source, as in a Placement. */
  files: Map<string, string>;
  /** Import names that are known though their files are not. */
  names: string[];
  /** Files and folders without which the backend stops. Only those that the release lacks need be listed. */
  required?: NamedFile[];
  /** Why `files` may not be all, although the import names are. */
  gap?: string;
}

/**
 * What one file, or one backend, says of a project. An absent key means that it says nothing;
 * an unknown one, that it has the last word but we could not work that word out.
 */
export interface Claims {
  name?: Claim<string>;
  version?: Claim<string>;
  summary?: Claim<string>;
  longDescription?: Claim<string>;
  licenseExpression?: Claim<string>;
  /** Free text: a name, a notice or the whole licence. */
  licenseText?: Claim<string>;
  /** Globs that the backend turns into `License-File`. */
  licenseFiles?: Claim<string[]>;
  classifiers?: Claim<string[]>;
  authors?: Claim<Person[]>;
  maintainers?: Claim<Person[]>;
  urls?: Claim<[label: string, url: string][]>;
  requiresPython?: Claim<string>;
  setupRequires?: Claim<Requirement[]>;
  run?: Claim<Requirement[]>;
  extras?: Claim<Extras>;
  extraSpellings?: Claim<Record<string, string>>;
  testRequires?: Claim<Requirement[]>;
  layout?: Claim<Layout>;
  extensionModules?: Claim<string[]>;
  /** The source files that a build script names for them. */
  extensionSources?: Claim<string[]>;
  /** PEP 794's. */
  importNames?: Claim<string[]>;
  entryPoints?: Claim<EntryPoint[]>;
  programs?: Claim<Placement[]>;
  /** A path starts at the prefix, unless it is absolute. */
  dataFiles?: Claim<Placement[]>;
  headers?: Claim<Placement[]>;
}

export function claimIf<T>(value: T | undefined, evidence: Evidence): Claim<T> | undefined {
  return value === undefined ? undefined : known(value, evidence);
}

/** A claim's value, or the part of it that was seen. */
export function seen<T>(claim: Claim<T> | undefined): T | undefined {
  return claim && bestOf(claim);
}

/** A claim without its notes. */
export function factOf<T>(claim: Claim<T> | undefined): Fact<T> {
  if (!claim) return unknown('no file tells');
  return claim.known ? known(claim.value, ...claim.evidence) : unknown(claim.reason, claim.partial);
}

/** Converts a claim's value, or the part of it that was seen. */
export function mapClaim<T, U>(claim: Claim<T> | undefined, convert: (value: T) => U): Claim<U> | undefined {
  if (!claim) return undefined;
  if (claim.known) return { ...claim, value: convert(claim.value) };
  const { partial, ...rest } = claim;
  return partial === undefined ? rest : { ...rest, partial: convert(partial) };
}

export function inPyproject(key: string): Evidence {
  return { file: 'pyproject.toml', key };
}

export function fileContent(tree: Tree, path: string | undefined): Claim<string> | undefined {
  return path === undefined ? undefined : claimIf(tree.text(treePath(path)), { file: treePath(path) });
}
