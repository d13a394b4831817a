/** Removes control, direction and line-separator characters, except for tabs and newlines. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/gu,
    (character) => (character === '\n' || character === '\t' ? character : ' '),
  );
}

/** Printable text on one line, with single spaces. */
export function oneLine(text: string): string {
  return printable(text).replace(/\s+/g, ' ').trim();
}

/** Breaks text into lines of at most `width` columns. A longer word gets a line to itself. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  let line = '';
  for (const word of oneLine(text).split(' ')) {
    if (line !== '' && line.length + 1 + word.length > width) {
      lines.push(line);
      line = word;
    } else {
      line = line === '' ? word : `${line} ${word}`;
    }
  }
  return line === '' ? lines : [...lines, line];
}

/** Like `wrap`, but a word that is too long, such as a path, is cut as well. */
export function wrapWithin(text: string, width: number): string[] {
  return wrap(text, width).flatMap((line) => line.match(new RegExp(`.{1,${width}}`, 'gu')) ?? []);
}

/** `a`, `a and b`, `a, b and c`. */
export function listOf(items: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** One word of a POSIX shell command. */
export function shellWord(text: string): string {
  return /^[\w@+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** Takes the login and the query, which may be a token, out of every address in a text. */
export function withoutCredentials(text: string): string {
  if (!text.includes('//')) return text;
  return text.replace(/\/\/[^\s"'<>]*/g, (address) =>
    address.replace(/^\/\/[^/]*@/, '//').replace(/\?[^?]*=.*/, ''),
  );
}

/** The number of the line that an offset lies on, counted from 1. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Upstream's text for a message: short, on one line and harmless to a terminal. */
export function quoted(text: string, width = 100): string {
  // Once the text is cut, a login may have lost the @ by which it is known.
  const safe = withoutCredentials(text);
  const shown = printable(safe.slice(0, width)).replaceAll('\n', '\\n');
  return `"${shown}${safe.length > width ? '...' : ''}"`;
}

/** Breaks a line that is too wide. The rest is indented two columns more than its start. */
export function fitLine(line: string, width: number): string {
  if (line.length <= width) return line;
  const indent = ' '.repeat(line.length - line.trimStart().length);
  return indent + wrap(line, width - indent.length - 2).join(`\n${indent}  `);
}
