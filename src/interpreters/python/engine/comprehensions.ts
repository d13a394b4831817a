import type { Clause, ExpressionOf } from '../syntax/ast.js';
import { newDict, setEntry } from './dicts.js';
import { evaluate } from './expressions.js';
import { GeneratorRun } from './generators.js';
import { asItems, iterator, listOfItems } from './lists.js';
import { forEachItem } from './loops.js';
import { Scope } from './scope.js';
import type { Frame } from './statements.js';
import { branch } from './truth.js';
import type { Item, Value } from './values.js';

export function evaluateComprehension(
  outer: Frame,
  { flavor, key, element, clauses }: ExpressionOf<'comprehension'>,
): Value {
  const { m } = outer;
  const aroundComprehension = outer.aroundComprehension ?? outer.scope;
  const frame = { ...outer, aroundComprehension, scope: new Scope(outer.scope.file, outer.scope) };
  // Python evaluates the first `in` at once, even for a generator.
  const [firstClause] = clauses;
  const firstSource = firstClause && 'source' in firstClause ? evaluate(frame, firstClause.source) : null;
  const dict = newDict(m);
  const items: Item[] = [];
  const produce = (origin: Item | undefined): void => {
    if (key) {
      setEntry(m, dict, evaluate(frame, key), evaluate(frame, element));
      dict.open ||= origin?.open === true;
    } else {
      for (const item of asItems(m, evaluate(frame, element), m.live)) {
        items.push(origin?.open ? { ...item, open: true } : { ...item, at: origin?.at ?? item.at });
      }
    }
  };
  const walk = ([clause, ...rest]: Clause[], origin?: Item): Value => {
    if (!clause) produce(origin);
    else if ('condition' in clause) {
      branch(
        m,
        evaluate(frame, clause.condition),
        () => m.nested(() => walk(rest, origin)),
        () => null,
      );
    } else {
      forEachItem(
        frame,
        clause.target,
        clause === firstClause ? firstSource : evaluate(frame, clause.source),
        (item) => {
          m.nested(() => walk(rest, origin?.open ? origin : item));
        },
      );
    }
    return null;
  };
  if (flavor === 'generator') {
    return new GeneratorRun(m, outer.scope, [firstSource]).run(() => {
      walk(clauses);
      return iterator(m, items);
    });
  }
  walk(clauses);
  return key ? dict : listOfItems(m, items, flavor);
}
