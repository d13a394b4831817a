import { jsonText, markdownCode, markdownText } from '../../support/markup.js';
import { junitText, type ReportWriters } from '../bulk/report.js';
import type { PlacedNote } from '../update/types.js';
import type { CheckReport, CheckResult } from './types.js';

export const checkWriters: ReportWriters<CheckReport> = { json: jsonText, md: asMarkdown, xml: asJunit };

/** `12 recipes: 9 ok, 2 with findings, 1 failed`. */
export function summaryOf({ recipes }: CheckReport): string {
  const labels = { ok: 'ok', findings: 'with findings', failed: 'failed' };
  const counts = Object.entries(labels).flatMap(([status, label]) => {
    const { length } = recipes.filter((recipe) => recipe.status === status);
    return length > 0 ? [`${length} ${label}`] : [];
  });
  return [`${recipes.length} ${recipes.length === 1 ? 'recipe' : 'recipes'}`, counts.join(', ')]
    .filter(Boolean)
    .join(': ');
}

export function placed({ file, line, message }: PlacedNote): string {
  return `${file}:${line}: ${message}`;
}

export function findingLines({ findings }: CheckResult): string[] {
  return findings.map((finding) => `${placed(finding)} [${finding.accept}]`);
}

export function errorLines({ error }: CheckResult): string[] {
  return error ? [`${error.message}. ${error.hint}`] : [];
}

function asMarkdown(report: CheckReport): string {
  const sections = report.recipes
    .filter(({ status }) => status !== 'ok')
    .flatMap((recipe) => [
      `## ${markdownCode(recipe.path)}`,
      [
        ...errorLines(recipe).map((line) => `- ${markdownText(line)}`),
        ...recipe.findings.map(
          ({ line, message, accept }) => `- Line ${line}: ${markdownText(message)} (${markdownCode(accept)})`,
        ),
      ].join('\n'),
    ]);
  return `${[`# ${summaryOf(report)}`, ...sections].join('\n\n')}\n`;
}

function asJunit({ recipes }: CheckReport): string {
  const cases = recipes.map((recipe) => ({
    name: recipe.path,
    status: recipe.status,
    problems: [...errorLines(recipe), ...findingLines(recipe)],
    notes: recipe.notes.map(placed),
  }));
  return junitText('recipegen check', cases);
}
