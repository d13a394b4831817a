import { lazy, unique } from '../../support/collections.js';
import { shippedJson } from '../../support/shipped.js';
import { wordsPattern } from '../prose/phrases.js';

/** How to tell a licence in a file. mappings/license-texts.toml explains the fields. */
interface Wording {
  id: string;
  phrases: string[];
  words?: [least: number, most: number];
  without?: string[];
}

export const licenseWords = lazy(() => {
  const table = shippedJson<
    { wordings: Wording[] } & Record<'relatives' | 'conditions' | 'choices', string[]>
  >('data/license-texts.json');
  return { ...table, conditions: wordsPattern(table.conditions), choices: wordsPattern(table.choices) };
});

const readLength = 80_000;

/** Lower-case words with single spaces, so that wrapping, quotes and bullets make no difference. */
export function wordsOf(text: string): string {
  return text
    .slice(0, readLength)
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, ' ')
    .replaceAll('licence', 'license')
    .trim();
}

/** The licences whose terms a text holds, in their order there. */
export function recognizeLicenses(text: string): string[] {
  return unique(findLicenses(wordsOf(text)).map(({ id }) => id));
}

/** Whether conditions stand before or after the licences that we know, which may make the whole another licence. */
export function hasFurtherTerms(text: string): boolean {
  const words = wordsOf(text);
  const spans = findLicenses(words);
  const gaps = spans.map(({ start }, index) => words.slice(spans[index - 1]?.end ?? 0, start));
  // A long licence ends in an appendix of its own.
  const last = spans.at(-1);
  const tail = last && last.end - last.start < 3000 ? words.slice(last.end) : '';
  return [...gaps, tail].some((gap) => licenseWords().conditions.test(gap));
}

interface Span {
  id: string;
  start: number;
  end: number;
}

function findLicenses(words: string): Span[] {
  const found: Span[] = [];
  for (const wording of licenseWords().wordings) {
    const span = findTerms(words, wording);
    if (span && !found.some(({ start, end }) => span.start >= start && span.start < end)) found.push(span);
  }
  return found
    .filter((inner) => !found.some(({ start, end }) => start < inner.start && inner.end <= end))
    .sort((a, b) => a.start - b.start);
}

function findTerms(words: string, wording: Wording): Span | undefined {
  const [opening = '', ...rest] = wording.phrases;
  let start = words.indexOf(opening);
  for (let tries = 0; start >= 0 && tries < 20; tries++, start = words.indexOf(opening, start + 1)) {
    const end = rest.reduce((from, phrase) => {
      const at = from < 0 ? -1 : words.indexOf(phrase, from);
      return at < 0 ? -1 : at + phrase.length;
    }, start + opening.length);
    if (end < 0) return undefined;
    if (!wording.words) return { id: wording.id, start, end };
    const terms = words.slice(start, end);
    const count = terms.split(' ').length;
    const [least, most] = wording.words;
    if (count >= least && count <= most && !wording.without?.some((phrase) => terms.includes(phrase)))
      return licenseWords().relatives.some((phrase) => words.slice(end, end + 300).includes(phrase))
        ? undefined
        : { id: wording.id, start, end };
  }
  return undefined;
}
