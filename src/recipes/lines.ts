import { within } from './traced.js';
import type { Command, Edit, RecipeTexts, Span } from './types.js';

export function textOf(texts: RecipeTexts, { file, start, end }: Span): string {
  return (texts.text(file) ?? '').slice(start, end);
}

/** Each line, without its ending or the spaces before that. */
export function linesOf(file: string, text: string): { text: string; span: Span }[] {
  let start = 0;
  return text.split('\n').map((whole) => {
    const line = whole.trimEnd();
    const span = { file, start, end: start + line.length };
    start += whole.length + 1;
    return { text: line, span };
  });
}

/** The whole lines that a span lies on, and what stands before and after it there. */
export function surroundings(texts: RecipeTexts, span: Span): { lines: Span; before: string; after: string } {
  const text = texts.text(span.file) ?? '';
  const start = span.start === 0 ? 0 : text.lastIndexOf('\n', span.start - 1) + 1;
  const end = text.indexOf('\n', span.end) + 1 || text.length;
  return {
    lines: { file: span.file, start, end },
    before: text.slice(start, span.start),
    after: text.slice(span.end, end).trimEnd(),
  };
}

/** The indent of a span's first line. */
export function marginAt(texts: RecipeTexts, span: Span): string {
  return /^\s*/.exec(surroundings(texts, span).before)?.[0] ?? '';
}

export function isQuoted(texts: RecipeTexts, span: Span): boolean {
  return /["']$/.test(surroundings(texts, span).before);
}

export function removeLines(texts: RecipeTexts, span: Span): Edit {
  return { ...surroundings(texts, span).lines, text: '' };
}

/** New lines beside those of a span. Comments above it stay with it. */
export function insertLines(
  texts: RecipeTexts,
  span: Span,
  side: 'before' | 'after',
  added: readonly string[],
): Edit {
  const { lines } = surroundings(texts, span);
  const text = added.map((line) => `${line}\n`).join('');
  if (side === 'before') return insertion(span.file, startOfComments(texts, lines), text);
  const isEnded = textOf(texts, lines).endsWith('\n');
  return insertion(span.file, lines.end, isEnded ? text : `\n${text.slice(0, -1)}`);
}

export function insertion(file: string, at: number, text: string): Edit {
  return { file, start: at, end: at, text };
}

/** A comment follows it on its line, or stands just above. Every format's comments start with `#`. */
export function isCommented(texts: RecipeTexts, span: Span): boolean {
  const { lines, after } = surroundings(texts, span);
  return /#(?!\s*\[)/.test(after) || startOfComments(texts, lines) < lines.start;
}

/** As when a packager has commented a dependency out. */
export function isNamedInComment(texts: RecipeTexts, name: string): boolean {
  const comments = texts.text(texts.main)?.match(/#.*/g) ?? [];
  return comments.some((comment) => comment.split(/[\s"'@,<>=]/).includes(name));
}

function startOfComments(texts: RecipeTexts, { file, start }: Span): number {
  let first = start;
  while (first > 0) {
    const { lines, before } = surroundings(texts, { file, start: first - 1, end: first - 1 });
    if (!before.trimStart().startsWith('#')) break;
    first = lines.start;
  }
  return first;
}

/** The words of a span, between spaces. */
export function wordsOf(text: string, { file, start, end }: Span): Span[] {
  return [...text.slice(start, end).matchAll(/\S+/g)].map(({ 0: word, index }) => ({
    file,
    start: start + index,
    end: start + index + word.length,
  }));
}

/** The lines of a script that are neither blank nor comments. */
export function commandsIn(texts: RecipeTexts, span: Span): Command[] {
  return linesOf(span.file, textOf(texts, span))
    .filter(({ text }) => /^\s*[^\s#]/.test(text))
    .map((line) => ({ text: line.text, span: within(span, line.span.start, line.span.end) }));
}

export function wholeFile(texts: RecipeTexts, file: string): Span {
  return { file, start: 0, end: texts.text(file)?.length ?? 0 };
}
