import { decodeHTMLStrict } from 'entities/decode';
import { lookUp } from '../../support/collections.js';
import { oneLine } from '../../support/text.js';

/** Typographic entities, as a recipe's plain text has them. */
const plainEntities: Record<string, string> = {
  '&hellip;': '...',
  '&ldquo;': '"',
  '&lsquo;': "'",
  '&mdash;': '-',
  '&ndash;': '-',
  '&rdquo;': '"',
  '&rsquo;': "'",
};

/** What follows a Markdown link's text: an address, which may hold one level of brackets, or a label. */
const target = String.raw`(?:\((?:[^()]|\([^()]{0,100}\)){0,1000}\)|\[[^\]]{0,100}\])`;
const htmlTag =
  /<\/?(?:a|abbr|b|big|br|center|cite|code|del|div|em|font|i|img|ins|kbd|mark|p|picture|s|samp|small|source|span|strong|sub|sup|tt|u|var)(?:\s[^<>]{0,1000}|\/)?>/gi;

// Every repeat is bounded, since the text is a stranger's.
const rewrites: [RegExp, string][] = [
  [new RegExp(String.raw`!\[[^\]]{0,300}\]${target}?`, 'g'), ''],
  [new RegExp(String.raw`(?<!\w)\[((?:[^[\]]|\[[^[\]]{0,40}\]){0,300})\]${target}`, 'g'), '$1'],
  [/ ?\[(?:\^[\w-]{1,20}\]|[#*\w-]{1,20}\]_)/g, ''],
  [/(?<![\w\]])\[([^[\]]{2,60})\](?![\w[])/g, '$1'],
  [/<br ?\/?>/gi, ' '],
  [htmlTag, ''],
  [/:(pep|rfc):`(\d{1,5})[^`]{0,80}`/gi, '$1 $2'],
  [/\b(?:pep)(?= \d)/g, 'PEP'],
  [/\b(?:rfc)(?= \d)/g, 'RFC'],
  [/(?<!\w)(?::[a-z-]{1,20}){1,2}:`[~!]?([^`<]{1,200})(?:<[^`]{0,300}>)?`/g, '`$1`'],
  [/`([^`<]{1,200}?) ?<[^`<>]{1,500}>`_{1,2}/g, '$1'],
  [/`<([^`<>]{1,500})>`_{1,2}/g, '$1'],
  [/`([^`]{1,200})`_{1,2}(?!\w)/g, '$1'],
  [/<((?:https?:\/\/|mailto:)[^\s<>]{1,500})>/g, '$1'],
];

const emphasis: [RegExp, string][] = [
  [/(?<![\w*])(\*{1,3})(?=[^\s*])([^*]{1,400})\1(?!\*)/g, '$2'],
  [/\*\*([^*]{1,400})\*\*/g, '$1'],
  [/(?<!\w)_(?=[^\s_])([^_]{1,200})_(?!\w)/g, '$1'],
  [/(?<!\w)__(?=[^\s_])([^_ ]{0,80} [^_]{1,200}|[A-Z][^_]{1,80})__(?!\w)/g, '$1'],
  [/~~([^~]{1,200})~~/g, ''],
  [/(?<=(?:^|[\s(])[\w.+-]{0,60}[A-Za-z0-9])_{1,2}(?<!_[\w.]{0,60}[A-Za-z0-9]__)(?=$|[\s.,;:)'!?/])/g, ''],
  [/(?<!\S):[a-z][a-z0-9_+-]{1,40}:(?![^\s.,!])/g, ''],
  [/\\([\\`*_{}[\]()#+.!<>|-]| )/g, '$1'],
];

/** One line of plain text from a paragraph of Markdown, reST or HTML. */
export function plainInline(text: string, substitutions: ReadonlyMap<string, string> = new Map()): string {
  const substituted = oneLine(text).replace(
    /(?<![\w|])\|([^\s|](?:[^|]{0,60}[^\s|])?)\|_{0,2}/g,
    (_, name: string) => substitutions.get(name) ?? '',
  );
  // Odd pieces are code, in which `*` and `_` mean themselves: hide those from the emphasis rules.
  const masked = applyAll(rewrites, substituted)
    .split(/`{1,3}([^`]{1,300})`{1,3}/)
    .map((piece, index) => (index % 2 ? piece.replaceAll('*', '\u0001').replaceAll('_', '\u0002') : piece))
    .join('');
  const unmarked = applyAll(emphasis, applyAll(emphasis.slice(0, 1), masked))
    .replaceAll('\u0001', '*')
    .replaceAll('\u0002', '_');
  return withoutEmoji(decodeEntities(unmarked)).replace(/ ([,;.])(?= |$)/g, '$1');
}

function withoutEmoji(text: string): string {
  // The pattern below is slow to compile, and most text is plain.
  if (!/[\u2000-\uffff]/.test(text)) return oneLine(text);
  return oneLine(
    text.replace(/(?![©®™])\p{Extended_Pictographic}|\p{Emoji_Modifier}|\p{RI}|\ufe0f|\u200d/gu, ''),
  );
}

function applyAll(rules: readonly [RegExp, string][], text: string): string {
  return rules.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), text);
}

function decodeEntities(text: string): string {
  return text.replace(/&#?\w{1,40};/g, (entity) => lookUp(plainEntities, entity) ?? decodeHTMLStrict(entity));
}
