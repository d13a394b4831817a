import { licenseCandidates } from '../../standards/license-names.js';
import { attempt } from '../../standards/scanner.js';
import { licenseIdsOf, readSpdx } from '../../standards/spdx.js';
import { unique } from '../../support/collections.js';
import { bestOf, type Fact, known, unknown } from '../../support/facts.js';
import { listOf, quoted } from '../../support/text.js';
import { type Clues, gatherClues, type Meanings, narrow, type Passage, shippedLicenses } from './clues.js';
import { furtherTerms } from './comparison.js';
import { isTextFor } from './doubts.js';
import { offersChoice, tagsIn } from './notices.js';
import { recognizeExceptions, recognizeLicenses, takesException, textOf } from './texts.js';

/** All that a release says about its licence. */
interface LicenseStatements {
  expression?: Passage;
  field?: Passage;
  classifiers: Passage[];
  /** The licence files, the main one first. */
  texts: Passage[];
  /** Places where a notice may stand: the README and the heads of modules. */
  notices: () => Passage[];
}

const namesNoLicense = /:: (?:OSI Approved|DFSG approved|Freely Distributable|Freeware)$/;

/** The licence of the project's own code, with the exception to it that its main licence file holds. */
export function licenseExpression(stated: LicenseStatements): Fact<string> {
  const fact = withWholeChoice(declaredLicense(stated), stated);
  const [main] = stated.texts;
  const best = bestOf(fact);
  const [exception] =
    main && best !== undefined && takesException(best) ? recognizeExceptions(main.text) : [];
  if (!main || exception === undefined) return fact;
  const whole = `${best} WITH ${exception}`;
  return fact.known ? known(whole, ...fact.evidence, main.evidence) : unknown(fact.reason, whole);
}

/** A License field or a classifier often names just one of the licences that the licence file offers. */
function withWholeChoice(
  fact: Fact<string>,
  { expression, texts: [main], classifiers }: LicenseStatements,
): Fact<string> {
  if (!fact.known || expression || !main) return fact;
  // Further down, the file may speak of bundled code.
  const opening = main.text.slice(0, 500);
  const classified = classifiers
    .map(({ text }) => licenseCandidates(text))
    .filter(({ length }) => length === 1)
    .flat();
  const isOffered =
    !fact.value.includes(' ') && classified.some((id) => !isTextFor(id, fact.value)) && offersChoice(opening);
  const choices = [
    ...tagsIn(opening),
    ...(isOffered ? [unique([fact.value, ...classified]).join(' OR ')] : []),
  ];
  const whole = choices.find((choice) => choice !== fact.value && choice.split(' OR ').includes(fact.value));
  return whole ? known(whole, ...fact.evidence, main.evidence) : fact;
}

/** The first of these to settle it wins: the expression, the License field, the classifiers, the texts. */
function declaredLicense(stated: LicenseStatements): Fact<string> {
  const { expression } = stated;
  const isValid = expression && typeof attempt(() => readSpdx(expression.text).value) === 'string';
  const field = isValid ? expression : (stated.field ?? expression);
  // The field may hold a whole licence, which often starts with its name.
  const isPasted = !isValid && field !== undefined && field.text.length > 200;
  const name = (isPasted ? field.text.trim().split('\n', 1)[0] : field?.text) ?? '';
  const named = licenseCandidates(withoutKnownException(name, stated.texts));
  if (field && named.length === 1) return known(named.join(), field.evidence);

  const clues = gatherClues(isPasted ? [...stated.texts, field] : stated.texts, stated.notices, field);
  const classified = stated.classifiers
    .filter(({ text }) => !namesNoLicense.test(text))
    .map(({ text, evidence }) => ({ candidates: licenseCandidates(text), evidence: [evidence] }));
  const agreed = named.filter((id) => classified.some(({ candidates }) => candidates.includes(id)));
  const { candidates, evidence } = narrow(
    { candidates: agreed.length > 0 ? agreed : named, evidence: field ? [field.evidence] : [] },
    clues,
  );
  if (candidates.length === 1) return known(candidates.join(), ...evidence);

  const fact = classified.some((reading) => reading.candidates.length > 0)
    ? combine(mostExact(classified.map((reading) => narrow(reading, clues))), clues)
    : fromTexts(stated.texts, clues);
  return field && !isPasted
    ? unlessFieldSaysMore(fact, withoutKnownException(name, stated.texts), candidates)
    : fact;
}

/** "GPLv2 with linking exception" names no exception of SPDX's, but the licence file may hold one. */
function withoutKnownException(name: string, [main]: readonly Passage[]): string {
  const plain = name.replace(/ with .{0,40}exceptions?$/i, '');
  const isKnown =
    plain !== name &&
    licenseCandidates(name).length === 0 &&
    main !== undefined &&
    recognizeExceptions(main.text).length > 0;
  return isKnown ? plain : name;
}

function fromTexts(texts: readonly Passage[], clues: Clues): Fact<string> {
  const fact = combine(mostExact(shippedLicenses(clues)), clues);
  const extended =
    fact.known &&
    texts.find(({ text }) => furtherTerms(text, [...recognizeLicenses(text), ...licenseIdsOf(fact.value)]));
  return extended
    ? unknown(`${extended.evidence.file} holds further terms beside those of ${fact.value}`, fact.value)
    : fact;
}

/** A name in the License field that says more than the classifiers or the texts do must not be lost. */
function unlessFieldSaysMore(fact: Fact<string>, name: string, meanings: readonly string[]): Fact<string> {
  const best = bestOf(fact);
  const disagrees = meanings.length > 0 && !meanings.some((id) => best?.includes(id));
  if (fact.known && !disagrees && !/exception|proprietary|commercial|commons clause/i.test(name)) return fact;
  return unknown(`${quoted(name, 60)} does not name one SPDX licence`, disagrees ? meanings[0] : best);
}

/** Drops repeats, and a vague classifier beside an exact one of its family. */
function mostExact(readings: readonly Meanings[]): Meanings[] {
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

function combine(readings: readonly Meanings[], { isChoice }: Clues): Fact<string> {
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
