import { attempt } from '../../standards/scanner.js';
import { readSpdx } from '../../standards/spdx.js';
import { licenseWords, wordsOf } from './texts.js';

const gnuNotice =
  /(?:terms of|under) (?:version (\d(?: \d)?) of )?the gnu (lesser |library |affero )?(?:general )?public license(?: a?l?gpl)?(?: as published by the free software foundation)?(?: either)?(?: version (\d(?: \d)?)| v(\d(?: \d)?))?(?: of the license)?(?: as published by the free software foundation)?( or (?:at your option )?(?:any )?(?:later|newer))?/g;

/** The licences that a notice puts the work under: SPDX tags, and the GNU licences' own wording. */
export function grantsIn(text: string): string[] {
  const tagged = [...text.matchAll(/SPDX-License-Identifier: ?([\w.+() -]{1,200})/g)]
    .map(([, expression = '']) => attempt(() => readSpdx(expression).value))
    .filter((expression) => typeof expression === 'string');
  const gnu = [...beforeTerms(text).matchAll(gnuNotice)].flatMap(([, before, kind, after, short, later]) => {
    const [major, minor = '0'] = (before ?? after ?? short)?.split(' ') ?? [];
    const family = kind === undefined ? 'GPL' : kind === 'affero ' ? 'AGPL' : 'LGPL';
    return major ? [`${family}-${major}.${minor}-${later ? 'or-later' : 'only'}`] : [];
  });
  return [...tagged, ...gnu];
}

export function offersChoice(text: string): boolean {
  return licenseWords().choices.test(beforeTerms(text));
}

/** A long licence's own text holds a sample notice and talk of other licences, which say nothing of this work. */
function beforeTerms(text: string): string {
  const words = wordsOf(text);
  const terms = words.search(
    /everyone is permitted to copy and distribute verbatim|license version \d \d 1 definitions/,
  );
  return terms < 0 ? words : words.slice(0, terms);
}
