// Adds and removes an item of a YAML list, in the list's own layout.
import { insertion, insertLines, removeLines, surroundings, textOf } from '../lines.js';
import type { Edit, Edits, RecipeTexts, Span } from '../types.js';

/** How far to look above and below an item, in characters. */
const reach = 500;

/** The margin and the dash before an item that has a line to itself. */
export function dashOf(texts: RecipeTexts, span: Span): string | undefined {
  return /^(\s*-\s+)["']?$/.exec(surroundings(texts, span).before)?.[1];
}

/** An item of `[a, b]` on one line, with its quotes. */
function inlineItem(texts: RecipeTexts, span: Span): Span | undefined {
  const { before, after } = surroundings(texts, span);
  const quote = /^\s*\w+:\s+\[(?:.*,)?\s*(["']?)$/.exec(before.slice(-reach))?.[1];
  if (quote === undefined || !after.includes(']')) return undefined;
  return { ...span, start: span.start - quote.length, end: span.end + quote.length };
}

export function insertItem(
  texts: RecipeTexts,
  neighbour: Span,
  side: 'before' | 'after',
  item: string,
): Edits {
  const dash = dashOf(texts, neighbour);
  if (dash !== undefined) return [insertLines(texts, neighbour, side, [dash + item])];
  const inline = inlineItem(texts, neighbour);
  const text = item.includes(',') ? `"${item}"` : item;
  if (!inline) return undefined;
  return [
    side === 'before'
      ? insertion(inline.file, inline.start, `${text}, `)
      : insertion(inline.file, inline.end, `, ${text}`),
  ];
}

export function removeItem(texts: RecipeTexts, span: Span): Edits {
  const inline = inlineItem(texts, span);
  if (inline) return [removeInline(texts, inline)];

  const { lines, after } = surroundings(texts, span);
  const above = textOf(texts, { ...lines, start: Math.max(0, lines.start - reach) });
  const below = textOf(texts, { ...lines, start: lines.end, end: lines.end + reach });
  const next = /^( *)(?=[^\s#])(-?)/m.exec(below);
  const nextMargin = next?.[1]?.length ?? 0;
  // The only item under an `if:` takes the `if:` with it.
  const [branch, margin = ''] =
    /^( *)- if:.*\n\s*then:(?:[ \t]*\r?\n *-)? [^\n]*\n?$(?![\s\S])/m.exec(above) ?? [];
  if (branch !== undefined && nextMargin <= margin.length)
    return [{ ...lines, start: lines.end - branch.length, text: '' }];

  const dash = dashOf(texts, span);
  if (dash === undefined) return undefined;
  // The packager's comment stays, but not a selector.
  const comment = /^["']?\s*(#(?!\s*\[).*?)(?:\s*#\s*\[.*\])?$/.exec(after)?.[1];
  if (comment) return [{ ...lines, text: `${/^\s*/.exec(dash)?.[0]}${comment}\n` }];
  // A key may have its dashes at its own margin.
  const start = startOfEmptiedKeys(texts, lines, nextMargin + (next?.[2]?.length ?? 0));
  return [{ ...removeLines(texts, span), start }];
}

function removeInline(texts: RecipeTexts, item: Span): Edit {
  const { before, after } = surroundings(texts, item);
  const next = /^\s*,\s*/.exec(after)?.[0];
  if (next !== undefined) return { ...item, end: item.end + next.length, text: '' };
  return { ...item, start: item.start - (/,\s*$/.exec(before.slice(-reach))?.[0].length ?? 0), text: '' };
}

/** The last item of a list takes its key with it, and each key above that holds nothing else. */
function startOfEmptiedKeys(texts: RecipeTexts, { file, start }: Span, nextMargin: number): number {
  if (start === 0) return start;
  const { lines, before } = surroundings(texts, { file, start: start - 1, end: start - 1 });
  const margin = /^( *)(?!then|else)\w+:\s*$/.exec(before)?.[1];
  return margin !== undefined && nextMargin <= margin.length
    ? startOfEmptiedKeys(texts, lines, nextMargin)
    : start;
}
