import { below, isWithin } from '../../sources/paths.js';
import { releaseRoot } from './roots.js';

/** An absolute path as a path from the release's root. Undefined if it lies outside the release. */
export function pathInRelease(absolute: string): string | undefined {
  return isWithin(absolute, releaseRoot) ? below(absolute, releaseRoot) : undefined;
}

/**
 * The pieces that, put end to end, make the result of Python's `os.path.join` or Meson's `join_paths`.
 * An absolute part drops all the parts before it.
 */
export function piecesOfJoinedPath(parts: string[]): string[] {
  const lastAbsolute = parts.findLastIndex((part) => part.startsWith('/'));
  const kept = parts.slice(Math.max(0, lastAbsolute));
  return kept.map((part, index) =>
    index === kept.length - 1 || part === '' || part.endsWith('/') ? part : `${part}/`,
  );
}
