import type { Plan } from '../plan/types.js';
import type { Marker, Specifier } from '../standards/types.js';
import type { RecipeContext } from '../targets/types.js';

/** Part of a file, by offsets into its text. `file` is relative to the recipe's folder. */
export interface Span {
  file: string;
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

/** Undefined if a change cannot be made for certain. */
export type Edits = Edit[] | undefined;

/** A part of a value: plain text, or what one variable gave. */
export interface Piece {
  text: string;
  /** Where this very text stands, perhaps in a variable's definition. Absent if it was computed. */
  origin?: Span;
  /** The macro or variable, in the value's own span, that gave it. */
  reference?: Span;
  /** It could not be worked out, so `text` is what the recipe says. */
  isUnknown?: true;
}

/** A value of a recipe, with its macros and variables followed. */
export interface Traced {
  value: string;
  span: Span;
  pieces: Piece[];
  isKnown: boolean;
}

/** The files in and below a recipe's folder. */
export interface RecipeTexts {
  /** The file by which the recipe was recognised. */
  readonly main: string;
  text(file: string): string | undefined;
  /** The names in the folder itself. */
  list(): string[];
}

/** Why a release needs a package. `optional` is any extra, and `library` anything that is not Python. */
export type Purpose = 'build' | 'run' | 'test' | 'optional' | 'library';

/** A list of dependencies, such as Build-Depends, or an output's `run`. */
export interface Section {
  /** For messages, and unique in its recipe. */
  name: string;
  span: Span;
  /** What its entries are there for. They follow the bounds of those requirements. */
  purposes: Purpose[];
  /** What else an entry may be there for, likeliest first. */
  otherPurposes: Purpose[];
  /** Every requirement with one of these purposes belongs in it. */
  mustList: Purpose[];
  /** A new requirement with one of these purposes is added only if the packager has listed the older ones. */
  mayList: Purpose[];
  /** The sections where a requirement may stand instead. */
  metBy?: string[];
  /** The distribution's tools add Python requirements to it, with their bounds. */
  isGenerated?: boolean;
  /** The variant or output that it belongs to, which may be named after an extra. */
  variant?: string;
}

/** A dependency as a recipe lists it. */
export interface RecipeDependency {
  package: string;
  /** The Python projects that the name may stand for; empty if it is surely none. */
  projects: string[];
  section: string;
  /** Undefined if the bound cannot be read, or cannot be edited alone. */
  specifiers: Specifier[] | undefined;
  /** In the recipe's words. */
  condition?: string;
  /** A block around it has a condition, which a new line beside it would share. */
  isEnclosed: boolean;
  span: Span;
}

export interface RecipeSource {
  address: Traced;
  /** The name that the download gets. */
  filename: string;
  /** The project, if the address is an index's. */
  project?: string;
  checksums: { algorithm: string; value: Traced }[];
  /** The recipe, or a file beside it, keeps a checksum of it. */
  isHashed: boolean;
}

export interface RecipePatch {
  name: string;
  /** Absent if it is fetched from an address. */
  file?: string;
  /** As in `patch -p1`; absent if the builder works it out. */
  strip?: number;
  span: Span;
}

export type MentionKind = 'script' | 'module' | 'license-file' | 'document';

/** Something of the release that a recipe names. A script is `name`, or `name = module:function`. */
export interface Mention {
  kind: MentionKind;
  name: Traced;
}

/** A line of a build or test script. */
export interface Command {
  text: string;
  span: Span;
}

/** What a recipe says, and where. */
export interface RecipeFacts<Dependency extends RecipeDependency = RecipeDependency> {
  texts: RecipeTexts;
  /** The names that its project may have on an index, likeliest first. */
  projects: string[];
  /** By PEP 440. */
  version: string;
  versionSpan: Span;
  buildNumbers: Traced[];
  sources: RecipeSource[];
  /** It builds the index's archive. A forge's may have other files. */
  isFromIndex: boolean;
  /** The folder that the build expects the archive to unpack to. */
  topFolder?: Traced;
  patches: RecipePatch[];
  sections: Section[];
  dependencies: Dependency[];
  /** A dependency can depend on the Python and the system, which is not so in a distribution or a noarch package. */
  supportsConditions: boolean;
  /** The extras that it asks for by name. */
  extras: Traced[];
  /** The oldest Python that it admits, where it says. */
  pythonFloor?: { version: string; span: Span };
  license?: Traced;
  mentions: Mention[];
  /** The lines of its own scripts, which are never edited. */
  commands: Command[];
  /** Where it lists every installed file, if it must. */
  fileList?: Span;
  /** What was not understood: a noun phrase each. */
  unread: { what: string; span: Span }[];
}

/** A package that a release needs, in the target's name for it. */
export interface UpstreamDependency {
  package: string;
  /** What identifies it across releases: the package's name, or a library's DepURL. */
  id: string;
  /** Normalised; empty for a library. */
  project: string;
  /** Those of the dependency itself, as in `demo[speed]`. */
  extras: string[];
  /** Other names that people know a library by. */
  aliases: string[];
  /** The loose names of all the release's dependencies. An entry with one of them is never taken for an alias. */
  takenNames: ReadonlySet<string>;
  purpose: Purpose;
  specifiers: Specifier[];
  marker?: Marker;
  /** A library that the build can go without, or has a copy of. */
  isOptional?: boolean;
}

/** A release's dependencies, by purpose. */
export interface UpstreamDependencies extends Record<Purpose, UpstreamDependency[]> {
  extras: Record<string, UpstreamDependency[]>;
  /** What its metadata requires to build and to run, on any platform. */
  required: UpstreamDependency[];
  /** `required`, its extras and its dependency groups. */
  declared: UpstreamDependency[];
  /** `declared`, and every other Python package that it was seen to use. */
  named: UpstreamDependency[];
}

/** Where a new entry goes. Without a neighbour the section has no entry to go by. */
export interface Position<Dependency extends RecipeDependency = RecipeDependency> {
  section: Section;
  neighbour?: Dependency;
  side: 'before' | 'after';
  /** An entry with the same purpose, whose style is the one to copy. */
  model?: Dependency;
}

/** The two releases of an update. */
export interface Upgrade {
  old: Plan;
  new: Plan;
  context: RecipeContext;
}

/** Reads one kind of recipe, and says how to change it. No method writes anything, or runs any of it. */
export interface RecipeFormat<Facts extends RecipeFacts = RecipeFacts> {
  /** Throws an InputError if it cannot tell the version. */
  read(texts: RecipeTexts): Facts;
  /** A range after writing it in this format and reading it back. Only then can it be compared with a recipe's. */
  roundTrip(specifiers: readonly Specifier[]): Specifier[];
  setVersion(facts: Facts, upgrade: Upgrade): Edits;
  /** What every new version brings, such as a build number of 0 or a changelog entry. Doing it twice changes nothing. */
  startNewVersion(facts: Facts, upgrade: Pick<Upgrade, 'new' | 'context'>): Edit[];
  setAddress(facts: Facts, source: RecipeSource, address: string): Edits;
  /** `former` is the same source before the update. */
  setChecksum(facts: Facts, source: RecipeSource, former: RecipeSource, content: Buffer): Edits;
  add(
    facts: Facts,
    wanted: UpstreamDependency,
    position: Position<DependencyOf<Facts>>,
    upgrade: Upgrade,
  ): Edits;
  remove(facts: Facts, entry: DependencyOf<Facts>, upgrade: Upgrade): Edits;
  /** `entries` name one package under one condition, and together give its bounds. */
  setBounds(
    facts: Facts,
    entries: NonEmpty<DependencyOf<Facts>>,
    specifiers: Specifier[],
    upgrade: Upgrade,
  ): Edits;
  /** Empty if the recipe needs no change for it. */
  setPythonFloor(facts: Facts, version: string, upgrade: Upgrade): Edits;
  /** Adds what a new backend needs besides its own package. */
  followBackend?(facts: Facts, upgrade: Upgrade): Edits;
  /** Empty if the recipe need not name it. Absent if the format never does. */
  addMention?(facts: Facts, kind: MentionKind, name: string): Edits;
  removeMention?(facts: Facts, mention: Mention): Edits;
}

export type NonEmpty<T> = [T, ...T[]];

type DependencyOf<Facts extends RecipeFacts> = Facts['dependencies'][number];
