import type { Project } from '../../project/types.js';
import type { Origin, Tree } from '../../sources/types.js';
import type { Specifier } from '../../standards/types.js';
import type { Evidence, Note } from '../../support/facts.js';
import type { Bundle, Clue, Compiler, Feature, Native } from '../types.js';

/** Sources that are compiled together, such as one extension module. All paths start at the release's root. */
export interface Compilation {
  /** C, C++, Fortran, Cython or SWIG files. Their endings imply their compilers. */
  sources: string[];
  /** C code that is no file of its own, as with cffi's `set_source`. Its evidence is its first line. */
  snippets?: { text: string; evidence: Evidence }[];
  /** Folders of the release that are searched for headers. */
  includeFolders: string[];
  /** The macros that the build defines. One without a value has `1`; one whose value is unknown, undefined. */
  macros: Map<string, string | undefined>;
  /** The sources are C++ whatever their endings say, as with `language='c++'`. */
  cxx?: boolean;
  /** The dotted name of the extension that setup.py makes of them. */
  module?: string | undefined;
  /** The build compiles them on every system, and fails if it cannot. */
  isForAllSystems?: boolean;
  /** Absent if every build compiles them. */
  feature?: Feature;
  evidence: Evidence;
}

/** One build system hands work to another, as when setup.py runs CMake or names a Rust extension. */
export interface NestedBuild {
  system: 'cmake' | 'meson' | 'cargo';
  /** CMake's or Meson's source folder, or the path of a Cargo.toml. */
  path: string;
  /** `-DNAME=value` for CMake and Meson, `--features` and the like for Cargo. */
  args: string[];
  feature?: Feature;
  evidence: Evidence;
}

/** A bound on a library that is named only by a word, such as the start of a macro's name. */
export interface LibraryBound {
  library: string;
  /** Worked out only for a library that the build turns out to use. */
  specifiers(): Specifier[];
  evidence: Evidence;
}

type PassedOn =
  | 'switches'
  | 'libraryOptions'
  | 'usesNumpyApi'
  | 'abi3'
  | 'rust'
  | 'architectureSpecific'
  | 'notModules'
  | 'unsupportedSystems'
  | 'removals';

/** What detectors saw. Repeats are harmless: they are merged when clues become needs. */
export interface Findings extends Pick<Native, PassedOn> {
  /** A clue with a `useSystem` switch is a bundle too, and need not be listed twice. */
  clues: Clue[];
  bounds: LibraryBound[];
  /** Needs whose DepURL takes no look-up, such as `dep:virtual/interface/openmp`. */
  needs: ({ id: string } & Pick<Clue, 'role' | 'feature' | 'evidence'>)[];
  /** Only those that no compilation implies. */
  compilers: { compiler: Compiler; feature?: Feature; evidence: Evidence }[];
  compilations: Compilation[];
  nestedBuilds: NestedBuild[];
  /** The base names of files that the build writes, so that such a header is not missed. */
  generated: string[];
  /** The sources and headers of the release that the default build compiles. */
  compiledFiles: string[];
  /** The objects and libraries of the release that it links to as they are. */
  linkedFiles: string[];
  bundles: Bundle[];
  /** Python distributions that the build uses. Those that it declares are dropped later. */
  buildImports: { name: string; evidence: Evidence }[];
  /** The build writes no files but those in `generated`. */
  generatesNothingElse?: boolean;
  /** Files that the default build reads, and that the release lacks. */
  missingFiles: { path: string; evidence: Evidence }[];
  notes: Note[];
}

export interface Release {
  tree: Tree;
  project: Project;
  origin: Origin;
}

/** `earlier` holds what the detectors before this one found. */
type Detect = (
  release: Release,
  earlier: Readonly<Findings>,
) => Partial<Findings> | Promise<Partial<Findings>>;

/** A line of the list in `index.ts`. A detector's code is loaded only for a release that it applies to. */
export interface Detector {
  applies(release: Release, earlier: Readonly<Findings>): boolean;
  load(): Promise<{ detect: Detect }>;
}
