import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parsePython } from '../../../src/interpreters/python/syntax/parse.js';

const free = { nesting: 200, spend: () => {} };

/** The tree on one line: each node as (type fields...), without line numbers. */
function show(node) {
  if (typeof node === 'function') return show(node());
  if (Array.isArray(node)) return `[${node.map(show).join(' ')}]`;
  if (node === undefined) return '_';
  if (typeof node !== 'object') return String(node);
  if (node.type === 'name') return node.name;
  if (node.type === 'constant') return JSON.stringify(node.value);
  if (node.type === 'expression') return show(node.value);
  const fields = Object.entries(node).filter(([key, value]) => key !== 'line' && value !== undefined);
  const shown = fields.map(([, value]) => show(value)).filter(Boolean);
  return shown.length === 1 && !node.type ? shown[0] : `(${shown.join(' ')})`;
}

const read = (code, allowance = free) => parsePython(code, allowance).map(show).join('; ');

describe('expressions', () => {
  test.each([
    ['a + b * c - d', '(binary - (binary + a (binary * b c)) d)'],
    ['a | b ^ c & d << e', '(binary | a (binary ^ b (binary & c (binary << d e))))'],
    ['-a ** -b ** c', '(binary - 0 (binary ** a (binary - 0 (binary ** b c))))'],
    ['not a == b and c or d', '(or (and (not (compare == a b)) c) d)'],
    ['a < b not in c', '(and (compare < a b) (compare not in b c))'],
    ['a is not None', '(compare is not a null)'],
    ['a if b else c if d else e', '(conditional a b (conditional c d e))'],
    ['f(a, *b, c=1, **d,)', '(call f [a (* b) (c 1) (** d)])'],
    ['f(n := 1)', '(call f [(walrus n 1)])'],
    ['f(x for x in y if x)', '(call f [(comprehension generator x [(x y) x])])'],
    ['a.b[1][:2]', '(slice (subscript (attribute a b) 1) [_ 2])'],
    ['a[:, 0]', '(subscript a (sequence tuple [(unknown) 0]))'],
    ['(), (a), (a,)', '(sequence tuple [(sequence tuple []) a (sequence tuple [a])])'],
    ['{a, *b}', '(sequence set [a (star b)])'],
    ['{a: 1, **b}', '(dict [(a 1) b])'],
    ['{k: v for k, v in d}', '(comprehension list v [((sequence tuple [k v]) d)] k)'],
    ['lambda a, *, b=1: a', '(lambda (<lambda> [(a plain) (b named 1)] [(return a)]))'],
    ['[1_0, 0x1F, 1., .5e1, 2j, ...]', '(sequence list [10 31 (float 1) (float 5) (unknown) (unknown)])'],
    ['(await x)', '(unknown)'],
    ['größe', 'größe'],
  ])('%s', (code, tree) => expect(read(code)).toBe(tree));
});

describe('strings', () => {
  test.each([
    [String.raw`'a\n' r'\n' b"\x41\101"`, String.raw`"a\n\\nAA"`],
    [`'''a'b\n''' ""`, String.raw`"a'b\n"`],
    [String.raw`'a\'#' '\\'`, String.raw`"a'#\\"`],
    [String.raw`f'{{a}} \N{DASH}'`, '"{a} \uffff"'],
    ["f'a{b!r:>{w}}c'", '(format ["a" (b r >{w}) "c"])'],
    ['f"{d["k"]}"', '(format ["" (subscript d "k") ""])'],
    ['f"{f"{a}"}"', '(format ["" (format ["" a ""]) ""])'],
    ["f'{a != b}{c=}{d:=5}'", '(format ["" (compare != a b) "" "c=" (c r) "" (d =5) ""])'],
    ["f'{a # }\n}'", '(format ["" a ""])'],
    [String.raw`rf'\{a}'`, String.raw`(format ["\\" a ""])`],
    ["t'{a}'", '(format ["" a ""])'],
  ])('%s', (code, tree) => {
    const quoted = (part) => (typeof part === 'string' ? { type: 'constant', value: part } : part);
    const withQuotes = (_, node) =>
      node?.type === 'format' ? { ...node, parts: node.parts.map(quoted) } : node;
    expect(show(JSON.parse(JSON.stringify(parsePython(code, free)[0]), withQuotes))).toBe(tree);
  });
});

describe('statements', () => {
  test.each([
    ['a = b = 1; c += 2;', '(assign [a b] 1); (update + c 2)'],
    ['a, *b = \\\n  c', '(assign [(sequence tuple [a (star b)])] c)'],
    ['a: int = 1\nb: int', '(assign [a] 1)'],
    ['import a.b as c, d', '(import [(a.b c) d])'],
    ['from ...a import (b as c,\n d,)', '(from 3 a [(b c) d])'],
    ['from . import *', '(from 1 [*])'],
    ['raise A from b\nraise', '(raise A); (raise)'],
    ['assert a, "why"\ndel a, b\nglobal a, b', '(assert a); (delete [a b]); (global [a b])'],
    ['if a: b\nelif c:\n  if d: e\nelse: f', '(if [(a [b]) (c [(if [(d [e])] [])])] [f])'],
    ['while a:\n  break\n\n# c\nelse:\n  b', '(while a [(break)] [b])'],
    ['async for a in b, c: continue', '(for a (sequence tuple [b c]) [(continue)] [])'],
    ['try: a\nexcept* E as e: b\nexcept: c\nelse: d\nfinally: f', '(try [a] [(E e [b]) [c]] [d] [f])'],
    ['try: a\nexcept OSError, KeyError: b', '(try [a] [((sequence tuple [OSError KeyError]) [b])] [] [])'],
    ['with (a as b, c,): d', '(with [(a b) c] [d])'],
    ['with (a / b).c as (d, e): f', '(with [(attribute (binary / a b) c)] [f])'],
    [
      '@a.setter\n@b(1)\nasync def f[T: (A, B)](x: T, /, *y: *Ts, z=1, **k) -> T:\n  yield\n  return',
      '(function (f [(x plain) (y *) (z named 1) (k **)] [(yield false null) (return null)]) [(attribute a setter) (call b [1])])',
    ],
    ['class A[T](B, metaclass=M):\n  x: int\n  y = 1', '(class A [B] [x] [(assign [y] 1)])'],
    [
      'match a:\n  case [b]: c\ntype T = int\nmatch = type(1)',
      '(if [((unknown) [c])] []); (assign [match] (call type [1]))',
    ],
  ])('%j', (code, tree) => expect(read(code)).toBe(tree));

  test('lines are counted through strings, brackets and bodies that are read later', () => {
    const [, call, definition, last] = parsePython(
      '"""a\nb"""\nf(f"""{\nx}""",\n  k=1)\ndef g():\n  s = """\nz\n"""\n  return s\nend',
      free,
    );
    expect([call.line, call.value.args[1].value.line, definition.line, last.line]).toEqual([3, 5, 6, 11]);
    expect(definition.definition.body().map(({ line }) => line)).toEqual([7, 10]);
  });
});

describe('Python 2', () => {
  test.each([
    ['print "a", b,', '(call print ["a" b])'],
    ['print("a")', '(call print ["a"])'],
    ['exec code in a, b', '(call exec [code a b])'],
    ['exec "x"', '(call exec ["x"])'],
    ['`a` <> ur"b"', '(compare != (call repr [a]) "b")'],
    ['0755, 10L', '(sequence tuple [493 10])'],
    ['raise E, "why"', '(raise E)'],
    ['try: a\nexcept E, e: b', '(try [a] [(E e [b])] [] [])'],
    ['def f((a, b), c): pass', '(function (f [plain (c plain)] []) [])'],
    ['async = 1', '(assign [async] 1)'],
    ['if a:\n\tif b: c\n        else: d', '(if [(a [(if [(b [c])] [d])])] [])'],
  ])('%j', (code, tree) => expect(read(code)).toBe(tree));
});

describe('a fault costs only its statement', () => {
  test.each([
    'x = = 1',
    'x = $',
    'x = "unclosed',
    'x = f"{unclosed"',
    'x = f(1,\n      2',
    'x = 1)',
    'f(1 2,\nflush=3)',
    'if x y:\n    lost\n  else:\n    lost',
    'def f(:\n    lost',
    'else:\n    lost',
  ])('%j', (faulty) => {
    expect(read(`while w:\n  a\n  ${faulty}\n  b\nc`)).toBe('(while w [a b] []); c');
    expect(read(`def g():\n  a\n  ${faulty}\n  b\nc`)).toBe('(function (g [] [a b]) []); c');
  });
});

describe('bounds', () => {
  const limited = () => {
    let steps = 0;
    return {
      nesting: 200,
      spend(more) {
        steps += more;
        if (steps > 2_000_000) throw new Error('out of steps');
      },
    };
  };

  test.each([
    ['brackets', `${'['.repeat(5000)}${']'.repeat(5000)}`],
    ['signs', `${'-'.repeat(5000)}1`],
    ['lambdas', `${'lambda: '.repeat(5000)}1`],
    ['powers', `${'2 ** '.repeat(5000)}1`],
  ])('%s nested too deeply become unknown', (_, deep) => {
    expect(read(`f(a, ${deep})\nb`, limited())).toMatch(/^\(call f \[a .*\(unknown\).*; b$/);
  });

  test.each([
    ['yields', `${'(yield '.repeat(5000)}${')'.repeat(5000)}`],
    ['fields', `${'f"{'.repeat(5000)}1${'}"'.repeat(5000)}`],
    ['blocks', Array.from({ length: 500 }, (_, depth) => `${' '.repeat(depth)}if a:`).join('\n')],
  ])('what follows %s nested too deeply is read', (_, deep) => {
    expect(show(parsePython(`${deep}\nb`, limited()).at(-1))).toBe('b');
  });

  test('going over the same text again is paid for', () => {
    expect(() => parsePython('f(1 1\n'.repeat(20_000), limited())).toThrow('out of steps');
  });

  test('whatever stands in a block, the statement before it is read and nothing is thrown', () => {
    const pieces =
      `if else def class for in lambda not with as try except print exec async await yield a 1 f r
      ( ) [ ] { } : , . = * ** @ ; ! # \\ \` ' " """`.split(/\s+/);
    const soup = fc.array(fc.constantFrom(...pieces, ' ', ' ', '\n', '\n  ', '\t'), {
      maxLength: 60,
      size: 'max',
    });
    fc.assert(
      fc.property(soup, (parts) => {
        expect(read(`first\ndef f():\n  ${parts.join('')}`, limited())).toMatch(/^first; \(function/);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
