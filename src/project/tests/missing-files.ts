import { folderOf, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { quoted } from '../../support/text.js';
import { evidenceAt, type Obstacle, type Scan, type TestFile } from './scan.js';

/** Unless told otherwise, setuptools ships `test*.py` and none of the files that those read. */
export function missingData(tree: Tree, { files }: Scan): Obstacle[] {
  const locating = files.filter(({ code }) => code.includes('__file__'));
  const above = locating.flatMap(readsAboveRoot);
  if (above.length > 0) return above.slice(0, 1);
  const besideFile =
    /(?:(?<!dirname\()(?:os\.path\.)?dirname\((?:(?:os\.path\.)?(?:abs|real)path\(__file__\)|__file__)\),\s{1,100}|Path\(__file__\)(?:\.resolve\(\)|\.absolute\(\))?\.parent \/ )["']([\w-][\w./-]{0,100})["']/g;
  for (const file of locating) {
    for (const match of file.code.matchAll(besideFile)) {
      const path = treePath(folderOf(file.path), match[1] ?? '');
      const isNested = file.code.slice(Math.max(0, match.index - 24), match.index).includes('dirname(');
      const hasData = tree.under(folderOf(file.path)).some((other) => !other.endsWith('.py'));
      if (
        !isNested &&
        !tree.has(path) &&
        !tree.isFolder(path) &&
        !/skip/.test(file.code.slice(Math.max(0, match.index - 300), match.index)) &&
        (!hasData || /data|fixture|resource|sample/.test(match[1] ?? ''))
      )
        return [
          {
            reason: `they read ${quoted(path)}, which the release leaves out`,
            evidence: evidenceAt(file, match.index),
          },
        ];
    }
  }
  return [];
}

/** A project in a larger repository may share its test data with the others. */
function readsAboveRoot(file: TestFile): Obstacle[] {
  const [match] = file.code.matchAll(
    /Path\(__file__\)(?:\.resolve\(\))?(?:((?:\.parent){1,9})|\.parents\[(\d)\])\s{1,20}\//g,
  );
  if (!match) return [];
  const steps = match[1] ? match[1].length / '.parent'.length : Number(match[2]) + 1;
  const reason = 'they read files from above the release';
  return steps > file.path.split('/').length ? [{ reason, evidence: evidenceAt(file, match.index) }] : [];
}

const literalRead =
  /\b(?:listdir|open|glob)\(["'](?:\.\/)?(\w[\w.-]{0,60}\/[\w./-]{0,100})(?:\*[^"'\n]{0,20})?["'](?:\)|, ["']r)/g;

/** A path from the release's root that a test reads. Test data in a submodule is often left out of an sdist. */
export function missingFolder(tree: Tree, scan: Scan): Obstacle[] {
  for (const file of scan.files.filter(
    ({ code }) => !/chdir|mkdir|makedirs|mock|fakefs|raises/i.test(code),
  )) {
    for (const { 1: written = '', index } of file.code.matchAll(literalRead)) {
      const folder = treePath(folderOf(written));
      if (tree.isFolder(folder)) continue;
      const reason = `they read ${quoted(folder)}, which the release leaves out`;
      return [{ reason, evidence: evidenceAt(file, index) }];
    }
  }
  return [];
}
