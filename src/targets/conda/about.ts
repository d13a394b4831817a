import type { Plan } from '../../plan/types.js';
import { bestOf, type Note } from '../../support/facts.js';
import { crateLicenses } from './script.js';
import { address, fits, prose } from './text.js';

/** All safe text. An empty string stands for a field to leave out. */
export interface About {
  homepage: string;
  summary: string;
  description: string;
  license: string;
  licenseFiles: string[];
  repository: string;
  documentation: string;
}

export function aboutOf(plan: Plan, notes: Note[]): About {
  const { name, links } = plan.project;
  const { expression } = plan.license;
  const description = prose(bestOf(plan.project.description) ?? '');
  const summary = prose(bestOf(plan.project.summary) ?? '') || `The Python package ${name}`;
  return {
    homepage: address(plan.homepage),
    summary,
    description: [summary, `${summary}.`].includes(description) ? '' : description,
    license: expression.known ? prose(expression.value) : 'LicenseRef-FIXME',
    licenseFiles: licenseFiles(plan, notes),
    repository: address(links.repository ?? ''),
    documentation: address(links.documentation ?? ''),
  };
}

function licenseFiles(plan: Plan, notes: Note[]): string[] {
  const files = plan.license.files.filter(fits('path', 'licence file', notes));
  if (plan.source.isWheel) return files.map((file) => `wheel/${file}`);
  return plan.compilers.includes('rust') ? [...files, crateLicenses] : files;
}
