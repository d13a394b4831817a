import { unique } from '../../support/collections.js';
import { placeOf } from '../../support/facts.js';
import type { Paint } from '../../support/markup.js';
import { fitLine, listOf, oneLine, wrapWithin } from '../../support/text.js';
import type { ExternalNeed, ExternalReport, Presence } from './types.js';

/** The report as a table for a person, with the command below it. */
export function externalText(report: ExternalReport, paint: Paint, width = Number.POSITIVE_INFINITY): string {
  const { name, version, ecosystem, needs, command, satisfied } = report;
  if (needs.length === 0) return `No need outside PyPI was found for ${oneLine(`${name} ${version}`)}.\n`;
  const checked = satisfied !== undefined;
  const heading = ['need', 'role', ecosystem, ...(checked ? ['here'] : []), 'seen in'];
  const rows = needs.map((need) => [
    `${labelOf(need.id)} ${need.versions}`,
    need.role,
    need.packages === null ? '?' : need.packages.join(' ') || '-',
    ...(checked ? [need.presence ?? ''] : []),
    whereSeen(need),
  ]);
  const [top = '', ...body] = aligned([heading, ...rows], width);
  const ending = [
    ...(checked ? [fitLine(findingsText(report), width)] : []),
    ...(command === null ? [] : [command]),
  ];
  const lines = body.map((line, index) => (needs[index]?.included ? line : paint('dim', line)));
  return `${[paint('bold', top), ...lines, ...(ending.length > 0 ? ['', ...ending] : [])].join('\n')}\n`;
}

/** What `--check` found, in a sentence or two. */
export function findingsText({ needs }: ExternalReport): string {
  const sentence = (start: string, presence: Presence): string[] => {
    const names = unique(needs.filter((need) => need.presence === presence).map(({ id }) => labelOf(id)));
    return names.length === 0 ? [] : [`${start}: ${oneLine(listOf(names))}.`];
  };
  const found = [
    ...sentence('Missing', 'missing'),
    ...sentence('In a version that will not do', 'wrong version'),
    ...sentence('Could not be checked', 'unknown'),
  ];
  return found.join(' ') || 'Nothing is missing.';
}

/** `zlib`, or `compiler/c`. */
function labelOf(id: string): string {
  return id.replace(/^dep:(generic\/|virtual\/)?|\?.*/g, '');
}

function whereSeen({ evidence, basis, feature, included, marker }: ExternalNeed): string {
  const traits = [
    basis === 'implied' && 'implied',
    feature !== null && `optional: ${included ? '--without' : '--with'} ${feature}`,
    feature === null && !included && 'left out',
    marker !== null && `if ${marker}`,
  ].filter(Boolean);
  return `${evidence.map(placeOf)[0] ?? ''}${traits.length > 0 ? ` [${traits.join('; ')}]` : ''}`;
}

const narrowestColumn = 10;

/** Columns are narrowed, the widest first, until the table fits. A row may then take several lines. */
function aligned(rows: readonly string[][], room: number): string[] {
  const cells = rows.map((row) => row.map(oneLine));
  const widest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, text.length), 0);
  const widths = (cells[0] ?? []).map((_, column) => widest(cells.map((row) => row[column] ?? '')));
  while (widths.reduce((sum, width) => sum + width + 2, -2) > room && Math.max(...widths) > narrowestColumn)
    widths[widths.indexOf(Math.max(...widths))] = Math.max(...widths) - 1;
  return cells.map((row) => {
    const columns = row.map((cell, column) => wrapWithin(cell, widths[column] ?? 0));
    const lineAt = (index: number): string =>
      columns
        .map((lines, column) => (lines[index] ?? '').padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd();
    return Array.from({ length: Math.max(...columns.map(({ length }) => length)) }, (_, index) =>
      lineAt(index),
    ).join('\n');
  });
}
