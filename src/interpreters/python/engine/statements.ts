import { isWithin } from '../../../sources/paths.js';
import { releaseRoot } from '../../shared/roots.js';
import type { Statement, StatementOf } from '../syntax/ast.js';
import { assign } from './assignments.js';
import { callMethod } from './calls.js';
import { defineClass, runDefinition } from './definitions.js';
import { type Catcher, caughtNames, fail, raise } from './exceptions.js';
import { boundsOf, evaluate } from './expressions.js';
import { runFrom, runImport } from './imports.js';
import { type Loop, runFor, runWhile } from './loops.js';
import type { Machine } from './machine.js';
import { operateInPlace } from './operators.js';
import type { Scope } from './scope.js';
import { deleteItem, setSlice } from './subscripts.js';
import { decide } from './truth.js';
import {
  type Case,
  is,
  type List,
  mergeCases,
  type Plain,
  type Super,
  unknown,
  type Value,
} from './values.js';
import { type Worlds, worldsOf } from './worlds.js';

/** The state of one running module or function call. */
export interface Frame {
  m: Machine;
  scope: Scope;
  returned: Case<Value>[];
  yielded?: List;
  loop?: Loop;
  /** The exception that is being handled. */
  exception?: Value;
  super?: Super;
  /** Where `:=` assigns from inside a comprehension. */
  aroundComprehension?: Scope;
}

export function newFrame(m: Machine, scope: Scope): Frame {
  return { m, scope, returned: [] };
}

/** Makes this line the evidence for whatever happens next. */
export function moveTo({ m, scope: { file } }: Frame, line: number): void {
  if (file !== undefined && (m.at.line !== line || m.at.file !== file)) m.at = { file, line };
}

export function runBlock(frame: Frame, block: Statement[]): void {
  frame.m.nested(() => {
    for (const statement of block) {
      if (frame.m.live === 0n) break;
      frame.m.spend(1);
      moveTo(frame, statement.line);
      run(frame, statement);
    }
    return null;
  });
}

function run(frame: Frame, node: Statement): void {
  const { m, scope } = frame;
  switch (node.type) {
    case 'expression':
      evaluate(frame, node.value);
      break;
    case 'assign': {
      const value = evaluate(frame, node.value);
      for (const target of node.targets) assign(frame, target, value);
      break;
    }
    case 'update': {
      const value = operateInPlace(
        m,
        node.operator,
        evaluate(frame, node.target),
        evaluate(frame, node.value),
      );
      assign(frame, node.target, value);
      break;
    }
    case 'delete':
      for (const target of node.targets) {
        if (target.type === 'subscript')
          deleteItem(m, evaluate(frame, target.object), evaluate(frame, target.index));
        else if (target.type === 'slice')
          setSlice(m, evaluate(frame, target.object), boundsOf(frame, target), null);
        else if (target.type === 'attribute') assign(frame, target, unknown());
      }
      break;
    case 'global':
    case 'nonlocal':
      for (const name of node.names) {
        scope.redirected.set(
          name,
          (node.type === 'nonlocal' && scope.parent?.holderOf(name)) || scope.globals,
        );
      }
      break;
    case 'import':
      runImport(frame, node);
      break;
    case 'from':
      runFrom(frame, node);
      break;
    case 'function':
      runDefinition(frame, node);
      break;
    case 'class':
      scope.assign(m, node.name, defineClass(frame, node));
      break;
    default:
      runControlFlow(frame, node);
  }
}

function runControlFlow(frame: Frame, node: Statement): void {
  const { m } = frame;
  switch (node.type) {
    case 'break':
    case 'continue':
      if (!frame.loop) break;
      frame.loop[node.type === 'break' ? 'broken' : 'continued'] |= m.live;
      m.live = 0n;
      break;
    case 'return': {
      const value = evaluate(frame, node.value);
      frame.returned.push({ when: m.live, value });
      m.live = 0n;
      break;
    }
    case 'raise':
      raise(m, node.value ? evaluate(frame, node.value) : (frame.exception ?? unknown()));
      break;
    case 'assert': {
      const { yes, no } = decide(m, evaluate(frame, node.condition));
      fail(m, 'AssertionError', no & ~yes);
      break;
    }
    case 'if':
      runIf(frame, node);
      break;
    case 'for':
      runFor(frame, node);
      break;
    case 'while':
      runWhile(frame, node);
      break;
    case 'try':
      runTry(frame, node);
      break;
    case 'with':
      runWith(frame, node);
      break;
  }
}

function runIf(frame: Frame, { branches, otherwise }: StatementOf<'if'>): void {
  const { m } = frame;
  let after = 0n;
  for (const { condition, body } of branches) {
    if (m.live === 0n) break;
    moveTo(frame, condition.line);
    const { yes, no } = decide(m, evaluate(frame, condition));
    m.live = yes;
    runBlock(frame, body);
    after |= m.live;
    m.live = no;
  }
  runBlock(frame, otherwise);
  m.live |= after;
  // A world that took both branches has failed only if it failed in both.
  m.failed &= ~m.live;
}

/** Runs a block under `except` clauses. Each clause collects what it catches in its `caught`. */
function runCatching(frame: Frame, block: Statement[], catchers: Catcher[]): void {
  const outer = frame.m.catchers;
  frame.m.catchers = [...outer, ...catchers.toReversed()];
  frame.m.spend(frame.m.catchers.length);
  runBlock(frame, block);
  frame.m.catchers = outer;
}

function runTry(frame: Frame, { body, handlers, otherwise, last }: StatementOf<'try'>): void {
  const { m } = frame;
  const clauses = handlers.map((handler) => ({
    ...handler,
    names: handler.catches ? caughtNames(evaluate(frame, handler.catches)) : ['BaseException'],
    caught: [] as Case<Value>[],
  }));
  const entered = m.live;
  runCatching(frame, body, clauses);
  runBlock(frame, otherwise);
  let after = m.live;
  for (const { name, body: handling, caught } of clauses) {
    if (caught.length === 0) continue;
    m.live = worldsOf(caught);
    frame.exception = mergeCases(caught);
    if (name) frame.scope.assign(m, name, frame.exception);
    runBlock(frame, handling);
    after |= m.live;
  }
  m.live = after;
  if (last.length > 0) onLeaving(frame, entered, () => runBlock(frame, last));
}

/** Runs `work` as `finally` runs: also in the worlds that have left the block by `return`, `break` or an exception. */
function onLeaving(frame: Frame, entered: Worlds, work: () => void): void {
  const { m, returned } = frame;
  const left = entered & ~m.live & ~m.failed;
  const earlier = returned.length;
  m.live |= left;
  work();
  m.live &= ~left;
  // A `return` in `finally` overrides an earlier one, so it goes first.
  returned.unshift(...returned.splice(earlier));
}

function runWith(frame: Frame, { items, body }: StatementOf<'with'>): void {
  const { m } = frame;
  const suppressed: Catcher = { names: [], caught: [] };
  const managers: Value[] = [];
  // Set if a manager changes the working folder for the block.
  let folderAfter: string | undefined;
  for (const item of items) {
    managers.unshift(evaluate(frame, item.value));
    const entered = m.split(managers[0] ?? null, (manager) => {
      // A generator under `contextmanager` is modelled as a list of what it yields.
      if (is(manager, 'list')) {
        const { folderAtYield = m.folder } = manager.generator ?? {};
        // Outside the release, it is mostly a temporary copy, for which the release itself is the best model.
        if (folderAtYield !== m.folder && isWithin(folderAtYield, releaseRoot))
          [folderAfter, m.folder] = [folderAfter ?? m.folder, folderAtYield];
        return manager.items[0]?.value ?? null;
      }
      if (!is(manager, 'instance')) return manager;
      suppressed.names.push(...caughtNames(manager.attributes.get('__suppresses__') ?? null));
      const entered = callMethod(m, manager, '__enter__', []);
      return entered === undefined ? manager : entered;
    });
    if (item.name) frame.scope.assign(m, item.name, entered);
  }
  const before = m.live;
  runCatching(frame, body, [suppressed]);
  m.live |= worldsOf(suppressed.caught);
  m.folder = folderAfter ?? m.folder;
  const exit = (manager: Plain): Value =>
    (is(manager, 'instance') && callMethod(m, manager, '__exit__', [null, null, null])) ?? null;
  onLeaving(frame, before, () => {
    for (const manager of managers) m.split(manager, exit);
  });
}
