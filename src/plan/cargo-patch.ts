/** What to do to the dependency on a crate: give it another requirement, or take it out of the dev-dependencies. */
export type CrateEdit = { crate: string; from: string; to: string } | { crate: string; dropFromTests: true };

const context = 3;

/** A path that can stand in a patch's header as it is. */
const plainPath = /^\w[\w.+@-]*(?:\/\w[\w.+@-]*)*$/;

/** A patch that makes the edits; undefined if one of them found no place to apply. */
export function cargoPatch(
  manifests: readonly { path: string; text: string }[],
  edits: readonly CrateEdit[],
): string | undefined {
  const applied = new Set<CrateEdit>();
  const diffs = manifests
    .filter(({ path, text }) => plainPath.test(path) && text.endsWith('\n'))
    .map(({ path, text }) => {
      const lines = text.slice(0, -1).split('\n');
      return unifiedDiff(path, lines, editLines(lines, edits, applied));
    });
  return applied.size === edits.length ? diffs.join('') : undefined;
}

/** Each line as it is to be, or undefined where it goes. Notes in `applied` the edits that changed one. */
function editLines(
  lines: string[],
  edits: readonly CrateEdit[],
  applied: Set<CrateEdit>,
): (string | undefined)[] {
  let table = '';
  return lines.map((line) => {
    table = /^\s*\[([^\]]*)\]\s*(?:#.*)?$/.exec(line)?.[1]?.trim() ?? table;
    const [, kind, ownTable] = /(?:^|\.)((?:dev-|build-)?dependencies)(?:\.([\w-]+))?$/.exec(table) ?? [];
    // An entry that goes on over several lines is left alone.
    const key = /^\s*([\w-]+)\s*=\s*(?:"[^"]*"|\{[^{}]*\})\s*(?:#.*)?$/.exec(line)?.[1];
    for (const edit of edits.filter(({ crate }) => kind !== undefined && crate === (ownTable ?? key))) {
      const drops = 'dropFromTests' in edit;
      if (drops ? kind !== 'dev-dependencies' : !line.includes(`"${edit.from}"`)) continue;
      applied.add(edit);
      return drops ? undefined : line.replace(`"${edit.from}"`, `"${edit.to}"`);
    }
    return line;
  });
}

/** One hunk, from the first change to the last. */
function unifiedDiff(path: string, before: string[], after: (string | undefined)[]): string {
  const isChanged = (line: string, i: number): boolean => line !== after[i];
  if (!before.some(isChanged)) return '';
  const start = Math.max(before.findIndex(isChanged) - context, 0);
  const shown = before.slice(start, before.findLastIndex(isChanged) + context + 1);
  const body = shown.flatMap((line, i) => {
    const edited = after[start + i];
    if (edited === line) return [` ${line}`];
    return edited === undefined ? [`-${line}`] : [`-${line}`, `+${edited}`];
  });
  const kept = body.filter((line) => !line.startsWith('-')).length;
  const header = [
    `--- a/${path}`,
    `+++ b/${path}`,
    `@@ -${start + 1},${shown.length} +${start + 1},${kept} @@`,
  ];
  return `${[...header, ...body].join('\n')}\n`;
}
