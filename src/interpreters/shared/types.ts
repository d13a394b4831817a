import type { Evidence } from '../../support/facts.js';

/** An option of the build with its present value, and another value that would take the other branch. */
export interface OptionLever {
  option: string;
  value: string;
  flipped: string;
}

/** Something that a packager controls and that decides a branch: an option, or whether a library is there. */
export type Lever = OptionLever | { lookup: Lookup };

/** A condition's value on Linux, undefined if unknown. Moving any one of `levers` would reverse it. */
export interface Truth {
  value: boolean | undefined;
  levers: Lever[];
}

/** How a statement comes to be run. */
export interface Reach {
  /** Moving any of these would skip it. */
  dependsOn: Lever[];
  /** It runs only if all of these are moved; empty for the default build. */
  needs: Lever[];
  /** It stands under a condition that could not be worked out. */
  doubtful: boolean;
}

export interface Effect {
  reach: Reach;
  evidence: Evidence;
}

/** The build searches the system for something. */
export interface Lookup extends Effect {
  kind: 'pkgconfig' | 'cmake' | 'link' | 'header' | 'program';
  /** Alternatives, the preferred one first. */
  names: string[];
  required: boolean;
  /** Such as `>=1.2`. */
  versions: string[];
  /** The folder of a shipped copy that is built if the search fails. */
  fallback?: string;
  /** The searches of the project's own find module, which does the work of this one. */
  through?: Lookup[];
  /** Such as Boost's libraries. */
  components?: string[];
}

export interface Target extends Effect {
  sources: string[];
  includeFolders: string[];
  /** Of the compiler and the linker. */
  flags: string[];
}

/** Another project that gets built too. */
export interface Subproject extends Effect {
  name: string;
  /** Its folder; absent if the build would download it. */
  path?: string;
  /** A `name=value` option of the build system itself that makes it search the system first. */
  searchFirst?: string;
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
}

export interface Installed {
  modules: string[];
  extensionModules: string[];
  /** False if some installed file or its place could not be worked out. */
  complete: boolean;
}

/** What configuring a Meson or CMake project on Linux would do. Paths start at the release's root. */
export interface BuildRun {
  version?: string;
  /** In lower case, as the build system spells them. */
  languages: ({ name: string } & Effect)[];
  lookups: Lookup[];
  targets: Target[];
  subprojects: Subproject[];
  /** The names of the options that the build reads. */
  options: Set<string>;
  /** The base names of the files that the build writes. */
  generated: Set<string>;
  /** Paths below site-packages. A compiled module ends in `.so`. */
  installed: string[];
  installedInFull: boolean;
  abi3: boolean;
  /** Places where reading stopped at a syntax error. */
  unreadable: Evidence[];
}
