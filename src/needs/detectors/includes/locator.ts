import { posix } from 'node:path';
import { fileNameOf } from '../../../sources/paths.js';
import type { Tree } from '../../../sources/types.js';
import { groupBy, lazy, remembered } from '../../../support/collections.js';

const templateEnding = /\.(in|src|tp|cmake|cmakein|meson|mako|j2|tmpl)$/;

/** Finds the file of the release that an include names. A template stands for the file made from it. */
export class Locator {
  private readonly byName = lazy(() => groupBy(this.tree.paths, madeName));

  /** The names of the files that are made from a template. */
  private readonly templated = lazy(
    () => new Set(this.tree.paths.filter((path) => templateEnding.test(path)).map(madeName)),
  );
  private readonly searches = new Map<string[], Map<string, string | undefined>>();

  constructor(private readonly tree: Tree) {}

  /** As `within`, for a compilation's search path, on which its sources look for the same names again and again. */
  onPath(name: string, folders: string[]): string | undefined {
    const found = remembered(this.searches, folders, () => new Map());
    return remembered(found, name, () => this.within(name, folders));
  }

  /** As the compiler would. */
  within(name: string, folders: string[]): string | undefined {
    const candidates = this.byName().get(fileNameOf(name));
    if (!candidates) return this.tree.has(name) ? name : undefined;
    const hasTemplate = this.templated().has(fileNameOf(name));
    for (const folder of folders) {
      const joined = folder === '' ? name : `${folder}/${name}`;
      const path = joined.includes('./') ? posix.normalize(joined) : joined;
      if (this.tree.has(path)) return path;
      const template = hasTemplate && [`${path}.in`, `${path}.src`].find((each) => this.tree.has(each));
      if (template) return template;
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

/** A file's name or, for a template, that of the file made from it. */
function madeName(path: string): string {
  return fileNameOf(path).replace(templateEnding, '');
}
