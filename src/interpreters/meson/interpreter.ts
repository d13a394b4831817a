import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { buildFileReader } from '../shared/build-files.js';
import { type Exit, Flow } from '../shared/flow.js';
import { emptyRun } from '../shared/run.js';
import { both, either, not } from '../shared/truth.js';
import { Call, type FileContext, type MesonProject, type Session } from './call.js';
import { functions } from './functions.js';
import { callMethod } from './methods.js';
import { applyOperator } from './operators.js';
import { Options } from './options.js';
import { type Argument, type Expression, parseMeson, type Statement } from './parser.js';
import { fillPlaceholders } from './strings.js';
import { boolean, inexact, integer, is, mergeValues, textOf, truthOf, type Value } from './values.js';
import { assign } from './variables.js';

type NodeOf<K> = Extract<Expression | Statement, { kind: K }>;

const constants = new Map<string, Value>([
  ['true', boolean(true)],
  ['false', boolean(false)],
  ['meson', { kind: 'module', name: 'meson' }],
  ...['build', 'host', 'target'].map((role): [string, Value] => [
    `${role}_machine`,
    { kind: 'module', name: 'machine' },
  ]),
]);

const statementsOf = buildFileReader(parseMeson);

/** Reads the project in `root` as `meson setup` would with these `name=value` options, running nothing. */
export function interpretMeson(tree: Tree, root: string, settings: string[]): Session {
  const session: Session = {
    tree,
    run: emptyRun(),
    flow: new Flow<Value>(treePath(root, 'meson.build'), tree.limits, mergeValues),
    options: new Options(),
    enter(project, folder) {
      const optionsFile = ['meson.options', 'meson_options.txt'].find((name) =>
        tree.has(treePath(folder, name)),
      );
      if (folder === project.root && optionsFile) runFile(session, project, folder, optionsFile);
      runFile(session, project, folder, 'meson.build');
    },
  };
  session.options.choose(settings.toReversed(), '');
  session.enter({ root, prefix: '', subprojectFolder: treePath(root, 'subprojects'), flags: [] }, root);
  return session;
}

function runFile(session: Session, project: MesonProject, folder: string, name: string): void {
  const { tree, flow } = session;
  const file = treePath(folder, name);
  if (!tree.has(file) && !flow.isDefault) return;
  const statements = statementsOf(session, file);
  flow.nested(() => runBlock({ ...session, project, folder, file }, statements));
}

function runBlock(context: FileContext, statements: Statement[]): Exit {
  return context.flow.sequence(statements, (statement) => runStatement(context, statement));
}

function runStatement(context: FileContext, statement: Statement): Exit {
  context.flow.spend();
  switch (statement.kind) {
    case 'assign':
      assign(context, statement.name, evaluate(context, statement.value));
      return undefined;
    case 'if':
      return context.flow.branch(
        truthOf(evaluate(context, statement.test)),
        () => runBlock(context, statement.whenTrue),
        () => runBlock(context, statement.whenFalse),
      );
    case 'foreach':
      return runLoop(context, statement);
    case 'evaluate': {
      const { value } = statement;
      const name = value.kind === 'call' && !value.receiver ? value.name : undefined;
      if (name === 'error') return 'error';
      if (name === 'subdir_done') return 'return';
      const asserted = name === 'assert' && value.kind === 'call' ? value.items[0]?.value : undefined;
      if (asserted)
        return context.flow.branch(
          truthOf(evaluate(context, asserted)),
          () => undefined,
          () => 'error',
        );
      evaluate(context, value);
      return undefined;
    }
    default:
      return statement.kind;
  }
}

function runLoop(context: FileContext, { names, items, body }: NodeOf<'foreach'>): Exit {
  const { flow, project } = context;
  const source = evaluate(context, items);
  // One round with unknown values shows what a loop over unknown items does.
  let rounds: Value[][] = [[null, null]];
  if (Array.isArray(source)) rounds = source.filter((item) => item !== inexact).map((item) => [item]);
  else if (is(source, 'dictionary')) rounds = [...source.entries];
  flow.spend(rounds.length);
  const isExact = Array.isArray(source) ? !source.includes(inexact) : is(source, 'dictionary');
  return flow.loop(rounds, isExact, (round) => {
    for (const [index, name] of names.entries()) flow.set(project.prefix + name, round[index] ?? null);
    return flow.nested(() => runBlock(context, body));
  });
}

function evaluate(context: FileContext, expression: Expression): Value {
  const { flow } = context;
  flow.spend();
  switch (expression.kind) {
    case 'string':
      return expression.text;
    case 'number':
      return integer(Number(expression.text));
    case 'name':
      return lookUpName(context, expression.text);
    case 'format':
      return fillPlaceholders(
        flow.spendOn(expression.text),
        /@([a-z_]\w*)@/gi,
        (name) => lookUpName(context, name),
        (part) => flow.spendOn(part),
      );
    default:
      return flow.nested(() => evaluateCompound(context, expression));
  }
}

function lookUpName({ flow, project }: FileContext, name: string): Value {
  return flow.get(project.prefix + name) ?? constants.get(name) ?? null;
}

function evaluateCompound(context: FileContext, expression: Expression): Value {
  switch (expression.kind) {
    case 'list':
      return expression.items.map(({ value }) => evaluate(context, value));
    case 'dictionary': {
      const entries = entriesOf(context, expression.items, (key) => textOf(evaluate(context, key)));
      return entries.size === expression.items.length ? { kind: 'dictionary', entries } : null;
    }
    case 'not':
      return boolean(not(truthOf(evaluate(context, expression.operand))));
    case 'negate':
      return applyOperator('-', 0, evaluate(context, expression.operand));
    case 'binary':
      return evaluateBinary(context, expression);
    case 'ternary': {
      const { value } = truthOf(evaluate(context, expression.test));
      if (value !== undefined) return evaluate(context, value ? expression.whenTrue : expression.whenFalse);
      return context.flow.within({ doubtful: true }, () =>
        mergeValues(evaluate(context, expression.whenTrue), evaluate(context, expression.whenFalse)),
      );
    }
    case 'call':
      return evaluateCall(context, expression);
    default:
      return null;
  }
}

function evaluateBinary(context: FileContext, { operator, left, right }: NodeOf<'binary'>): Value {
  const first = evaluate(context, left);
  if (operator !== 'and' && operator !== 'or') {
    const second = evaluate(context, right);
    if (operator !== '[]') context.flow.spend((sizeOf(first) + sizeOf(second)) >> 3);
    return applyOperator(operator, first, second);
  }
  const settled = truthOf(first);
  if (settled.value === (operator === 'or')) return first;
  return boolean((operator === 'and' ? both : either)(settled, truthOf(evaluate(context, right))));
}

function sizeOf(value: Value): number {
  if (is(value, 'dictionary')) return value.entries.size * 8;
  return Array.isArray(value) ? value.length : (textOf(value)?.length ?? 0);
}

function evaluateCall(context: FileContext, { receiver, name, items, line }: NodeOf<'call'>): Value {
  const object = receiver && evaluate(context, receiver);
  const args = items.filter(({ key }) => !key).map(({ value }) => evaluate(context, value));
  const named = entriesOf(context, items, (key) => (key.kind === 'name' ? key.text : undefined));
  const more = named.get('kwargs');
  if (is(more, 'dictionary')) {
    context.flow.spend(more.entries.size);
    for (const [key, value] of more.entries) named.set(key, value);
  }
  const call = new Call(context, name, args, named, line);
  const disabler = call.flat([...args, ...named.values()]).find((item) => is(item, 'usage') && item.disables);
  if (name === 'is_disabler')
    return boolean(disabler !== undefined || (args.includes(null) ? undefined : false));
  if (disabler && !name.endsWith('_variable')) return disabler;
  return object === undefined ? (functions.get(name)?.(call) ?? null) : callMethod(object, name, call);
}

function entriesOf(
  context: FileContext,
  items: Argument[],
  nameOf: (key: Expression) => string | undefined,
): Map<string, Value> {
  const entries = new Map<string, Value>();
  for (const { key, value } of items) {
    const name = key && nameOf(key);
    if (name !== undefined) entries.set(name, evaluate(context, value));
  }
  return entries;
}
