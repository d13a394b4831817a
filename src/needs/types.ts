import type { RemovedUse } from '../interpreters/python/types.js';
import type { LicensedPart } from '../project/license/types.js';
import type { Marker, Requirement, Role, Specifier } from '../standards/types.js';
import type { Evidence, Note } from '../support/facts.js';

export type Compiler = 'c' | 'cxx' | 'fortran' | 'rust';

/** Named as the keys of a catalogue entry. */
export type ClueKind = 'header' | 'link' | 'pkgconfig' | 'cmake' | 'program' | 'soname' | 'crate';

/** How a recipe turns something on or off in upstream's build. */
export interface BuildSwitch {
  environment?: Record<string, string>;
  /** PEP 517 config settings, each `key=value`, such as `setup-args=-Dblas=openblas`. */
  configSettings?: string[];
}

/** An optional part of the build. */
export interface Feature {
  /** What `--with` and `--without` call it. */
  name: string;
  /** Upstream's default build turns it on, or looks for it, on Linux. */
  byDefault: boolean;
  enable?: BuildSwitch;
  disable?: BuildSwitch;
}

/** Something that a detector saw, before the catalogue says whose it is. */
export interface Clue {
  kind: ClueKind;
  /** `libxml/tree.h`, `xml2`, `libxml-2.0`, `LibXml2`, `xml2-config`, `libxml2.so.2`, `openssl-sys`. */
  name: string;
  role: Role;
  evidence: Evidence;
  specifiers?: Specifier[];
  /** Absent if the build requires it. */
  feature?: Feature;
  /** It may back up another clue but makes no need by itself, as with a wheel's sonames. */
  corroborates?: true;
  /** It may be no library at all, or part of another. It counts only where a distribution has that name. */
  tentative?: true;
  /** A header that is written as one of the release's own, in a build that makes no headers. */
  looksMissing?: true;
  /** The build prefers a copy in the tree, unless this switch is set. */
  useSystem?: BuildSwitch;
}

export type NamedClue = Pick<Clue, 'kind' | 'name'>;

/** A library whose sources the release ships and compiles. */
export interface Bundle {
  name: string;
  /** Its folder in the release, or its one file. */
  path: string;
  version?: string;
  /** Present for a vendored Python package or module. */
  language?: 'python';
  /** The catalogue's id, if it has the library. */
  id?: string;
  /** Present if upstream can build against the system's copy. The library is then among the needs too. */
  useSystem?: BuildSwitch;
  evidence: Evidence;
}

/** Something outside PyPI: a compiler, a tool or a library. */
export interface Need {
  /** A DepURL. One that the catalogue lacks carries its clue: `dep:generic/foo?pkgconfig=foo`. */
  id: string;
  role: Role;
  /** Absent if it is required. For `[external]`, its optional group. */
  feature?: Feature;
  specifiers: Specifier[];
  marker?: Marker;
  /** `[external]`, a detector, or an implicit rule. */
  basis: 'declared' | 'found' | 'implied';
  /** The pkg-config modules that the build asks for, which some ecosystems name as they are. */
  pkgconfig: string[];
  /** The distinct clues that led to it, which show the parts of a library that are used. */
  clues?: NamedClue[];
  evidence: Evidence[];
}

export interface CrateDependency {
  name: string;
  /** Cargo's version requirement. */
  requirement: string;
  features: string[];
  defaultFeatures: boolean;
  kind: 'normal' | 'build' | 'dev';
  /** The build with upstream's features does not use it, though Cargo must still resolve it. */
  unused: boolean;
}

export interface RustBuild {
  /** The Cargo.toml of the extension. */
  manifest: string;
  /** Those of any further extensions. */
  otherManifests?: string[];
  /** Every Cargo.toml that Cargo loads: the extension's, those of its path crates, the workspace's. */
  manifests: { path: string; text: string }[];
  lockFile?: string;
  minimumVersion?: string;
  /** Those of these settings that `[tool.maturin]` turns on. */
  maturinFlags: ('locked' | 'frozen' | 'strip')[];
  /** Direct dependencies from a registry, for Linux, over all the path crates that get built. */
  crates: CrateDependency[];
}

/** What building and running a release takes besides Python packages. Plain data, and free of any target. */
export interface Native {
  /** Sorted. Each is among `needs` too, as `dep:virtual/compiler/NAME`. */
  compilers: Compiler[];
  needs: Need[];
  bundles: Bundle[];
  licensedParts: LicensedPart[];
  /** Clues that the catalogue lacks, which `settleUncatalogued` decides for each target. */
  uncatalogued: Clue[];
  /** The required clues that belong to none of the needs. */
  unresolved: Clue[];
  /** Python packages that the build uses without declaring them, such as Cython or NumPy. */
  buildImports: { requirement: Requirement; evidence: Evidence }[];
  /** Settings that every recipe wants: no downloads, and the compiled module rather than its fallback. */
  switches: (BuildSwitch & { reason: string; evidence: Evidence })[];
  /** The build's own option that names the BLAS or LAPACK library: `setup-args=-Dblas`. */
  libraryOptions: { blas?: string; lapack?: string };
  /** Compiled code includes NumPy's headers. */
  usesNumpyApi: boolean;
  /** The extension modules use the stable ABI. */
  abi3: boolean;
  rust?: RustBuild;
  /** Why the package fits one architecture only, even if it needs no compiler. */
  architectureSpecific?: { reason: string; evidence: Evidence };
  /** The dotted names of built shared objects that cannot be imported, as they are there for ctypes. */
  notModules: string[];
  /** The systems besides Linux on which, by its sources, the release does not build. */
  unsupportedSystems: { system: 'windows' | 'macos'; evidence: Evidence }[];
  /** Notes that hold only for a target with that release of Python or of a build tool, or a later one. */
  removals: (Pick<RemovedUse, 'from' | 'version'> & {
    note: Note;
    /** The note does not hold for a recipe that has Cython make this file again. */
    unlessRemade?: string;
  })[];
  notes: Note[];
}
