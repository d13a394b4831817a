// The commands that have a body: loops, functions and macros.

import type { Exit } from '../shared/flow.js';
import type { Call } from './call.js';
import { evaluateCondition } from './conditions.js';
import type { Word } from './parser.js';
import { type Argument, elementsOf, isKnown, unknownText } from './variables.js';

type Body = () => Exit;

/** A loop is cut off after this many rounds, in case we have misread its end. */
const mostRounds = 100;
const deepestRecursion = 16;
/** Under an unknown condition both branches are read, so a recursion would never reach its base case. */
const deepestDoubtfulRecursion = 2;

export function forEach(call: Call, body: Body): Exit {
  const { variables, flow } = call.session;
  const items = itemsToLoopOver(call);
  const names = call.has('ZIP_LISTS')
    ? [...call.section(0, /^IN$/), `${call.first}_0`, `${call.first}_1`]
    : [call.first];
  const before = variables.get(call.first);
  const exit = flow.loop(items, items.every(isKnown), (item) => {
    for (const name of names) variables.set(name, item);
    return body();
  });
  variables.set(call.first, before);
  return exit;
}

function itemsToLoopOver(call: Call): string[] {
  const { variables, flow } = call.session;
  const [, form, ...rest] = call.words;
  if (call.has('ZIP_LISTS')) return [unknownText];
  if (form === 'IN') {
    const lists = call
      .section('LISTS', /^ITEMS$/)
      .flatMap((name) => elementsOf(flow.spendOn(variables.text(name))));
    flow.spend(lists.length);
    return [...lists, ...call.section('ITEMS', /^LISTS$/)];
  }
  if (form !== 'RANGE') return call.words.slice(1);
  const [from = 0, to = 0, step = from > to ? -1 : 1] = (rest.length > 1 ? rest : ['0', ...rest]).map(Number);
  const count = Math.floor((to - from) / step) + 1;
  if (!Number.isFinite(count)) return [unknownText];
  flow.spend(mostRounds);
  const items = Array.from({ length: Math.min(count, mostRounds) }, (_, index) =>
    String(from + index * step),
  );
  return count > mostRounds ? [...items, unknownText] : items;
}

export function whileLoop(call: Call, words: Word[], body: Body): Exit {
  const { variables, flow } = call.session;
  const rounds = Array.from({ length: mostRounds }, (_, index) => index + 1);
  return flow.loop(rounds, true, (round) => {
    const { value } = evaluateCondition(call, variables.expand(words));
    if (value === false) return 'break';
    if (value && round < mostRounds) return body();
    // One last round shows which variables the loop leaves unknown.
    flow.perhaps(body);
    return 'break';
  });
}

/** `block()` has a scope of its own, unless it is for policies alone. */
export function block(call: Call, body: Body): Exit {
  const { variables } = call.session;
  if (call.has('SCOPE_FOR') && !call.has('VARIABLES')) return body();
  let exit: Exit;
  variables.scope(() => {
    exit = body();
    propagate(call);
    return undefined;
  });
  return exit;
}

/** Hands the variables after `PROPAGATE` to the outer scope. */
export function propagate(call: Call): void {
  const { variables } = call.session;
  for (const name of call.section('PROPAGATE', /^SCOPE_FOR$/))
    variables.setInParent(name, variables.get(name));
}

/** `function()` and `macro()`. */
export function define(call: Call, body: Body): void {
  const { variables, defined, flow } = call.session;
  const parameters = call.words.slice(1);
  const name = call.first.toLowerCase();
  let depth = 0;
  const invoke = (args: Argument[]): Exit => {
    if (depth >= (flow.isCertain ? deepestRecursion : deepestDoubtfulRecursion)) return undefined;
    const texts = args.map(({ text }) => text);
    flow.spend(parameters.length);
    const given = new Map<string, Argument | string>([
      ...parameters.map((parameter, index) => [parameter, args[index] ?? ''] as const),
      ...texts.map((text, index) => [`ARGV${index}`, text] as const),
      ['ARGC', texts.every(isKnown) ? String(args.length) : unknownText],
      ['ARGV', texts.join(';')],
      ['ARGN', texts.slice(parameters.length).join(';')],
    ]);
    depth++;
    const exit = call.name === 'macro' ? variables.inMacro(given, body) : variables.scope(body, given);
    depth--;
    return exit;
  };
  if (flow.isDefault || !defined.has(name)) defined.set(name, invoke);
}
