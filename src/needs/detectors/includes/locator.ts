import { posix } from 'node:path';
import { fileNameOf } from '../../../project/paths.js';
import type { Tree } from '../../../sources/types.js';
import { groupBy, lazy } from '../../../support/collections.js';

const templateEnding = /\.(in|src|tp|cmake|cmakein|meson|mako|j2|tmpl)$/;

/** Finds the file of the release that an include names. A template stands for the file made from it. */
export class Locator {
  private readonly byName = lazy(() =>
    groupBy(this.tree.paths, (path) => fileNameOf(path).replace(templateEnding, '')),
  );

  constructor(private readonly tree: Tree) {}

  /** As the compiler would. */
  within(name: string, folders: string[]): string | undefined {
    const candidates = this.byName().get(fileNameOf(name));
    if (!candidates) return this.tree.has(name) ? name : undefined;
    for (const folder of folders) {
      const joined = folder === '' ? name : `${folder}/${name}`;
      const path = joined.includes('./') ? posix.normalize(joined) : joined;
      const found = [path, `${path}.in`, `${path}.src`].find((each) => this.tree.has(each));
      if (found) return found;
    }
    return undefined;
  }

  /** For when the search path is not fully known: the file that ends so and lies nearest to `from`. */
  anywhere(name: string, from: string): string | undefined {
    const ending = `/${name.replace(/^(\.\.?\/)+/, '')}`;
    let best: { path: string; shared: number } | undefined;
    for (const path of this.byName().get(fileNameOf(name))?.slice(0, 100) ?? []) {
      if (!`/${path.replace(templateEnding, '')}`.endsWith(ending)) continue;
      let shared = 0;
      while (shared < path.length && path[shared] === from[shared]) shared++;
      if (!best || shared > best.shared) best = { path, shared };
    }
    return best?.path;
  }
}
