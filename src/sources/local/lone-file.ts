import { basename, dirname, join } from 'node:path';
import { decodeText } from '../../support/decode.js';
import { LimitError, type Limits } from '../../support/limits.js';
import { readPart } from '../bytes.js';
import { Listing, makeTree } from '../tree.js';
import type { OpenedRelease } from '../types.js';
import { namedNeighbours } from './neighbours.js';

type LoneName = 'pyproject.toml' | 'PKG-INFO' | 'metadata.json';

/** How much of a file `loneNameOf` needs to see. */
export const loneHeadLength = 64 * 1024;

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
