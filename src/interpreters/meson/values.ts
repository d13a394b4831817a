import { unique } from '../../support/collections.js';
import { truth } from '../shared/truth.js';
import type { Search, Truth } from '../shared/types.js';

/** What a dependency, a library or a folder of headers passes on to a target that uses it. */
export interface Usage {
  kind: 'usage';
  found: Truth;
  /** Absent for what the project itself builds. */
  search?: Search;
  /** It is a disabler: a call that gets it as an argument does nothing, and returns it. */
  disables?: true;
  sources: string[];
  includeFolders: string[];
  flags: string[];
}

/** The value of a string option. The name is kept, so that a comparison can say which setting would reverse it. */
interface StringOption {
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
interface FoundVersion {
  kind: 'version';
  search: Search;
}

/** An item that marks a list as inexact: the real list may lack some of the other items, or have more. */
export const inexact = { kind: 'inexact' } as const;

interface MesonObject {
  /** The `name` of a subproject is the prefix of its variables, and that of a module is what was imported. */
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
  | StringOption
  | FeatureOption
  | FoundVersion
  | typeof inexact
  | MesonObject;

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

/** Unknown if it is too large for JavaScript to hold exactly. */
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

/** Lists that are nested deeper are left out when flattening. No real build has them. */
const deepestList = 8;

/**
 * `spend` is called for each inner list, since a few lists that hold each other many times flatten to a huge one.
 */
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
