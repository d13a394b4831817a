// The statements that have no block below them.
import type { Expression, ImportedName, Statement } from './ast.js';
import {
  builtinCall,
  element,
  expression,
  expressions,
  itemsAfter,
  optionalExpressions,
  target,
} from './expressions.js';
import { startsExpression } from './primaries.js';
import type { Tokens } from './tokens.js';

const updates = new Set(['+=', '-=', '*=', '/=', '//=', '%=', '@=', '&=', '|=', '^=', '<<=', '>>=', '**=']);

/** simpleLine: simple (';' simple)* [';'] NEWLINE. Names that are given a type are added to `annotated`. */
export function simpleLine(tokens: Tokens, annotated?: string[]): Statement[] {
  const statements: Statement[] = [];
  do {
    const statement = simple(tokens, annotated);
    if (statement) statements.push(statement);
  } while (tokens.accept(';') && !atEnd(tokens));
  tokens.nextLine();
  return statements;
}

function simple(tokens: Tokens, annotated?: string[]): Statement | undefined {
  const { text, line } = tokens;
  if (text === 'print' || text === 'exec')
    return tokens.attempt(python3Statement) ?? python2Statement(tokens);
  if (text === 'yield' || (text !== 'nonlocal' && startsExpression(tokens)))
    return assignment(tokens, annotated);
  tokens.next();
  switch (text) {
    case 'pass':
      return undefined;
    case 'break':
    case 'continue':
      return { type: text, line };
    case 'return':
      return { type: 'return', value: optionalExpressions(tokens), line };
    case 'raise':
      return { type: 'raise', value: atEnd(tokens) ? undefined : firstOfSeveral(tokens), line };
    case 'assert':
      return { type: 'assert', condition: firstOfSeveral(tokens), line };
    case 'del':
      return { type: 'delete', targets: itemsAfter(tokens, target(tokens), target), line };
    case 'global':
    case 'nonlocal':
      return { type: text, names: names(tokens, ','), line };
    case 'import':
      return { type: 'import', names: importedNames(tokens), line };
    case 'from':
      return fromImport(tokens, line);
    default:
      return tokens.fail();
  }
}

/** assignment: expressions (UPDATE expressions | [':' expression] ('=' expressions)*) */
function assignment(tokens: Tokens, annotated?: string[]): Statement | undefined {
  const { line } = tokens;
  let value = expressions(tokens);
  if (updates.has(tokens.text)) {
    const operator = tokens.next().slice(0, -1);
    return { type: 'update', operator, target: value, value: expressions(tokens), line };
  }
  if (tokens.accept(':')) {
    expression(tokens);
    if (value.type === 'name') annotated?.push(value.name);
    if (!tokens.at('=')) return undefined;
  }
  const targets: Expression[] = [];
  while (tokens.accept('=')) {
    targets.push(value);
    value = expressions(tokens);
  }
  return targets.length > 0 ? { type: 'assign', targets, value, line } : { type: 'expression', value, line };
}

/** A statement that starts with `print` or `exec` as a name. */
function python3Statement(tokens: Tokens): Statement | undefined {
  const statement = assignment(tokens);
  const isExecIn = statement?.type === 'expression' && statement.value.type === 'compare';
  return atEnd(tokens) && !isExecIn ? statement : tokens.fail();
}

/** 'print' expressions | 'exec' expression ['in' expression [',' expression]] */
function python2Statement(tokens: Tokens): Statement {
  const { line } = tokens;
  const name = tokens.next();
  const values = itemsAfter(tokens, element(tokens), element);
  const [first] = values;
  if (atEnd(tokens)) tokens.notePython2(line);
  if (name === 'exec' && first?.type === 'compare') values.splice(0, 1, first.left, first.right);
  return { type: 'expression', value: builtinCall(name, values, line), line };
}

/** What `raise` and `assert` act on. A message or a cause may follow it. */
function firstOfSeveral(tokens: Tokens): Expression {
  const first = expression(tokens);
  while (tokens.accept(',') || tokens.accept('from')) expression(tokens);
  return first;
}

/** fromImport: '.'* [dotted] 'import' ('*' | importedNames | '(' importedNames ')') */
function fromImport(tokens: Tokens, line: number): Statement {
  let level = 0;
  while (tokens.at('.') || tokens.at('...')) level += tokens.next().length;
  const module = tokens.at('import') ? '' : names(tokens, '.').join('.');
  tokens.expect('import');
  const bracketed = tokens.accept('(');
  const imported = tokens.accept('*') ? [{ name: '*' }] : importedNames(tokens);
  if (bracketed) tokens.expect(')');
  return { type: 'from', level, module, names: imported, line };
}

/** importedNames: dotted ['as' NAME] (',' ...)* [','] */
function importedNames(tokens: Tokens): ImportedName[] {
  const imported: ImportedName[] = [];
  do {
    const name = names(tokens, '.').join('.');
    imported.push({ name, alias: tokens.accept('as') ? tokens.name() : undefined });
  } while (tokens.accept(',') && tokens.kind === 'name');
  return imported;
}

function names(tokens: Tokens, separator: string): string[] {
  const found = [tokens.name()];
  while (tokens.accept(separator)) found.push(tokens.name());
  return found;
}

function atEnd({ kind, text }: Tokens): boolean {
  return kind === 'end' || text === ';';
}
