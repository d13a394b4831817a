import { type Block, readBlocks } from './blocks.js';
import { plainInline } from './inline.js';
import { matchesAny, vocabulary } from './vocabulary.js';

/** In characters. */
const lengths = {
  longestDescription: 600,
  /** A description shorter than this takes in the next paragraph too. */
  enough: 120,
  /** A following paragraph must be longer than this to be taken in. */
  worthAdding: 55,
  shortParagraph: 60,
  longestSummary: 100,
};

/** What speaks for and against a paragraph. The best one is taken, if it reaches `leastScore`. */
const points = {
  section: { top: 2, introduction: 2, later: -0.5 },
  /** "NAME provides ..." */
  definesProject: 2,
  /** It starts with the name, or as a description does. */
  isAboutProject: 1.5,
  /** "... is a ..." */
  saysWhatItIs: 1,
  /** For all of the summary's words; a part of them earns a part of this. */
  echoesSummary: 1,
  isShort: -1,
  eachFault: -2,
  eachEarlierParagraph: -0.7,
};
const leastScore = 1.2;
const mostCandidates = 8;

interface Subject {
  name: string;
  /** Empty if there is none. */
  summary: string;
}

/** The paragraph of a README or a long description that says what the project is. */
export function describeFrom(source: string, subject: Subject): string | undefined {
  const candidates = candidatesIn(readBlocks(source), subject);
  const best = candidates.reduce<Candidate | undefined>(
    (winner, candidate) => (!winner || candidate.score > winner.score ? candidate : winner),
    undefined,
  );
  if (!best || best.score < leastScore) return undefined;
  const sentences = [...best.sentences];
  for (const next of candidates.slice(candidates.indexOf(best) + 1)) {
    if (sentences.join(' ').length >= lengths.enough || next.run !== best.run) break;
    if (next.sentences.join(' ').length > lengths.worthAdding)
      sentences.push(...next.sentences.filter((sentence) => !sentences.includes(sentence)));
  }
  return shorten(sentences);
}

/** One plain line. A summary that runs on is cut after its first sentence. */
export function summaryFrom(text: string): string | undefined {
  const paragraph =
    text
      .trim()
      .slice(0, 2000)
      .split(/\n\s*\n|\n[=-]{3}/, 1)[0] ?? '';
  const plain = plainInline(paragraph.replace(/^(?:#+ |[=-]{3,}\n)/, ''));
  const summary = plain.length > lengths.longestSummary ? firstSentence(plain) : plain;
  return summary && /\p{L}/u.test(summary) && summary !== 'UNKNOWN' ? summary : undefined;
}

export function firstSentence(text: string): string | undefined {
  return sentencesOf(text)[0];
}

interface Candidate {
  sentences: string[];
  score: number;
  /** Paragraphs with nothing between them share this number. */
  run: number;
}

function candidatesIn(blocks: readonly Block[], subject: Subject): Candidate[] {
  const { name } = subject;
  const { introduction, otherSection } = vocabulary();
  const candidates: Candidate[] = [];
  let section = 'top' as 'top' | 'introduction' | 'later' | 'other';
  let run = 0;
  for (const [index, block] of blocks.entries()) {
    if (block.kind !== 'paragraph') run++;
    if (block.kind === 'heading') {
      if (introduction.test(block.text) || lettersAndDigits(block.text) === lettersAndDigits(name))
        section = 'introduction';
      else if (index === 0 && lettersAndDigits(block.text).includes(lettersAndDigits(name))) section = 'top';
      else if (matchesAny(otherSection, block.text)) section = 'other';
      else section = candidates.length === 0 && section === 'top' ? 'top' : 'later';
    }
    if (block.kind !== 'paragraph' || section === 'other') continue;
    const sentences = usefulSentences(block.text, blocks.slice(index + 1, index + 12), name);
    if (sentences.length === 0) continue;
    const score =
      points.section[section] + merit(sentences, subject) + candidates.length * points.eachEarlierParagraph;
    candidates.push({ sentences, run, score });
    if (candidates.length === mostCandidates) break;
  }
  return candidates;
}

/** Whether a sentence has the form "NAME is a ..." or "NAME provides ...". */
function defines(sentence: string, name: string): boolean {
  const at = sentence.search(vocabulary().definingVerb);
  const core = lettersAndDigits(name.replace(/^python[-_.]|[-_.](?:python|py)$|\d$/i, ''));
  return at >= 0 && at < 60 && lettersAndDigits(sentence.slice(0, at)).includes(core);
}

function merit(sentences: readonly string[], { name, summary }: Subject): number {
  const text = sentences.join(' ');
  const opening = sentences[0] ?? '';
  const { describingOpening, faults } = vocabulary();
  const isAbout =
    lettersAndDigits(opening.slice(0, 40)).includes(lettersAndDigits(name)) ||
    matchesAny(describingOpening, opening);
  const keywords = (summary.toLowerCase().match(/[a-z]{4,}/g) ?? []).filter(
    (word) => !lettersAndDigits(name).includes(word),
  );
  const echoed = keywords.filter((word) => text.toLowerCase().includes(word.slice(0, 6)));
  const aboutness = isAbout ? points.isAboutProject : 0;
  return (
    (defines(opening, name) ? points.definesProject : aboutness) +
    (/^[^,]{0,60} is (?:an?|the) /.test(opening) ? points.saysWhatItIs : 0) +
    (points.echoesSummary * echoed.length) / Math.max(1, keywords.length) +
    (text.length < lengths.shortParagraph ? points.isShort : 0) +
    points.eachFault * faults.filter((pattern) => pattern.test(opening)).length
  );
}

function usefulSentences(paragraph: string, following: readonly Block[], name: string): string[] {
  const withoutAsides = paragraph
    .replace(/^(\S{1,40}): (?=\1 )/, '')
    .replace(/ ?\((?:see |at )?https?:\/\/[^\s()]{1,300}\)/g, '');
  const sentences = sentencesOf(withoutAsides);
  const last = sentences.pop() ?? '';
  const ending = last.endsWith(':') ? completeLeadIn(last, following) : last;
  const all = ending ? [...sentences, /[.!?。]["')]?$/.test(ending) ? ending : `${ending}.`] : sentences;
  const { label, housekeeping } = vocabulary();
  if (label.test(paragraph)) return [];
  const kept = all.filter(
    (sentence, index) =>
      (index === 0 && / is an? /.test(sentence) && defines(sentence, name) && !sentence.includes('://')) ||
      !matchesAny(housekeeping, sentence),
  );
  const text = kept.join(' ');
  const isProse = text.split(' ').length >= 4 && !/ [|·•] .* [|·•] |[{}]|\w = |\]\(/.test(text);
  return isProse && (kept[0] === all[0] || text.length > 80) ? kept : [];
}

/** A sentence that ends in a colon takes in its list if that is short, or else loses the colon. */
function completeLeadIn(sentence: string, following: readonly Block[]): string | undefined {
  const end = following.findIndex((block) => block.kind !== 'item');
  const items = following.slice(0, end < 0 ? undefined : end).map(({ text }) => text.replace(/[.,;]$/, ''));
  const leadIn = sentence.replace(/ ?::?$/, '');
  if (
    items.length > 0 &&
    items.length < 10 &&
    items.every((item) => item.length < 100 && !/\. |:$/.test(item))
  )
    return `${leadIn}: ${items.join('; ')}`;
  return matchesAny(vocabulary().pointsAhead, leadIn) || leadIn.length < 50 ? undefined : leadIn;
}

function sentencesOf(text: string): string[] {
  return text.split(
    /(?<=[.!?]["')]?)(?<!\b(?:e\.g|i\.e|etc|vs|cf|al|a\.k\.a|Dr|Mr|Inc|[A-Z])\.) (?=[\p{L}"'])/u,
  );
}

function shorten(sentences: readonly string[]): string {
  let text = sentences[0] ?? '';
  for (const sentence of sentences.slice(1)) {
    if (text.length + sentence.length >= lengths.longestDescription) break;
    text += ` ${sentence}`;
  }
  return text;
}

function lettersAndDigits(text: string): string {
  return text.toLowerCase().replace(/[^a-z0-9]/g, '');
}
