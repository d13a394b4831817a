import { gunzipSync } from 'node:zlib';
import { remembered, unique } from '../../support/collections.js';
import { readIfPresent } from '../../support/files.js';
import { shippedPath } from '../../support/shipped.js';
import { oneLine } from '../../support/text.js';
import { broughtBy, licenseWords, readLength, recognizeExceptions, textOf, wordsOf } from './texts.js';

// A file is compared with SPDX's text of a licence by runs of words, so that names, wrapping and the order of
// clauses make no difference, and a sentence that the licence lacks stands out wherever it is.

const runLength = 4;
/** A sentence with less than this share of its words in the licence is foreign to it. */
const leastShareOfSentence = 0.6;
/** So is a clause within it of this many foreign words on end. Fewer are mostly names. */
const fewestWordsOfClause = 8;
/** A file with this share of a licence's runs holds that licence. */
const leastShareOfLicense = 0.8;

function runsIn(words: readonly string[]): string[] {
  return words.slice(runLength - 1).map((_, start) => words.slice(start, start + runLength).join(' '));
}

const references = new Map<string, Set<string>>();

/** Empty for a licence whose text we do not ship. */
function runsOf(id: string): Set<string> {
  return remembered(references, textOf(id), (name) => {
    const packed = /^[\w.-]+$/.test(name)
      ? readIfPresent(shippedPath(`data/license-words/${name}.gz`))
      : undefined;
    return new Set(packed ? runsIn(wordsOf(gunzipSync(packed).toString()).split(' ')) : []);
  });
}

export function canCompare(id: string): boolean {
  return runsOf(id).size > 0;
}

/** Whether a text holds nearly all of a licence. */
export function holdsLicense(text: string, id: string): boolean {
  const reference = runsOf(id);
  const shared = unique(runsIn(wordsOf(text).split(' '))).filter((run) => reference.has(run));
  return reference.size > 0 && shared.length >= reference.size * leastShareOfLicense;
}

/** The first sentence that sets terms which none of these licences has. */
export function furtherTerms(text: string, ids: readonly string[]): string | undefined {
  // SPDX's older GNU texts stop short of the advice at their end, which version 3 has.
  const advice = ids.some((id) => id.includes('GPL')) ? ['GPL-3.0'] : [];
  const known = unique([...ids, ...broughtBy(ids), ...advice]).map(runsOf);
  const sentences = text
    .slice(0, readLength)
    .split(/(?<=[A-Za-z]{2}[)"]?[.!])\s+(?=[^a-z\s])|\n[ \t#*]{0,20}\n/)
    .map((written) => ({ written, words: wordsOf(written).split(' ') }));
  const covered = coverage(
    sentences.flatMap(({ words }) => words),
    known,
  );
  const { conditions, restrictions } = licenseWords();
  // We lack the texts of exceptions, which grant more and set conditions only on that.
  const heedsConditions = recognizeExceptions(text).length === 0;
  let start = 0;
  for (const { written, words } of sentences) {
    const isCovered = covered.slice(start, start + words.length);
    start += words.length;
    const foreignWords = words.map((word, index) => (isCovered[index] ? '' : word));
    const isForeign = isCovered.filter(Boolean).length < words.length * leastShareOfSentence;
    const foreign = (isForeign ? words : foreignWords).join(' ');
    const clauses = foreign
      .split(/ {2,}/)
      .filter((clause) => isForeign || clause.split(' ').length >= fewestWordsOfClause);
    if (
      isInOtherScript(written) ||
      restrictions.test(foreign) ||
      (heedsConditions && clauses.some((clause) => conditions.test(clause)))
    )
      return oneLine(written);
  }
  return undefined;
}

/** We cannot read it, so it may say anything. A holder's name is shorter. */
function isInOtherScript(sentence: string): boolean {
  return (
    /[^\0-\u024f]/.test(sentence) &&
    (sentence.match(/(?!\p{Script=Latin})\p{L}/gu)?.length ?? 0) > 15 &&
    !/copyright|©|\(c\)/i.test(sentence)
  );
}

/** The first right that a licence grants, and that a text which is otherwise that licence leaves out. */
export function withheldRight(text: string, id: string): string | undefined {
  const words = ` ${wordsOf(text)} `;
  const runs = runsOf(id);
  const right = licenseWords().rights.find(
    (each) => !words.includes(` ${each} `) && [...runs].some((run) => `${run} `.startsWith(`${each} `)),
  );
  return right && holdsLicense(text, id) ? right : undefined;
}

/** For each word, whether it lies in a run that one of the licences has. */
function coverage(words: readonly string[], known: readonly Set<string>[]): boolean[] {
  const covered = words.map(() => false);
  for (const [start, run] of runsIn(words).entries())
    if (known.some((runs) => runs.has(run))) covered.fill(true, start, start + runLength);
  return covered;
}
