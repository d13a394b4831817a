import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { unique } from '../../support/collections.js';
import { decodeText } from '../../support/decode.js';
import { projectMarkers } from '../archive/layout.js';

const mostNeighbours = 2000;
const licenseFiles = /license-files[ \t]*=[ \t]*\[((?:"[^"\n]*"|'[^'\n]*'|[^\]"']){0,5000})/;
/** Hidden files may be secrets; `..` and absolute paths lead out of the folder. */
const hiddenOrOutside = /(?:^|\/)[./]/;

/** The files at or below `folder` that a lone pyproject.toml names in a string, or may mean by a licence pattern. */
export function namedNeighbours(folder: string, content: Buffer): [path: string, size: number][] {
  const { text } = decodeText(content);
  const patterns = stringsIn(licenseFiles.exec(text)?.[1] ?? '').filter((pattern) => /[*?[]/.test(pattern));
  const inside = join(realpathSync(folder), sep);
  return unique([...patterns.flatMap((pattern) => candidatesFor(pattern, folder)), ...stringsIn(text)])
    .filter((path) => !hiddenOrOutside.test(path) && !projectMarkers.includes(path))
    .slice(0, 2 * mostNeighbours)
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

function stringsIn(toml: string): string[] {
  return Array.from(toml.matchAll(/["'](?:\.\/)?([^"'\n\0]{1,255})(?=["'])/g), ([, text = '']) => text);
}

/** The paths that start as a pattern does. The reader of the pattern does the matching. */
function candidatesFor(pattern: string, root: string): string[] {
  const literal = pattern.slice(0, pattern.search(/[*?[]/));
  if (hiddenOrOutside.test(literal)) return [];
  const deep = /\/|\*\*/.test(pattern.slice(literal.length));
  const folders = [literal.slice(0, literal.lastIndexOf('/') + 1)];
  const paths: string[] = [];
  for (const folder of folders) {
    for (const child of childrenOf(join(root, folder))) {
      const path = folder + child.name;
      if (!path.startsWith(literal) || child.name.startsWith('.')) continue;
      if (folders.length + paths.length > mostNeighbours) return paths;
      if (!child.isDirectory()) paths.push(path);
      else if (deep) folders.push(`${path}/`);
    }
  }
  return paths;
}

function childrenOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
