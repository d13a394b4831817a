/** Orders by code unit, so that no locale changes the output. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

export function sortedUnique<T extends string>(items: Iterable<T>): T[] {
  return unique(items).sort(compareText);
}

/** Keeps the first item of each key, in order. */
export function uniqueBy<T>(items: Iterable<T>, keyOf: (item: T) => string): T[] {
  return [...groupBy(items, keyOf).values()].map(([first]) => first);
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, [T, ...T[]]> {
  const groups = new Map<K, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Looks up a key that came from outside, so that `constructor` is not found in every table. */
export function lookUp<T>(table: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** Computes a value on first use. */
export function lazy<T>(compute: () => T): () => T {
  let held: { value: T } | undefined;
  return () => {
    held ??= { value: compute() };
    return held.value;
  };
}

/** A Map or a WeakMap. */
interface Memo<K, V> {
  get(key: K): V | undefined;
  has(key: K): boolean;
  set(key: K, value: V): unknown;
}

/** The value that `memo` holds for a key, which is computed and kept if there is none yet. */
export function remembered<K, V>(memo: Memo<K, V>, key: K, compute: (key: K) => V): V {
  const held = memo.get(key);
  if (held !== undefined || memo.has(key)) return held as V;
  const value = compute(key);
  memo.set(key, value);
  return value;
}

const mostRemembered = 4096;

/** `compute` with a memory, which is emptied now and then so that a long run does not fill it without end. */
export function rememberingRecent<V>(compute: (key: string) => V): (key: string) => V {
  const recent = new Map<string, V>();
  return (key) => {
    if (recent.size >= mostRemembered) recent.clear();
    return remembered(recent, key, compute);
  };
}
