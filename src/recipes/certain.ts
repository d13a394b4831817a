/** A reader or an editor gives undefined for what it cannot do for certain. One such part spoils the whole. */
export function allOrNone<T>(parts: readonly (T | readonly T[] | undefined)[]): T[] | undefined {
  return parts.every((part) => part !== undefined) ? (parts.flat() as T[]) : undefined;
}
