import { isListed } from '../knowledge.js';
import type { FunctionDefinition } from '../syntax/ast.js';
import { externalMember, findAttribute } from './attributes.js';
import { newDict } from './dicts.js';
import { evaluate } from './expressions.js';
import { GeneratorRun, isGenerator } from './generators.js';
import { iterator, listOfValues } from './lists.js';
import type { Machine } from './machine.js';
import { Scope } from './scope.js';
import { isStandardModule } from './standard-modules.js';
import { type Frame, newFrame, runBlock } from './statements.js';
import {
  type Class,
  type Instance,
  is,
  isVague,
  type Keywords,
  mergeCases,
  type Plain,
  type PythonFunction,
  unknown,
  usualValue,
  type Value,
} from './values.js';
import { worldsOf } from './worlds.js';

const noKeywords: Keywords = new Map();

export function call(m: Machine, callee: Value, args: Value[], keywords: Keywords = noKeywords): Value {
  if (m.live === 0n) return unknown();
  return m.nested(() => m.split(callee, (plain) => callPlain(m, plain, args, keywords)));
}

/** Undefined if there is no such method. */
export function callMethod(m: Machine, self: Plain, name: string, args: Value[]): Value | undefined {
  const method = findAttribute(m, self, name);
  return method === undefined ? undefined : call(m, method, args);
}

function callPlain(m: Machine, callee: Plain, args: Value[], keywords: Keywords): Value {
  if (is(callee, 'function')) return callFunction(m, callee, args, keywords);
  if (is(callee, 'class')) return instantiate(m, callee, args, keywords);
  if (is(callee, 'native')) {
    return m.splitAll(args, (plains) => {
      for (const plain of plains) if (typeof plain === 'string') m.spendOnText(plain.length);
      return callee.run(m, plains, keywords);
    });
  }
  if (is(callee, 'bound')) {
    const merged = callee.keywords ? new Map([...callee.keywords, ...keywords]) : keywords;
    return call(m, callee.callee, [...callee.args, ...args], merged);
  }
  if (is(callee, 'external')) {
    // A type such as `str` is kept as a name, for `isinstance`. The library has its constructor under `__call__`.
    const construct = externalMember(m, `${callee.name}.__call__`);
    if (construct === undefined && m.followsFiles && mayMakeFiles(callee.name)) m.loseTrackOfFiles();
    return construct === undefined ? { ...unknown(), name: callee.name } : call(m, construct, args, keywords);
  }
  const method = is(callee, 'instance') ? findAttribute(m, callee, '__call__') : undefined;
  return method === undefined ? unknown() : call(m, method, args, keywords);
}

/** For a function that we have no model of, by its dotted name. */
function mayMakeFiles(name: string): boolean {
  const [top = ''] = name.split('.', 1);
  const isFamiliar = isStandardModule(top) || isListed('build-tool-packages', top);
  return !isFamiliar || isListed('file-making-functions', name);
}

function instantiate(m: Machine, type: Class, args: Value[], keywords: Keywords): Instance {
  const instance: Instance = { kind: 'instance', type, attributes: new Map() };
  const initialize = findAttribute(m, instance, '__init__');
  if (initialize !== undefined) call(m, initialize, args, keywords);
  else {
    // A dataclass or a named tuple.
    const fields = type.lineage.toReversed().flatMap((each) => each.fields ?? []);
    for (const [index, value] of args.entries()) instance.attributes.set(fields[index] ?? '', value);
    for (const [name, value] of keywords) instance.attributes.set(name, value);
  }
  return instance;
}

export function defineFunction(
  frame: Frame,
  definition: FunctionDefinition,
  decorators: string[],
): PythonFunction {
  const defaults = new Map<string, Value>();
  for (const { name, fallback } of definition.parameters) {
    if (fallback) defaults.set(name, evaluate(frame, fallback));
  }
  const scope = (frame.scope.isClass && frame.scope.parent) || frame.scope;
  return { kind: 'function', definition, defaults, scope, decorators };
}

function callFunction(m: Machine, callee: PythonFunction, args: Value[], keywords: Keywords): Value {
  // With an unknown argument, a recursion would never reach its base case.
  const recurs = m.running.has(callee.definition);
  if (recurs && args.some((arg) => isVague(usualValue(arg, m.live)))) return unknown();
  const scope = new Scope(callee.scope.file, callee.scope);
  bindParameters(m, scope, callee, args, keywords);
  const frame = newFrame(m, scope);
  if (callee.owner && args[0] !== undefined)
    frame.super = { kind: 'super', after: callee.owner, self: args[0] };
  const caller = m.at;
  m.running.add(callee.definition);
  const result = isGenerator(m, callee.definition)
    ? new GeneratorRun(m, callee.scope, [...args, ...keywords.values()]).run(() => {
        frame.yielded = iterator(m, []);
        runBody(frame, callee.definition);
        return frame.yielded;
      })
    : runBody(frame, callee.definition);
  if (!recurs) m.running.delete(callee.definition);
  m.at = caller;
  return result;
}

/** Gives what the function returns. */
function runBody(frame: Frame, definition: FunctionDefinition): Value {
  const { m } = frame;
  runBlock(frame, definition.body());
  const results = [...frame.returned, { when: m.live, value: null }];
  m.live |= worldsOf(frame.returned);
  return mergeCases(results);
}

function bindParameters(
  m: Machine,
  scope: Scope,
  callee: PythonFunction,
  args: Value[],
  keywords: Keywords,
): void {
  const positional = [...args];
  const named = new Map(keywords);
  m.spend(callee.definition.parameters.length + args.length + keywords.size);
  for (const { name, kind } of callee.definition.parameters) {
    const candidates = [
      kind === 'plain' ? positional.shift() : undefined,
      named.get(name),
      callee.defaults.get(name),
    ];
    let value = candidates.find((candidate) => candidate !== undefined);
    if (kind === '*') value = listOfValues(m, positional.splice(0), 'tuple');
    else if (kind === '**') value = newDict(m, named);
    else named.delete(name);
    scope.variables.set(name, value === undefined ? unknown() : value);
  }
}
