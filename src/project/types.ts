import type { ExternalRequirement, Requirement, Role, Specifier } from '../standards/types.js';
import type { Evidence, Fact, Note } from '../support/facts.js';

export type BackendName =
  | 'setuptools'
  | 'hatchling'
  | 'flit'
  | 'poetry'
  | 'pdm'
  | 'uv'
  | 'meson-python'
  | 'scikit-build-core'
  | 'maturin'
  | 'other';

export interface Backend {
  /** For an in-tree backend, the one that it wraps, if that can be seen. */
  name: BackendName;
  /** `build-system.build-backend`, or setuptools' legacy backend where there is none. */
  module: string;
  inTree: boolean;
  /** The release has a `[project]` table, which setuptools reads only from version 61. */
  readsProjectTable: boolean;
}

export interface Person {
  name?: string;
  email?: string;
}

export interface Script {
  name: string;
  /** `file` is a script that is copied, as with setup.py's `scripts=`. */
  kind: 'console' | 'gui' | 'file';
  /** `module:function`, unless it is a file. */
  entryPoint?: string;
  /** The name ends in the `X.Y` of the Python that builds it; `name` has the one that we read it for. */
  perPython?: true;
}

export interface Links {
  homepage?: string;
  repository?: string;
  documentation?: string;
  issues?: string;
  changelog?: string;
}

export interface Licensing {
  /** A valid SPDX expression. */
  expression: Fact<string>;
  /** Paths of the licence texts in the release. */
  files: string[];
  /** The built metadata will name them in `License-File`. */
  filesInMetadata: boolean;
  /** `[project].license` is a PEP 639 string, which older backends refuse. */
  usesExpressionKey: boolean;
  /** The content of the first of `files`. */
  text?: string;
  /** Such as `2010-2024 Jane Doe`, from the licence files. */
  copyrights: string[];
}

export interface DeclaredExternal extends ExternalRequirement {
  role: Role;
  /** The optional group or dependency group that holds it; absent if it is required. */
  group?: string;
  evidence: Evidence;
}

export interface TestSuite {
  runner: 'pytest' | 'unittest';
  /** Folders or files, from the release's root. */
  paths: string[];
  /** The tests lie inside the installed packages. */
  installed: boolean;
  /** Each of `paths` is a package, whose modules may import one another by relative names. */
  arePackages: boolean;
  /** Other files and folders of the release that the tests need beside them. */
  supportPaths: string[];
  /** What the tests need beyond the run-time requirements, less linters and coverage tools. */
  requires: Requirement[];
  /** Optional dependencies whose features the tests seem to try: worth adding where the target has them. */
  helpful: Requirement[];
  /** Files and folders among the tests that are benchmarks or run linters. `requires` does not cover them. */
  extraneous: { test: string; reason: string }[];
  /** The runner's configured options call for a coverage or lint plugin, so a recipe must clear them. */
  clearOptions: boolean;
  /** The tests name zones such as US/Eastern, which some distributions package apart. */
  namesOldTimeZones: boolean;
  /** pytest marks that upstream puts on tests which need the network, for `-m "not network"`. */
  networkMarks: string[];
  /** Why the tests cannot run in a build: they want a server, a device, a display, the network or files that the release lacks. */
  obstacles: { reason: string; evidence: Evidence }[];
  evidence: Evidence[];
}

/** A C or C++ file that Cython made, and can make again. */
export interface CythonOutput {
  path: string;
  source: string;
  /** Upstream's build makes it if it is gone. Some leave that to a Makefile that runs before a release. */
  isRemade: boolean;
}

/** What a backend or a project does that a recipe must allow for. */
export interface BuildHabits {
  /** Variables that give the version to a plugin which would ask git, such as SETUPTOOLS_SCM_PRETEND_VERSION. */
  versionVariables: string[];
  cythonOutput: CythonOutput[];
  /** Globs of what the build writes into the source tree. A folder ends in `/`. */
  leftovers: string[];
  /** Files of the release that the build may write anew, such as a version module. */
  rewritten: string[];
  /** Files installed outside the packages, as paths below the prefix: `share/man/man1/foo.1`. */
  dataFiles: string[];
  /** Headers are installed, as with setup.py's `headers=`. */
  installsHeaders: boolean;
}

/** What a release says of itself. Plain data, and free of any target. */
export interface Project {
  /** As upstream spells it; a valid project name. */
  name: string;
  /** Normalised by PEP 440. */
  version: string;
  /** Where the name and the version were read. */
  evidence: { name: Evidence; version: Evidence };
  summary: Fact<string>;
  /** One plain paragraph, free of badges and markup. */
  description: Fact<string>;
  license: Licensing;
  authors: Person[];
  maintainers: Person[];
  /** http and https addresses only, without credentials. */
  links: Links;
  /** The README and the changelog. */
  documents: string[];
  /** Absent for a wheel. */
  backend?: Backend;
  requiresPython: Fact<Specifier[]>;
  requires: {
    /** With `setup_requires`, and the backend where none is declared. */
    build: Fact<Requirement[]>;
    run: Fact<Requirement[]>;
    /** By normalised name. Their markers no longer mention `extra`. */
    extras: Fact<Record<string, Requirement[]>>;
    /** PEP 735's groups, with includes expanded. */
    groups: Record<string, Requirement[]>;
  };
  /** Import names, dotted inside a namespace. A stubs package is `foo-stubs`. */
  modules: Fact<string[]>;
  /** The dotted names of the compiled modules that a default Linux build makes, as far as they can be seen. */
  extensionModules: string[];
  scripts: Fact<Script[]>;
  /** Absent if the release has no `[external]` table. */
  external?: DeclaredExternal[];
  /** Absent if the release ships no tests. */
  tests?: TestSuite;
  habits: BuildHabits;
  notes: Note[];
}
