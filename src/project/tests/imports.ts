// Test code is scanned by line, not parsed: a large suite is many times the size of all else that we read.

export interface Import {
  /** Dotted, with the leading dots of a relative import. */
  module: string;
  /** What `from module import` takes from it. */
  names: string[];
  /** `module`: importing the file needs it. `function`: one test does. `guarded`: the code copes without it. */
  scope: 'module' | 'function' | 'guarded';
  offset: number;
}

// Short strings are matched too, so that quotes or a `#` inside one start nothing.
const stringOrComment = new RegExp(
  [
    ...['"', "'"].map(
      (q) => String.raw`${q}{3}[^${q}\\]*(?:(?:\\[^]?|${q}(?!${q}{2}))[^${q}\\]*)*(?:${q}{3})?`,
    ),
    ...['"', "'"].map((q) => String.raw`${q}[^${q}\\\n]*(?:\\[^][^${q}\\\n]*)*${q}?`),
    '#.*',
  ].join('|'),
  'g',
);

/** Blanks comments and strings of several lines, keeping every offset's line number. */
export function codeOf(text: string): string {
  return text.replace(stringOrComment, (match) => {
    if (match.startsWith('#')) return '';
    return match.includes('\n') ? `""${match.replace(/[^\n]+/g, '')}` : match;
  });
}

const statement =
  /^([ \t]{0,40})(?:from +([\w.]+) +import\b +(?:\(([^)]{0,2000})\)|([^\n#;]*))|import ([\w., ]{1,300})(?=$|[#;]))/gm;
const mostImports = 500;
const skipsModule =
  /^[^\s#@][^\n]{0,80}importorskip\(|allow_module_level|^ {0,4}raise (?:unittest\.)?SkipTest/m;

export function importsIn(code: string): Import[] {
  const skip = /importorskip\(|allow_module_level|SkipTest/.test(code) ? code.search(skipsModule) : -1;
  return [...code.matchAll(statement)].slice(0, mostImports).flatMap((match): Import[] => {
    const [, indent = '', from, bracketed, plain, modules] = match;
    const offset = match.index;
    if (code[offset - 2] === '\\') return [];
    const scope = skip >= 0 && offset > skip ? 'guarded' : scopeAt(code, offset, indent.length);
    const names = (bracketed ?? plain ?? modules ?? '')
      .split(',')
      .flatMap((part) => part.match(/[\w.]+/)?.[0] ?? []);
    return from
      ? [{ module: from, names, scope, offset }]
      : names.map((module) => ({ module, names: [], scope, offset }));
  });
}

/** Walks up through the blocks that hold a line. */
function scopeAt(code: string, offset: number, indent: number): Import['scope'] {
  if (indent === 0) return 'module';
  let depth = indent;
  for (const line of code
    .slice(Math.max(0, offset - 2000), offset)
    .split('\n')
    .reverse()) {
    const start = line.search(/\S/);
    if (start < 0 || start >= depth) continue;
    if (/^\s*(?:try|except|if|elif|else|with)\b/.test(line)) return 'guarded';
    depth = start;
    if (depth === 0) break;
  }
  return 'function';
}
