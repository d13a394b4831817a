import { lazy } from '../../support/collections.js';
import { shippedJson } from '../../support/shipped.js';
import { anyOf, wordsPattern } from './phrases.js';

type Lists<Name extends string> = Record<Name, string[]>;

/** mappings/prose.toml, which explains each list. */
interface WordLists {
  headings: Lists<'introduction' | 'other' | 'other-alone'>;
  housekeeping: Lists<'labels' | 'openings' | 'anywhere' | 'things' | 'places' | 'support'>;
  sentences: Lists<'defining-verbs' | 'describing-openings' | 'kinds' | 'asides' | 'history'>;
  'lead-ins': Lists<'endings' | 'anywhere'>;
}

const { raw } = String;
const pattern = (source: string): RegExp => new RegExp(source, 'i');
const opening = (phrases: string[]): RegExp => pattern(raw`^${anyOf(phrases)}\b`);

const labelledAddress = /^[\w ]{0,30}: ?(?:https?:|www\.|\S+@|v?\d+\.\d)/i;
const address = /https?:\/\//i;
const firstPerson = /\b(?:I|[Ww]e|[Mm]y|[Oo]ur)\b(?!\/)/;

/** The word lists as patterns. Where there are several, any one is enough. */
export const vocabulary = lazy(() => {
  const {
    headings,
    housekeeping,
    sentences,
    'lead-ins': leadIns,
  } = shippedJson<WordLists>('data/prose.json');
  const label = pattern(raw`^${anyOf(housekeeping.labels)}\b ?[:!-]`);
  return {
    introduction: opening(headings.introduction),
    otherSection: [
      wordsPattern(headings.other),
      pattern(`^${anyOf(headings['other-alone'])}$`),
      /^(?:how to\b|v?\d+\.\d)/i,
    ],
    label,
    housekeeping: [
      label,
      labelledAddress,
      address,
      opening(housekeeping.openings),
      wordsPattern(housekeeping.anywhere),
      pattern(raw`\b${anyOf(housekeeping.things)}\b[^.]{0,60}\b${anyOf(housekeeping.places)}\b`),
      pattern(raw`^(?:[\w.-]{1,30} )?(?:currently )?${anyOf(housekeeping.support)} C?Python \d`),
    ],
    definingVerb: wordsPattern(sentences['defining-verbs'], ''),
    describingOpening: [
      opening(sentences['describing-openings']),
      pattern(raw`^this (?:\w+ )?${anyOf(sentences.kinds)}\b`),
    ],
    /** Each one that matches counts against a paragraph. */
    faults: [
      firstPerson,
      wordsPattern(sentences.asides),
      pattern(raw`\b(?:${anyOf(sentences.history)}|version \d|\d\.\d+\.\d)`),
    ],
    pointsAhead: [pattern(raw`\b${anyOf(leadIns.endings)}$`), wordsPattern(leadIns.anywhere)],
  };
});

export function matchesAny(patterns: readonly RegExp[], text: string): boolean {
  return patterns.some((each) => each.test(text));
}
