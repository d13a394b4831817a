import type { Note } from '../support/facts.js';
import type { Limits } from '../support/limits.js';

/** The files of a release. Paths start below the archive's top folder and use `/`; the root is `''`. */
export interface Tree {
  /** Every file, sorted. */
  readonly paths: readonly string[];
  /** The links that lead nowhere or out of the release, sorted. They are not among `paths`. */
  readonly danglingLinks: readonly string[];
  readonly limits: Limits;
  has(path: string): boolean;
  isFolder(path: string): boolean;
  /** The names of a folder's own files and folders. */
  list(folder: string): string[];
  /** The paths of all files anywhere below a folder. */
  under(folder: string): string[];
  size(path: string): number | undefined;
  /**
   * A file's content. If the file exists but was not kept, this gives undefined and records a miss;
   * `withFiles` then fetches the missed files and runs the reader again on a new Tree.
   */
  bytes(path: string): Buffer | undefined;
  /** `bytes` through `decodeText`. */
  text(path: string): string | undefined;
  /** What the file's sieve kept or, for a file that was kept whole, all of it. */
  excerpt(path: string): Buffer | undefined;
}

/** Cuts a file down, as it streams past, to the part that a reader wants. The result must be a copy. */
export type Sieve = (bytes: Buffer) => Buffer;

/** Says what to keep of a file in the one pass over an archive. It affects speed and memory, never results. */
export type Selector = (path: string, size: number) => 'whole' | Sieve | undefined;

/** What was read, as far as a recipe may repeat it: no local path and no credential. */
export interface Origin {
  kind: 'sdist' | 'wheel' | 'folder' | 'file';
  /** The archive's or the lone file's own name; empty for a folder. */
  filename: string;
  /** Of an archive. */
  sha256?: string;
  /** By content, whatever the file's ending says. */
  format?: 'tar' | 'tar.gz' | 'tar.bz2' | 'tar.xz' | 'zip';
  /** The one folder that holds everything; absent if the archive has none, or several. */
  topFolder?: string;
  /** Seconds since 1970 of the newest entry in an archive. */
  timestamp?: number;
  /** The address that the index or the user gave for the archive. */
  url?: string;
  /** The web page on which the index lists the project's files. */
  projectPage?: string;
  /** The user named the archive by its URL, so no index is known to have it. */
  direct?: true;
  /** The archive is a snapshot of a repository, not an sdist. `direct` is then set too. */
  forge?: ForgeSource;
}

/** A tag in a repository. */
export interface ForgeSource {
  /** Whose addresses the server has. `codeberg` stands for any Forgejo or Gitea, and `git` for a server with no archives. */
  kind: 'github' | 'gitlab' | 'codeberg' | 'git';
  /** Such as `https://github.com/OWNER/NAME`. Only for `git` may it end in `.git`, or be a `file:` address. */
  repository: string;
  /** Such as `v1.0`. It may also be a branch or a commit. */
  tag: string;
  /** The version in the tag, normalised; absent if the tag holds none. */
  version?: string;
  /** What comes before the version in the tag, such as `v` or `release-`. Present if `version` is. */
  tagPrefix?: string;
  /** Where the forge serves the tag's archive, whose top folder is the origin's. Absent for `git`. */
  archiveUrl?: string;
  /** Set if git fetched the tag. No archive was downloaded, so the origin has no `url` and no `sha256`. */
  commit?: string;
}

export interface SourceOptions {
  /** Else pip's and uv's variables, their configuration files, then PyPI. */
  indexUrl?: string;
  /** Asked before `indexUrl`; the first index that has the project is used. */
  extraIndexUrls?: string[];
  /** Folders or pages of archives, beside the index. */
  findLinks?: string[];
  /** Look only in `findLinks`. */
  noIndex?: boolean;
  cacheDir?: string;
  offline?: boolean;
  pre?: boolean;
  /** `X.Y`: releases whose Requires-Python excludes it are passed over, as pip does. */
  python?: string;
  /** A file or a folder of further certificate authorities. */
  cert?: string;
  /** A PEM file with our own certificate and its key. */
  clientCert?: string;
  timeoutSeconds?: number;
  retries?: number;
  limits: Limits;
  onProgress?: (progress: { filename: string; received: number; total?: number; done: boolean }) => void;
  /** Told of each request, of a server that keeps us waiting, and of each new try. */
  onActivity?: (activity: { kind: 'request' | 'waiting' | 'retrying'; message: string }) => void;
}

export interface OpenedRelease {
  origin: Origin;
  /** Runs a reader, again and again if need be, until it asks for no file that was not kept. */
  withFiles<T>(read: (tree: Tree) => T | Promise<T>): Promise<T>;
}

/** A SOURCE, resolved to one release. Its archive has not been downloaded or read yet. */
export interface LocatedRelease {
  /** The normalised name and version, if the release was found on an index. */
  name?: string;
  version?: string;
  /** The archive's hash if it is known without reading: from the index, or from a `#sha256=` fragment. */
  sha256?: string;
  /** From a requirement such as `httpx[http2]`. */
  extras: string[];
  /** Such as that the release is yanked. */
  notes: Note[];
  /** Names the archive's content and all that its origin will say. Undefined if only opening it would tell. */
  identity?(): Promise<string | undefined>;
  open(select: Selector): Promise<OpenedRelease>;
  /** A pure or Linux wheel of the same version, if the index has one beside the sdist. */
  wheel?: {
    filename: string;
    /** Its METADATA, by the index's separate metadata file where there is one. */
    metadata(): Promise<Buffer>;
    open(select: Selector): Promise<OpenedRelease>;
  };
  /** Its core metadata, if an index gives that without the sdist: by PEP 658, or from a wheel. */
  coreMetadata?(): Promise<Buffer | undefined>;
  /** The archive itself, for `--orig`; undefined for a folder or a lone file. */
  archive(): Promise<Buffer | undefined>;
}

/** What `bulk` keeps of a release, so as to get the same one again. */
export interface Pin {
  version: string;
  sha256: string;
}
