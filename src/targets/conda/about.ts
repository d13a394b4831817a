import type { Plan } from '../../plan/types.js';
import { bestOf, type Note } from '../../support/facts.js';
import { listOf } from '../../support/text.js';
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
  const { name, links, license } = plan.project;
  const description = prose(bestOf(plan.project.description) ?? '');
  const summary = prose(bestOf(plan.project.summary) ?? '') || `The Python package ${name}`;
  return {
    homepage: address(plan.homepage),
    summary,
    description: [summary, `${summary}.`].includes(description) ? '' : description,
    license: license.expression.known ? prose(license.expression.value) : 'LicenseRef-FIXME',
    licenseFiles: licenseFiles(plan, notes),
    repository: address(links.repository ?? ''),
    documentation: address(links.documentation ?? ''),
  };
}

function licenseFiles(plan: Plan, notes: Note[]): string[] {
  const files = plan.project.license.files.filter(fits('path', 'licence file', notes));
  if (plan.project.license.files.length === 0 && plan.origin.kind !== 'file') {
    notes.push({
      code: 'license-file-missing',
      message:
        'The release has no licence file, which conda-forge requires. Put a copy beside the recipe and name it in license_file.',
    });
  }
  if (plan.bundles.length > 0) {
    notes.push({
      code: 'bundled-licenses',
      message: `The package includes ${listOf(plan.bundles.map(({ name, path }) => `${name} (${path})`))}. Check that license and license_file cover the bundled code.`,
    });
  }
  if (plan.source.isWheel) return files.map((file) => `wheel/${file}`);
  return plan.compilers.includes('rust') ? [...files, crateLicenses] : files;
}
