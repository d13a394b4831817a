import type { Pattern, Regex } from './regex-syntax.js';

/** Where each group matched; the first is the whole match. */
export type Spans = ([start: number, end: number] | undefined)[];

type Next = (at: number) => boolean;

const deepest = 1500;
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

  matchAt(start: number, toEnd = false): Spans | undefined {
    this.spans = [];
    const matched = this.match(this.regex.pattern, start, (end) => {
      this.spans[0] = [start, end];
      return !toEnd || end === this.text.length;
    });
    return matched && !this.gaveUp ? this.spans : undefined;
  }

  search(from: number): Spans | undefined {
    for (let start = from; start <= this.text.length && !this.gaveUp; start++) {
      const spans = this.matchAt(start);
      if (spans) return spans;
    }
    return undefined;
  }

  private match(pattern: Pattern, at: number, next: Next): boolean {
    this.gaveUp ||= ++this.steps > this.mostSteps || this.depth > deepest;
    if (this.gaveUp) return false;
    this.depth++;
    const matched = this.matchPattern(pattern, at, next);
    this.depth--;
    return matched;
  }

  private matchPattern(pattern: Pattern, at: number, next: Next): boolean {
    switch (pattern.type) {
      case 'character':
        return this.holdsAt(pattern.test, at) && next(at + 1);
      case 'position':
        return this.holdsAt(pattern.test, at) && next(at);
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
        const captured = this.text.slice(...(this.spans[pattern.index] ?? [0, 0]));
        this.steps += captured.length;
        return this.text.startsWith(captured, at) && next(at + captured.length);
      }
      case 'repeat':
        return pattern.body.type === 'character'
          ? this.repeatCharacter(pattern, pattern.body.test, at, next)
          : this.repeat(pattern, 0, at, next);
    }
  }

  private holdsAt(test: RegExp, at: number): boolean {
    test.lastIndex = at;
    return test.test(this.text);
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
      this.match(
        pattern.body,
        at,
        (end) => (end > at || count < pattern.least) && this.repeat(pattern, count + 1, end, next),
      );
    if (count < pattern.least) return again();
    return pattern.greedy ? again() || next(at) : next(at) || again();
  }

  /** In a loop, so that `.*` needs no stack. */
  private repeatCharacter(
    { least, most, greedy }: Pattern & { type: 'repeat' },
    test: RegExp,
    at: number,
    next: Next,
  ): boolean {
    let count = 0;
    for (; !this.gaveUp; count++) {
      if (!greedy && count >= least && next(at + count)) return true;
      if (count >= most || !this.holdsAt(test, at + count)) break;
      this.steps++;
    }
    for (; greedy && count >= least && !this.gaveUp; count--) if (next(at + count)) return true;
    return false;
  }
}
