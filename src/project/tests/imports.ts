// Test code is scanned by line, not parsed: a large suite is many times the size of all else that we read.

import { lineAt } from '../../support/text.js';

export interface Import {
  /** Dotted, with the leading dots of a relative import. */
  module: string;
  /** What `from module import` takes from it. */
  names: string[];
  /** `module`: importing the file needs it. `function`: one test does. `guarded`: the code copes without it. */
  scope: 'module' | 'function' | 'guarded';
  offset: number;
}

const quotes = ['"', "'"];
const longStrings = quotes.map(
  (q) => String.raw`${q}{3}[^${q}\\]*(?:(?:\\[^]?|${q}(?!${q}{2}))[^${q}\\]*)*(?:${q}{3})?`,
);
const shortStrings = quotes.map((q) => String.raw`${q}[^${q}\\\n]*(?:\\[^][^${q}\\\n]*)*${q}?`);
/** Code, with the strings in it that are closed on their line and have no escape. */
const plainCode = String.raw`(?:[^"'#]+|"[^"\\\n]+"|'[^'\\\n]+'){0,500}`;
// Short strings are matched too, so that quotes or a `#` inside one start nothing.
const upToStringOrComment = new RegExp(
  `${plainCode}(${[...longStrings, ...shortStrings, '#.*'].join('|')})?`,
  'y',
);

/** Blanks comments and strings of several lines, keeping every offset's line number. */
export function codeOf(text: string): string {
  const pieces: string[] = [];
  let copied = 0;
  for (let end = 0; end < text.length; ) {
    upToStringOrComment.lastIndex = end;
    const found = upToStringOrComment.exec(text)?.[1] ?? '';
    end = upToStringOrComment.lastIndex;
    const isComment = found.startsWith('#');
    if (!isComment && !found.includes('\n')) continue;
    pieces.push(text.slice(copied, end - found.length));
    if (!isComment) pieces.push('""', '\n'.repeat(lineAt(found, found.length) - 1));
    copied = end;
  }
  pieces.push(text.slice(copied));
  return pieces.join('');
}

const statement =
  /^([ \t]{0,40})(?:from +([\w.]+) +import\b +(?:\(([^)]{0,2000})\)|([^\n#;]*))|import ([\w., ]{1,300})(?=$|[#;]))/my;
const mostImports = 500;
const skipsModule =
  /^[^\s#@][^\n]{0,80}importorskip\(|allow_module_level|^ {0,4}raise (?:unittest\.)?SkipTest/m;

export function importsIn(code: string): Import[] {
  const skip = /importorskip\(|allow_module_level|SkipTest/.test(code) ? code.search(skipsModule) : -1;
  return statementsIn(code).flatMap((match): Import[] => {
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

/** Jumps from one `import` to the next, since few lines have one. */
function statementsIn(code: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (let at = code.indexOf('import '); at >= 0 && matches.length < mostImports; ) {
    statement.lastIndex = code.lastIndexOf('\n', at) + 1;
    const match = statement.exec(code);
    if (match) matches.push(match);
    const lineEnd = code.indexOf('\n', Math.max(at, statement.lastIndex));
    at = lineEnd < 0 ? -1 : code.indexOf('import ', lineEnd);
  }
  return matches;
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
