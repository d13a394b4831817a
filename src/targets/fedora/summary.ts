import type { Plan } from '../../plan/types.js';
import { bestOf } from '../../support/facts.js';
import { oneLine } from '../../support/text.js';
import { asPhrase, shorten } from '../summary.js';

/** One short line, with a capital and without a final dot. */
export function summaryOf({ project }: Plan, binary: string): string {
  const phrase = shorten(asPhrase(oneLine(bestOf(project.summary) ?? ''), project.name, binary));
  const summary = phrase.replace(/[.\\ ]+$/, '') || `Python module ${project.name}`;
  // A word such as iOS stays as it is.
  const keepsCase = /^\S*[A-Z]/.test(summary);
  return keepsCase ? summary : summary.charAt(0).toUpperCase() + summary.slice(1);
}
