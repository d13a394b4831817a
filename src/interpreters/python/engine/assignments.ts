import type { Expression } from '../syntax/ast.js';
import { setAttribute } from './attributes.js';
import { fail, isCaught } from './exceptions.js';
import { boundsOf, evaluate } from './expressions.js';
import { itemsOf, listOfItems, withItems } from './lists.js';
import type { Frame } from './statements.js';
import { setItem, setSlice } from './subscripts.js';
import { type Item, unknown, type Value } from './values.js';

export function assign(frame: Frame, target: Expression, value: Value): void {
  const { m } = frame;
  if (m.live === 0n) return;
  switch (target.type) {
    case 'name':
      frame.scope.assign(m, target.name, value);
      break;
    case 'attribute':
      setAttribute(m, evaluate(frame, target.object), target.name, value);
      break;
    case 'subscript':
      setItem(m, evaluate(frame, target.object), evaluate(frame, target.index), value);
      break;
    case 'slice':
      setSlice(m, evaluate(frame, target.object), boundsOf(frame, target), value);
      break;
    case 'sequence':
      withItems(m, itemsOf(m, value), (items) => m.nested(() => unpack(frame, target.items, items)));
      break;
  }
}

function unpack(frame: Frame, targets: Expression[], items: Item[]): Value {
  const star = targets.findIndex(({ type }) => type === 'star');
  const surplus = items.length - targets.length;
  const isCounted = !items.some(({ open }) => open);
  const fits = isCounted && (star < 0 ? surplus === 0 : surplus >= -1);
  if (isCounted && !fits && isCaught(frame.m, 'ValueError')) return fail(frame.m, 'ValueError');
  for (const [index, target] of targets.entries()) {
    if (target.type === 'star') {
      const rest = fits ? listOfItems(frame.m, items.slice(index, index + surplus + 1)) : unknown();
      assign(frame, target.value, rest);
    } else {
      const item = items[star >= 0 && index > star ? index + surplus : index];
      assign(frame, target, fits && item ? item.value : unknown());
    }
  }
  return null;
}
