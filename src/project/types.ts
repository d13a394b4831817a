import type { RemovedUse } from '../interpreters/python/types.js';
import type { ExternalRequirement, Requirement, Role, Specifier } from '../standards/types.js';
import type { Evidence, Fact, Note } from '../support/facts.js';
import type { Licensing } from './license/types.js';
import type { ImportObstacle } from './tests/import-obstacles.js';
import type { OldNames } from './tests/old-names.js';

export type { Licensing };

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

/** One of the entry points that a release declares, in any group. */
export interface EntryPoint {
  group: string;
  name: string;
  /** `module` or `module:attribute`. */
  target: string;
  /** As for a Script. */
  perPython?: true;
}

/**
 * The folder that an installer puts a file in: Python's site-packages, the folder for programs,
 * the prefix itself (`/usr`), or the project's own folder among Python's headers.
 */
export type InstallPlace = 'site-packages' | 'bin' | 'prefix' | 'include';

export type InstalledKind =
  /** In site-packages: Python source or a stub. */
  | 'module'
  /** In site-packages: a compiled module. Its path has no ABI tag, as in `demo/_speedups.so`. */
  | 'extension'
  /** In site-packages: any other file within a top-level folder that holds modules. */
  | 'package-data'
  /** At the top of site-packages. In its name, `py3.X` stands for the Python that builds it. */
  | 'pth'
  /** In site-packages but in no package: a README at the top, or a `docs/` folder without modules. */
  | 'loose'
  /** Upstream gave it an absolute path. The wheel has it in site-packages, without the first slash. */
  | 'absolute-data'
  /** In bin: copied or compiled. The launchers that an installer writes for entry points are not files of the wheel. */
  | 'program'
  /** Below the prefix: `share/man/man1/demo.1`, `etc/demo.conf`. */
  | 'data'
  | 'header';

/** A file of the wheel that a default Linux build makes, outside its .dist-info. */
export interface InstalledFile {
  place: InstallPlace;
  /** Below its place, which it never leads out of. */
  path: string;
  kind: InstalledKind;
  /** The file of the release that is copied there; absent if the build makes it. */
  source?: string;
  /** A Python file in site-packages that starts with `#!`. */
  hasShebang?: true;
}

/** An installed top-level module or package is needed by something outside itself. */
export interface ModuleUse {
  /** The top-level name, such as `tests`. */
  module: string;
  /** The other top-level name whose code imports it; absent if an entry point or a program does. */
  by?: string;
  evidence: Evidence;
}

/** A Python package that the release needs and does not declare, so no generator of dependencies finds it. */
export interface UndeclaredRequirement {
  role: 'build' | 'run';
  requirement: Requirement;
  evidence: Evidence;
}

/** A file or a folder, and the setting that names it. */
export interface NamedFile {
  path: string;
  evidence: Evidence;
}

/** What importing the package takes from outside the release. */
export interface OnImport {
  /** Other projects' modules, to their second level: `PyQt5.QtSvg`. */
  modules: string[];
  /** What a later Python or dependency no longer has. */
  removed: RemovedUse[];
  /** Where it imports a module that Windows lacks. */
  unixOnly?: Evidence;
  /** Where it imports tkinter. */
  tk?: Evidence;
}

export interface Links {
  homepage?: string;
  repository?: string;
  documentation?: string;
  issues?: string;
  changelog?: string;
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
  /** They lie in a package's folder, but the build does not install them. */
  leftOut?: true;
  /** Each of `paths` is a package, whose modules may import one another by relative names. */
  arePackages: boolean;
  /** Other files and folders of the release that the tests need beside them. */
  supportPaths: string[];
  /** Links that lead nowhere, among the tests and what is copied with them. */
  danglingLinks?: string[];
  /** What the tests need beyond the run-time requirements, less linters and coverage tools. */
  requires: Requirement[];
  /** Optional dependencies whose features the tests seem to try: worth adding where the target has them. */
  helpful: Requirement[];
  /** Files and folders among the tests that are benchmarks or run linters. `requires` does not cover them. */
  extraneous: { test: string; reason: string }[];
  /** The runner's configured options call for a coverage or lint plugin, so a recipe must clear them. */
  clearOptions: boolean;
  /** The dotted name of its own settings for Django. */
  settingsModule?: string;
  /** Further words for pytest's command line. */
  options?: string[];
  oldNames?: OldNames;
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
  /** The folders, away from the source, that hold what it cimports. */
  includeFolders?: string[];
}

/** What a backend or a project does that a recipe must allow for. */
export interface BuildHabits {
  /** Variables that give the version to a plugin which would ask git, such as SETUPTOOLS_SCM_PRETEND_VERSION. */
  versionVariables: string[];
  cythonOutput: CythonOutput[];
  /** A build.py or a package `build` in the root hides the tool from `python -m build`. */
  hidesBuildTool?: boolean;
  /** Globs of what the build writes into the source tree. A folder ends in `/`. */
  leftovers: string[];
  /** Files of the release that the build may write anew, such as a version module. */
  rewritten: string[];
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
  classifiers: string[];
  authors: Person[];
  maintainers: Person[];
  /** http and https addresses only, without credentials. */
  links: Links;
  /** The README and the changelog. */
  documents: string[];
  /** The manual pages of its scripts that the release holds, whether or not it installs them. */
  manualPages: string[];
  /** Those of `documents`, and of the licence files, that have Windows line endings. */
  crlfDocuments: string[];
  /** Absent for a wheel. */
  backend?: Backend;
  requiresPython: Fact<Specifier[]>;
  requires: {
    /** With `setup_requires`, and the backend where none is declared. */
    build: Fact<Requirement[]>;
    run: Fact<Requirement[]>;
    /** By normalised name. Their markers no longer mention `extra`. */
    extras: Fact<Record<string, Requirement[]>>;
    /** Upstream's own spelling of each extra whose normalised name differs: `html-clean` is `html_clean`. */
    extraSpellings: Record<string, string>;
    /** PEP 735's groups, with includes expanded. */
    groups: Record<string, Requirement[]>;
    /** None of these is in the lists above. */
    undeclared: UndeclaredRequirement[];
  };
  /** Import names, dotted inside a namespace. A stubs package is `foo-stubs`. */
  modules: Fact<string[]>;
  /** The dotted names of the compiled modules that a default Linux build makes, as far as they can be seen. Some may be libraries for ctypes. */
  extensionModules: string[];
  scripts: Fact<Script[]>;
  /** Sorted by place and path. It may be unknown, with a partial list, while `modules` and `scripts` are known. */
  installed: Fact<InstalledFile[]>;
  /** Files and folders that the settings say to install, and that the release lacks. */
  missingFiles: NamedFile[];
  /** In bytes, of each of `documents` and of each installed file's `source`. */
  sizes: Record<string, number>;
  /** One for each pair of a module and its user. */
  moduleUses: ModuleUse[];
  /** Modules that seem not to import without a display, a device or a server. */
  importObstacles: ImportObstacle[];
  onImport: OnImport;
  /** Absent if the release has no `[external]` table. */
  external?: DeclaredExternal[];
  /** Absent if the release ships no tests. */
  tests?: TestSuite;
  habits: BuildHabits;
  notes: Note[];
}
