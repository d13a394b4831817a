import { jsonText, markdownCode, markdownText } from '../../support/markup.js';
import { junitText, type ReportWriters, tally } from '../reports.js';
import { noteLine } from '../update/notes.js';
import type { CheckReport, CheckResult } from './types.js';

export const checkWriters: ReportWriters<CheckReport> = { json: jsonText, md: asMarkdown, xml: asJunit };

export function summaryOf({ recipes }: CheckReport): string {
  return tally('recipe', recipes, { ok: 'ok', findings: 'with findings', failed: 'failed' });
}

export function findingLines({ findings }: CheckResult): string[] {
  return findings.map((finding) => `${noteLine(finding)} [${finding.accept}]`);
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
    notes: recipe.notes.map(noteLine),
  }));
  return junitText('recipegen check', cases);
}
