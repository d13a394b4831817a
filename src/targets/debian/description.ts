import type { Plan } from '../../plan/types.js';
import { bestOf } from '../../support/facts.js';
import { oneLine, wrap } from '../../support/text.js';
import { asPhrase, shorten } from '../summary.js';
import { controlText } from './escape.js';

const lineWidth = 78;

/** The Description field by Debian Policy 3.4. The lines of the long text lack their leading space. */
export function descriptionOf(plan: Plan, binary: string): { synopsis: string; longDescription: string[] } {
  const { name } = plan.project;
  const summary = oneLine(bestOf(plan.project.summary) ?? '');
  const phrase = asPhrase(summary, name, binary);
  const fallback = `Python ${plan.application ? 'program' : 'library'} ${name}`;
  const synopsis = shorten(phrase.includes(' ') ? phrase : fallback);

  const description = oneLine(bestOf(plan.project.description) ?? '');
  // A summary that did not fit is given whole, where nothing else describes the project.
  const opening = description || (synopsis === phrase ? '' : summary);
  const closing = `This package installs the ${plan.application ? 'program' : 'library'} ${name} for Python 3.`;
  const repeatsSynopsis = bareWords(opening) === bareWords(synopsis);
  const paragraphs = opening === '' || repeatsSynopsis ? [closing] : [opening, closing];
  return {
    synopsis: controlText(synopsis),
    longDescription: paragraphs.flatMap((text, i) => [...(i > 0 ? ['.'] : []), ...paragraphLines(text)]),
  };
}

function bareWords(text: string): string {
  return text
    .toLowerCase()
    .replace(/^(?:an?|the) /, '')
    .replace(/[^\p{L}\d]/gu, '');
}

function paragraphLines(text: string): string[] {
  // A line that starts with a full stop is a control statement, unless it is indented.
  return wrap(controlText(text), lineWidth).map((line) => (line.startsWith('.') ? ` ${line}` : line));
}
