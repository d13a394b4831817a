// Finds where a string or a statement ends without reading what it says. Each function gives the
// offset just past the end, or undefined if there is no end.

const stringStop = /[\n"'\\{]/g;
const fieldStop = /["#'():[\]{}]/g;
const specificationStop = /[{}]/g;
const lineStop = /[\n"#'()[\\\]{}]/g;
const formatPrefix = /(?<=\b(?:[ft]r?|r[ft]))/iy;

/** CPython allows no more, counting both strings within fields and fields within fields. */
const deepestFormat = 150;

/** The offset of the next character that a global pattern matches, or -1. */
function nextStop(stops: RegExp, text: string, from: number): number {
  stops.lastIndex = from;
  return stops.test(text) ? stops.lastIndex - 1 : -1;
}

export function endOfPhysicalLine(text: string, from: number): number {
  const at = text.indexOf('\n', from);
  return at < 0 ? text.length : at;
}

export function quoteAt(text: string, at: number): string {
  const mark = text.charAt(at);
  return text[at + 1] === mark && text[at + 2] === mark ? mark.repeat(3) : mark;
}

/** Whether the quote at this offset opens an f-string or a t-string. */
export function opensFormat(text: string, at: number): boolean {
  formatPrefix.lastIndex = at;
  return formatPrefix.test(text);
}

/** `start` is at the opening quote. Since Python 3.12, a field may hold strings with the same quote. */
export function endOfString(text: string, start: number, depth = 0): number | undefined {
  const quote = quoteAt(text, start);
  let from: number | undefined = start + quote.length;
  while (from !== undefined) {
    const at = nextStop(stringStop, text, from);
    const found = text[at];
    if (at < 0 || (found === '\n' && quote.length === 1)) return undefined;
    if (found === quote[0] && text.startsWith(quote, at)) return at + quote.length;
    from = at + 1;
    if (found === '\\' && text[from] !== '{') from++;
    else if (found === '{' && opensFormat(text, start))
      from = text[from] === '{' ? from + 1 : endOfField(text, from, depth + 1);
  }
  return undefined;
}

/** `start` is just past the `{`. */
export function endOfField(text: string, start: number, depth = 0): number | undefined {
  let brackets = 0;
  let from: number | undefined = start;
  while (from !== undefined && depth <= deepestFormat) {
    const at = nextStop(fieldStop, text, from);
    const found = text[at];
    if (found === undefined) break;
    from = at + 1;
    if (found === '"' || found === "'") from = endOfString(text, at, depth);
    else if (found === '#') from = endOfPhysicalLine(text, at);
    else if (found !== ':') brackets += '([{'.includes(found) ? 1 : -1;
    else if (brackets === 0) return endOfSpecification(text, from, depth);
    if (brackets < 0) return from;
  }
  return undefined;
}

function endOfSpecification(text: string, start: number, depth: number): number | undefined {
  let from: number | undefined = start;
  while (from !== undefined) {
    const at = nextStop(specificationStop, text, from);
    if (at < 0) break;
    if (text[at] === '}') return at + 1;
    from = endOfField(text, at + 1, depth + 1);
  }
  return undefined;
}

/** A line goes on while a bracket or a string is open, and after a backslash. */
export function endOfLogicalLine(text: string, start: number): number | undefined {
  let brackets = 0;
  let from: number | undefined = start;
  while (from !== undefined) {
    const at = nextStop(lineStop, text, from);
    const found = text[at];
    if (found === undefined) return brackets > 0 ? undefined : text.length;
    from = at + 1;
    if (found === '\n') {
      if (brackets <= 0) return from;
    } else if (found === '"' || found === "'") from = endOfString(text, at);
    else if (found === '#') from = endOfPhysicalLine(text, at);
    else if (found === '\\') from++;
    else brackets += found === '(' || found === '[' || found === '{' ? 1 : -1;
  }
  return undefined;
}
