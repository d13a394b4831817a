// The calls and attributes in the body of a package's class, from Python's tokens alone.
import { Tokens } from '../../interpreters/python/syntax/tokens.js';
import { InputError } from '../../support/errors.js';
import { defaultLimits } from '../../support/limits.js';
import { literalAt, traced } from '../traced.js';
import type { Span, Traced } from '../types.js';

export interface Argument {
  keyword?: string;
  /** With its keyword. */
  span: Span;
  /** As written, without its keyword. */
  source: string;
  /** Absent unless it is one plain string. */
  text?: Traced;
}

interface Call {
  name: string;
  span: Span;
  args: Argument[];
}

export interface Directive extends Call {
  /** The `when(...)` and `default_args(...)` of the `with` blocks around it. */
  contexts: Call[];
  /** It stands in an `if`, a loop or another block that only Python could follow. */
  isComputed: boolean;
}

export interface PackageBody {
  className?: string;
  directives: Directive[];
  attributes: Map<string, Traced>;
  /** Each method's text, by name. */
  methods: Map<string, string>;
}

interface Token {
  text: string;
  isString: boolean;
  span: Span;
}

interface Block {
  indent: number;
  /** Absent unless the block is `with when(...)` or `with default_args(...)`. */
  contexts?: Call[];
}

export function readBody(file: string, original: string): PackageBody {
  const text = original.replaceAll('\r', ' ');
  const body: PackageBody = { directives: [], attributes: new Map(), methods: new Map() };
  const blocks: Block[] = [];
  let [inClass, method] = [false, { name: '', indent: Number.POSITIVE_INFINITY }];
  for (const { indent, tokens } of logicalLines(file, text)) {
    const [first, second] = tokens.map((token) => token.text);
    if (indent === 0) {
      // A package may take its dependencies from a base class. Builders have classes of their own.
      inClass = first === 'class' && !tokens.slice(2).some((base) => base.text.endsWith('Builder'));
      if (inClass) body.className = second;
    }
    if (indent === 0 || !inClass) continue;
    if (indent > method.indent) {
      body.methods.set(
        method.name,
        body.methods.get(method.name) + tokens.map((token) => token.text).join(' '),
      );
      continue;
    }
    method = { name: second ?? '', indent: first === 'def' ? indent : Number.POSITIVE_INFINITY };
    if (first === 'def') body.methods.set(method.name, '');
    while ((blocks.at(-1)?.indent ?? -1) >= indent) blocks.pop();

    if (tokens.at(-1)?.text === ':') {
      const calls =
        first === 'with' ? splitAtCommas(tokens.slice(1, -1)).map((part) => callOf(part, text)) : [undefined];
      const contexts = calls.flatMap((call) =>
        call && ['when', 'default_args'].includes(call.name) ? [call] : [],
      );
      if (
        blocks.push({ indent, contexts: contexts.length === calls.length ? contexts : undefined }) >
        defaultLimits.nesting
      )
        throw notPython(tokens);
    } else if (second === '=' && first !== undefined && blocks.length === 0) {
      const value = stringOf(
        tokens.slice(2).filter((token) => !'()'.includes(token.text)),
        text,
      );
      if (value) body.attributes.set(first, value);
    } else {
      const call = callOf(tokens, text);
      const contexts = blocks.flatMap((block) => block.contexts ?? []);
      if (call)
        body.directives.push({ ...call, contexts, isComputed: blocks.some((block) => !block.contexts) });
    }
  }
  return body;
}

function* logicalLines(file: string, text: string): Generator<{ indent: number; tokens: Token[] }> {
  let steps = 0;
  const spend = (more: number): void => {
    steps += more;
    if (steps > defaultLimits['evaluator-steps']) throw notPython([]);
  };
  const cursor = new Tokens(text, { nesting: defaultLimits.nesting, spend });
  for (cursor.nextLine(); cursor.indent >= 0; cursor.nextLine()) {
    const { indent } = cursor;
    const tokens: Token[] = [];
    let depth = 0;
    for (; cursor.kind !== 'end'; cursor.next()) {
      const { start, kind, text: written } = cursor;
      if (kind === 'operator') depth += depthChange(written);
      tokens.push({
        text: written,
        isString: kind === 'string',
        span: { file, start, end: start + written.length },
      });
    }
    if (depth !== 0 || tokens.some((token) => !token.isString && /["']$/.test(token.text)))
      throw notPython(tokens);
    yield { indent, tokens };
  }
}

function depthChange(token: string): number {
  return Number('([{'.includes(token)) - Number(')]}'.includes(token));
}

function notPython(tokens: readonly Token[]): InputError {
  const start = tokens
    .slice(0, 3)
    .map(({ text }) => text.slice(0, 40))
    .join('');
  return new InputError(
    start === '' ? 'it is too long to be a recipe' : `the statement that starts with ${start} is not Python`,
    'Check its brackets and quotes.',
  );
}

function callOf(tokens: readonly Token[], text: string): Call | undefined {
  const [name, opening] = tokens;
  const closing = tokens.at(-1);
  if (!name || opening?.text !== '(' || closing?.text !== ')') return undefined;
  const args = splitAtCommas(tokens.slice(2, -1)).flatMap((part): Argument[] => {
    const keyword = part[1]?.text === '=' ? part[0]?.text : undefined;
    const value = keyword === undefined ? part : part.slice(2);
    const [first, start, last] = [part[0], value[0], value.at(-1)];
    if (!first || !start || !last) return [];
    const source = text.slice(start.span.start, last.span.end);
    return [{ keyword, span: { ...first.span, end: last.span.end }, source, text: stringOf(value, text) }];
  });
  return { name: name.text, span: { ...name.span, end: closing.span.end }, args };
}

function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (!token.isString) depth += depthChange(token.text);
    if (token.text === ',' && depth === 0) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}

/** Plain strings that stand side by side are one. */
function stringOf(tokens: readonly Token[], text: string): Traced | undefined {
  if (!tokens.every((token) => token.isString && /^(["'])(?!\1\1)[^\\]*$/.test(token.text))) return undefined;
  const parts = tokens.map(({ span }) =>
    literalAt(text, { ...span, start: span.start + 1, end: span.end - 1 }),
  );
  const [first, last] = [parts[0], parts.at(-1)];
  return (
    first &&
    last &&
    traced(
      { ...first.span, end: last.span.end },
      parts.flatMap(({ pieces }) => pieces),
    )
  );
}

/** A keyword argument of a directive, or else of the innermost `default_args` around it. */
export function argumentOf({ args, contexts }: Directive, keyword: string): Argument | undefined {
  const inherited = contexts.filter(({ name }) => name === 'default_args').flatMap((call) => call.args);
  return [...inherited, ...args].findLast((argument) => argument.keyword === keyword);
}
