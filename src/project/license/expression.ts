import { licenseCandidates } from '../../standards/license-names.js';
import { quoted } from '../../standards/quoted.js';
import { attempt, ParseError } from '../../standards/scanner.js';
import { licenseIdsOf, readSpdx } from '../../standards/spdx.js';
import { lazy, unique } from '../../support/collections.js';
import { type Evidence, type Fact, known, unknown } from '../../support/facts.js';
import { listOf } from '../../support/text.js';
import { grantsIn, offersChoice } from './notices.js';
import { hasFurtherTerms, recognizeLicenses } from './texts.js';

export interface Passage {
  text: string;
  evidence: Evidence;
}

/** All that a release says about its licence. */
export interface LicenseWords {
  expression?: Passage;
  field?: Passage;
  classifiers: Passage[];
  /** The licence files, the main one first. */
  texts: Passage[];
  /** Places where a notice may stand: the README and the heads of modules. */
  notices: () => Passage[];
}

/** What one name could mean, and where that was seen. */
interface Reading {
  candidates: string[];
  evidence: Evidence[];
}

const namesNoLicense = /:: (?:OSI Approved|DFSG approved|Freely Distributable|Freeware)$/;

/** The first of these to settle it wins: the expression, the License field, the classifiers, the texts. */
export function licenseExpression(words: LicenseWords): Fact<string> {
  const stated = words.expression && attempt(() => readSpdx(words.expression?.text ?? '').value);
  if (words.expression && typeof stated === 'string') return known(stated, words.expression.evidence);
  const field = words.field ?? (stated instanceof ParseError ? words.expression : undefined);
  const clues = gatherClues(words, field);
  const classified = words.classifiers
    .filter(({ text }) => !namesNoLicense.test(text))
    .map(({ text, evidence }) => ({ candidates: licenseCandidates(text), evidence: [evidence] }));
  const named = field && namedBy(field, classified);
  const fromField = named && clues.narrow(named);
  if (fromField?.candidates.length === 1) return known(fromField.candidates[0] ?? '', ...fromField.evidence);
  const isClassified = classified.some(({ candidates }) => candidates.length > 0);
  const readings = isClassified ? classified : clues.recognized();
  const fact = combine(mostExact(readings.map(clues.narrow)), clues.isChoice);
  const extended = !isClassified && fact.known && words.texts.find(({ text }) => hasFurtherTerms(text));
  if (extended)
    return unknown(`${extended.evidence.file} holds further terms beside those of ${fact.value}`, fact.value);
  if (!field || field.text.length > 200) return fact;
  const best = fact.known ? fact.value : fact.partial;
  // A name that says more than the classifiers or the texts do must not be lost.
  const saysMore =
    /exception|proprietary|commercial|commons clause/i.test(field.text) ||
    (named?.candidates.length && !named.candidates.some((id) => best?.includes(licenseIdsOf(id)[0] ?? id)));
  if (fact.known && !saysMore) return fact;
  const likeliest = saysMore ? (fromField?.candidates[0] ?? best) : (best ?? fromField?.candidates[0]);
  return unknown(
    !fact.known && readings.length > 1
      ? fact.reason
      : `${quoted(field.text, 60)} does not name one SPDX licence`,
    likeliest,
  );
}

function namedBy({ text, evidence }: Passage, classified: readonly Reading[]): Reading {
  // A licence pasted whole often starts with its name.
  const candidates = licenseCandidates(
    text.includes('\n') && text.length > 200 ? (text.trim().split('\n', 1)[0] ?? '') : text,
  );
  const agreed = candidates.filter((id) => classified.some((reading) => reading.candidates.includes(id)));
  return { candidates: agreed.length > 0 ? agreed : candidates, evidence: [evidence] };
}

function gatherClues(
  words: LicenseWords,
  field: Passage | undefined,
): { recognized(): Reading[]; narrow(reading: Reading): Reading; isChoice(): boolean } {
  const texts = [...words.texts, ...(field && field.text.length > 200 ? [field] : [])];
  const termsIn = (passages: readonly Passage[]): { id: string; evidence: Evidence }[] =>
    passages.flatMap(({ text, evidence }) => recognizeLicenses(text).map((id) => ({ id, evidence })));
  const terms = lazy(() => termsIn(texts.length > 0 ? texts : words.notices()));
  const grants = lazy(() =>
    [...texts, ...words.notices()].flatMap(({ text, evidence }) =>
      grantsIn(text).map((id) => ({ id, evidence })),
    ),
  );
  const isChoice = lazy(() =>
    [...(field ? [field] : []), ...texts, ...words.notices()].some(({ text }) => offersChoice(text)),
  );

  function narrowOne({ candidates, evidence }: Reading): Reading {
    if (candidates.length < 2) return { candidates, evidence };
    const grant = grants().find(({ id }) => candidates.includes(id));
    if (grant) return { candidates: [grant.id], evidence: [...evidence, grant.evidence] };
    const text = terms().find(({ id }) => candidates.some((candidate) => textOf(candidate) === id));
    const relative = terms().find(({ id }) => candidates.some((candidate) => id.startsWith(`${candidate}-`)));
    if (relative && !text) return { candidates: [relative.id], evidence: [...evidence, relative.evidence] };
    const left = text ? candidates.filter((candidate) => textOf(candidate) === text.id) : candidates;
    // A GNU licence that is named by its version, with no word of later ones anywhere, is that version only.
    const namesVersion =
      unique(candidates.map((id) => id.match(/^[AL]?GPL-\d/)?.[0])).length === 1 &&
      evidence.every(({ key, line }) => key ?? line);
    const only = namesVersion && left.length === 2 ? left.filter((id) => id.endsWith('-only')) : [];
    return {
      candidates: only.length > 0 ? only : left,
      evidence: text ? [...evidence, text.evidence] : evidence,
    };
  }

  function narrow(reading: Reading): Reading {
    const pairs = reading.candidates.map((candidate) => candidate.split(/ (OR|AND) /));
    if (pairs.length < 2 || pairs.some((pair) => pair.length !== 3)) return narrowOne(reading);
    const side = (index: number): string[] =>
      narrowOne({ ...reading, candidates: unique(pairs.map((pair) => pair[index] ?? '')) }).candidates;
    const [left, right] = [side(0), side(2)];
    const operators =
      pairs.some(([, operator]) => operator === 'OR') && isChoice()
        ? ['OR']
        : pairs.map(([, operator]) => operator);
    const kept = pairs.filter(
      ([a = '', operator, b = '']) => left.includes(a) && right.includes(b) && operators.includes(operator),
    );
    return { ...reading, candidates: kept.map((pair) => pair.join(' ')) };
  }

  function recognized(): Reading[] {
    const found = terms().length > 0 ? terms() : grants().slice(0, 1);
    // The LGPL, version 3, is a rider to the GPL, whose text ships with it.
    const own = found.filter(
      ({ id }) => !id.startsWith('GPL') || !found.some((other) => other.id.startsWith('LGPL')),
    );
    return own.map(({ id, evidence }) => ({
      candidates: /GPL-[\d.]+$/.test(id) ? [`${id}-only`, `${id}-or-later`] : [id],
      evidence: [{ file: evidence.file }],
    }));
  }

  return { recognized, narrow, isChoice };
}

/** The id of the text that a licence ships as. */
export function textOf(id: string): string {
  return id.replace(/-(?:only|or-later)$/, '');
}

/** Drops repeats, and a vague classifier beside an exact one of its family. */
function mostExact(readings: readonly Reading[]): Reading[] {
  const sorted = readings.toSorted((a, b) => (a.candidates.length || 99) - (b.candidates.length || 99));
  const kept = sorted.filter(
    (reading, index) =>
      !sorted
        .slice(0, index)
        .some(({ candidates }) =>
          candidates.some((id) => reading.candidates.map(textOf).includes(textOf(id))),
        ),
  );
  return readings.filter((reading) => kept.includes(reading));
}

function combine(readings: readonly Reading[], isChoice: () => boolean): Fact<string> {
  const likeliest = readings.flatMap(({ candidates }) => candidates.slice(0, 1));
  if (likeliest.length === 0)
    return unknown('the release names no known licence and ships no licence text that could be recognised');
  const isSettled = readings.every(({ candidates }) => candidates.length === 1);
  const evidence = readings.flatMap((reading) => reading.evidence);
  if (isSettled && (readings.length === 1 || isChoice())) return known(likeliest.join(' OR '), ...evidence);
  const vague = readings.find(({ candidates }) => candidates.length > 1);
  const joined = likeliest.join(isChoice() ? ' OR ' : ' AND ');
  if (vague)
    return unknown(
      `${readings.length > 1 ? 'one of its licences' : 'it'} could be ${listOf(vague.candidates.slice(0, 4), 'or')}`,
      joined,
    );
  return unknown(
    `the release names several licences (${listOf(likeliest)}) and not how they combine`,
    joined,
  );
}
