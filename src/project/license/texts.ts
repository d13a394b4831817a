import { unique } from '../../support/collections.js';

/** How to tell a licence in a file. All phrases are in the form that `wordsOf` gives. */
interface Wording {
  /** An SPDX id. For a GNU licence it lacks `-only` or `-or-later`, which the text cannot tell. */
  id: string;
  /** Phrases that appear in this order, the first at the start of the terms and the last at their end. */
  phrases: string[];
  /** For a short licence, the least and the most words that its terms take: a clause more or less makes it another. */
  words?: [least: number, most: number];
  /** Phrases that mark a relative of it. */
  without?: string[];
}

const mitGrant = 'permission is hereby granted free of charge to any person obtaining a copy';
const mitEnd = 'other dealings in';
const bsdGrant = 'redistribution and use in source and binary forms';
const bsdClauses = ['of source code must retain', 'in binary form must reproduce'];
const bsdEnd = 'possibility of such damage';
const bsdRelatives = ['patent', 'nuclear', 'military', 'acknowledg', 'first lines of this file'];
const iscEnd = 'use or performance of this software';
const psfTerms = 'this license agreement is between the python software foundation';

/** A licence stands before those whose phrases it also holds. */
const wordings: Wording[] = [
  {
    id: 'X11',
    phrases: [
      mitGrant,
      'sublicense',
      'shall be included in all',
      mitEnd,
      'except as contained in this notice',
      'prior written authorization',
    ],
    words: [185, 215],
  },
  {
    id: 'BSD-2-Clause-Views',
    phrases: [bsdGrant, ...bsdClauses, bsdEnd, 'the views and conclusions', 'official policies'],
    words: [195, 230],
    without: ['endorse'],
  },
  {
    id: 'MIT',
    phrases: [mitGrant, 'sublicense', 'shall be included in all', mitEnd],
    words: [150, 170],
    without: ['not evil', 'including the next paragraph'],
  },
  {
    id: 'MIT-0',
    phrases: [mitGrant, 'furnished to do so the software is provided', mitEnd],
    words: [125, 140],
  },
  {
    id: 'BSD-4-Clause',
    phrases: [bsdGrant, ...bsdClauses, 'all advertising materials', 'endorse or promote', bsdEnd],
    words: [225, 275],
    without: ['university of california'],
  },
  {
    id: 'BSD-3-Clause',
    phrases: [bsdGrant, ...bsdClauses, 'endorse or promote', bsdEnd],
    words: [200, 235],
    without: bsdRelatives,
  },
  {
    id: 'BSD-2-Clause',
    phrases: [bsdGrant, ...bsdClauses, bsdEnd],
    words: [170, 198],
    without: [...bsdRelatives, 'endorse'],
  },
  {
    id: 'ISC',
    phrases: [
      'permission to use copy modify and',
      'with or without fee is hereby granted provided that the above copyright notice',
      iscEnd,
    ],
    words: [100, 125],
  },
  {
    id: '0BSD',
    phrases: [
      'permission to use copy modify and',
      'with or without fee is hereby granted the software is provided',
      iscEnd,
    ],
    words: [90, 110],
  },
  {
    id: 'MIT-CMU',
    phrases: [
      'permission to use copy modify and distribute this software and its',
      'and that the name of',
      'without specific written prior permission',
      'disclaim',
      iscEnd,
    ],
    words: [140, 180],
    without: ['lucent', 'makes no representations', 'make no representations'],
  },
  {
    id: 'Zlib',
    phrases: [
      'this software is provided as is without any express or implied warranty',
      'must not be misrepresented',
      'would be appreciated but is not required',
      'may not be removed or altered from any source distribution',
    ],
    words: [120, 140],
  },
  {
    id: 'Unlicense',
    phrases: ['this is free and unencumbered software released into the public domain', mitEnd],
  },
  {
    id: 'BSL-1.0',
    phrases: ['boost software license version 1 0', 'machine executable object code', mitEnd],
  },
  {
    id: 'WTFPL',
    phrases: [
      'do what the fuck you want to public license version 2',
      'you just do what the fuck you want to',
    ],
  },
  {
    id: 'PostgreSQL',
    phrases: [
      'permission to use copy modify and distribute this software and its documentation for any purpose without fee and without a written agreement',
      'enhancements or modifications',
    ],
  },
  {
    id: 'Apache-2.0',
    phrases: [
      'apache license version 2 0 january 2004',
      'grant of patent license',
      'accepting any such warranty or additional liability',
    ],
  },
  {
    id: 'Apache-2.0',
    phrases: ['under the apache license version 2 0', 'limitations under the license'],
    words: [60, 100],
  },
  {
    id: 'MPL-2.0',
    phrases: [
      'mozilla public license version 2 0 1 definitions',
      'incompatible with secondary licenses as defined by',
    ],
  },
  {
    id: 'MPL-2.0',
    phrases: ['subject to the terms of the mozilla public license v 2 0', 'mpl 2 0'],
    words: [20, 50],
  },
  { id: 'MPL-1.1', phrases: ['mozilla public license version 1 1 1 definitions', 'multiple licensed code'] },
  {
    id: 'EPL-2.0',
    phrases: ['eclipse public license v 2 0 the accompanying program', 'secondary licenses notice'],
  },
  { id: 'EPL-1.0', phrases: ['eclipse public license v 1 0 the accompanying program', 'jury trial'] },
  { id: 'EUPL-1.2', phrases: ['european union public license v 1 2', 'applicable law'] },
  { id: 'CC0-1.0', phrases: ['cc0 1 0 universal', 'statement of purpose', 'use of the work'] },
  { id: 'Artistic-2.0', phrases: ['the artistic license 2 0', 'this license establishes the terms', bsdEnd] },
  { id: 'ZPL-2.1', phrases: ['zope public license zpl version 2 1', bsdEnd] },
  { id: 'Python-2.0', phrases: [psfTerms, 'beopen python open source license agreement', 'cnri', iscEnd] },
  {
    id: 'PSF-2.0',
    phrases: [psfTerms, 'agrees to be bound by the terms and conditions of this license agreement'],
  },
  {
    id: 'AGPL-3.0',
    phrases: ['gnu affero general public license version 3 19 november 2007', 'end of terms and conditions'],
  },
  {
    id: 'LGPL-3.0',
    phrases: [
      'gnu lesser general public license version 3 29 june 2007',
      'choose that version for the library',
    ],
  },
  {
    id: 'LGPL-2.1',
    phrases: ['gnu lesser general public license version 2 1 february 1999', 'end of terms and conditions'],
  },
  {
    id: 'LGPL-2.0',
    phrases: ['gnu library general public license version 2 june 1991', 'end of terms and conditions'],
  },
  {
    id: 'GPL-3.0',
    phrases: ['gnu general public license version 3 29 june 2007', 'end of terms and conditions'],
  },
  {
    id: 'GPL-2.0',
    phrases: ['gnu general public license version 2 june 1991', 'end of terms and conditions'],
  },
];

/** Sentences that turn the short licence before them into a relative of it. */
const rider = /nuclear|military|under no obligation whatsoever|export laws/;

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
  return [...gaps, tail].some((gap) =>
    /\b(?:shall|must|may not|provided that|warrant\w*|obligation|clause|permission)\b/.test(gap),
  );
}

interface Span {
  id: string;
  start: number;
  end: number;
}

function findLicenses(words: string): Span[] {
  const found: Span[] = [];
  for (const wording of wordings) {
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
      return rider.test(words.slice(end, end + 300)) ? undefined : { id: wording.id, start, end };
  }
  return undefined;
}
