import type { Expression, StatementOf } from '../syntax/ast.js';
import { assign } from './assignments.js';
import { evaluate } from './expressions.js';
import { itemsInOrder, openItem } from './lists.js';
import type { Machine } from './machine.js';
import { type Frame, runBlock } from './statements.js';
import { decide } from './truth.js';
import { type Item, is, unknown, type Value } from './values.js';
import type { Worlds } from './worlds.js';

/** The worlds that have left a loop's body early. */
export interface Loop {
  broken: Worlds;
  continued: Worlds;
}

/** A `while` loop is left after this many rounds, so that an endless one does not hide what follows it. */
const mostRounds = 5000;
/** The limit for rounds in which an unknown condition is tested. */
const mostUnsureRounds = 3;

/** Runs `work` with `target` set to each item, in the worlds that have the item. */
export function forEachItem(
  frame: Frame,
  target: Expression,
  source: Value,
  work: (item: Item) => void,
): void {
  const { m } = frame;
  const list = is(source, 'list') && !source.standsFor ? source : undefined;
  let generator = is(source, 'list') ? source.generator : undefined;
  generator?.neverFinish();
  if (generator?.isOutdated()) generator = undefined;
  let items = itemsInOrder(m, source);
  let [seen, length] = [list?.items, list?.items.length];
  const entered = m.live;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (!item || item.isPruned?.()) continue;
    m.only(item.when, () => {
      assign(frame, target, item.value);
      work(item);
    });
    if (generator?.isOutdated()) {
      items = [...items.slice(0, index + 1), openItem(m)];
      generator = undefined;
    }
    // Python goes by position, so it sees what the body adds or removes.
    if (list && (list.items !== seen || list.items.length !== length)) {
      [seen, length] = [list.items, list.items.length];
      m.spend(length);
      items = seen.filter(({ when }) => (when & entered) !== 0n);
    }
  }
}

/** Runs one round of a loop that may run any number of times, under an unknown condition. */
function perhaps(m: Machine, likely: boolean, round: () => void): void {
  const { yes, no } = decide(m, unknown(likely));
  m.only(yes, round);
  m.live |= no;
}

export function runFor(frame: Frame, node: StatementOf<'for'>): void {
  const loop = { broken: 0n, continued: 0n };
  forEachItem(frame, node.target, evaluate(frame, node.source), ({ open }) => {
    if (open) perhaps(frame.m, true, () => runRound(frame, node, loop));
    else runRound(frame, node, loop);
  });
  runBlock(frame, node.otherwise);
  frame.m.live |= loop.broken;
}

export function runWhile(frame: Frame, node: StatementOf<'while'>): void {
  const { m } = frame;
  const loop = { broken: 0n, continued: 0n };
  let finished = 0n;
  let unsureRounds = 0;
  for (let round = 0; m.live !== 0n && round < mostRounds && unsureRounds < mostUnsureRounds; round++) {
    const doubts = m.doubts;
    const { yes, no } = decide(m, evaluate(frame, node.condition));
    finished |= no;
    m.live = yes;
    runRound(frame, node, loop);
    if (m.doubts > doubts) unsureRounds++;
  }
  if (m.live !== 0n) perhaps(m, false, () => runRound(frame, node, loop));
  m.live |= finished;
  runBlock(frame, node.otherwise);
  m.live |= loop.broken;
}

function runRound(frame: Frame, { body }: StatementOf<'for' | 'while'>, loop: Loop): void {
  const outer = frame.loop;
  frame.loop = loop;
  runBlock(frame, body);
  frame.loop = outer;
  frame.m.live |= loop.continued;
  loop.continued = 0n;
}
