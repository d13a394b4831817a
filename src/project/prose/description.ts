import { type Block, readBlocks } from './blocks.js';
import { plainInline } from './inline.js';

const longest = 600;
/** A description shorter than this takes in the next paragraph too. */
const enough = 120;

const otherSection =
  /\b(?:install\w*|usage|quick ?start|getting started|examples?|tutorial|change ?log|changes|history|news|release\w*|licen[sc]\w*|copyright|contribut\w*|sponsor\w*|donat\w*|funding|authors?|credits?|acknowledg\w*|thanks|requirements?|dependencies|prerequisites|download\w*|building|running|contents|links|resources|contact|help|bugs|conduct|citation|citing|security|faq|status|warning|notice|migrat\w*|upgrad\w*|enterprise|versions?|compatibility|disclaimer|what's new)\b|^(?:documentation|docs|support|testing|tests|development|setup|api|use|how to\b.*|v?\d+\.\d.*)$/i;
const introduction =
  /^(?:about|overview|introduction|intro|description|summary|synopsis|abstract|what is|what's this|purpose)\b/i;

/** Sentences about the project's pages, upkeep or installation rather than about what it does. */
const housekeeping = [
  /^(?:note|warning|important|attention|caution|notice|tip|update|news|new|disclaimer|nb)\b ?[:!-]/i,
  /^(?:note that|please|see|read|check out|visit|join|follow|thanks?|go to|refer|video|install|download|copyright|©|\(c\)|welcome|if you|for (?:more|further|full|details|example|help|a quick|usage|info\w*)|to (?:install|run|test|use|get started|learn|report|contribute|build)|here(?:'s| is| are)|you can (?:find|install|read|download|get|also)|feel free|try|learn more|looking for|get started|let's)\b/i,
  /^[\w ]{0,30}: ?(?:https?:|www\.|\S+@|v?\d+\.\d)/i,
  /\b(?:pip3?|conda|easy_install|apt(?:-get)?|brew) install\b|\bsetup\.py (?:install|build)/i,
  /\b(?:docs|documentation|source(?: code)?|information|details|changelog|releases?|version)\b[^.]{0,60}\b(?:(?:is|are) (?:available|hosted|located|at|online|here)|can be found|lives?)\b/i,
  /\b(?:licen[sc]ed|released|distributed|available|provided|offered) under\b|\ball rights reserved\b/i,
  /\b(?:sponsor\w*|donat\w+|tidelift|pull requests?|mailing list|issue tracker|bug reports?|maintainers?|contributions?|code of conduct|this readme|this document|this file)\b/i,
  /^(?:[\w.-]{1,30} )?(?:currently )?(?:supports|requires|runs on|works (?:with|on)|is tested \w+) C?Python \d/i,
  /\b(?:to install|is hosted on|distributed via|has been renamed|works on Python versions|was (?:mostly )?written by)\b/i,
  /\b(?:below|click here)\b|https?:\/\//i,
];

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
  if (!best || best.score < 1.2) return undefined;
  const sentences = [...best.sentences];
  for (const next of candidates.slice(candidates.indexOf(best) + 1)) {
    if (sentences.join(' ').length >= enough || next.run !== best.run) break;
    if (next.sentences.join(' ').length > 55)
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
  const summary = plain.length > 100 ? firstSentence(plain) : plain;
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
  const candidates: Candidate[] = [];
  let section = 'top' as 'top' | 'introduction' | 'later' | 'other';
  let run = 0;
  for (const [index, block] of blocks.entries()) {
    if (block.kind !== 'paragraph') run++;
    if (block.kind === 'heading') {
      if (introduction.test(block.text) || squeeze(block.text) === squeeze(name)) section = 'introduction';
      else if (index === 0 && squeeze(block.text).includes(squeeze(name))) section = 'top';
      else if (otherSection.test(block.text)) section = 'other';
      else section = candidates.length === 0 && section === 'top' ? 'top' : 'later';
    }
    if (block.kind !== 'paragraph' || section === 'other') continue;
    const sentences = usefulSentences(block.text, blocks.slice(index + 1, index + 12), name);
    if (sentences.length === 0) continue;
    const place = { top: 2, introduction: 2, later: -0.5 }[section];
    candidates.push({ sentences, run, score: place + merit(sentences, subject) - candidates.length * 0.7 });
    if (candidates.length === 8) break;
  }
  return candidates;
}

const verb =
  /\b(?:is (?:an?|the|one|yet)|are|provides?|implements?|contains?|offers?|allows?|lets|makes|enables?|adds|helps?|aims|wraps|gives|brings|extends|exposes)\b/;

/** Whether a sentence has the form "NAME is a ..." or "NAME provides ...". */
function defines(sentence: string, name: string): boolean {
  const at = sentence.search(verb);
  const core = squeeze(name.replace(/^python[-_.]|[-_.](?:python|py)$|\d$/i, ''));
  return at >= 0 && at < 60 && squeeze(sentence.slice(0, at)).includes(core);
}

function merit(sentences: readonly string[], { name, summary }: Subject): number {
  const text = sentences.join(' ');
  const opening = sentences[0] ?? '';
  const isAbout =
    squeeze(opening.slice(0, 40)).includes(squeeze(name)) ||
    /^(?:an?|python|pure|fast|simple|library|tools?|this (?:is|(?:\w+ )?(?:package|library|module|project|plugin|tool|extension)))\b/i.test(
      opening,
    );
  const keywords = (summary.toLowerCase().match(/[a-z]{4,}/g) ?? []).filter(
    (word) => !squeeze(name).includes(word),
  );
  const echoed = keywords.filter((word) => text.toLowerCase().includes(word.slice(0, 6)));
  const faults = [
    /\b(?:I|[Ww]e|[Mm]y|[Oo]ur)\b(?!\/)/,
    /\b(?:also|however|other hand|is not|isn't|fork|continuation|was started|this version|comes with)\b/i,
    /\b(?:deprecated|no longer|dropp\w+|tested|version \d|\d\.\d+\.\d)/i,
  ];
  return (
    (defines(opening, name) ? 2 : isAbout ? 1.5 : 0) +
    (/^[^,]{0,60} is (?:an?|the) /.test(opening) ? 1 : 0) +
    echoed.length / Math.max(1, keywords.length) -
    (text.length < 60 ? 1 : 0) -
    2 * faults.filter((pattern) => pattern.test(opening)).length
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
  if (housekeeping[0]?.test(paragraph)) return [];
  const kept = all.filter(
    (sentence, index) =>
      (index === 0 && / is an? /.test(sentence) && defines(sentence, name) && !sentence.includes('://')) ||
      !housekeeping.some((pattern) => pattern.test(sentence)),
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
  const pointsAhead =
    /\b(?:follow\w*|example|like|this|these|here|includ\w+|such as|are|is|to|can|for|with|of|that|it|so|by|provides|supports|features)$|\b(?:following|example|these)\b/i;
  return pointsAhead.test(leadIn) || leadIn.length < 50 ? undefined : leadIn;
}

function sentencesOf(text: string): string[] {
  return text.split(
    /(?<=[.!?]["')]?)(?<!\b(?:e\.g|i\.e|etc|vs|cf|al|a\.k\.a|Dr|Mr|Inc|[A-Z])\.) (?=[\p{L}"'])/u,
  );
}

function shorten(sentences: readonly string[]): string {
  let text = sentences[0] ?? '';
  for (const sentence of sentences.slice(1)) {
    if (text.length + sentence.length >= longest) break;
    text += ` ${sentence}`;
  }
  return text;
}

function squeeze(text: string): string {
  return text.toLowerCase().replace(/[^a-z0-9]/g, '');
}
