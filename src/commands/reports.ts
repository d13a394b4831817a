// What the reports of `bulk` and `check` share.

import { lookUp } from '../support/collections.js';
import { UsageError } from '../support/errors.js';
import { writeAtomically } from '../support/files.js';
import { xmlText } from '../support/markup.js';

/** By the ending of the file. */
export type ReportWriters<Report> = Record<'json' | 'md' | 'xml', (report: Report) => string>;

/** Gives the function that saves a report to each file. A wrong ending is refused now, before the work. */
export function reportSaver<Report>(
  paths: readonly string[],
  writers: ReportWriters<Report>,
): (report: Report) => void {
  const files = paths.map((path) => ({ path, write: writerFor(path, writers) }));
  return (report) => writeAtomically(files.map(({ path, write }) => ({ path, content: write(report) })));
}

function writerFor<Report>(path: string, writers: ReportWriters<Report>): (report: Report) => string {
  const ending = path.slice(path.lastIndexOf('.') + 1).toLowerCase();
  const writer = lookUp(writers, ending === 'markdown' ? 'md' : ending);
  if (writer) return writer;
  throw new UsageError(`the report ${path} has no known ending`, 'End it in .json, .md, or .xml for JUnit.');
}

/** `5 packages: 3 unchanged, 2 failed`, in the order of `labels`. */
export function tally<Status extends string>(
  noun: string,
  results: readonly { status: Status }[],
  labels: Record<Status, string>,
): string {
  const counts = Object.entries(labels).flatMap(([status, label]) => {
    const { length } = results.filter((result) => result.status === status);
    return length > 0 ? [`${length} ${label}`] : [];
  });
  const total = `${results.length} ${noun}${results.length === 1 ? '' : 's'}`;
  return counts.length > 0 ? `${total}: ${counts.join(', ')}` : total;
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
