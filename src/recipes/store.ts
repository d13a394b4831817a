import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { compareText } from '../support/collections.js';
import { codeOf, diskError, InputError } from '../support/errors.js';

/** No recipe comes near it, and a long changelog stays below. */
const largestFile = 8 * 1024 * 1024;

/** Where a draft's files come from. */
export interface Store {
  read(file: string): Buffer | undefined;
  list(): string[];
}

/** A recipe may name any path, so nothing is read that lies outside `root`, even by a link. */
export function folderStore(folder: string, root = folder): Store {
  return {
    list: () => readdirSync(folder).sort(compareText),
    read(file) {
      const path = join(folder, file);
      try {
        const stats = statSync(path);
        if (!stats.isFile() || !realpathSync(path).startsWith(join(realpathSync(root), sep)))
          return undefined;
        if (stats.size <= largestFile) return readFileSync(path);
      } catch (error) {
        if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'].includes(codeOf(error) ?? ''))
          return undefined;
        throw diskError('read', path, error);
      }
      throw new InputError(`${path} is too large to be part of a recipe`, 'Check that it is the right file.');
    },
  };
}

export function memoryStore(files: ReadonlyMap<string, string | Buffer>): Store {
  return {
    list: () => [...files.keys()].filter((file) => !file.includes('/')),
    read(file) {
      const content = files.get(file);
      return content === undefined ? undefined : Buffer.from(content);
    },
  };
}
