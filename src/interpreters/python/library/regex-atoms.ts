import { lazy, lookUp } from '../../../support/collections.js';
import { spaces } from '../engine/text.js';

// The parts of Python's regular expressions that look at one character, or at none. `flags` are as in `(?ims)`.

export type TextTest = (text: string, at: number) => boolean;

const inAscii: Record<string, RegExp> = { d: /\d/, s: /[\t-\r ]/, w: /\w/ };
const inUnicode = lazy(
  (): Record<string, RegExp> => ({ d: /\p{Nd}/u, s: new RegExp(`[${spaces}]`), w: /[\p{L}\p{N}_]/u }),
);

/** `\d`, `\s` or `\w`, or in capitals their opposite. */
function isInCategory(letter: string, character: string, flags: string): boolean {
  const isPlain = flags.includes('a') || (character >= ' ' && character <= '~');
  const pattern = (isPlain ? inAscii : inUnicode())[letter.toLowerCase()];
  return pattern?.test(character) === (letter === letter.toLowerCase());
}

export function positionTest(token: string, flags: string): TextTest | undefined {
  const byLine = flags.includes('m');
  const isWord = (character: string): boolean => isInCategory('w', character, flags);
  const isBoundary: TextTest = (text, at) => isWord(text.charAt(at - 1)) !== isWord(text.charAt(at));
  return lookUp<TextTest>(
    {
      '\\A': (_, at) => at === 0,
      '\\Z': (text, at) => at === text.length,
      '^': (text, at) => at === 0 || (byLine && text[at - 1] === '\n'),
      $: (text, at) => at === text.length || (text[at] === '\n' && (byLine || at === text.length - 1)),
      '\\b': isBoundary,
      '\\B': (text, at) => text !== '' && !isBoundary(text, at),
    },
    token,
  );
}

/** For a character, an escape, `.` or a class. Throws a SyntaxError for one that JavaScript would read differently. */
export function characterTest(token: string, flags: string): TextTest {
  if (token === '.') return (text, at) => at < text.length && (flags.includes('s') || text[at] !== '\n');
  if (token === '[') throw new SyntaxError('a class is not closed');
  const isClass = token.startsWith('[');
  const isNegated = token.startsWith('[^');
  const categories: string[] = [];
  const members = (isClass ? token.slice(isNegated ? 2 : 1, -1) : token).replace(
    /\\(.)|[\]^]/gs,
    (all, letter?: string) => {
      if (letter === undefined) return `\\${all}`;
      if (/[a-z]/i.test(letter) && !'dswDSWbfnrtvxu'.includes(letter))
        throw new SyntaxError('an unknown escape');
      if (!/[dsw]/i.test(letter)) return all;
      categories.push(letter);
      return '';
    },
  );
  const listed = new RegExp(`[${members}]`, flags.includes('i') ? 'i' : '');
  return (text, at) => {
    const character = text.charAt(at);
    if (character === '') return false;
    return (
      isNegated !==
      (listed.test(character) || categories.some((letter) => isInCategory(letter, character, flags)))
    );
  };
}
