import type { Parameter } from './ast.js';
import { element, expression, target } from './expressions.js';
import type { Tokens } from './tokens.js';

/** parameters: [('/' | '*' | ['*' | '**'] parameter) (',' ...)* [',']] closer */
export function parameters(tokens: Tokens, closer: ')' | ':'): Parameter[] {
  const found: Parameter[] = [];
  let unstarred: Parameter['kind'] = 'plain';
  while (!tokens.at(closer)) {
    const { text } = tokens;
    const isStar = text === '*' || text === '**';
    if (isStar || text === '/') tokens.next();
    if (!tokens.at(',') && !tokens.at(closer))
      found.push(parameter(tokens, isStar ? text : unstarred, closer));
    if (isStar) unstarred = 'named';
    if (!tokens.accept(',')) break;
  }
  tokens.expect(closer);
  return found;
}

/** parameter: NAME [':' element] ['=' expression] */
function parameter(tokens: Tokens, kind: Parameter['kind'], closer: string): Parameter {
  const name = tokens.at('(') ? unpacked(tokens) : tokens.name();
  if (closer !== ':' && tokens.accept(':')) element(tokens);
  return tokens.accept('=') ? { name, kind, fallback: expression(tokens) } : { name, kind };
}

/** Python 2's `(a, b)` keeps its position as a parameter without a name. */
function unpacked(tokens: Tokens): string {
  target(tokens);
  return '';
}
