import { lookUp } from '../../support/collections.js';
import { UsageError } from '../../support/errors.js';
import { jsonText, markdownCode, markdownText, xmlText } from '../../support/markup.js';
import { diffAsMarkdown, withExtrasFolded } from '../diff/format.js';
import type { BulkReport, PackageResult } from './types.js';

/** By the ending of the file. */
export type ReportWriters<Report> = Record<'json' | 'md' | 'xml', (report: Report) => string>;

export const bulkWriters: ReportWriters<BulkReport> = { json: jsonText, md: asMarkdown, xml: asJunit };

export function reportWriter<Report>(
  path: string,
  writers: ReportWriters<Report>,
): (report: Report) => string {
  const ending = path.slice(path.lastIndexOf('.') + 1).toLowerCase();
  const writer = lookUp(writers, ending === 'markdown' ? 'md' : ending);
  if (writer) return writer;
  throw new UsageError(`the report ${path} has no known ending`, 'End it in .json, .md, or .xml for JUnit.');
}

/** `5 packages: 3 unchanged, 1 changed, 1 failed`. */
export function summaryOf({ packages, check }: BulkReport): string {
  const labels = {
    unchanged: 'unchanged',
    changed: check ? 'out of date' : 'changed',
    conflict: 'in conflict',
    failed: 'failed',
  };
  const counts = Object.entries(labels).flatMap(([status, label]) => {
    const count = packages.filter((result) => result.status === status).length;
    return count > 0 ? [`${count} ${label}`] : [];
  });
  return `${packages.length} ${packages.length === 1 ? 'package' : 'packages'}${counts.length > 0 ? `: ${counts.join(', ')}` : ''}`;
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
        : `${path} conflicts with its new text. Take what you want from ${proposal}, then delete that file.  If a person wrote the recipe, pass --adopt.`,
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

export function junitText(
  suite: string,
  cases: readonly { name: string; status: string; problems: string[]; notes: string[] }[],
): string {
  const lines = cases.map(({ name, status, ...texts }) => {
    const [problems, notes] = [texts.problems.map(xmlText), texts.notes.map(xmlText)];
    const body = [
      problems.length > 0
        ? `<failure type="${status}" message="${problems[0]}">${problems.join('\n')}</failure>`
        : '',
      notes.length > 0 ? `<system-out>${notes.join('\n')}</system-out>` : '',
    ].join('');
    return `    <testcase classname="recipegen" name="${xmlText(name)}">${body}</testcase>`;
  });
  const failures = cases.filter(({ problems }) => problems.length > 0).length;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<testsuites>',
    `  <testsuite name="${suite}" tests="${cases.length}" failures="${failures}" errors="0">`,
    ...lines,
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}
