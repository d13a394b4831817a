import { expect, test } from 'vitest';
import { readDependencyGroups } from '../../src/standards/groups.js';
import { defaultLimits } from '../../src/support/limits.js';

const include = (name) => ({ 'include-group': name });
const read = (table) => readDependencyGroups(table, defaultLimits);

test('includes expand in place, and repeats stay', () => {
  const { groups, problems } = read({ All: ['a', include('unit_tests'), 'b'], 'Unit.Tests': ['b', 'c'] });
  expect(groups.all?.map(({ name }) => name)).toEqual(['a', 'b', 'c', 'b']);
  expect([Object.keys(groups), problems]).toEqual([['all', 'unit-tests'], []]);
});

test.each([
  [{ a: [include('b')], b: [include('a')] }, 'dependency-groups.b[0]', 'found "a -> b -> a"'],
  [{ a: [include('constructor')] }, 'dependency-groups.a[0]', 'expected the name of a group in this table'],
  [{ a_b: [], 'a.b': [] }, 'dependency-groups."a.b"', 'another spelling of dependency-groups.a_b'],
  [{ a: [{ include: 'b' }] }, 'dependency-groups.a[0]', 'only the key include-group'],
  [{ a: ['not valid'] }, 'dependency-groups.a[0]', 'is not a valid requirement'],
])('%j is a problem', (table, key, message) => {
  expect(read(table).problems).toEqual([
    { severity: 'error', key, message: expect.stringContaining(message) },
  ]);
});

test('groups that double, or nest without end, meet a limit', () => {
  const chain = (length, times) =>
    Object.fromEntries(
      Array.from({ length }, (_, i) => [
        `g${i}`,
        i === length - 1 ? ['a'] : Array(times).fill(include(`g${i + 1}`)),
      ]),
    );
  expect(() => read(chain(60, 2))).toThrow('limit entries');
  expect(() => read(chain(20_000, 1))).toThrow('limit nesting');
});
