// Fedora and Debian both want a summary that is one short phrase.
import { normalizeName } from '../standards/names.js';

const longestSummary = 79;
const shortestCut = 25;

/** Without a leading name or article, and without a full stop. `binary` may not open it even as a subject. */
export function asPhrase(summary: string, project: string, binary: string): string {
  const [first = '', ...rest] = summary.split(' ');
  const isName = [project, binary].some(
    (name) => normalizeName(name) === normalizeName(first.replace(/[:,]$/, '')),
  );
  const predicate = rest.join(' ');
  const lead = /^(?:[-–—:]|is) /.exec(predicate)?.[0];
  // "foo is a parser" loses its subject, but "foo bindings" needs it.
  const losesName = isName && (lead !== undefined || /[:,]$/.test(first) || first.toLowerCase() === binary);
  const phrase = losesName ? predicate.slice(lead?.length) : summary;
  return phrase.replace(/^(?:an?|the) /i, '').replace(/(?<!\betc)\.{1,3}$/, '');
}

/** Cuts to 79 columns: at the end of a sentence or a clause if it can, else between words. */
export function shorten(phrase: string): string {
  if (phrase.length <= longestSummary) return phrase;
  const room = phrase.slice(0, longestSummary + 1).replace(/\p{Cs}/gu, '');
  const ends = [/[.;:] | [-–—(]/g, /,? (?:that|which|with|for|using) |, /g, / /g].map(
    (pattern) => [...room.matchAll(pattern)].findLast(({ index }) => index >= shortestCut)?.index,
  );
  return room.slice(0, ends.find((end) => end !== undefined) ?? longestSummary);
}
