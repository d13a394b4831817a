import { lazy, unique } from '../../support/collections.js';
import { shippedJson } from '../../support/shipped.js';
import { wordsPattern } from '../prose/phrases.js';

/** How to tell a licence in a file. mappings/license-texts.toml explains the fields. */
interface Wording {
  id: string;
  phrases: string[];
  words?: [least: number, most: number];
  without?: string[];
  brings?: string[];
}

interface WordLists
  extends Record<
    'relatives' | 'conditions' | 'restrictions' | 'bans' | 'rights' | 'grants' | 'choices',
    string[]
  > {
  wordings: Wording[];
  exceptions: Wording[];
}

export const licenseWords = lazy(() => {
  const table = shippedJson<WordLists>('data/license-texts.json');
  return {
    ...table,
    conditions: wordsPattern(table.conditions),
    restrictions: wordsPattern(table.restrictions),
    bans: wordsPattern(table.bans),
    grants: wordsPattern(table.grants),
    choices: wordsPattern(table.choices),
  };
});

export const readLength = 200_000;

/** Each text is searched for several things in turn. */
let last = { text: '', words: '' };

/** Lower-case words with single spaces, so that wrapping, quotes and bullets make no difference. */
export function wordsOf(text: string): string {
  if (text !== last.text) last = { text, words: plainWords(text) };
  return last.words;
}

/** What lies between words, unless it is one space already. */
const untidyGap = /[^a-z0-9 ][^a-z0-9]*| [^a-z0-9]+/g;

function plainWords(text: string): string {
  return text
    .slice(0, readLength)
    .toLowerCase()
    .replace(untidyGap, ' ')
    .replaceAll('licence', 'license')
    .trim();
}

/** The licences whose terms a text holds, in their order there. */
export function recognizeLicenses(text: string): string[] {
  return unique(findLicenses(wordsOf(text)).map(({ id }) => id));
}

/** The exceptions to a licence that a text holds. */
export function recognizeExceptions(text: string): string[] {
  const words = wordsOf(text);
  return licenseWords().exceptions.flatMap((wording) => findTerms(words, wording)?.id ?? []);
}

/** The paragraphs of a text that hold an exception, if we know the words at both of its ends. */
export function exceptionIn(text: string, id: string): string | undefined {
  const [first, ...rest] = licenseWords().exceptions.find((wording) => wording.id === id)?.phrases ?? [];
  const paragraphs = text.slice(0, readLength).split(/\n[ \t]{0,80}\n/);
  const indexOf = (phrase: string | undefined, from: number): number =>
    paragraphs.findIndex(
      (paragraph, index) => index >= from && phrase && plainWords(paragraph).includes(phrase),
    );
  const start = indexOf(first, 0);
  const end = start < 0 ? -1 : indexOf(rest.at(-1), start);
  return end < 0 ? undefined : paragraphs.slice(start, end + 1).join('\n\n');
}

/** The id of the text that a licence ships as. */
export function textOf(id: string): string {
  return id.replace(/-(?:only|or-later)$|\+$/, '');
}

/** The licences whose texts are a part of these, or ship with them, as the GPL does with the LGPL. */
export function broughtBy(ids: readonly string[]): string[] {
  const texts = ids.map(textOf);
  return licenseWords().wordings.flatMap(({ id, brings = [] }) => (texts.includes(id) ? brings : []));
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

/** An exception goes with one licence, and those that we know go with the GNU ones and Apache's. */
export function takesException(expression: string): boolean {
  return /^(?:[AL]?GPL|Apache)\S+$/.test(expression);
}
