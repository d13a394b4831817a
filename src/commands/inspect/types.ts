import type { EcosystemId } from '../../ecosystems/registry.js';
import type { Compiler } from '../../needs/types.js';
import type { InstalledFile, Links, Person } from '../../project/types.js';
import type { Role } from '../../standards/types.js';
import type { Evidence, Note } from '../../support/facts.js';

export interface InspectedNeed {
  id: string;
  role: Role;
  optional: boolean;
  /** What `--with` and `--without` call an optional need. */
  feature: string | null;
  /** A recipe made with the same options holds it. */
  included: boolean;
  /** `[external]` or an override, a detector, or an implicit rule. */
  basis: 'declared' | 'found' | 'implied';
  /** Such as `>=1.2`; empty if any version will do. */
  versions: string;
  marker: string | null;
  evidence: Evidence[];
  /** `[]` if the ecosystem does not package it, and `null` if no package is known. */
  packages: Record<EcosystemId, string[] | null>;
}

/** What `inspect --format json` prints. `null` means unknown. Requirements are PEP 508 strings. */
export interface Inspection {
  format: 1;
  name: string;
  version: string;
  summary: string | null;
  description: string | null;
  license: string | null;
  licenseFiles: string[];
  authors: Person[];
  maintainers: Person[];
  links: Links;
  source: { kind: 'sdist' | 'wheel' | 'folder' | 'file'; filename: string; sha256: string | null };
  /** The backend's module; `null` for a wheel. */
  backend: string | null;
  requiresPython: string | null;
  modules: string[] | null;
  extensionModules: string[];
  scripts: string[] | null;
  /** Every file of the wheel outside its .dist-info. */
  installed: InstalledFile[] | null;
  classifiers: string[];
  compilers: Compiler[];
  requires: {
    build: string[] | null;
    run: string[] | null;
    extras: Record<string, string[]> | null;
    groups: Record<string, string[]>;
    /** What the release needs without declaring it. A recipe adds these to `build` and `run`. */
    undeclared: { build: string[]; run: string[] };
  };
  tests: { runner: string; paths: string[]; requires: string[] } | null;
  needs: InspectedNeed[];
  bundles: { name: string; path: string; version: string | null; replaceable: boolean }[];
  /** Where each known fact was read, by its key here: `license`, `requires.run`. */
  evidence: Record<string, Evidence[]>;
  /** Why each unknown fact is unknown, by the same keys. */
  unknown: Record<string, string>;
  /** What building the release takes. */
  verdict: { kind: 'pure' | 'compiler' | 'libraries' | 'unknown'; text: string };
  notes: Note[];
}
