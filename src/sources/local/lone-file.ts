import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { decodeText } from '../../support/decode.js';
import { LimitError, type Limits } from '../../support/limits.js';
import { projectMarkers } from '../archive/layout.js';
import { readPart } from '../bytes.js';
import { Listing, makeTree } from '../tree.js';
import type { OpenedRelease } from '../types.js';

type LoneName = 'pyproject.toml' | 'PKG-INFO' | 'metadata.json';

/** How much of a file `loneNameOf` needs to see. */
export const loneHeadLength = 64 * 1024;
const mostNeighbours = 2000;

/** The name under which readers know a file: by its own name, else its content, else its ending. */
export function loneNameOf(filename: string, head: Buffer): LoneName | undefined {
  const name = filename.toLowerCase();
  if (name === 'pyproject.toml') return 'pyproject.toml';
  const { text } = decodeText(head);
  if (text.trimStart().startsWith('{')) return 'metadata.json';
  if (/^\s*[\w-]+[ \t]*:/.test(text) && /^(?:metadata-version|name)[ \t]*:/im.test(text)) return 'PKG-INFO';
  if (/^[ \t]*\[[ \t]*(?:project|build-system|tool|external|dependency-groups)\b/m.test(text))
    return 'pyproject.toml';
  if (name === 'pkg-info' || name === 'metadata' || name.endsWith('.metadata')) return 'PKG-INFO';
  return name.endsWith('.toml') ? 'pyproject.toml' : undefined;
}

/** A pyproject.toml brings the readme and the other files that it names, unless it came through a pipe. */
export function openLoneFile(
  file: { path: string; name: LoneName; content: Buffer; hasNeighbours: boolean },
  limits: Limits,
): OpenedRelease {
  const { path, name, content } = file;
  if (content.length > limits['file-size']) throw new LimitError(path, 'file-size', limits);
  const neighbours =
    name === 'pyproject.toml' && file.hasNeighbours ? namedNeighbours(dirname(path), content) : [];
  const listing = new Listing(new Map([...neighbours, [name, content.length]]));
  const whole = (wanted: string): Buffer =>
    wanted === name ? content : readPart(join(dirname(path), wanted), 0, listing.sizes.get(wanted) ?? 0);
  const tree = makeTree(listing, { whole, excerpt: (wanted) => tree.bytes(wanted) }, limits);
  return { origin: { kind: 'file', filename: basename(path) }, withFiles: async (read) => read(tree) };
}

/** The files at or below `folder` that a pyproject.toml names in a string. Hidden ones may be secrets. */
function namedNeighbours(folder: string, content: Buffer): [path: string, size: number][] {
  const strings = decodeText(content).text.matchAll(/["'](?:\.\/)?([^"'\n\0]{1,255})(?=["'])/g);
  const paths = new Set(Array.from(strings, ([, path = '']) => path));
  const inside = join(realpathSync(folder), sep);
  return [...paths]
    .filter((path) => !/(?:^|\/)(?:[./]|$)/.test(path) && !projectMarkers.includes(path))
    .slice(0, mostNeighbours)
    .flatMap((path): [string, number][] => {
      try {
        const stats = statSync(join(folder, path), { throwIfNoEntry: false });
        return stats?.isFile() && realpathSync(join(folder, path)).startsWith(inside)
          ? [[path, stats.size]]
          : [];
      } catch {
        // Most strings are not paths at all.
        return [];
      }
    });
}
