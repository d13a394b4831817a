import { hasWideCharacters } from '../engine/text.js';
import type { TextTest } from './regex-atoms.js';
import type { Pattern, Regex } from './regex-syntax.js';

/** Where each group matched; the first is the whole match. */
export type Spans = ([start: number, end: number] | undefined)[];

type Next = (at: number) => boolean;

const deepestRecursion = 1500;
const longestLookBehind = 80;

/** A backtracking matcher that gives up after a number of steps. */
export class Matcher {
  steps = 0;
  /** The steps or the depth ran out, so a failure to match says nothing. */
  gaveUp = false;
  private readonly regex: Regex;
  private readonly text: string;
  private readonly mostSteps: number;
  private spans: Spans = [];
  private depth = 0;

  constructor(regex: Regex, text: string, mostSteps: number) {
    this.regex = regex;
    this.text = text;
    this.mostSteps = mostSteps;
  }

  /** `acceptsEnd` may refuse a match by where it ends. */
  matchAt(start: number, acceptsEnd: Next = () => true): Spans | undefined {
    this.spans = [];
    const matched = this.match(this.regex.pattern, start, (end) => {
      this.spans[0] = [start, end];
      return acceptsEnd(end);
    });
    return matched && !this.gaveUp ? this.spans : undefined;
  }

  /** After an empty match, the next one may start at the same place but must not be empty. */
  search(from: number, afterEmpty = false): Spans | undefined {
    for (let start = from; start <= this.text.length && !this.gaveUp; start++) {
      if (/[\udc00-\udfff]/.test(this.text.charAt(start))) continue;
      const spans = this.matchAt(start, (end) => !afterEmpty || end > from);
      if (spans) return spans;
    }
    return undefined;
  }

  private match(pattern: Pattern, at: number, next: Next): boolean {
    this.gaveUp ||= ++this.steps > this.mostSteps || this.depth > deepestRecursion;
    if (this.gaveUp) return false;
    this.depth++;
    const matched = this.matchPattern(pattern, at, next);
    this.depth--;
    return matched;
  }

  private matchPattern(pattern: Pattern, at: number, next: Next): boolean {
    switch (pattern.type) {
      case 'character':
        return pattern.test(this.text, at) && this.isWholeCharacter(at) && next(at + 1);
      case 'position':
        return pattern.test(this.text, at) && next(at);
      case 'choice':
        return pattern.options.some((option) => this.sequence(option, 0, at, next));
      case 'group':
        return this.match(pattern.body, at, (end) => {
          const earlier = this.spans[pattern.index];
          this.spans[pattern.index] = [at, end];
          if (next(end)) return true;
          this.spans[pattern.index] = earlier;
          return false;
        });
      case 'look':
        return this.looks(pattern, at) !== pattern.negated && next(at);
      case 'reference': {
        const span = this.spans[pattern.index];
        if (!span) return false;
        const captured = this.text.slice(...span);
        this.steps += captured.length;
        return this.text.startsWith(captured, at) && next(at + captured.length);
      }
      case 'repeat':
        return pattern.body.type === 'character'
          ? this.repeatCharacter(pattern, pattern.body.test, at, next)
          : this.repeat(pattern, 0, at, next);
    }
  }

  /** The matcher counts UTF-16 units and Python counts code points, so it gives up at a surrogate. */
  private isWholeCharacter(at: number): boolean {
    this.gaveUp ||= hasWideCharacters(this.text.charAt(at));
    return !this.gaveUp;
  }

  private sequence(patterns: Pattern[], index: number, at: number, next: Next): boolean {
    const pattern = patterns[index];
    return pattern
      ? this.match(pattern, at, (end) => this.sequence(patterns, index + 1, end, next))
      : next(at);
  }

  private looks({ behind, body }: Pattern & { type: 'look' }, at: number): boolean {
    if (!behind) return this.match(body, at, () => true);
    for (let start = at; start >= Math.max(0, at - longestLookBehind); start--) {
      if (this.match(body, start, (end) => end === at)) return true;
    }
    return false;
  }

  private repeat(pattern: Pattern & { type: 'repeat' }, count: number, at: number, next: Next): boolean {
    const again = (): boolean =>
      count < pattern.most &&
      this.match(pattern.body, at, (end) =>
        end > at || count < pattern.least ? this.repeat(pattern, count + 1, end, next) : next(end),
      );
    if (count < pattern.least) return again();
    return pattern.greedy ? again() || next(at) : next(at) || again();
  }

  /** Repeats one character in a loop rather than by recursion, so that `.*` cannot overflow the stack. */
  private repeatCharacter(
    { least, most, greedy }: Pattern & { type: 'repeat' },
    test: TextTest,
    at: number,
    next: Next,
  ): boolean {
    let count = 0;
    for (; !this.gaveUp; count++) {
      if (!greedy && count >= least && next(at + count)) return true;
      if (count >= most || !test(this.text, at + count)) break;
      if (most !== Infinity || least > 1 || !greedy) this.isWholeCharacter(at + count);
      this.steps++;
    }
    for (; greedy && count >= least && !this.gaveUp; count--) if (next(at + count)) return true;
    return false;
  }
}
