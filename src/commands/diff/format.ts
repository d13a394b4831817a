import { groupBy, unique } from '../../support/collections.js';
import { markdownCode, markdownText } from '../../support/markup.js';
import { listOf, oneLine } from '../../support/text.js';
import type { Change, ChangeKind, Diff } from './types.js';

const headings: Record<Exclude<ChangeKind, 'requirement' | 'need'>, string> = {
  extra: 'Extras',
  python: 'Requires-Python',
  backend: 'Backend',
  license: 'Licence',
  'license-file': 'Licence files',
  test: 'Test requirements',
  module: 'Modules',
  script: 'Scripts',
  compiled: 'Pure or compiled',
};

/** A diff for people: the requirements of extras are left out, and only the extras' names are kept. */
export interface ShownDiff extends Diff {
  foldedExtras?: string[];
}

export function withExtrasFolded(diff: Diff, shown: readonly string[] = []): ShownDiff {
  const isFolded = ({ extra }: Change): boolean => extra !== undefined && !shown.includes(extra);
  const reported = diff.changes
    .filter(({ kind, change }) => kind === 'extra' && change !== 'changed')
    .map(({ name }) => name);
  const folded = diff.changes
    .filter(isFolded)
    .flatMap(({ extra }) => (extra === undefined || reported.includes(extra) ? [] : [extra]));
  return {
    ...diff,
    changes: diff.changes.filter((change) => !isFolded(change)),
    foldedExtras: unique(folded),
  };
}

/** `paint` colours a line by its kind of change. */
export function diffAsText(
  diff: ShownDiff,
  paint: (change: Change['change'] | 'heading', text: string) => string,
): string {
  const sections = [...groupBy(diff.changes, headingOf)].flatMap(([heading, changes]) => [
    '',
    paint('heading', oneLine(heading)),
    ...changes.map((change) =>
      paint(change.change, `  ${change.change.padEnd(9)}  ${sidesOf(change).join('  ->  ')}`),
    ),
  ]);
  return `${[titleOf(diff, '->'), ...sections, ...remarksOn(diff).flatMap((remark) => ['', remark])].join('\n')}\n`;
}

export function diffAsMarkdown(diff: ShownDiff): string {
  const cell = (side: string | null | undefined): string => {
    if (side === undefined) return '';
    return side === null ? 'unknown' : markdownCode(side);
  };
  const rows = diff.changes.map(
    (change) =>
      `| ${markdownText(headingOf(change))} | ${change.change} | ${cell(change.before)} | ${cell(change.after)} |`,
  );
  const table = ['| what | change | before | after |', '| --- | --- | --- | --- |', ...rows].join('\n');
  return `${[`### ${markdownText(titleOf(diff, '→'))}`, ...(rows.length > 0 ? [table] : []), ...remarksOn(diff)].join('\n\n')}\n`;
}

function titleOf({ old, new: current }: Diff, arrow: string): string {
  return `${old.name} ${old.version} ${arrow} ${old.name === current.name ? '' : `${current.name} `}${current.version}`;
}

function headingOf({ kind, role, extra }: Change): string {
  if (kind === 'need') return role ? `Native needs (${role})` : 'Native needs';
  if (kind !== 'requirement') return headings[kind];
  return extra === undefined ? `${role === 'build' ? 'Build' : 'Run'} requirements` : `Extra ${extra}`;
}

function sidesOf({ before, after }: Change): string[] {
  return [before, after].flatMap((side) => (side === undefined ? [] : [oneLine(side ?? 'unknown')]));
}

function remarksOn({ changes, uncompared, foldedExtras = [] }: ShownDiff): string[] {
  return [
    ...(foldedExtras.length > 0
      ? [
          `Requirements also changed in the ${foldedExtras.length === 1 ? 'extra' : 'extras'} ${listOf(foldedExtras)}.`,
        ]
      : []),
    ...(changes.length + foldedExtras.length === 0 ? ['No change that a packager must act on.'] : []),
    ...(uncompared.length > 0 ? [`Unknown on both sides, so not compared: ${listOf(uncompared)}.`] : []),
  ];
}
