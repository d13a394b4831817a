import { folderOf, isWithin } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { groupBy, remembered, unique } from '../../support/collections.js';
import { bestOf } from '../../support/facts.js';
import { furtherTerms } from './comparison.js';
import { isAkin } from './doubts.js';
import { copyrightsOf, hasPlainName, isLicenseFile, isSidecar } from './files.js';
import { type Heads, noticesAtHead } from './heads.js';
import { grantsIn, vagueMentionsIn } from './notices.js';
import { reuseNotices } from './reuse.js';
import { idsOf, isCovered, type Terms, termsIn } from './terms.js';
import { licenseWords, wordsOf } from './texts.js';
import { besideOwnLicense, topFiles } from './top-files.js';
import type { LicensedPart, Licensing } from './types.js';

/** A copy of another project: its folder or its one file, and any licence files that lie beside that. */
interface Copy {
  name: string;
  path: string;
  licenseFiles?: string[];
}

/** Bounds on the work, well above what the largest real releases take. */
const most = { folders: 300, filesInFolder: 8 };

/** The parts of a release with terms or owners of their own, each after any that it lies in. `built` are the files that the package is made from. */
export function findLicensedParts(
  tree: Tree,
  own: Licensing,
  built: readonly string[],
  copies: readonly Copy[],
): LicensedPart[] {
  const ownIds = idsOf(bestOf(own.expression));
  const annotated = reuseNotices(tree);
  const heads = new Map(
    built.map((path) => {
      const notices = noticesAtHead(tree, path);
      return [path, notices.length > 0 ? notices : annotated(path)];
    }),
  );
  const folders = licensedFolders(tree, own, heads, copies).filter(
    (part) => part.name !== undefined || !isCovered(part.expression, ownIds) || !isOwnCopy(part, own),
  );
  const headed = headedFiles(heads, folders, ownIds);
  const files = withEachFileOnce([...headed, ...besideOwnLicense(tree, own, heads, [...folders, ...headed])]);
  return [...folders.map((folder) => withTermsOfItsFiles(folder, [...folders, ...files])), ...files];
}

/** A head may both name a licence and point to a licence file. The file says more. */
function withEachFileOnce(parts: readonly LicensedPart[]): LicensedPart[] {
  const cited = new Map(
    parts.filter(({ files }) => files.length > 0).flatMap((part) => part.paths.map((path) => [path, part])),
  );
  return parts
    .map((part) => {
      const isRepeat = (path: string): boolean =>
        part.files.length === 0 && isCovered(part.expression, idsOf(cited.get(path)?.expression));
      return { ...part, paths: part.paths.filter((path) => !isRepeat(path)) };
    })
    .filter(({ paths }) => paths.length > 0);
}

function withTermsOfItsFiles(folder: LicensedPart, parts: readonly LicensedPart[]): LicensedPart {
  if (folder.expression !== undefined || folder.files.length > 0) return folder;
  // A lone header goes with the source of the same name.
  const start = (folder.paths[0] ?? '').replace(/(?<=\.)h(?:pp)?$/, '');
  const inner = parts.find(
    ({ paths, expression }) => expression !== undefined && paths.some((path) => path.startsWith(start)),
  );
  return inner ? { ...folder, expression: inner.expression, texts: inner.texts } : folder;
}

/** A package often holds a second copy of the project's own licence. */
function isOwnCopy({ copyrights }: LicensedPart, own: Licensing): boolean {
  const holder = (line: string): string => line.replace(/[^\p{L}]+/gu, '');
  return copyrights.every((line) => own.copyrights.map(holder).includes(holder(line)));
}

/** One part for each copy of another project, and for each other folder with a licence file. */
function licensedFolders(tree: Tree, own: Licensing, heads: Heads, copies: readonly Copy[]): LicensedPart[] {
  const claimed = new Set([...topFiles(own), ...copies.flatMap(({ licenseFiles = [] }) => licenseFiles)]);
  const byFolder = groupBy(
    tree.paths.filter(
      (path) =>
        path.includes('/') &&
        !claimed.has(path) &&
        isLicenseFile(path) &&
        !isSidecar(tree, path) &&
        !/\.(?:dist|egg)-info\//.test(path),
    ),
    (path) => folderOf(path).replace(/\/licen[cs]es?$/i, ''),
  );
  const places = unique([...copies.map(({ path }) => path), ...byFolder.keys()])
    .slice(0, most.folders)
    .sort();
  return places.flatMap((place): LicensedPart[] => {
    const copy = copies.find(({ path }) => path === place);
    const sources = (tree.has(place) ? [place] : tree.under(place)).filter((path) => heads.has(path));
    const isBuilt = copy !== undefined || sources.length > 0;
    const files = [...(copy?.licenseFiles ?? []), ...(byFolder.get(place) ?? [])]
      .filter((path) => isBuilt || hasPlainName(path))
      .slice(0, most.filesInFolder);
    const notices = unique(sources.flatMap((path) => heads.get(path) ?? []));
    const passages = files.map((path) => tree.text(path) ?? '');
    const inFiles = termsIn(passages, () => notices.flatMap(grantsIn));
    // A copy without a licence file is under what its first source with a notice says. The others get parts of their own.
    const terms = files.length > 0 ? inFiles : firstTerms(sources, heads);
    const isTold = terms.expression !== undefined || (isBuilt && passages.some(setsTerms));
    if (!copy && !isTold) return [];
    const holders = copyrightsOf(passages);
    const paths = [tree.has(place) ? place : `${place}/`];
    const copyrights = holders.length > 0 ? holders : copyrightsOf(notices);
    return [{ paths, ...(copy && { name: copy.name }), ...terms, copyrights, files, isBuilt }];
  });
}

/** A NOTICE or a list of holders is no licence. */
function setsTerms(text: string): boolean {
  return furtherTerms(text, []) !== undefined;
}

function firstTerms(sources: readonly string[], heads: Heads): Terms {
  for (const path of sources) {
    const terms = termsIn(heads.get(path) ?? []);
    if (terms.expression !== undefined) return terms;
  }
  return { texts: {} };
}

/** A head may quote just a part of the licence that is expected of it. */
function grantsOtherTerms(notice: string, expected: readonly string[]): boolean {
  if (
    vagueMentionsIn(notice).some(
      (meanings) => !meanings.some((id) => expected.some((each) => isAkin(id, each))),
    )
  )
    return true;
  return licenseWords().grants.test(wordsOf(notice)) && furtherTerms(notice, expected) !== undefined;
}

/** The files whose heads name a licence that their folder, or else the project, is not under. */
function headedFiles(heads: Heads, folders: readonly LicensedPart[], ownIds: string[]): LicensedPart[] {
  const memo = new Map<string, Terms>();
  const found = [...heads].flatMap(([path, notices]) => {
    if (notices.length === 0) return [];
    const terms = remembered(memo, notices.join('\n'), () => termsIn(notices));
    const around = folders.findLast(({ paths: [place = ''] }) => isWithin(path, place.replace(/\/$/, '')));
    const expected = around?.expression === undefined ? ownIds : idsOf(around.expression);
    const isNew =
      terms.expression === undefined
        ? notices.some((notice) => grantsOtherTerms(notice, expected))
        : !isCovered(terms.expression, expected);
    // A copy that is one file has its part already.
    if (!isNew || (around?.paths[0] === path && terms.expression === undefined)) return [];
    return [{ path, notices, terms, group: `${around?.paths[0]} ${terms.expression}` }];
  });
  return [...groupBy(found, ({ group }) => group).values()].map((alike) => ({
    paths: alike.map(({ path }) => path).sort(),
    ...alike[0].terms,
    copyrights: copyrightsOf(alike.flatMap(({ notices }) => notices)),
    files: [],
    isBuilt: true,
  }));
}
