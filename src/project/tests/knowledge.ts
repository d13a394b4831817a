// The files of mappings/tests/ say what each key means.

import { removals } from '../../interpreters/python/engine/obstacles.js';
import { lazy, remembered } from '../../support/collections.js';
import { shippedJson } from '../../support/shipped.js';

interface Plugin {
  project: string;
  fixtures?: string[];
  marks?: string[];
  options?: string[];
  'runs-coroutines'?: true;
  alternative?: string;
}

export type CheckName =
  | 'missing-helper'
  | 'removed-module'
  | 'missing-data'
  | 'unknown-fixture'
  | 'installed'
  | 'django'
  | 'nose-names'
  | 'old-names'
  | 'old-python'
  | 'large'
  | 'missing-folder'
  | 'stale-strictness';

export interface CodeRule {
  reason: string;
  code: string;
  path?: string;
  'unless-file'?: string;
  'unless-suite'?: string;
}

type ListName = 'built-in-fixtures' | 'namespaces' | 'unix-modules' | 'tk-modules';
type PatternName =
  | 'network-mark'
  | 'unwanted-option'
  | 'reporting-plugin'
  | 'coverage-plugin'
  | 'helper-module'
  | 'old-time-zone'
  | 'benchmark-path'
  | 'linter-path';

interface Knowledge {
  lists: Record<ListName, string[]>;
  patterns: Record<PatternName, string>;
  obstacles: (
    | CodeRule
    | { reason: string; import: string }
    | { reason: string; package: string }
    | { check: CheckName }
  )[];
  importSigns: { needs: string; import?: string; code: string }[];
  'unittest-aliases': Record<string, string>;
  plugins: Plugin[];
  providers: Record<string, string>;
}

export const knowledge = lazy(() => shippedJson<Knowledge>('data/tests.json'));

const compiled = new Map<string, RegExp>();

export function regExpOf(source: string, flags = 'm'): RegExp {
  return remembered(compiled, `${flags}/${source}`, () => new RegExp(source, flags));
}

export function isListed(list: ListName, word: string): boolean {
  return knowledge().lists[list].includes(word);
}

export function isRemovedModule(name: string): boolean {
  return removals().get(name)?.from === 'python';
}

export function looksLike(pattern: PatternName, text: string): boolean {
  return regExpOf(knowledge().patterns[pattern], '').test(text);
}
