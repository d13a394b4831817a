import { licenseCandidates } from '../../standards/license-names.js';
import { licenseIdsOf } from '../../standards/spdx.js';
import { type Fact, type Note, placeOf } from '../../support/facts.js';
import { listOf, oneLine, quoted } from '../../support/text.js';
import type { Passage } from './clues.js';
import { canCompare, furtherTerms, holdsLicense, withheldRight } from './comparison.js';
import { grantsIn, mentionsIn, vagueMentionsIn } from './notices.js';
import { licenseWords, recognizeLicenses, textOf, wordsOf } from './texts.js';

/** A shorter file is a copyright line, or a pointer to the licence. */
const fewestWordsOfTerms = 25;
/** A longer one is more than a notice that names the licence. */
const mostWordsOfNotice = 200;

/** A longer file is a licence itself, or a collection of notices. */
const longestRider = 3000;
const restrictiveClassifier = /Proprietary|non-commercial|Educational Use|Home Use|But Restricted/;

/** At most one note: on an expression that is unknown, or that the licence files or the classifiers do not bear out. */
export function doubtsAbout(
  expression: Fact<string>,
  texts: readonly Passage[],
  classifiers: readonly Passage[],
  notices: readonly Passage[],
  readme: Passage | undefined,
): Note[] {
  if (!expression.known) {
    const where = texts[0] ? `Read ${texts[0].evidence.file}` : 'Ask upstream';
    const message = `The licence is unclear: ${expression.reason}. ${where}, and state the SPDX expression with --license.`;
    return [{ code: 'license-unclear', message }];
  }
  const ids = licenseIdsOf(expression.value);
  const doubt =
    doubtAboutTexts(ids, texts) ??
    riderAmong([...texts.slice(1), ...notices], ids) ??
    doubtAboutClassifiers(ids, classifiers) ??
    doubtAboutReadme(ids, readme);
  if (doubt === undefined) return [];
  const source = expression.evidence[0] ? placeOf(expression.evidence[0]) : 'The metadata';
  const message = `${source} says ${expression.value}, but ${doubt}. Find out what is meant, and state the expression with --license.`;
  return [{ code: 'license-mismatch', message }];
}

function doubtAboutTexts(ids: readonly string[], texts: readonly Passage[]): string | undefined {
  // A licence of the project's own making has no text to be compared with.
  if (ids.some((id) => id.startsWith('LicenseRef'))) return undefined;
  const files = texts.map(({ text, evidence: { file } }) => {
    const found = recognizeLicenses(text);
    const held = found.length > 0 ? found : ids.filter((id) => holdsLicense(text, id));
    return { file, text, held, isDeclared: held.some((each) => ids.some((id) => isTextFor(id, each))) };
  });
  const [main] = files;
  const other = files.find(({ held }) => held.length > 0);
  if (other && !files.some(({ isDeclared }) => isDeclared))
    return `${other.file} holds the text of ${listOf(other.held)}`;
  for (const { file, text, held } of files.filter((each) => each === main || each.isDeclared)) {
    const sentence = furtherTerms(text, [...held, ...ids, ...grantsIn(text).flatMap(licenseIdsOf)]);
    const right = held.filter((id) => ids.includes(id)).flatMap((id) => withheldRight(text, id) ?? [])[0];
    if (sentence === undefined && right) return `${file} leaves out ${quoted(right)}`;
    if (sentence === undefined || (held.length === 0 && !ids.every(canCompare))) continue;
    return `${file} ${held.length > 0 ? 'has further terms' : 'has other terms'}: ${quoted(sentence, 90)}`;
  }
  return main && !other && isUnknownText(main.text, ids)
    ? `${main.file} holds a text that was not recognised`
    : undefined;
}

/** A rider may have a file of its own. Such a file says many other things, so only a restriction counts. */
function riderAmong(texts: readonly Passage[], ids: readonly string[]): string | undefined {
  for (const { text, evidence } of texts) {
    if (text.length > longestRider || recognizeLicenses(text).length > 0) continue;
    const sentence = licenseWords().restrictions.test(wordsOf(text)) && furtherTerms(text, ids);
    if (sentence) return `${evidence.file} has further terms: ${quoted(sentence, 90)}`;
  }
  return undefined;
}

/** Whether a text is that of a declared licence, or of one that goes by the same name. */
export function isTextFor(declared: string, text: string): boolean {
  const [family, version] = textOf(declared).split(/-(?=\d\.\d$)/);
  if (declared.endsWith('-or-later') && text.startsWith(`${family}-`)) return text >= `${family}-${version}`;
  const usualName = (id: string): string =>
    textOf(id)
      .replace(/^(?:X11|HPND|MIT-.*)$/, 'MIT')
      .replace(/^(?:PSF|Python)-.*/, 'PSF')
      .replace(/(?<=^BSD-\d-Clause)(?!-Modification).*|-no-copyleft-exception$/, '');
  return usualName(declared) === usualName(text);
}

function isUnknownText(text: string, ids: readonly string[]): boolean {
  const words = ` ${wordsOf(text)} `;
  const namesIt =
    ids.some((id) => words.includes(` ${wordsOf(id).split(' ')[0]} `)) || grantsIn(text).length > 0;
  const count = words.split(' ').length;
  const isPointer = namesIt && count < mostWordsOfNotice;
  return !isPointer && (count >= fewestWordsOfTerms || words.includes('all rights reserved'));
}

/** Whether a declared licence is of the same family as another, or may be. */
export function isAkin(declared: string, other: string): boolean {
  const family = (id: string): string => id.replace(/^0|-.*/g, '').replace(/^(?:PSF|CNRI)$/, 'Python');
  return (
    declared.startsWith('LicenseRef') || family(declared) === family(other) || isTextFor(declared, other)
  );
}

/** A README speaks of much else, so only its section on the licence is read, and only for a plain ban or another licence. */
function doubtAboutReadme(ids: readonly string[], readme: Passage | undefined): string | undefined {
  const heading =
    /^(?:#{1,4} .{0,20}licen[cs]\w*.{0,20}|.{0,20}licen[cs]\w*.{0,20}\r?\n[-=~^]{4,80})\r?$/im.exec(
      readme?.text ?? '',
    );
  if (!readme || !heading || ids.some((id) => id.startsWith('LicenseRef'))) return undefined;
  const start = heading.index + heading[0].length;
  const [section = ''] = readme.text
    .slice(start, start + longestRider)
    .split(/^#{1,4} |^.{1,80}\r?\n[-=~^]{4,80}\r?$/m, 1);
  const rider = section
    .split(/(?<=[.!])\s+|\n\s*\n/)
    .find((sentence) => licenseWords().bans.test(wordsOf(sentence)));
  if (rider !== undefined) return `${readme.evidence.file} has further terms: ${quoted(oneLine(rider), 90)}`;
  // Only the first is surely said of the project itself.
  const [named] = mentionsIn(section).concat(
    vagueMentionsIn(section).flatMap((meanings) => meanings.slice(0, 1)),
  );
  const namesDeclared = ids.some((id) => ` ${wordsOf(section)}`.includes(` ${wordsOf(id).split(' ', 1)[0]}`));
  return named && !namesDeclared && !ids.some((id) => isAkin(id, named))
    ? `${readme.evidence.file} names ${named.replace(/-(?:only|or-later)$/, '')}`
    : undefined;
}

/** Classifiers are coarse, so only those that name another family altogether contradict. */
function doubtAboutClassifiers(ids: readonly string[], classifiers: readonly Passage[]): string | undefined {
  const agrees = (candidate: string): boolean => ids.some((id) => isAkin(id, candidate));
  const named = classifiers.filter(({ text }) => licenseCandidates(text).length > 0);
  const isContradicted = !named.some(({ text }) => licenseCandidates(text).some(agrees));
  const isOwnMaking = ids.some((id) => id.startsWith('LicenseRef'));
  const first =
    (isContradicted ? named[0] : undefined) ??
    classifiers.find(({ text }) => !isOwnMaking && restrictiveClassifier.test(text));
  if (!first) return undefined;
  return `a classifier says ${quoted(first.text.split('::').at(-1)?.trim() ?? '', 90)}`;
}
