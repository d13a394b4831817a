import type { LogLine, Problem } from '../../logs/types.js';
import { oneLine, withoutCredentials } from '../../support/text.js';
import type { Lesson } from './types.js';

const longestQuote = 160;

/** A line of the log, fit for a comment in any recipe: short, with no macro's characters and no builder's folders. */
export function quote({ text }: LogLine): string {
  const plain = oneLine(withoutCredentials(text))
    .replace(/^E /, '')
    .replace(/(?<![\w:/.])\/(?:[\w.+@-]+\/){2,}/g, '.../')
    .replace(/\b0x[\da-f]{6,}/g, '0x...')
    .replace(/[%${}`\\#]/g, '');
  return plain.length > longestQuote ? `${plain.slice(0, longestQuote)}...` : plain;
}

export function lessonFrom({ lines }: Pick<Problem, 'lines'>, summary: string, keys: Lesson['keys']): Lesson {
  return {
    summary,
    reason: lines
      .slice(0, 2)
      .map((line) => `log line ${line.number}: ${quote(line)}`)
      .join('; '),
    keys,
  };
}
