/** A package that a repository has. */
export interface Offer {
  /** Upstream's versions, in PEP 440's spelling. Empty if the repository does not say. */
  versions: string[];
  /** 0 if the package has none. */
  epoch: number;
}

/** What a distribution has: our snapshot of it, or its real index. */
export interface Repository {
  /** As a note calls it: `Debian 13`. */
  title: string;
  /** By a package's name, or by a name that it provides. Undefined if it is missing. */
  find(name: string): Offer | undefined;
}

/** An index runs to hundreds of megabytes, so it is scanned piece by piece for names and versions alone. */
export interface IndexFormat {
  description: string;
  /** What such a file is called, before any ending of a compressor. */
  fileName: RegExp;
  /** Where the machine keeps its own copies. */
  usualFolder?: string;
  /** A piece may end after this character without splitting anything that the scanner looks for. */
  cutAfter: string;
  /** How a whole file ends. */
  ending?: string;
  /** Gives a function that takes each piece in turn. */
  scanner(offer: OfferSink): (text: string) => void;
  upstreamVersion(version: string): string | undefined;
}

export type OfferSink = (name: string, version?: string) => void;
