// Python's regular expressions, parsed for our own matcher, whose steps can be counted. JavaScript's cannot be stopped.

export type Pattern =
  | { type: 'character'; test: RegExp }
  | { type: 'position'; test: RegExp }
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
  /\\x..|\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?P<\w+>|\(\?P=\w+\)|\(\?<?[=!:]|(?:[*+?]|\{\d+\}|\{\d*,\d*\})\??|./gs;

/** `flags` are letters, as in `(?ims)`. Undefined for a pattern that is wrong, or beyond us. */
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
    this.flags = [...'ims'].filter((flag) => flags.includes(flag)).join('');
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

  private atom(token: string): Pattern {
    if (token === '(?:') return this.choice();
    if (token === '(' || token.startsWith('(?P<')) {
      const index = ++this.groups;
      if (token !== '(') this.names.set(token.slice(4, -1), index);
      return { type: 'group', index, body: this.choice() };
    }
    if (token.startsWith('(?P='))
      return { type: 'reference', index: this.names.get(token.slice(4, -1)) ?? 0 };
    if (token.startsWith('(?')) {
      return { type: 'look', behind: token.includes('<'), negated: token.endsWith('!'), body: this.choice() };
    }
    if (/^\\[1-9]$/.test(token)) return { type: 'reference', index: Number(token.slice(1)) };
    const position = this.position(token);
    // Each of these sticky expressions looks at one character, or at none.
    const single = token.startsWith('[') ? token.replace(/^(\[\^?)\]/, '$1\\]') : token;
    return {
      type: position ? 'position' : 'character',
      test: new RegExp(position ?? single, `${this.flags}y`),
    };
  }

  private position(token: string): string | undefined {
    if (token === '\\A') return '(?<![^])';
    if (token === '\\Z') return '(?![^])';
    if (token === '$' && !this.flags.includes('m')) return '(?=\\n?$)';
    return ['^', '$', '\\b', '\\B'].includes(token) ? token : undefined;
  }
}

function repeat(token: string, body: Pattern | undefined): Pattern {
  if (!body) throw new SyntaxError('nothing to repeat');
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
