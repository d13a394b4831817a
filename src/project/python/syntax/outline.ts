// Lezer is slow on first use, and one form that it trips over can cost it the rest of a file. So function bodies
// are cut out beforehand, and each is parsed by itself when it is first called.

interface Piece {
  code: string;
  line: number;
}

interface Outline {
  /** The code with `pass` for each outermost function's body. Every line keeps its number. */
  code: string;
  /** By the line of their `def`. Lines count from 1. */
  bodies: Map<number, Piece>;
}

interface LogicalLine {
  start: number;
  line: number;
  indent: number;
}

export function outlineOf(text: string): Outline {
  const lines = logicalLines(text);
  const outline: Outline = { code: '', bodies: new Map() };
  let copied = 0;
  for (const [index, head] of lines.entries()) {
    const first = lines[index + 1];
    const at = head.start + head.indent;
    if (head.start < copied || !first || first.indent <= head.indent || !text.startsWith('def ', at))
      continue;
    let next = index + 2;
    while ((lines[next]?.indent ?? -1) > head.indent) next++;
    const after = lines[next];
    const padding = '\n'.repeat(after ? after.line - first.line : 1);
    outline.code += `${text.slice(copied, first.start + first.indent)}pass${padding}`;
    copied = after?.start ?? text.length;
    outline.bodies.set(head.line, { code: text.slice(first.start, copied), line: first.line });
  }
  outline.code += text.slice(copied);
  return outline;
}

/** Each with its decorators, and with its `else` and `except` parts. */
export function topLevelStatements(text: string): Piece[] {
  const starts = logicalLines(text).filter(({ indent }) => indent === 0);
  const heads = starts.filter(({ start }, index) => {
    const continues = /^(?:else|elif|except|finally)\b/.test(text.slice(start, start + 8));
    return !continues && text[starts[index - 1]?.start ?? -1] !== '@';
  });
  return heads.map(({ start, line }, index) => ({ code: text.slice(start, heads[index + 1]?.start), line }));
}

/** The lines on which a statement starts. */
function logicalLines(text: string): LogicalLine[] {
  const lines: LogicalLine[] = [];
  const token = /"""|'''|\\.|[\n"'#()[\]{}]/gs;
  const indentation = /[ \t]*(?=[^\s#])/y;
  const startsAt = (start: number, line: number): void => {
    indentation.lastIndex = start;
    const indent = indentation.exec(text)?.[0].length;
    if (indent !== undefined) lines.push({ start, line, indent });
  };
  let [line, brackets] = [1, 0];
  /** The quote of the open string, or `#` in a comment. */
  let inside = '';
  startsAt(0, 1);
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [found] = match;
    if (found.endsWith('\n')) line++;
    if (found === '\n' || (found === '\\\n' && inside === '#')) {
      if (inside.length === 1) inside = '';
      if (inside === '' && brackets === 0) startsAt(token.lastIndex, line);
    } else if (inside !== '') {
      if (inside === '#' || !found.startsWith(inside)) continue;
      token.lastIndex = match.index + inside.length;
      inside = '';
    } else if (/^["'#]/.test(found)) inside = found;
    else if (found.length === 1) brackets = Math.max(0, brackets + ('([{'.includes(found) ? 1 : -1));
  }
  return lines;
}
