import { structuredPatch } from 'diff';

/** Comparing takes the square of the number of changed lines, so past this many a file counts as replaced. */
const mostChangedLines = 2000;

/** A file's change, as `patch -p1` takes it; empty if there is none. Undefined stands for a file that is not there. */
export function unifiedDiff(path: string, before: string | undefined, after: string | undefined): string {
  if (before === after) return '';
  const [oldText, newText] = [before ?? '', after ?? ''];
  const hunks =
    structuredPatch('', '', oldText, newText, '', '', { context: 3, maxEditLength: mostChangedLines })
      ?.hunks ?? replacement(oldText, newText);
  const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  const lines = [
    `--- ${before === undefined ? '/dev/null' : `a/${path}`}`,
    `+++ ${after === undefined ? '/dev/null' : `b/${path}`}`,
    ...hunks.flatMap((hunk) => [
      `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
      ...hunk.lines,
    ]),
  ];
  return `${lines.join('\n')}\n`;
}

function replacement(before: string, after: string): ReturnType<typeof structuredPatch>['hunks'] {
  const marked = (mark: string, text: string): string[] =>
    text.match(/[^\n]*\n|[^\n]+/g)?.map((line) => mark + line) ?? [];
  const [removed, added] = [marked('-', before), marked('+', after)];
  const lines = [...removed, ...added].flatMap((line) =>
    line.endsWith('\n') ? [line.slice(0, -1)] : [line, '\\ No newline at end of file'],
  );
  return [{ oldStart: 1, oldLines: removed.length, newStart: 1, newLines: added.length, lines }];
}
