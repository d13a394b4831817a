// The files of mappings/needs/, whose comments say what each key means. Each is read on first use.

import { matchesName } from '../sources/globs.js';
import { lazy } from '../support/collections.js';
import { shippedJson } from '../support/shipped.js';
import type { Compiler } from './types.js';

type Lists<Key extends string> = Record<Key, string[]>;

function shipped<T>(name: string): () => T {
  return lazy(() => shippedJson<T>(`data/needs/${name}.json`));
}

export const provided = shipped<
  Lists<'c-headers' | 'python-headers' | 'header-folders' | 'libraries' | 'packages' | 'programs'> & {
    'python-suppliers': Lists<string>;
  }
>('provided');

export const buildTools = shipped<
  Lists<
    | 'cmake-drivers'
    | 'compiling'
    | 'dispensable'
    | 'downloading'
    | 'package-managers'
    | 'essential-modules'
    | 'often-copied'
  > & {
    distributions: Record<string, string>;
    runs: Lists<string>;
    runtimes: Record<string, Compiler>;
  }
>('build-tools');

export interface CrateFacts {
  'system-variable'?: string;
  'copy-with'?: { feature: string; crate: string };
  'prefers-system'?: true;
  'build-only'?: true;
  compiler?: Compiler;
  tool?: string;
}

export const crateFacts = shipped<{ crates: Record<string, CrateFacts> }>('crates');

export const cApi = shipped<
  Record<'removed' | 'not-assignable' | 'cimported', Lists<string>> & {
    'least-cython': Record<string, string>;
  }
>('c-api');

export const absentHeaders = shipped<Lists<'windows' | 'macos'>>('systems');

export const versions = shipped<
  Lists<'own-numbering'> & { 'macro-prefixes': Record<string, string>; packed: Record<string, number[]> }
>('versions');

type SearchGroup = 'openmp' | 'linear-algebra' | 'gpu-linear-algebra' | 'cmake-programs' | 'unwanted';

const searches = shipped<Lists<SearchGroup>>('searches');

/** Whether a name that a build searches for belongs to a group of searches.toml. */
export function isAmong(group: SearchGroup, name: string): boolean {
  return matchesAny(searches()[group], name.toLowerCase());
}

export function matchesAny(patterns: string[], name: string): boolean {
  return patterns.some((pattern) => (pattern.includes('*') ? matchesName(pattern, name) : pattern === name));
}
