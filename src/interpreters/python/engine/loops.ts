import type { Expression, StatementOf } from '../syntax/ast.js';
import { assign } from './assignments.js';
import { evaluate } from './expressions.js';
import { itemsOf } from './lists.js';
import { type Frame, runBlock } from './statements.js';
import { decide } from './truth.js';
import type { Item, Value } from './values.js';
import type { Worlds } from './worlds.js';

/** The worlds that have left a loop's body early. */
export interface Loop {
  broken: Worlds;
  continued: Worlds;
}

/** A `while` loop is left after this many rounds, so that an endless one does not hide what follows it. */
const mostRounds = 5000;
/** The same, for rounds that test something unknown. */
const mostUnsureRounds = 3;

/** Runs `work` with `target` set to each item, in the worlds that have the item. */
export function forEachItem(
  frame: Frame,
  target: Expression,
  source: Value,
  work: (item: Item) => void,
): void {
  for (const item of itemsOf(frame.m, source)) {
    frame.m.only(item.when, () => {
      assign(frame, target, item.value);
      work(item);
    });
  }
}

export function runFor(frame: Frame, node: StatementOf<'for'>): void {
  const loop = { broken: 0n, continued: 0n };
  forEachItem(frame, node.target, evaluate(frame, node.source), () => runRound(frame, node, loop));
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
