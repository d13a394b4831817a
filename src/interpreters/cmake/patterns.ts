import { isKnown } from './variables.js';

/**
 * CMake's `MATCHES`. The result is undefined unless the pattern is too simple to take exponential time: it may
 * have one `*` or `+`, and not on a group.
 */
export function matchesPattern(text: string, pattern: string): boolean | undefined {
  const trimmed = pattern.replace(/(?<=^|\|)\.\*|\.\*(?=$|\|)/g, '');
  const choices = trimmed.match(/[?(]/g)?.length ?? 0;
  const repetitions = trimmed.match(/[*+]/g)?.length ?? 0;
  if (text.length > 200 || pattern.length > 200 || repetitions > 1 || choices > 4) return undefined;
  // JavaScript gives these a meaning that they lack in CMake.
  if (/\)[*+]|\{|\\\w|\[[^\]]*\\|\[\^?\]|\(\?/.test(trimmed) || !isKnown(pattern)) return undefined;
  try {
    return new RegExp(trimmed, 's').test(text);
  } catch {
    return undefined;
  }
}
