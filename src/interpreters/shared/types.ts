import type { Evidence } from '../../support/facts.js';

// The result of reading a Meson or CMake project. The terms are the same as in ../python/types.ts. The default
// build uses GCC on x86-64 Linux, upstream's options and an empty environment, on a system that has whatever is
// searched for. A variation is one way in which a build may differ from it. An effect is something that the build
// does, and its guard says in which builds.

/** An option of the build with its present value, and another value that would take the other branch. */
export interface OptionVariation {
  option: string;
  value: string;
  flipped: string;
}

/** An option has another value, or a search finds nothing. */
export type BuildVariation = OptionVariation | { search: Search };

/** A condition's value on Linux, undefined if unknown. Each of `reversedBy`, alone, would reverse it. */
export interface Truth {
  value: boolean | undefined;
  reversedBy: BuildVariation[];
  /** For a condition about the versions of what was found: what follows from each of its two values. */
  bounds?: { ifTrue: VersionBound[]; ifFalse: VersionBound[] };
}

interface VersionBound {
  search: Search;
  /** Such as `>=1.2`. Absent if it only follows that the search succeeds. */
  range?: string;
}

export interface BuildGuard {
  /** Each of these variations, alone, would prevent the effect. */
  reversedBy: BuildVariation[];
  /** The effect happens only with all of these variations. Empty for the default build. */
  onlyWith: BuildVariation[];
  /** The effect depends on a condition that could not be worked out. */
  doubtful: boolean;
}

export interface BuildEffect {
  guard: BuildGuard;
  evidence: Evidence;
}

/** The build searches the system for something. */
export interface Search extends BuildEffect {
  kind: 'pkgconfig' | 'cmake' | 'link' | 'header' | 'program';
  /** Alternatives, the preferred one first. */
  names: string[];
  required: boolean;
  /** Such as `>=1.2`. */
  versions: string[];
  /** The folder of a shipped copy that is built if the search fails. */
  fallback?: string;
  /** The searches of the project's own find module, which does the work of this one. */
  through?: Search[];
  /** The parts of a package that are asked for, such as Boost's libraries. */
  components?: string[];
}

export interface Target extends BuildEffect {
  sources: string[];
  includeFolders: string[];
  /** The flags of the compiler and the linker. */
  flags: string[];
}

/** Another project that gets built too. */
export interface Subproject extends BuildEffect {
  name: string;
  /** Its folder; absent if the build would download it. */
  path?: string;
  /** A `name=value` option of the build system itself that makes it search the system first. */
  searchFirst?: string;
}

/** A file that the build installs, before a backend has chosen among them and given it its place. */
export interface Install extends Pick<BuiltFile, 'kind' | 'evidence'> {
  /** As the build file writes it; undefined if unknown. */
  folder: string | undefined;
  /** Its path in that folder; undefined for files that cannot be named. */
  name: string | undefined;
  source?: string | undefined;
  /** Meson's install tag or CMake's component; undefined if unknown. */
  group: string | undefined;
  subproject?: string;
  /** Meson installs it with the whole of its folder. */
  withFolder?: true;
  /** CMake installs it only if its component is asked for by name. */
  onRequest?: boolean;
  isCertain: boolean;
}

/** A file that the build hands to the backend. */
export interface BuiltFile {
  scheme: 'site-packages' | 'scripts' | 'headers' | 'data';
  /** Below that scheme's folder. An extension is `pkg/_m.so`, with no ABI tag. */
  path: string;
  /** All but `file` are compiled. */
  kind: 'file' | 'extension' | 'library' | 'program';
  /** The file of the release that is copied; absent if the build makes it. */
  source?: string;
  evidence: Evidence;
}

export interface Installation {
  files: BuiltFile[];
  /** The first place where a file, its folder or its condition could not be worked out. `files` is then partial. */
  gap?: Evidence;
  /** Present if all that is unknown lies inside these top-level folders of site-packages. */
  gapsWithin?: string[];
}

/** What configuring a Meson or CMake project on Linux would do. Paths start at the release's root. */
export interface BuildRun {
  name?: string;
  version?: string;
  /** In lower case, as the build system spells them. */
  languages: ({ name: string } & BuildEffect)[];
  searches: Search[];
  targets: Target[];
  subprojects: Subproject[];
  /** The names of the options that the build reads. */
  options: Set<string>;
  /** The base names of the files that the build writes. */
  generated: Set<string>;
  installs: Install[];
  /** Files and folders that the default build is sure to read, and that the release lacks. */
  missingFiles: { path: string; evidence: Evidence }[];
  abi3: boolean;
  /** Places where reading stopped at a syntax error. */
  unreadable: Evidence[];
}
