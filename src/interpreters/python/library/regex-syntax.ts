import { characterTest, positionTest, type TextTest } from './regex-atoms.js';
// Parses Python's regular expressions for our own matcher. JavaScript's cannot be stopped, so a hostile pattern
// would hang it.

export type Pattern =
  | { type: 'character'; test: TextTest }
  | { type: 'position'; test: TextTest }
  | { type: 'choice'; options: Pattern[][] }
  | { type: 'group'; index: number; body: Pattern }
  | { type: 'look'; behind: boolean; negated: boolean; body: Pattern }
  | { type: 'repeat'; least: number; most: number; greedy: boolean; body: Pattern }
  | { type: 'reference'; index: number };

export interface Regex {
  pattern: Pattern;
  groups: number;
  names: Map<string, number>;
}

const longestPattern = 2000;
const tokenPattern =
  /\\x..|\\u.{4}|\\[0-7]{3}|\\\d\d?|\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?P<\w+>|\(\?P=\w+\)|\(\?<?[=!:]|(?:[*+?]|\{\d+\}|\{\d*,\d*\})\??|./gs;

/**
 * `flags` are letters, as in `(?ims)`. Undefined for a pattern that is invalid, or uses syntax that we do not
 * support.
 */
export function parseRegex(source: string, flags: string): Regex | undefined {
  if (source.length > longestPattern) return undefined;
  const [inline = '', letters = ''] = /^\(\?([aiLmsux]+)\)/.exec(source) ?? [];
  const allFlags = flags + letters;
  const tokens = source.slice(inline.length).match(tokenPattern) ?? [];
  try {
    return new RegexParser(allFlags.includes('x') ? withoutLayout(tokens) : tokens, allFlags).parse();
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function withoutLayout(tokens: string[]): string[] {
  let inComment = false;
  return tokens.filter((token) => {
    inComment = token === '#' || (inComment && token !== '\n');
    return !inComment && token.trim() !== '';
  });
}

class RegexParser {
  private readonly tokens: string[];
  private readonly flags: string;
  private readonly names = new Map<string, number>();
  private groups = 0;

  constructor(tokens: string[], flags: string) {
    this.tokens = tokens.toReversed();
    this.flags = flags;
  }

  parse(): Regex {
    const pattern = this.choice();
    return { pattern, groups: this.groups, names: this.names };
  }

  /** Reads up to the closing bracket or the end. */
  private choice(): Pattern {
    let sequence: Pattern[] = [];
    const options = [sequence];
    for (let token = this.tokens.pop(); token !== undefined && token !== ')'; token = this.tokens.pop()) {
      if (token === '|') {
        sequence = [];
        options.push(sequence);
      } else sequence.push(/^(?:[*+?]|\{.)/.test(token) ? repeat(token, sequence.pop()) : this.atom(token));
    }
    return { type: 'choice', options };
  }

  private reference(index: number): Pattern {
    if (this.flags.includes('i')) throw new SyntaxError('a reference that ignores case');
    return { type: 'reference', index };
  }

  private atom(token: string): Pattern {
    if (token === '(?:') return this.choice();
    if (token === '(' || token.startsWith('(?P<')) {
      const index = ++this.groups;
      if (token !== '(') this.names.set(token.slice(4, -1), index);
      return { type: 'group', index, body: this.choice() };
    }
    if (token.startsWith('(?P=')) return this.reference(this.names.get(token.slice(4, -1)) ?? 0);
    if (token.startsWith('(?')) {
      return { type: 'look', behind: token.includes('<'), negated: token.endsWith('!'), body: this.choice() };
    }
    if (/^\\[1-9]\d?$/.test(token)) return this.reference(Number(token.slice(1)));
    const position = positionTest(token, this.flags);
    return position
      ? { type: 'position', test: position }
      : { type: 'character', test: characterTest(token, this.flags) };
  }
}

function repeat(token: string, body: Pattern | undefined): Pattern {
  // A repeat of a repeat is wrong, or possessive.
  if (!body || body.type === 'repeat') throw new SyntaxError('nothing to repeat');
  const greedy = token.length === 1 || !token.endsWith('?');
  const [, least, most = least] = /^\{(\d*)(?:,(\d*))?\}/.exec(token) ?? [];
  if (least !== undefined) {
    return { type: 'repeat', least: Number(least), most: most ? Number(most) : Infinity, greedy, body };
  }
  return {
    type: 'repeat',
    least: token[0] === '+' ? 1 : 0,
    most: token[0] === '?' ? 1 : Infinity,
    greedy,
    body,
  };
}
