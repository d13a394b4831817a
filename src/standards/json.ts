import { InputError, messageOf } from '../support/errors.js';
import { lineAt, oneLine } from '../support/text.js';

/** Parses a file of the user's. `hint` says what it should hold. */
export function parseJson(text: string, file: string, hint: string): unknown {
  if (text.trim() === '') throw new InputError(`${file} is empty`, hint);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const line = position ? ` (line ${lineAt(text, Number(position))})` : '';
    const cause = oneLine(messageOf(error).replace(/( in JSON)? at position.*| is not valid JSON$/, ''));
    throw new InputError(`${file} is not valid JSON: ${cause}${line}`, hint);
  }
}

/** Undefined if it is not JSON. */
export function tryParseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
