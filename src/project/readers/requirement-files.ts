import { folderOf, treePath } from '../../sources/paths.js';
import { checkCount, countSearch } from '../../sources/search-limits.js';
import type { Tree } from '../../sources/types.js';
import { contentLines, type WrittenList } from '../requirements.js';

const mostFiles = 50;

/** Reads files in pip's format, and those that they include with `-r`. Other options are passed over.
 * Given `ownName`, a line such as `-e .[extra]` is read as a requirement on the project itself. */
export function readRequirementFiles(tree: Tree, paths: readonly string[], ownName?: string): WrittenList {
  const files = new Set(paths.map((path) => treePath(path)));
  const list: WrittenList = { items: [], evidence: { file: [...files][0] ?? 'pyproject.toml' } };
  // A Set's loop also visits what is added on the way, once.
  for (const file of files) {
    const text = tree.text(file);
    if (text === undefined) list.doubt ??= `${file} is not in the release`;
    const lines = contentLines((text ?? '').replaceAll('\\\n', ' '));
    checkCount(list.items.length + lines.length, file, tree.limits);
    countSearch(tree, lines.length);
    for (const line of lines) {
      const included = line.match(/^(?:-r|--requirement)[ =]{0,9}(\S+)$/)?.[1];
      const ownExtras = line.match(/^(?:-e ?)?\.\/?(\[[\w, .-]*\])$/)?.[1];
      if (ownName && ownExtras) list.items.push({ text: ownName + ownExtras });
      else if (included && files.size < mostFiles) files.add(treePath(folderOf(file), included));
      else if (!/^[-.]/.test(line)) list.items.push({ text: line.split(/\s--hash/, 1)[0] ?? '' });
    }
  }
  return list;
}
