import type { EcosystemId } from '../ecosystems/registry.js';
import type { Offer, Repository } from '../ecosystems/repository/types.js';
import type { Ecosystem } from '../ecosystems/types.js';
import type { Bundle, Compiler, Native, Need } from '../needs/types.js';
import type { CythonOutput, Project } from '../project/types.js';
import type { ForgeSource, Origin } from '../sources/types.js';
import type { Marker, Requirement, Role, Specifier } from '../standards/types.js';
import type { Evidence, Note } from '../support/facts.js';
import type { NoteCode } from '../support/note-codes.js';
import type { FilesPlan } from './files.js';
import type { LicensePlan } from './license.js';
import type { SystemChoices } from './system-plan.js';
import type { TestPlan } from './test-types.js';

/** One reading of a release: all that any target gets to know. Plain data. */
export interface Reading {
  origin: Origin;
  project: Project;
  native: Native;
}

/** A Python requirement that applies to the target. */
export interface Dependency {
  /** The ecosystem's package, after renames. */
  package: string;
  /** The packages that bring the requirement's extras, where the ecosystem has such packages. */
  extraPackages: string[];
  /** Upstream's name does not lead the ecosystem's own tools to `package`. */
  isRenamed: boolean;
  /** Less dropped bounds. Its marker holds only what the target's platform and Python leave open. */
  requirement: Requirement;
}

/** A need, as one of the ecosystem's packages. */
export interface SystemPackage {
  /** As the mapping spells it: `libxml2-dev`, `pkgconfig(foo)`, `{{ compiler('c') }}`. */
  package: string;
  role: Role;
  specifiers: Specifier[];
  marker?: Marker;
  /** The extra that brings it, for an optional group of `[external]`. */
  extra?: string;
  need: Need;
}

/** Where a recipe says that the release lives. */
export interface Source {
  /** Not yet escaped for any target. */
  url: string;
  /** The archive's real name; for a folder or a lone file, the name that its sdist will have. */
  filename: string;
  /** The archive's top folder, on the same terms; absent if it has none. */
  topFolder?: string;
  /** `url` is PyPI's own, so a target may use its shorthand for it. */
  onPypi: boolean;
  /** There is nothing to build: the recipe installs this wheel as it is. */
  isWheel: boolean;
  /** The archive is a tag's, and `url` the forge's address for it, if it has one. */
  forge?: ForgeSource;
}

/** A reading, decided for one ecosystem. A target only spells it out. */
export interface Plan extends Reading, SystemChoices {
  ecosystem: Ecosystem;
  python: string;
  /** What the distribution has. */
  repository: Repository;
  /** The distribution's own package of this project, whose epoch the recipe must keep. */
  existing?: Offer & { package: string };
  /** Our overlays and the packager's overrides that apply, the strongest last. */
  overrides: Override[];
  source: Source;
  license: LicensePlan;
  files: FilesPlan;
  homepage: string;
  /** From `--name`. */
  name?: string;
  application: boolean;
  /** One package serves every architecture. */
  isPure: boolean;
  compilers: Compiler[];
  requires: {
    build: Dependency[];
    run: Dependency[];
    /** Every extra meant for users (no test, doc or dev ones) and every chosen one, by normalised name. */
    extras: Record<string, Dependency[]>;
  };
  /** The extras that `--extras` or the SOURCE chose. */
  chosenExtras: string[];
  /** The extras whose requirements a distribution can be expected to meet. */
  availableExtras: string[];
  /** Bounds that upstream's metadata has and `requires` lacks, for targets whose tools read that metadata. */
  droppedBounds: { name: string; bounds: 'upper' | 'all' }[];
  /** Normalised names of the build and run requirements that upstream's metadata has and `requires` lacks. */
  droppedRequirements: string[];
  /** Normalised names of those that `requires` has under another name, which must leave the built metadata like the dropped ones. */
  renamedRequirements: string[];
  /** Normalised names of those that `requires` has and upstream's metadata lacks. */
  addedRequirements: string[];
  /** Compilers, tools and libraries, with Python's headers. Sorted, and each package once per role. */
  system: SystemPackage[];
  /** The bundled libraries that stay bundled. */
  bundles: Bundle[];
  environment: Record<string, string>;
  /** The names in `environment` that hold the version, which a recipe takes from its own. */
  versionVariables: string[];
  configSettings: string[];
  /** To add to the distribution's own flags for C. Each is a plain word. */
  compilerFlags: string[];
  /** To take out of pyproject.toml, as the backend would refuse them. */
  droppedClassifiers: string[];
  /** The user's patches, by file name, with their content. */
  patches: { name: string; content: string }[];
  /** Generated files to delete before the build. */
  regenerate: string[];
  /** Those of them that the recipe must make again itself, by running Cython on `source`. */
  cythonize: CythonOutput[];
  /** Build Rust code from a vendored crate archive. */
  vendor: boolean;
  tests: TestPlan;
  /** Public modules, and compiled ones, that must import once the package is installed. */
  imports: string[];
  /** Of the reading and of the planning. A target passes them, with its own, through `openNotes`. */
  notes: Note[];
  accepted: NoteCode[];
  /** About overrides that match nothing. */
  warnings: string[];
}

/** What no reading can find for one project: an entry of an overlay, or of a user's `[overrides.NAME]`. */
export interface Override {
  /** The project's normalised name. */
  project: string;
  reason: string;
  /** The releases that it applies to; all, if empty. */
  versions: Specifier[];
  /** The ecosystems that it applies to; all, if empty. */
  ecosystems: EcosystemId[];
  /** The file and the key that hold it. */
  evidence: Evidence;
  name?: string;
  application?: boolean;
  vendor?: boolean;
  tests?: 'run' | 'import';
  extras: string[];
  with: string[];
  without: string[];
  needs: { name: string; role: Role }[];
  /** From a Python name, or from a package of the ecosystem, to the package to use. */
  renames: [from: string, to: string][];
  dropBounds: { name: string; bounds: 'upper' | 'all' }[];
  dropRequires: string[];
  addRequires: { requirement: Requirement; role: 'build' | 'run' | 'test' }[];
  environment: [name: string, value: string][];
  buildOptions: string[];
  patches: { name: string; content: string }[];
  skipTests: { test: string; reason: string }[];
  /** Like `skipTests`, but nobody has looked into these, so they draw a note. */
  failingTests?: { test: string; reason: string }[];
  testFiles?: string[];
  testNeeds?: string[];
  pytestOptions?: string[];
  imports?: string[];
  listFiles?: string[];
  removeFiles?: string[];
  absentFiles?: string[];
  compilerFlags?: string[];
  dropClassifiers?: string[];
  license?: string;
  summary?: string;
  sourceUrl?: string;
  version?: string;
  /** Each is `CODE`, or `CODE:NAME`. */
  accept?: string[];
}

/** The packager's choices. */
export interface PlanOptions {
  /** `X.Y`, the target's Python. */
  python?: string;
  extras?: string[];
  /** Libraries or optional features to take in, and to leave out. */
  with?: string[];
  without?: string[];
  application?: boolean;
  name?: string;
  /** A URL that stands for PyPI's own, or `index` for the address that the index gave. */
  sourceBase?: string;
  /** An SPDX expression for the whole package. */
  license?: string;
  summary?: string;
  /** The archive's address, in place of any that we would write. */
  sourceUrl?: string;
  setVersion?: string;
  /** The codes of notes that the packager has dealt with. */
  accept?: string[];
  /** The target's real package index: files, folders or addresses. `TARGET=PLACE` is for that target alone. */
  repositories?: string[];
  /** Take the newest release whose requirements the target can meet. */
  fit?: boolean;
  /** PEP 804 files to lay over ours. */
  mappings?: string[];
  /** `false` turns our overlays off. */
  overlays?: boolean;
  /** As `loadSettings` reads them from recipegen.toml. */
  overrides?: Override[];
  tests?: 'run' | 'import';
  vendor?: boolean;
}
