import type { FoundRecipe } from '../../recipes/find.js';
import type { Options } from '../../settings/options.js';
import type { Marker, Specifier } from '../../standards/types.js';
import type { Note } from '../../support/facts.js';
import type { TargetName } from '../../targets/registry.js';
import type { BuilderOptions, PackageBuild } from '../build/types.js';
import type { Diff } from '../diff/types.js';

/** The settings that hold for every package. What concerns one package goes in its overrides. */
type SharedOptions = Omit<
  Options,
  'extras' | 'with' | 'without' | 'application' | 'name' | 'versions' | 'orig' | 'onProgress'
>;

export interface BulkOptions extends SharedOptions, BuilderOptions {
  /** The folder for the recipes and for `.recipegen/`. Default: the current one. */
  output?: string;
  /** In place of the manifest's. */
  targets?: TargetName[];
  /** Move all pins, or those of the named packages, to the newest release that the manifest allows. */
  update?: boolean | string[];
  /** Write nothing, and report what would change. */
  check?: boolean;
  /** Take over recipes that a person wrote. */
  adopt?: boolean;
  /** Add the Python dependencies that neither the manifest nor the distribution has. */
  recursive?: boolean;
  /** Build each recipe, in order. This runs upstream's code. */
  build?: boolean;
  /** `I/N`, counted from 1. */
  shard?: string;
  jobs?: number;
  onResult?: (result: PackageResult, progress: { done: number; total: number }) => void;
}

export interface PackageResult {
  name: string;
  /** With `check`, `changed` means that the run would change a file. */
  status: 'unchanged' | 'changed' | 'conflict' | 'failed';
  version?: string;
  /** The recipe files that were written or removed, below the output folder. */
  files: string[];
  /** About overrides that match nothing. */
  warnings?: string[];
  /** The files that were left as they are, each with the proposal beside it. */
  conflicts: { path: string; proposal: string }[];
  notes: (Note & { target: TargetName })[];
  /** With `checkAvailable`: what the distribution lacks or has too old. */
  unavailable: Note[];
  /** If the pin moved. */
  diff?: Diff;
  /** With `recursive`: the package that brought this one in. */
  requiredBy?: string;
  /** With `recursive`: all the packages of the run that need it. */
  neededBy?: string[];
  /** With `build`. */
  builds?: PackageBuild[];
  error?: { message: string; hint: string };
}

/** What `--report FILE.json` holds. */
export interface BulkReport {
  format: 1;
  /** The run only checked, and wrote nothing. */
  check: boolean;
  /** No package failed or has a conflict, and no check found anything. */
  ok: boolean;
  /** Sorted by name. */
  packages: PackageResult[];
  /** Each package comes after the ones that it needs, except within a cycle. */
  buildOrder: string[];
  cycles: string[][];
}

/** One package of a manifest. */
export interface ManifestEntry {
  /** With a relative path resolved. */
  source: string;
  form: 'index' | 'url' | 'path';
  /** Normalised. For a path or a URL it is taken from the file's name. */
  name: string;
  extras: string[];
  specifiers: Specifier[];
  marker?: Marker;
  requiredBy?: string;
}

/** One package's work, as it is sent to a worker. */
export interface Task {
  entry: ManifestEntry;
  update: boolean;
  /** False for a check, and for another shard's package that is read only for its dependencies. */
  write: boolean;
  /** Another package would get the same file names, as `foo` and `python-foo` do. */
  hasNameClash: boolean;
}

/** A recipe below the output folder. Plain data, as it is sent to workers. */
export interface Adoptable extends FoundRecipe {
  /** Empty if it cannot be read. */
  projects: string[];
}

/** What all the tasks of a run share. Plain data, as it is sent to workers. */
export interface Run {
  output: string;
  /** The first one's distribution decides what is missing. */
  targets: [TargetName, ...TargetName[]];
  adopt: boolean;
  /** With `adopt`: the recipes below `output`. */
  adoptable: Adoptable[];
  recursive: boolean;
  /** The names of the manifest's entries. */
  listed: ReadonlySet<string>;
  options: Options;
  /** `options`, with the Python that a release must support to be chosen. */
  searchOptions: Options;
  /** Names what else the recipes depend on. Absent if they may not be cached. */
  surroundings?: string;
}

export interface Outcome {
  result: PackageResult;
  /** The Python packages that it needs to build and to run, by normalised name. */
  requires: string[];
  /** With `recursive`: those of them that the distribution lacks. */
  missing: ManifestEntry[];
}
