/** A package that a repository has. */
export interface Offer {
  /** Upstream's versions, in PEP 440's spelling. Empty if the repository does not say. */
  versions: string[];
  /** 0 if the package has none. */
  epoch: number;
  /** The source package, where that is known. */
  source?: string;
  /** Each with its default, as in `+shared` and `~hl`. */
  variants: string[];
  /** The virtual packages that it provides, where the ecosystem has variants. */
  provides: string[];
}

/** One packaged version of a Rust crate. */
export interface PackagedCrate {
  version: string;
  /** Normalised. Absent if the repository does not say. */
  features?: string[];
}

/** What a distribution has: our snapshot of it, or its real index. */
export interface Repository {
  /** As a note calls it: `Debian 13`. */
  title: string;
  /** False if it was gathered from recipes' text, so that a package which seems to be missing may be there. */
  isExact: boolean;
  /** The `X.Y` of its one Python, and the version of its Rust, where it says. */
  python?: string;
  rust?: string;
  /** By a package's name, or by a name that it provides. */
  find(name: string): Offer | undefined;
  /** Whether a package of that name would be found if the distribution had it. A snapshot holds only some kinds. */
  covers(name: string): boolean;
  /** By normalised name, oldest first. Empty if it lacks the crate. */
  crates(name: string): PackagedCrate[];
}

/** How to read one ecosystem's package index. */
export interface IndexFormat {
  description: string;
  /** Where the machine keeps its own copies. */
  usualFolder?: string;
  /** Reports every package at a file, folder or address. */
  read(place: IndexPlace, offer: OfferSink): Promise<void>;
  upstreamVersion(version: string): string | undefined;
  /** The names under which it lists its default Python and its Rust. */
  python?: string;
  rust?: string;
  /** The crate, and the feature of it, that a package's name stands for. */
  crateOf?(name: string): { crate: string; feature?: string } | undefined;
}

/** What the user named. */
export interface IndexPlace {
  /** As messages show it. */
  label: string;
  /** The path of a local file or folder; absent for an address. */
  path?: string;
  /** The place itself if it is an index file whose name fits `fileName`, and not a folder. */
  asFile(fileName: RegExp): Promise<string | undefined>;
  /** A local copy of a file below the place, if there is one. */
  below(path: string): Promise<string | undefined>;
}

/** `version` is as the index spells it, with any epoch before a colon. */
export type OfferSink = (
  name: string,
  version?: string,
  details?: Partial<Pick<Offer, 'source' | 'variants' | 'provides'>>,
) => void;
