import { formatSpdx, type LicenseTree, parseSpdx } from '../../standards/spdx.js';
import { sortedUnique } from '../../support/collections.js';

/** One spelling for an SPDX expression, whatever its order and its needless brackets. */
export function licenseMeaning(expression: string): string {
  const operands = (tree: LicenseTree, operator: string): LicenseTree[] =>
    tree.kind !== 'license' && (tree.kind === operator || tree.terms.length === 1)
      ? tree.terms.flatMap((term) => operands(term, operator))
      : [tree];
  const canonical = (tree: LicenseTree): string => {
    if (tree.kind === 'license') return formatSpdx(tree);
    const terms = sortedUnique(operands(tree, tree.kind).map(canonical));
    return terms.length === 1 ? terms.join('') : `(${terms.join(` ${tree.kind} `)})`;
  };
  return canonical(parseSpdx(expression));
}
