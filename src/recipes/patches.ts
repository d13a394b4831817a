// Tries a recipe's patches on a release, in order and in memory.
import { applyPatch, parsePatch, reversePatch, type StructuredPatch } from 'diff';
import type { Tree } from '../sources/types.js';
import { decodeText } from '../support/decode.js';
import type { Store } from './store.js';
import type { RecipePatch } from './types.js';

type PatchOutcome =
  | { status: 'applies' | 'already applied' | 'missing' | 'not tried' }
  | { status: 'fails'; file: string; isAbsent: boolean };

/** The files that earlier patches changed; undefined for one that they deleted. */
type Patched = Map<string, string | undefined>;

export function tryPatches(patches: readonly RecipePatch[], store: Store, tree: Tree): PatchOutcome[] {
  let patched: Patched = new Map();
  return patches.map(({ file, strip }): PatchOutcome => {
    if (file === undefined) return { status: 'not tried' };
    const bytes = store.read(file);
    if (!bytes) return { status: 'missing' };
    const parts = partsOf(decodeText(bytes).text);
    if (parts.length === 0) return { status: 'not tried' };
    const attempts = (strip === undefined ? [1, 0, 2] : [strip]).map((level) => ({
      forward: applyAll(parts, level, patched, tree),
      backward: applyAll(parts.map((part) => reversePatch(part)).reverse(), level, patched, tree),
    }));
    // Lines that a patch only adds can be added twice, so being there already is asked first.
    const addsOnly = parts.every(({ hunks }) =>
      hunks.every(({ lines }) => lines.every((line) => line[0] !== '-')),
    );
    const forward = attempts.map((attempt) => attempt.forward).find((result) => result instanceof Map);
    if ((addsOnly || !forward) && attempts.some(({ backward }) => backward instanceof Map))
      return { status: 'already applied' };
    if (forward) {
      patched = forward;
      return { status: 'applies' };
    }
    const failures = attempts.flatMap((attempt) => (attempt.forward instanceof Map ? [] : [attempt.forward]));
    return {
      status: 'fails',
      ...(failures.find(({ isAbsent }) => !isAbsent) ?? failures[0] ?? { file, isAbsent: false }),
    };
  });
}

/** The library is strict about what lies between hunks, where mail and quilt put prose, so that is cut out first. */
function partsOf(text: string): StructuredPatch[] {
  const lines = text.split('\n');
  const kept: string[] = [];
  let [old, fresh] = [0, 0];
  for (const [index, line] of lines.entries()) {
    const hunk = /^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@/.exec(line);
    if (old > 0 || fresh > 0) {
      if (!/^[+\\]/.test(line)) old--;
      if (!/^[-\\]/.test(line)) fresh--;
      kept.push(line || ' ');
    } else if (hunk) {
      [old, fresh] = [Number(hunk[1] ?? 1), Number(hunk[2] ?? 1)];
      kept.push(line);
    } else if (line.startsWith('--- ') && lines[index + 1]?.startsWith('+++ '))
      kept.push(line, lines[index + 1] ?? '');
    else if (line.startsWith('\\ ')) kept.push(line);
  }
  try {
    return parsePatch(`${kept.join('\n')}\n`).filter(({ hunks }) => hunks.length > 0);
  } catch {
    return [];
  }
}

function applyAll(
  parts: readonly StructuredPatch[],
  strip: number,
  before: Patched,
  tree: Tree,
): Patched | { file: string; isAbsent: boolean } {
  const patched = new Map(before);
  const textOf = (path: string): string | undefined =>
    patched.has(path) ? patched.get(path) : tree.text(path);
  for (const part of parts) {
    const names = [part.newFileName, part.oldFileName].flatMap((name) =>
      name === undefined || name === '/dev/null'
        ? []
        : [name.split('/').slice(strip).join('/').replace(/^\.\//, '')],
    );
    const file = names.find((name) => textOf(name) !== undefined) ?? names[0] ?? '';
    const text = textOf(file);
    const creates = part.hunks.every(({ oldLines, oldStart }) => oldLines === 0 && oldStart <= 1);
    if (text === undefined ? !creates : part.oldFileName === '/dev/null')
      return { file, isAbsent: text === undefined };
    const result = applyPatch(text ?? '', part);
    if (result === false) return { file, isAbsent: false };
    patched.set(file, part.newFileName === '/dev/null' ? undefined : result);
  }
  return patched;
}
