import { fileNameOf, folderOf } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { allOf, spdxIds } from '../../standards/spdx.js';
import { lazy } from '../../support/collections.js';
import { bestOf } from '../../support/facts.js';
import { isTextFor } from './doubts.js';
import { copyrightsOf, hasPlainName } from './files.js';
import type { Heads } from './heads.js';
import { offersChoice } from './notices.js';
import { idsOf, isCovered, termsIn } from './terms.js';
import { broughtBy, textOf } from './texts.js';
import type { LicensedPart, Licensing } from './types.js';

const mostFiles = 100;

/** The licence files beside the main one, and those in a folder of licences. */
export function topFiles({ files }: Licensing): string[] {
  const top = folderOf(files[0] ?? '');
  return files.filter((path) => folderOf(path) === top || /^licen[cs]es?\/|\.dist-info\//i.test(path));
}

/** Licences that the top licence files hold beside the project's own, and that no other part accounts for. */
export function besideOwnLicense(
  tree: Tree,
  own: Licensing,
  heads: Heads,
  others: readonly LicensedPart[],
): LicensedPart[] {
  const ownIds = idsOf(bestOf(own.expression));
  const files = topFiles(own)
    .filter((path) => !isForOtherThanCode(path))
    .slice(0, mostFiles);
  const read = files
    .map((path) => ({ path, text: withoutAbsentCode(tree, tree.text(path) ?? '') }))
    .map((file) => ({ ...file, ...termsIn([file.text]) }));
  const isOwn = (id: string): boolean =>
    ownIds.some((each) => isTextFor(each, textOf(id))) || broughtBy(ownIds).includes(textOf(id));
  // If none is the declared licence, the reading has a note on that. If they are a choice, the declared one will do.
  if (!read.some(({ expression }) => idsOf(expression).some(isOwn)) || isChoice(read)) return [];
  const parts = read.flatMap(({ path, text, expression, texts }): LicensedPart[] => {
    const further = idsOf(expression).filter((id) => !isOwn(id));
    if (expression === undefined || further.length === 0) return [];
    const citing = hasPlainName(path) ? [] : filesCiting(heads, fileNameOf(path));
    return [
      {
        ...(citing.length > 0 ? { paths: citing } : { paths: [path], isUnplaced: true }),
        expression: further.length === idsOf(expression).length ? expression : allOf(further),
        texts,
        copyrights: copyrightsOf([text]),
        files: [path],
        isBuilt: true,
      },
    ];
  });
  const placed = [...others, ...parts].flatMap(({ expression, isUnplaced, isBuilt }) =>
    isBuilt && !isUnplaced ? idsOf(expression) : [],
  );
  return parts.filter(({ expression, isUnplaced }) => !isUnplaced || !isCovered(expression, placed));
}

/** A licence file that serves a whole repository may have sections, each headed by the files that it is for. */
function withoutAbsentCode(tree: Tree, text: string): string {
  const names = lazy(() => new Set(tree.paths.map(fileNameOf)));
  const isForAbsentFiles = (section: string): boolean => {
    const [label = '', ...listed] = (section.trim().split(/\n\s{0,80}\n/, 1)[0] ?? '')
      .split('\n')
      .map((line) => line.trim());
    const isAbsent = (line: string): boolean =>
      /^[^\s*:]+\.\w+$/.test(line) && !names().has(fileNameOf(line));
    return /applies to:$/i.test(label) && listed.length > 0 && listed.every(isAbsent);
  };
  return text
    .split(/(?<=\n\n[-=]{20,100}\n)/)
    .filter((section) => !isForAbsentFiles(section))
    .join('');
}

function filesCiting(heads: Heads, name: string): string[] {
  return [...heads]
    .filter(([, notices]) => notices.some((notice) => notice.includes(name)))
    .map(([path]) => path);
}

/** REUSE's LICENSES/ID.txt serves whatever files carry that tag, which may be only the documentation. */
function isForOtherThanCode(path: string): boolean {
  const name = fileNameOf(path);
  const isReuse = path.startsWith('LICENSES/') && spdxIds.includes(name.replace(/\.(?:txt|md)$/, ''));
  return isReuse || /doc|logo|artwork|image/i.test(name);
}

/** The main file says so, or the files are named as a choice is by custom: LICENSE-APACHE beside LICENSE-MIT. */
function isChoice(files: readonly { path: string; text: string }[]): boolean {
  const [main] = files;
  const isShort = main !== undefined && main.text.length < 3000;
  return (
    (isShort && offersChoice(main.text)) ||
    ['apache', 'mit'].every((word) =>
      files.some(({ path }) => path.toLowerCase().endsWith(`license-${word}`)),
    )
  );
}
