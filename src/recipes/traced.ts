// Values that remember where each part of them stands, so that an edit lands in the right definition.
import type { Edit, Edits, Piece, Span, Traced } from './types.js';

export function traced(span: Span, pieces: Piece[]): Traced {
  const value = pieces.map(({ text }) => text).join('');
  return { value, span, pieces, isKnown: !pieces.some(({ isUnknown }) => isUnknown) };
}

export function literalPiece(text: string, span: Span): Piece {
  return { text: text.slice(span.start, span.end), origin: span };
}

/** A value without macros or variables. */
export function literalAt(text: string, span: Span): Traced {
  return traced(span, [literalPiece(text, span)]);
}

/** The part of a value from `start` to `end`. */
export function partOf(whole: Traced, start: number, end = whole.value.length): Traced {
  const pieces = withOffsets(whole).flatMap(({ piece, from, to }): Piece[] => {
    const [first, last] = [Math.max(start, from) - from, Math.min(end, to) - from];
    if (first >= last) return [];
    const origin = piece.origin && within(piece.origin, first, last);
    return [{ ...piece, text: piece.text.slice(first, last), origin }];
  });
  const [first, last] = [pieces[0], pieces.at(-1)].map((piece) => piece?.reference ?? piece?.origin);
  return traced(first && last ? { ...first, end: last.end } : whole.span, pieces);
}

export function within({ file, start }: Span, from: number, to: number): Span {
  return { file, start: start + from, end: start + to };
}

/** Changes a value where its text stands, which may be in the definitions of its variables. */
export function redefine(old: Traced, value: string): Edits {
  if (!old.isKnown) return undefined;
  // Whole versions first, for `>={{ low }},<{{ high }}`, and then their numbers, for `%{major}.%{minor}`.
  for (const separator of [/([^\w.+!~^-]+)/, /(\W+)/]) {
    const edits = wordByWord(old, value, separator);
    if (edits) return edits;
  }
  const { start, end, text } = differingPart(old.value, value);
  const edit = editInOnePiece(old, start, end, text);
  return edit && [edit];
}

/** Changes a value within its own span. A variable that no longer fits gives way to plain text. */
export function overwrite(old: Traced, value: string): Edits {
  if (!old.isKnown) return undefined;
  const { start, end } = differingPart(old.value, value);
  const stretches = ownStretches(old);
  const first = stretches.find(({ to }) => to > start) ?? stretches.at(-1);
  const last = start === end ? first : stretches.find(({ to }) => to >= end);
  if (!first?.span || !last?.span) return undefined;
  const from = first.isReference ? first.from : start;
  const to = last.isReference ? last.to : end;
  return [
    {
      file: old.span.file,
      start: first.span.start + from - first.from,
      end: last.isReference ? last.span.end : last.span.start + to - last.from,
      text: value.slice(from, value.length - (old.value.length - to)),
    },
  ];
}

interface Stretch {
  from: number;
  to: number;
  span?: Span;
  isReference: boolean;
}

/** A value's plain text and its references, each reference as one stretch however many pieces it gave. */
function ownStretches(value: Traced): Stretch[] {
  const stretches: Stretch[] = [];
  for (const { piece, from, to } of withOffsets(value)) {
    const last = stretches.at(-1);
    if (last && piece.reference && last.span === piece.reference) last.to = to;
    else stretches.push({ from, to, span: piece.reference ?? piece.origin, isReference: !!piece.reference });
  }
  return stretches;
}

function wordByWord(old: Traced, value: string, separator: RegExp): Edits {
  const [before, after] = [old.value.split(separator), value.split(separator)];
  if (before.length !== after.length) return undefined;
  const edits: Edit[] = [];
  let offset = 0;
  for (const [index, word] of before.entries()) {
    const successor = after[index] ?? '';
    if (word !== successor) {
      const edit = editInOnePiece(old, offset, offset + word.length, successor);
      if (!edit) return undefined;
      edits.push(edit);
    }
    offset += word.length;
  }
  return edits;
}

function editInOnePiece(old: Traced, start: number, end: number, text: string): Edit | undefined {
  const holders = withOffsets(old).filter(({ from, to }) => from <= start && end <= to);
  // Text that is added between two pieces belongs to the value itself rather than to a variable.
  const holder = holders.find(({ piece }) => !piece.reference) ?? holders[0];
  const origin = holder?.piece.origin;
  return origin && { ...within(origin, start - holder.from, end - holder.from), text };
}

function withOffsets({ pieces }: Traced): { piece: Piece; from: number; to: number }[] {
  let offset = 0;
  return pieces.map((piece) => {
    offset += piece.text.length;
    return { piece, from: offset - piece.text.length, to: offset };
  });
}

/** What lies between the start and the end that two texts share. */
function differingPart(old: string, fresh: string): { start: number; end: number; text: string } {
  const shortest = Math.min(old.length, fresh.length);
  let [head, tail] = [0, 0];
  while (head < shortest && old[head] === fresh[head]) head++;
  while (tail < shortest - head && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  return { start: head, end: old.length - tail, text: fresh.slice(head, fresh.length - tail) };
}
