import { licenseCandidates } from '../../standards/license-names.js';
import { attempt } from '../../standards/scanner.js';
import { readSpdx, spdxIds } from '../../standards/spdx.js';
import { unique } from '../../support/collections.js';
import { licenseWords, wordsOf } from './texts.js';

const gnuNotice =
  /(?:terms of|under) (?:version (\d(?: \d)?) of )?the (?:a?l?gpl )?gnu (lesser |library |affero )?(?:general )?public license(?: a?l?gpl)?(?: as published by the free software foundation)?(?: either)?(?: version (\d(?: \d)?)| v(\d(?: \d)?))?(?: of the license)?(?: as published by the free software foundation)?( or (?:at your option )?(?:any )?(?:later|newer))?/g;

/** The licences that a notice puts the work under: SPDX tags, and the GNU licences' own wording. */
export function grantsIn(text: string): string[] {
  const gnu = [...beforeTerms(text).matchAll(gnuNotice)].flatMap(([, before, kind, after, short, later]) => {
    const [major, minor = '0'] = (before ?? after ?? short)?.split(' ') ?? [];
    const family = kind === undefined ? 'GPL' : kind === 'affero ' ? 'AGPL' : 'LGPL';
    const id = `${family}-${major}.${minor}-${later ? 'or-later' : 'only'}`;
    // A notice may name no version, or one that never was.
    return spdxIds.includes(id) ? [id] : [];
  });
  return [...tagsIn(text), ...gnu];
}

export function tagsIn(text: string): string[] {
  return [...text.matchAll(/SPDX-License-Identifier:[ \t]{0,9}([\w.+() -]{1,200})/g)]
    .map(([, expression = '']) => attempt(() => readSpdx(expression.replace(/ ?--$/, '')).value))
    .filter((expression) => typeof expression === 'string');
}

const verbs = '(?:licen[cs]ed|released|(?:re)?distributed|available|provided|published)';
const underName = new RegExp(
  `${verbs} under (?:the terms of )?(?:the |an? )?([^;:()]{2,50}?) licen[cs]es?\\b(,? v(?:ersion)?\\.? ?\\d(?:[\\d.]{0,4}\\d)?)?`,
  'gi',
);
const labelledName = /^\W{0,20}@?licen[cs]e:? {1,9}([^\n]{2,60})$/gim;
const dedication =
  /\b(?:release\w*|placed?|put|dedicate\w*|(?:code|file|software|module|source) is) (?:\w+ ){0,3}(?:in|into|to) the public domain/i;

/** SPDX has no id for a dedication to the public domain. */
export const publicDomain = 'LicenseRef-Public-Domain';

/** The licences that a notice names without quoting them: "released under the MIT license". Vague names are left out. */
export function mentionsIn(text: string): string[] {
  const named = meaningsIn(text).filter(({ length }) => length === 1);
  return unique([...named.flat(), ...(dedication.test(asProse(text)) ? [publicDomain] : [])]);
}

/** For each name such as "BSD", what it could mean. */
export function vagueMentionsIn(text: string): string[][] {
  return meaningsIn(text).filter(({ length }) => length > 1);
}

function asProse(text: string): string {
  return text.replace(/[\s#*/]+/g, ' ');
}

function meaningsIn(text: string): string[][] {
  const names = [
    ...[...asProse(text).matchAll(underName)].map(([, name, version = '']) => `${name}${version}`),
    ...[...text.matchAll(labelledName)].map(([, name = '']) => name),
  ];
  return names.slice(0, 50).map(licenseCandidates);
}

export function offersChoice(text: string): boolean {
  // In capitals, as in "under MIT OR Apache-2.0", the word is SPDX's.
  return /\bunder [\w.-]{1,40} OR \w/.test(text) || licenseWords().choices.test(beforeTerms(text));
}

/** A long licence's own text holds a sample notice and talk of other licences, which say nothing of this work. */
function beforeTerms(text: string): string {
  const words = wordsOf(text);
  const terms = words.search(
    /everyone is permitted to copy and distribute verbatim|license version \d \d 1 definitions/,
  );
  return terms < 0 ? words : words.slice(0, terms);
}
