import { expandGlob } from '../../sources/globs.js';
import { fileNameOf } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { unique } from '../../support/collections.js';
import { plainInline } from '../prose/inline.js';

const licenseName =
  /(?:^|[-_.])(?:(?:un)?licen[cs]es?|copying[23]?|copyright|notice|third[-_]?party[-_]?(?:notice|licen[cs]e)s?)(?:$|[-_.])|^(?:[al]?gpl|ofl)(?:-?v?[\d.]+)?(?:\.txt)?$/i;
const notText =
  /\.(?:py[ci]?|sh|toml|json|ya?ml|cfg|in|png|svg|pdf|js|[ch]|rs|tmpl|j2|spdx|html?|rtf|qbk|pl|go|[ch]pp|cc|ts|css|po|mo|xml|cmake)$/i;

export function isLicenseFile(path: string): boolean {
  const name = fileNameOf(path);
  return licenseName.test(name) && !notText.test(name) && !name.startsWith('.');
}

/** REUSE's FILE.license stands for the head of a file that cannot hold a comment. */
export function isSidecar(tree: Tree, path: string): boolean {
  return path.endsWith('.license') && tree.has(path.slice(0, -'.license'.length));
}

/** The files that the metadata's globs name. A wheel keeps them below its dist-info `folder`. */
export function namedLicenseFiles(tree: Tree, folder: string, globs: readonly string[]): string[] {
  const roots = folder === '' ? [''] : [`${folder}/licenses/`, `${folder}/license_files/`, `${folder}/`];
  return globs
    .flatMap((glob) => roots.flatMap((root) => expandGlob(tree, root + glob)))
    .filter((path) => !/^(?:authors|contributors)/i.test(fileNameOf(path)));
}

/** Those that the metadata names and those in the usual places, the main licence first. `beside` are further folders to try. */
export function findLicenseFiles(
  tree: Tree,
  folder: string,
  declared: readonly string[],
  beside: readonly string[],
): string[] {
  const inFolder = (path: string): string[] =>
    tree
      .list(path)
      .map((name) => (path ? `${path}/${name}` : name))
      .filter((file) => tree.has(file) && !isSidecar(tree, file));
  const collected = [
    'LICENSES',
    'licenses',
    'LICENSE',
    `${folder}/licenses`,
    `${folder}/license_files`,
  ].flatMap(inFolder);
  const found = unique([...inFolder(folder).filter(isLicenseFile), ...declared, ...collected]);
  const elsewhere = unique(['doc', 'docs', ...beside])
    .flatMap(inFolder)
    .filter(isLicenseFile);
  return (found.length > 0 ? found : elsewhere).sort((a, b) => rank(a) - rank(b));
}

export function hasPlainName(path: string): boolean {
  return /^(?:licen[cs]e|copying)(?:\.(?:txt|md|rst))?$/i.test(fileNameOf(path));
}

function rank(path: string): number {
  const name = fileNameOf(path);
  const depth = path.split('/').length * 10;
  if (hasPlainName(path)) return depth;
  return depth + (/notice|copyright|third|bundled|licenses/i.test(name) ? 2 : 1);
}

const statement =
  /^[\s#*/>-]{0,20}(?:.{0,40}? is )?(?:copyright\b:? ?(?:\(c\)|©|&copy;)?|\(c\)(?= \d)|©)(.{3,200})/i;
const yearsFirst = /^(\d{4}[\d, -]{0,40}?) (?:\(c\)|©) /i;
// Lines of a licence's own terms, its author's copyright, and blanks left unfilled.
const notHolder =
  /^(?:notices?|licen[cs]e|owners?|holders?|and|or|law|statement|interest|protection|on|in|of|to|for|is|that|the (?:software|library)|disclaimer|permission|assignment|claims?|this)\b|free software foundation|sam hocevar|[[<{](?:yyyy|year|name|copyright|owner|dates?)|\b(?:yyyy|19yy|19xx)\b|^year\b/i;

const mostCopyrights = 20;

export function copyrightsOf(texts: readonly string[]): string[] {
  return unique(unique(texts).flatMap(copyrightsIn)).slice(0, mostCopyrights);
}

/** Such as `2010-2024 Jane Doe`. */
export function copyrightsIn(text: string): string[] {
  const lines = text.slice(0, 80_000).split('\n');
  const holders = lines.flatMap((line, index) => {
    const match = /copyright|\(c\)|©/i.test(line)
      ? line.replace(yearsFirst, 'Copyright $1 ').match(statement)
      : null;
    if (!match || !/\d{4}|\(c\)|©|^\W{0,20}Copyright:? (?:[Tt]he )?[A-Z][a-z]/i.test(line)) return [];
    if (!/\d{4}|\([cC]\)|©|Copyright:? (?:[Tt]he )?[A-Z]\w*[a-z]/.test(line)) return [];
    const stated = tidy(match[1] ?? '');
    // The holder may stand on the line after the years.
    const holder = /\p{L}{2}/u.test(stated.replace(/present|by/i, ''))
      ? stated
      : tidy(`${stated} ${lines[index + 1]?.slice(0, 200) ?? ''}`);
    return /\p{L}{2}/u.test(holder) && !notHolder.test(holder) ? [holder] : [];
  });
  return unique(holders);
}

function tidy(text: string): string {
  return plainInline(text)
    .replace(/[.,]? (?:and )?licensed under.*/i, '')
    .replace(/[,.;]? ?all rights reserved.*/i, '')
    .replace(/^[ ,:]+|\*\*|\\$/g, '')
    .replace(/(?<=\d,?) by /, ' ')
    .replace(/(?<!\b(?:Inc|Ltd|al|Co|Corp|Jr|[A-Z]))[.,;]$/, '')
    .trim();
}
