// The standards' values. All are plain data, so that a reading can be cached as JSON.

export type VersionOperator = '==' | '!=' | '<=' | '>=' | '<' | '>' | '~=' | '===';

/** One clause of a PEP 440 range. `version` may end in `.*` after `==` and `!=`. */
export interface Specifier {
  operator: VersionOperator;
  version: string;
}

export interface MarkerComparison {
  kind: 'compare';
  /** In PEP 508's spelling: `os_name`, never `os.name`. */
  variable: string;
  operator: VersionOperator | 'in' | 'not in';
  value: string;
  /** The value stands on the left, as in `"linux" in sys_platform`. */
  reversed?: true;
}

export type Marker = MarkerComparison | { kind: 'and' | 'or'; terms: Marker[] };

/** A PEP 508 requirement. `name` is as written; `extras` are normalised. */
export interface Requirement {
  name: string;
  extras: string[];
  specifiers: Specifier[];
  url?: string;
  marker?: Marker;
}

/** One correction of text that the standard forbids. */
export interface Repair {
  name: string;
  before: string;
  after: string;
}

export type Role = 'build' | 'host' | 'run';

/** One entry of PEP 725's `[external]` table. */
export interface ExternalRequirement {
  /** The DepURL in the current spelling, without its version: `dep:generic/zlib`. */
  id: string;
  specifiers: Specifier[];
  marker?: Marker;
}

/** What a lenient reader gives. `repairs` is empty if the text met the standard. */
export interface Repaired<T> {
  value: T;
  repairs: Repair[];
}
