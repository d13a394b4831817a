import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { type Exit, Flow } from '../shared/flow.js';
import { emptyRun, perTree, statementsOf, stepsPerToken } from '../shared/run.js';
import { both, either, not } from '../shared/truth.js';
import { Call, type MesonProject, type Place, type Session } from './call.js';
import { assign, functions } from './functions.js';
import { callMethod } from './methods.js';
import { applyOperator } from './operators.js';
import { Options } from './options.js';
import { type Argument, type Expression, parseMeson, type Statement } from './parser.js';
import { fill } from './strings.js';
import { boolean, inexact, integer, is, mergeValues, textOf, truthOf, type Value } from './values.js';

type Of<K> = Extract<Expression | Statement, { kind: K }>;

const constants = new Map<string, Value>([
  ['true', boolean(true)],
  ['false', boolean(false)],
  ['meson', { kind: 'module', name: 'meson' }],
  ...['build', 'host', 'target'].map((role): [string, Value] => [
    `${role}_machine`,
    { kind: 'module', name: 'machine' },
  ]),
]);

const parsed = perTree<Statement[] | undefined>();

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
  const { tree, flow, run } = session;
  const file = treePath(folder, name);
  if (!tree.has(file) && !flow.isDefault) return;
  const statements = statementsOf(run, file, () =>
    parsed(tree, file, () => {
      const text = tree.text(file);
      return text === undefined
        ? undefined
        : parseMeson(text, file, tree.limits, () => flow.step(stepsPerToken));
    }),
  );
  flow.nested(() => runBlock({ ...session, project, folder, file }, statements));
}

function runBlock(place: Place, statements: Statement[]): Exit {
  return place.flow.sequence(statements, (statement) => runStatement(place, statement));
}

function runStatement(place: Place, statement: Statement): Exit {
  place.flow.step();
  switch (statement.kind) {
    case 'assign':
      assign(place, statement.name, evaluate(place, statement.value));
      return undefined;
    case 'if':
      return place.flow.choose(
        truthOf(evaluate(place, statement.test)),
        () => runBlock(place, statement.whenTrue),
        () => runBlock(place, statement.whenFalse),
      );
    case 'foreach':
      return runLoop(place, statement);
    case 'evaluate': {
      const { value } = statement;
      const name = value.kind === 'call' && !value.receiver ? value.name : undefined;
      if (name === 'error') return 'error';
      if (name === 'subdir_done') return 'return';
      const asserted = name === 'assert' && value.kind === 'call' ? value.items[0]?.value : undefined;
      if (asserted)
        return place.flow.choose(
          truthOf(evaluate(place, asserted)),
          () => undefined,
          () => 'error',
        );
      evaluate(place, value);
      return undefined;
    }
    default:
      return statement.kind;
  }
}

function runLoop(place: Place, { names, items, body }: Of<'foreach'>): Exit {
  const { flow, project } = place;
  const source = evaluate(place, items);
  // One round with unknown values shows what a loop over unknown items does.
  let rounds: Value[][] = [[null, null]];
  if (Array.isArray(source)) rounds = source.filter((item) => item !== inexact).map((item) => [item]);
  else if (is(source, 'dictionary')) rounds = [...source.entries];
  flow.step(rounds.length);
  const isExact = Array.isArray(source) ? !source.includes(inexact) : is(source, 'dictionary');
  return flow.loop(rounds, isExact, (round) => {
    for (const [index, name] of names.entries()) flow.set(project.prefix + name, round[index] ?? null);
    return flow.nested(() => runBlock(place, body));
  });
}

function evaluate(place: Place, expression: Expression): Value {
  const { flow } = place;
  flow.step();
  switch (expression.kind) {
    case 'string':
      return expression.text;
    case 'number':
      return integer(Number(expression.text));
    case 'name':
      return lookUpName(place, expression.text);
    case 'format':
      return fill(
        flow.charge(expression.text),
        /@([a-z_]\w*)@/gi,
        (name) => lookUpName(place, name),
        (part) => flow.charge(part),
      );
    default:
      return flow.nested(() => evaluateCompound(place, expression));
  }
}

function lookUpName({ flow, project }: Place, name: string): Value {
  return flow.get(project.prefix + name) ?? constants.get(name) ?? null;
}

function evaluateCompound(place: Place, expression: Expression): Value {
  switch (expression.kind) {
    case 'list':
      return expression.items.map(({ value }) => evaluate(place, value));
    case 'dictionary': {
      const entries = entriesOf(place, expression.items, (key) => textOf(evaluate(place, key)));
      return entries.size === expression.items.length ? { kind: 'dictionary', entries } : null;
    }
    case 'not':
      return boolean(not(truthOf(evaluate(place, expression.operand))));
    case 'negate':
      return applyOperator('-', 0, evaluate(place, expression.operand));
    case 'binary':
      return evaluateBinary(place, expression);
    case 'ternary': {
      const { value } = truthOf(evaluate(place, expression.test));
      if (value !== undefined) return evaluate(place, value ? expression.whenTrue : expression.whenFalse);
      return place.flow.within({ doubtful: true }, () =>
        mergeValues(evaluate(place, expression.whenTrue), evaluate(place, expression.whenFalse)),
      );
    }
    case 'call':
      return evaluateCall(place, expression);
    default:
      return null;
  }
}

function evaluateBinary(place: Place, { operator, left, right }: Of<'binary'>): Value {
  const first = evaluate(place, left);
  if (operator !== 'and' && operator !== 'or') {
    const second = evaluate(place, right);
    if (operator !== '[]') place.flow.step((sizeOf(first) + sizeOf(second)) >> 3);
    return applyOperator(operator, first, second);
  }
  const settled = truthOf(first);
  if (settled.value === (operator === 'or')) return first;
  return boolean((operator === 'and' ? both : either)(settled, truthOf(evaluate(place, right))));
}

function sizeOf(value: Value): number {
  if (is(value, 'dictionary')) return value.entries.size * 8;
  return Array.isArray(value) ? value.length : (textOf(value)?.length ?? 0);
}

function evaluateCall(place: Place, { receiver, name, items, line }: Of<'call'>): Value {
  const object = receiver && evaluate(place, receiver);
  const args = items.filter(({ key }) => !key).map(({ value }) => evaluate(place, value));
  const named = entriesOf(place, items, (key) => (key.kind === 'name' ? key.text : undefined));
  const more = named.get('kwargs');
  if (is(more, 'dictionary')) {
    place.flow.step(more.entries.size);
    for (const [key, value] of more.entries) named.set(key, value);
  }
  const call = new Call(place, name, args, named, line);
  const disabler = call.flat([...args, ...named.values()]).find((item) => is(item, 'usage') && item.disables);
  if (name === 'is_disabler')
    return boolean(disabler !== undefined || (args.includes(null) ? undefined : false));
  if (disabler && !name.endsWith('_variable')) return disabler;
  return object === undefined ? (functions.get(name)?.(call) ?? null) : callMethod(object, name, call);
}

function entriesOf(
  place: Place,
  items: Argument[],
  nameOf: (key: Expression) => string | undefined,
): Map<string, Value> {
  const entries = new Map<string, Value>();
  for (const { key, value } of items) {
    const name = key && nameOf(key);
    if (name !== undefined) entries.set(name, evaluate(place, value));
  }
  return entries;
}
