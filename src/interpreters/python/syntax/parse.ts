import type { Statement } from './ast.js';
import { statementsBelow } from './blocks.js';
import { type ParseLimits, Tokens } from './tokens.js';

/** Reads Python 2 or 3. A statement that cannot be read is left out, with the block below it. */
export function parsePython(text: string, limits: ParseLimits): Statement[] {
  const tokens = new Tokens(text, limits);
  tokens.nextLine();
  return statementsBelow(tokens, -1);
}
