import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatTable } from '../../scripts/lib/tables.mjs';
import { findRow } from '../../src/support/table.js';

test('finds exactly the rows that were written, whatever keys begin alike', () => {
  const key = fc.stringMatching(/^[ab][ab -]{0,3}$/);
  fc.assert(
    fc.property(fc.uniqueArray(key), key, fc.boolean(), (keys, other, commented) => {
      const text = formatTable(
        keys.map((name) => [name, `<${name}>`, 'x']),
        commented ? 'A comment.' : '',
      );
      for (const name of [...keys, other])
        expect(findRow(text, name)).toEqual(keys.includes(name) ? [`<${name}>`, 'x'] : undefined);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a key cannot reach into the second column', () => {
  expect(findRow('a\tb\tc\n', 'a\tb')).toBeUndefined();
});
