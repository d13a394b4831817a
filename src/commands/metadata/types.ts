import type { ReadOptions } from '../../settings/options.js';
import type { Tree } from '../../sources/types.js';
import type { MetadataJson } from '../../standards/core-metadata-json.js';
import type { TomlTable } from '../../standards/toml.js';
import type { Checker, Problem } from '../../support/checker.js';

export interface MetadataOptions extends ReadOptions {
  /** Count warnings as errors. */
  strict?: boolean;
}

export interface MetadataReport {
  /** Errors and warnings, each with its dotted key, or with a file and a field. */
  problems: Problem[];
  /** The core metadata as email headers. Absent, like `json`, if there is an error. */
  pkgInfo?: string;
  /** The same in PEP 566's form. */
  json?: MetadataJson;
}

/** A core metadata field that a key of pyproject.toml gives. One without a value is not written. */
export type Field = [name: string, value: string | undefined];

/** What each check of `[project]` works with. */
export interface ProjectTable {
  table: TomlTable;
  tree: Tree;
  checker: Checker;
}
