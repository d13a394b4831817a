import fc from 'fast-check';
import { expect, test } from 'vitest';
import { run, seeds } from '../../bench/fuzz/recipes.mjs';
import { mergeBounds } from '../../src/recipes/bounds.js';
import { decodeFile, encodeFile } from '../../src/recipes/encoding.js';
import { admits, closedAt } from '../../src/recipes/spack/specs.js';
import { coversRange, toRange } from '../../src/standards/ranges.js';
import { InputError } from '../../src/support/errors.js';

const settings = { seed: 27, numRuns: 300 };

test('any bytes are given back', () => {
  const part = fc.constantFrom('\r\n', '\n', '\r', 'a', '\xEF\xBB\xBF', '\xC3\xAB', '\xEB');
  fc.assert(
    fc.property(fc.array(part), (parts) => {
      const bytes = Buffer.from(parts.join(''), 'latin1');
      expect(encodeFile(decodeFile(bytes))).toEqual(bytes);
    }),
    settings,
  );
});

test.each(seeds.map((seed) => [seed.split('\n', 1)[0], seed]))(
  'a damaged %s is read with true places, or refused',
  (_, seed) => {
    run(seed);
    const offset = fc.nat(seed.length);
    fc.assert(
      fc.property(offset, fc.nat(12), offset, fc.nat(30), (at, cut, from, length) => {
        try {
          run(seed.slice(0, at) + seed.slice(from, from + length) + seed.slice(at + cut));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
      settings,
    );
  },
);

const version = fc.array(fc.nat(3), { minLength: 1, maxLength: 3 }).map((numbers) => numbers.join('.'));

test('closing a Spack range changes nothing for an older version', () => {
  const end = fc.oneof(version, fc.constant(''));
  const range = fc.array(
    fc.tuple(end, end).map((ends) => ends.join(':')),
    { minLength: 1, maxLength: 2 },
  );
  fc.assert(
    fc.property(range, version, (parts, older) => {
      const whole = parts.join();
      fc.pre(admits(whole, '2.1') && admits(':2.1.0', older));
      const closed = closedAt(whole, '2.1', '2.1.1');
      expect([admits(closed, older), admits(closed, '2.1.1')]).toEqual([admits(whole, older), false]);
    }),
    settings,
  );
});

test("a recipe that was within upstream's range is within the new one", () => {
  const range = fc.array(fc.record({ operator: fc.constantFrom('>=', '>', '<', '<='), version }), {
    maxLength: 2,
  });
  const from0 = (specifiers) => toRange([...specifiers, { operator: '>=', version: '0' }]);
  fc.assert(
    fc.property(range, range, range, (own, old, fresh) => {
      const mine = [...own, ...old];
      fc.pre([mine, fresh].every((each) => from0(each).length > 0));
      const { specifiers } = mergeBounds(mine, old, fresh);
      expect(coversRange(from0(fresh), from0(specifiers ?? fresh))).toBe(true);
    }),
    settings,
  );
});
