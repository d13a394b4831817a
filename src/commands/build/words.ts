import { UsageError } from '../../support/errors.js';

const piece = /\s+|'([^']*)'|"((?:[^"\\]|\\[\s\S])*)"|\\([\s\S])|([^\s'"\\]+)/gy;

/** Splits a command as a POSIX shell does, and expands nothing. */
export function splitWords(command: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let length = 0;
  for (const [whole, single, double, escaped, bare] of `${command} `.matchAll(piece)) {
    length += whole.length;
    const text = single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? escaped ?? bare;
    if (text === undefined && word !== undefined) words.push(word);
    word = text === undefined ? undefined : (word ?? '') + text;
  }
  if (length <= command.length || word !== undefined)
    throw new UsageError(`the builder's command has a quote that is not closed: ${command}`, 'Close it.');
  return words;
}
