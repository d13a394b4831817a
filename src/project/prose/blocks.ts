import { plainInline } from './inline.js';

/** A part of a README, as plain text. `other` is code, a table, a directive or a notice. */
export interface Block {
  kind: 'heading' | 'paragraph' | 'item' | 'other';
  text: string;
}

// A project says what it is near the top, if at all.
const readLength = 24_000;
const blockLength = 3000;

const rule = /^\s*([=\-~^*#+_"'`:.])\1{2,}$/;
const fence = /^\s*(?:```(?!`{2})|~~~(?!~{2}))[^`]*$/;
const bullet = /^\s{0,4}(?:[-*+•]|\d{1,2}[.)]|#\.)\s+/;
const notProse =
  /^(?:\.\.(?:\s|$)|__ |\[[^\]]{1,200}\]:\s|:[\w -]{1,40}:(?:\s|$)|\+[-=]{2}|\| |\|.*\|.*\|$|>>>|\$ |!!!|:::|={2,} +=|\[!\w+\]|(?:from \S+ )?import )/;

/**
 * Splits Markdown, reST, HTML or plain text into blocks. One reader takes them all, since
 * releases often declare one format and ship another.
 */
export function readBlocks(source: string): Block[] {
  const text = source.slice(0, readLength).replace(/^---\n[\s\S]{0,2000}?\n---\n/, '');
  const substitutions = new Map(
    [...text.matchAll(/^\.\. \|([^|\n]{1,60})\| replace:: (.{1,200})/gm)].map(([, name = '', value = '']) => [
      name,
      value,
    ]),
  );
  const blocks = chunksOf(dedent(withoutHtmlBlocks(text).split('\n'))).flatMap(classify);
  return blocks
    .map(({ kind, text }) => ({
      kind,
      text: kind === 'other' ? '' : plainInline(text.slice(0, blockLength), substitutions),
    }))
    .filter((block) => block.kind === 'other' || block.text !== '');
}

function withoutHtmlBlocks(text: string): string {
  return text
    .replace(/<!--[\s\S]*?(?:-->|$)/g, '')
    .replace(/^ {0,8}<(pre|table|details|script|style)\b[\s\S]*?(?:<\/\1>|(?![\s\S]))/gim, '\n..\n\n')
    .replace(
      /^<(p|div|h[1-6])\b[^<>]{0,300}>[\s\S]{0,4000}?<\/\1>/gim,
      (element) => `${element.replace(/\n[ \t]+/g, '\n')}\n`,
    )
    .replace(/<h[1-6]\b[^<>]{0,300}>([\s\S]{0,1000}?)<\/h[1-6]>/gi, (_, title: string) => {
      return `\n\n# ${title.replaceAll('\n', ' ')}\n\n`;
    })
    .replace(/<li\b[^<>]{0,300}>/gi, '\n- ')
    .replace(/<\/li>/gi, '')
    .replace(/<\/?(?:p|div|ul|ol|hr|blockquote|center)(?:\s[^<>]{0,300}|\/)?>/gi, '\n\n');
}

/** A description that was a docstring is indented throughout, but for its first line. */
function dedent(lines: string[]): string[] {
  const indents = lines.slice(1).flatMap((line) => (line.trim() ? [line.search(/\S/)] : []));
  const common = indents.reduce((least, indent) => Math.min(least, indent), indents[0] ?? 0);
  return lines.map((line, index) => (index === 0 ? line.trim() : line.slice(common).trimEnd()));
}

/** Runs of lines between blank ones. Fenced code becomes an empty reST comment. */
function chunksOf(lines: readonly string[]): string[][] {
  const chunks: string[][] = [[]];
  let fenced = false;
  for (const [index, line] of lines.entries()) {
    const underlines = rule.test(line) && lines[index - 1]?.length === line.length;
    if (fence.test(line) && (fenced || !underlines)) {
      fenced = !fenced;
      if (fenced) chunks.push(['..'], []);
    } else if (!fenced) {
      const current = chunks.at(-1) ?? [];
      if (line === '') chunks.push([]);
      else if (/^#{1,6}(?: |[A-Z])/.test(line)) chunks.push([line], []);
      else if (rule.test(line)) chunks.splice(-1, 1, ...splitAtRule(current), []);
      else if (line.startsWith('.. ') || /^\[[^\]]{1,200}\]:\s/.test(line)) chunks.push([line]);
      else current.push(line);
    }
  }
  return chunks.filter((chunk) => chunk.length > 0);
}

function splitAtRule(above: string[]): string[][] {
  const title = above.at(-1);
  return title === undefined || title.length > 120 ? [above] : [above.slice(0, -1), [`# ${title}`]];
}

function classify(chunk: string[]): Block[] {
  const lines = chunk.map((line) => line.replace(/^> ?(?!>)/, ''));
  const first = lines[0] ?? '';
  if (first.startsWith('#')) return [{ kind: 'heading', text: first.replace(/^#+|(?<= )#+$/g, '') }];
  const isTable = lines.some((line) => line.includes('|') && /^[-|: ]{5,}$/.test(line));
  const isIndented = /^(?:\t| {2})/.test(first) && !bullet.test(first);
  if (isTable || isIndented || notProse.test(first)) return [{ kind: 'other', text: '' }];
  const blocks: Block[] = [];
  for (const line of lines) {
    const last = blocks.at(-1);
    // A wrapped sentence may start a line with a number and a full stop.
    const goesOn = last?.kind === 'paragraph' && /^(?!1\.)\d/.test(line);
    if (bullet.test(line) && !goesOn) blocks.push({ kind: 'item', text: line.replace(bullet, '') });
    else if (last) last.text += ` ${line}`;
    else blocks.push({ kind: 'paragraph', text: line });
  }
  return blocks;
}
