import type { Marker } from '../../standards/types.js';
import type { Evidence } from '../../support/facts.js';

// What reading a build script gives. The "default build" is CPython 3.13 on x86-64 Linux, with an empty
// environment, on a system that has whatever the script looks for. Paths are relative to the release's root.

/** One way in which a build may differ from the default one. */
export type Variation =
  | { kind: 'platform'; variable: string; value: string }
  | { kind: 'environment'; name: string; value: string }
  /** A word on setup.py's command line, such as `--with-foo`. */
  | { kind: 'argument'; name: string }
  /** A program, file or module that the script looks for is not there. */
  | { kind: 'missing'; subject: string }
  /** A condition that could not be worked out goes the other way. */
  | { kind: 'doubt' };

/** When something happens, or is part of a list. */
export interface Guard {
  byDefault: boolean;
  /** Each of these, alone, reverses `byDefault`. One that makes the script stop with an error is left out. */
  reversedBy: Variation[];
}

export interface Guarded<T> {
  value: T;
  guard: Guard;
  evidence: Evidence;
}

interface PyUnknown {
  kind: 'unknown';
}

export interface PyItem {
  value: PyData;
  /** Present if the item depends on the platform or on Python's version. */
  marker?: Marker;
  /** False for an item that only another platform or Python has; it then has a marker. */
  byDefault: boolean;
  evidence: Evidence;
}

/** A list, tuple or set. Items that only a switch adds are left out. */
export interface PyList {
  kind: 'list';
  /** Never unknown themselves. */
  items: PyItem[];
  /** False if there may be more items, or if one of them depends on a condition that is unknown. */
  complete: boolean;
}

export interface PyDict {
  kind: 'dict';
  /** Those with a string for a key. Their values may be unknown. */
  entries: Map<string, PyItem>;
  complete: boolean;
}

/** `null` is None. */
export type PyData = string | number | boolean | null | PyList | PyDict | PyUnknown;

/** A compiled module, or a static library that goes into one. Its lists hold what could be worked out. */
export interface Extension {
  /** Dotted, with `ext_package` applied. Absent if it is unknown, and for a static library. */
  name?: string;
  /** `plain` covers C, C++, Cython, SWIG and Fortran, which the sources tell apart. */
  kind: 'plain' | 'pybind11' | 'cffi' | 'rust' | 'mypyc' | 'cmake';
  /** They may name files that the build generates. */
  sources: Guarded<string>[];
  libraries: Guarded<string>[];
  includeFolders: Guarded<string>[];
  /** `NAME` or `NAME=VALUE`. */
  macros: Guarded<string>[];
  /** `extra_compile_args`, `extra_link_args`, `extra_objects` and `swig_opts`. */
  flags: Guarded<string>[];
  /** No source is missing from `sources`. */
  sourcesComplete: boolean;
  /** It has no sources, and is there to start a command of the script's own, which may build anything. */
  isLabel: boolean;
  language?: string;
  /** The C text given to cffi's `set_source` or `verify`. */
  inlineSource?: Guarded<string>;
  /** Rust's Cargo.toml, or CMake's source folder. */
  manifest?: string;
  /** Set for a static library: the name by which extensions link to it. */
  linkName?: string;
  /** Set for setuptools-rust's `RustBin`: the name of the program that it installs. */
  program?: string;
  /** Cargo's features. */
  features: string[];
  limitedApi: boolean;
  /** When the build goes on if this fails to compile. */
  optional: Guard;
  guard: Guard;
  evidence: Evidence;
}

export type Action =
  /** `…` stands for an unknown part of a word. `folder` is where it runs, if that is in the release. */
  | { kind: 'command'; words: string[]; folder?: string }
  /** A search for a program, a library by its link name, a header, or a pkg-config module. */
  | { kind: 'search'; for: 'program' | 'link' | 'header' | 'pkgconfig'; name: string }
  /** An import of a module from neither the release nor the standard library, by its dotted name. */
  | { kind: 'import'; module: string }
  | { kind: 'environment'; name: string }
  | { kind: 'download'; url?: string }
  /** `isLate` if setuptools has already copied the packages. */
  | { kind: 'write'; path: string; isLate?: true }
  /** A library opened with ctypes or cffi: by its link name, and by its file's name if that was given. */
  | { kind: 'load'; name: string; soname?: string };

/** Something that the script does. */
export type Effect = Action & {
  guard: Guard;
  /** Present if the script goes on when this fails: the variation in which it does. */
  tolerated?: Variation;
  evidence: Evidence;
};

/** Something that the default build uses, and that a later release of Python or of a build tool lacks. */
export interface RemovedUse {
  /** `imp`, `configparser.SafeConfigParser`, `use_2to3`, `pip.req`. */
  name: string;
  /** `python`, or the normalised name of a project. */
  from: string;
  /** The first version without it. */
  version: string;
  evidence: Evidence;
}

/** The script stops unless a version that it asks the system for lies within this bound. */
export interface VersionCheck {
  /** The command, or the pkg-config search, that gave the version. */
  asked: Action;
  operator: '>=' | '>' | '<' | '<=';
  version: string;
  evidence: Evidence;
}

/** A file that is written, or a file or folder that is removed. */
export interface FileChange {
  kind: 'write' | 'remove';
  path: string;
  /** The file that is copied there. */
  source?: string;
}

/** An entry of `cmdclass`, or a plugin's command that one of them runs. */
export interface CustomCommand {
  /** `build_py`, `install_data`. */
  name: string;
  /** The methods that the release's own classes define. */
  overrides: string[];
  /** The file that defines them; absent for a class from outside the release. */
  file?: string;
  /** Those methods, or functions that they use, may change which files go into the wheel. */
  changesFiles: boolean;
  /** The default build of a wheel was seen to run it. */
  isRun: boolean;
  /** What it does, in order, among the files of the wheel. Absent unless all of that could be followed. */
  wheelChanges?: FileChange[];
  evidence: Evidence;
}

/** What hatchling's custom hook adds to the settings of these names. A source outside the release is `''`. */
export interface HatchHook
  extends Record<'force-include' | 'shared-data' | 'shared-scripts', [source: string, target: string][]> {
  artifacts: string[];
  /** The files that it writes among the sources. */
  written: string[];
}

/** What Poetry's build script or pdm's hook writes. */
export interface HookFiles {
  /** Among the sources, before the backend gathers them. */
  written: string[];
  /** In order, among the files of the wheel. */
  wheelChanges: FileChange[];
}

/** What setup.py, or another backend's build script, would do if it ran. */
export interface BuildScriptOutcome {
  /** The keywords of `setup()`; absent if no call was reached. `find_packages()` comes as a list of names. */
  arguments?: PyDict;
  /** The extensions of all builds, not only the default one: see each one's guard. */
  extensions: Extension[];
  /** False if `setup()` was not reached, or was given extensions that could not be worked out. */
  extensionsComplete: boolean;
  effects: Effect[];
  /** Files and modules that the default build reads without a fall-back, and that the release lacks. */
  missingFiles: { path: string; evidence: Evidence }[];
  removedUses: RemovedUse[];
  versionChecks: VersionCheck[];
  /** The modules that cffi writes as plain Python, for `set_source(name, None)`; dotted. */
  generatedModules: { name: string; evidence: Evidence }[];
  /** Where the script makes the wheel one for a single platform, as by `has_ext_modules`, whatever it compiles. */
  platformSpecific?: Evidence;
  /** The values of `sys.platform` for which the script stops with an error of its own. */
  refusedPlatforms: { value: string; evidence: Evidence }[];
  /** The first version of Python from which on it does so. */
  refusedPython?: { version: string; evidence: Evidence };
  commands: CustomCommand[];
  /** Absent unless there is one, and all that it does to files could be followed. */
  hatchHook?: HatchHook;
  /** Likewise for Poetry's script or pdm's hook. */
  hookFiles?: HookFiles;
  /** What a hatchling hook's `dependencies()` or an in-tree backend's `get_requires_for_build_wheel()` asks for. */
  hookRequirements: { text: string; evidence: Evidence }[];
  /** The environment variable that `version=` is taken from. */
  versionVariable?: string;
  /** What the default build puts into `os.environ`, such as CFLAGS. `…` stands for an unknown part. */
  assignedEnvironment: Record<string, string>;
  /** The Python files that were read as code. */
  files: string[];
  /** Why reading stopped early, if it did. */
  stopped?: string;
}
