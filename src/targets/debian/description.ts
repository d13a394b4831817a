import type { Plan } from '../../mapping/types.js';
import { normalizeName } from '../../standards/names.js';
import { bestOf } from '../../support/facts.js';
import { oneLine, wrap } from '../../support/text.js';
import { controlText } from './escape.js';

const longestSynopsis = 79;
const shortestCut = 25;
const lineWidth = 78;

/** The Description field by Debian Policy 3.4. The lines of the long text lack their leading space. */
export function descriptionOf(plan: Plan, binary: string): { synopsis: string; longDescription: string[] } {
  const { name } = plan.project;
  const summary = oneLine(bestOf(plan.project.summary) ?? '');
  const phrase = asPhrase(summary, [name, binary]);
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

/** Without a leading name or article, and without a full stop. */
function asPhrase(summary: string, names: string[]): string {
  const [first = '', ...rest] = summary.split(' ');
  const isName = names.some((name) => normalizeName(name) === normalizeName(first.replace(/[:,]$/, '')));
  const predicate = rest.join(' ');
  const lead = /^(?:[-–—:]|is) /.exec(predicate)?.[0];
  // "foo is a parser" loses its subject, but "foo bindings" needs it.
  const losesName = isName && (lead !== undefined || /[:,]$/.test(first) || first.toLowerCase() === names[1]);
  const phrase = losesName ? predicate.slice(lead?.length) : summary;
  return phrase.replace(/^(?:an?|the) /i, '').replace(/(?<!\betc)\.{1,3}$/, '');
}

/** Cuts at the end of a sentence or a clause if it can, else between words. */
function shorten(phrase: string): string {
  if (phrase.length <= longestSynopsis) return phrase;
  const room = [...phrase.slice(0, longestSynopsis + 1)]
    .filter((character) => !/\p{Cs}/u.test(character))
    .join('');
  const ends = [/[.;:] | [-–—(]/g, /,? (?:that|which|with|for|using) |, /g, / /g].map(
    (pattern) => [...room.matchAll(pattern)].findLast(({ index }) => index >= shortestCut)?.index,
  );
  return room.slice(0, ends.find((end) => end !== undefined) ?? longestSynopsis);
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
