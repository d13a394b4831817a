// REUSE lets one file give the licences of others that have no head: REUSE.toml, or the older .reuse/dep5.

import { tomlFileOrEmpty } from '../../interpreters/shared/pyproject.js';
import { matchesGlob, matchesName } from '../../sources/globs.js';
import { countSearch } from '../../sources/search-limits.js';
import type { Tree } from '../../sources/types.js';
import { stringsAt, tablesAt } from '../../standards/toml.js';

interface Annotation {
  covers(path: string): boolean;
  /** As the head of a file would say it. */
  notice: string;
}

const mostAnnotations = 200;

/** Gives the notice, if any, for a path. The last annotation that covers it counts. */
export function reuseNotices(tree: Tree): (path: string) => string[] {
  const annotations = [...fromDep5(tree), ...fromToml(tree)].slice(0, mostAnnotations);
  return (path) => {
    countSearch(tree, annotations.length / 16);
    const notice = annotations.findLast(({ covers }) => covers(path))?.notice;
    return notice === undefined ? [] : [notice];
  };
}

function noticeOf(holders: readonly string[], licenses: readonly string[]): string {
  return [
    ...holders.map((holder) => (/^copyright/i.test(holder) ? holder : `Copyright ${holder}`)),
    ...licenses.map((license) => `SPDX-License-Identifier: ${license}`),
  ].join('\n');
}

function fromToml(tree: Tree): Annotation[] {
  // No build reads it, so a broken one must not end the run.
  return tablesAt(tomlFileOrEmpty(tree, 'REUSE.toml'), 'annotations').map((entry) => {
    const list = (key: string): string[] => (stringsAt(entry, key) ?? []).slice(0, mostAnnotations);
    // There `**` crosses folders even within a name.
    const globs = list('path').map((glob) => glob.replace(/\*\*(?=[^/])/g, '**/*'));
    return {
      covers: (path) => globs.some((glob) => matchesGlob(glob, path)),
      notice: noticeOf(list('SPDX-FileCopyrightText'), list('SPDX-License-Identifier')),
    };
  });
}

function fromDep5(tree: Tree): Annotation[] {
  return (tree.text('.reuse/dep5') ?? '').split(/\n[ \t\r]*\n/).flatMap((paragraph): Annotation[] => {
    const field = (name: string): string[] =>
      new RegExp(`^${name}:(.*(?:\\r?\\n[ \\t].*)*)`, 'm')
        .exec(paragraph)?.[1]
        ?.trim()
        .split(/\s*\n\s*/) ?? [];
    const globs = field('Files')
      .flatMap((line) => line.split(/\s+/))
      .slice(0, mostAnnotations);
    const notice = noticeOf(field('Copyright'), field('License').slice(0, 1));
    return globs.length > 0
      ? [{ covers: (path) => globs.some((glob) => matchesName(glob, path)), notice }]
      : [];
  });
}
