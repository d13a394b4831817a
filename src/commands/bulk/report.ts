import { jsonText, markdownCode, markdownText } from '../../support/markup.js';
import { diffAsMarkdown, withExtrasFolded } from '../diff/format.js';
import { junitText, type ReportWriters, tally } from '../reports.js';
import type { BulkReport, PackageResult } from './types.js';

export const bulkWriters: ReportWriters<BulkReport> = { json: jsonText, md: asMarkdown, xml: asJunit };

export function summaryOf({ packages, check }: BulkReport): string {
  return tally('package', packages, {
    unchanged: 'unchanged',
    changed: check ? 'out of date' : 'changed',
    conflict: 'in conflict',
    failed: 'failed',
  });
}

/** Why a package makes the run fail, each with its next step. Empty if it does not. */
export function problemsOf(
  { status, error, conflicts, files, unavailable, builds = [] }: PackageResult,
  check: boolean,
): string[] {
  const stale = files.length > 0 ? files.join(', ') : 'its state in .recipegen';
  return [
    ...(error ? [`${error.message}. ${error.hint}`] : []),
    ...conflicts.map(({ path, proposal }) =>
      check
        ? `${path} conflicts with its new text. Run without --check to get ${proposal}.`
        : `${path} conflicts with its new text. Take what you want from ${proposal}, then delete that file. If a person wrote the recipe, pass --adopt.`,
    ),
    ...(check && status === 'changed' ? [`Out of date: ${stale}. Run without --check.`] : []),
    ...unavailable.map(({ message }) => message),
    ...builds.flatMap(({ target, cause }) => (cause === undefined ? [] : [`${target}: ${cause}`])),
  ];
}

export function buildsOf({ builds = [] }: PackageResult): string[] {
  return builds.map(({ target, status }) => `${target} build: ${status}`);
}

function asMarkdown(report: BulkReport): string {
  const { packages, check, buildOrder, cycles } = report;
  const section = (title: string, lines: string[], between = '\n'): string[] =>
    lines.length > 0 ? [`## ${title}`, lines.join(between)] : [];
  const bullets = (textsOf: (result: PackageResult) => string[]): string[] =>
    packages.flatMap((result) =>
      textsOf(result).map((text) => `- ${markdownCode(result.name)}: ${markdownText(text)}`),
    );
  const rows = packages.map(
    (result) =>
      `| ${markdownCode(result.name)} | ${markdownText(result.version ?? '')} | ${[result.status, ...buildsOf(result)].join(', ')} |`,
  );
  const blocks = [
    `# ${summaryOf(report)}`,
    ...section(
      'Problems',
      bullets((result) => problemsOf(result, check)),
    ),
    ...section(
      'Updates',
      packages.flatMap(({ diff }) => (diff ? [diffAsMarkdown(withExtrasFolded(diff)).trimEnd()] : [])),
      '\n\n',
    ),
    ...section(
      'Review notes',
      bullets(({ notes }) => notes.map(({ target, message }) => `(${target}) ${message}`)),
    ),
    ...section(
      'Packages',
      rows.length > 0 ? ['| package | version | status |', '| --- | --- | --- |', ...rows] : [],
    ),
    ...section(
      'Needed by',
      packages.flatMap(({ name, neededBy = [] }) =>
        neededBy.length > 0 ? [`- ${markdownCode(name)}: ${neededBy.map(markdownCode).join(', ')}`] : [],
      ),
    ),
    ...section('Build order', buildOrder.map(markdownCode), ', '),
    ...section(
      'Cycles',
      cycles.map((cycle) => `- ${cycle.map(markdownCode).join(', ')}`),
    ),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function asJunit({ packages, check }: BulkReport): string {
  const cases = packages.map((result) => ({
    name: result.name,
    status: result.status,
    problems: problemsOf(result, check),
    notes: result.notes.map(({ target, message }) => `(${target}) ${message}`),
  }));
  return junitText('recipegen bulk', cases);
}
