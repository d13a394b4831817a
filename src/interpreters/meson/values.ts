import { unique } from '../../support/collections.js';
import { truth } from '../shared/truth.js';
import type { Search, Truth } from '../shared/types.js';

/** What a dependency, a library or a folder of headers passes on to a target that uses it. */
export interface Usage {
  kind: 'usage';
  found: Truth;
  /** Absent for what the project itself builds. */
  search?: Search;
  /** A call that is given it does nothing, and gives it again. */
  disables?: true;
  sources: string[];
  includeFolders: string[];
  flags: string[];
}

/** A string option. It keeps its name, so that a comparison knows what would change its result. */
export interface Setting {
  kind: 'setting';
  option: string;
  value: string;
}

export interface FeatureOption {
  kind: 'feature';
  option: string;
  value: string;
  /** A condition that could not be worked out may have changed it. */
  doubtful?: true;
}

/** The version of what a search finds. */
export interface FoundVersion {
  kind: 'version';
  search: Search;
}

/** Stands in a list that may lack some of the items before it, or hold more. */
export const inexact = { kind: 'inexact' } as const;

export interface Handle {
  /** `subproject` has the prefix of its variables as its name, a module its own name. */
  kind: 'module' | 'compiler' | 'python' | 'generator' | 'subproject';
  name: string;
}

/** `null` is a value that could not be worked out. */
export type Value =
  | null
  | string
  | number
  | Value[]
  | { kind: 'dictionary'; entries: Map<string, Value> }
  | ({ kind: 'boolean' } & Truth)
  | Usage
  | Setting
  | FeatureOption
  | FoundVersion
  | typeof inexact
  | Handle;

type Tagged = Extract<Value, { kind: string }>;

export function is<K extends Tagged['kind']>(
  value: Value | undefined,
  kind: K,
): value is Tagged & { kind: K } {
  return typeof value === 'object' && value !== null && 'kind' in value && value.kind === kind;
}

export function boolean(value: Truth | boolean | undefined): Value {
  return { kind: 'boolean', ...(typeof value === 'object' ? value : truth(value)) };
}

/** Meson's integers have no limit, but ours do. */
export function integer(value: number): Value {
  return Number.isSafeInteger(value) ? value + 0 : null;
}

export function truthOf(value: Value | undefined): Truth {
  return is(value, 'boolean') ? value : truth(undefined);
}

export function textOf(value: Value | undefined): string | undefined {
  if (is(value, 'setting')) return value.value;
  return typeof value === 'string' ? value : undefined;
}

/** As `format` would print it. */
export function printed(value: Value | undefined): string | undefined {
  if (is(value, 'boolean')) return value.value?.toString();
  return typeof value === 'number' ? String(value) : textOf(value);
}

/** Lists are flat in all that we record, and no real build nests them deeper than this. */
const deepestList = 8;

/** `spend` is told of each list visited, since shared lists can make a small value unfold into a huge one. */
export function flatten(value: Value | undefined, spend: (items: Value[]) => void): Value[] {
  const flat: Value[] = [];
  const visit = (item: Value, depth: number): void => {
    if (!Array.isArray(item)) flat.push(item);
    else if (depth < deepestList) {
      spend(item);
      for (const inner of item) visit(inner, depth + 1);
    }
  };
  if (value !== undefined) visit(value, 0);
  return flat;
}

export function usage(parts: Partial<Usage> = {}): Usage {
  return { kind: 'usage', found: truth(true), sources: [], includeFolders: [], flags: [], ...parts };
}

export function combined(usages: Usage[]): Usage {
  return usage({
    sources: unique(usages.flatMap(({ sources }) => sources)),
    includeFolders: unique(usages.flatMap(({ includeFolders }) => includeFolders)),
    flags: unique(usages.flatMap(({ flags }) => flags)),
  });
}

/** After an unknown condition a list holds the items of both branches; other values that differ are unknown. */
export function mergeValues(a: Value | undefined, b: Value | undefined): Value {
  if (a === undefined || b === undefined) return a ?? b ?? null;
  if (Array.isArray(a) || Array.isArray(b)) return unique([...[a, b].flat(), inexact]);
  if (is(a, 'usage') && is(b, 'usage')) {
    return { ...combined([a, b]), found: a.found.value === b.found.value ? a.found : truth(undefined) };
  }
  return is(a, 'boolean') && is(b, 'boolean') && a.value === b.value ? a : null;
}
