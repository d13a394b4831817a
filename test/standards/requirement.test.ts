import { expect, test } from 'vitest';
import { formatRequirement, parseRequirement, readRequirement } from '../../src/standards/requirement.js';

test('a requirement is plain data', () => {
  expect(parseRequirement("Foo.bar [A_b, c] (>= 1.2) ; 'nt' == os_name")).toStrictEqual({
    name: 'Foo.bar',
    extras: ['a-b', 'c'],
    specifiers: [{ operator: '>=', version: '1.2' }],
    marker: { kind: 'compare', variable: 'os_name', operator: '==', value: 'nt', reversed: true },
  });
});

test.each([
  ['', 'expected a project name at column 1, found the end'],
  ['foo bar', 'expected an operator such as >=, or ";" at column 5, found "bar"'],
  ['foo[a', 'expected "," or "]" at column 6'],
  ['foo (>=1', 'expected a version range and ")" at column 9'],
  ['foo>=x.y', 'expected a version at column 6, found "x.y"'],
  ['foo; colour == "red"', 'expected a marker variable such as sys_platform at column 6'],
  ['foo; os_name == "nt" or', 'at column 24, found the end'],
  ['./local/folder', 'expected a project name at column 1'],
])('%j is beyond repair', (text, problem) => {
  expect(() => readRequirement(text)).toThrow(problem);
});

test.each([
  ['foo (>=1)', 'foo>=1', []],
  [
    'foo @ https://index.example/a.zip#sha256=1 ; os_name=="nt"',
    'foo @ https://index.example/a.zip#sha256=1 ; os_name == "nt"',
    [],
  ],
  ['foo>=1  # why', 'foo>=1', ['trailing-comment']],
  ['foo>=1#why', 'foo>=1', ['trailing-comment']],
  ['foo==1 \\\n --hash=sha256:ab', 'foo==1', ['line-break', 'pip-option']],
  ['"foo>=1",', 'foo>=1', ['stray-quotes']],
  [
    '-e git+https://index.example/a.git#egg=foo-1.0',
    'foo @ git+https://index.example/a.git#egg=foo-1.0',
    ['egg-url'],
  ],
  [
    'foo @ https://index.example/a.zip; os_name=="nt"',
    'foo @ https://index.example/a.zip ; os_name == "nt"',
    ['marker-against-url'],
  ],
  ['foo>=1;', 'foo>=1', ['stray-separator']],
  ['foo>=1[bar]', 'foo[bar]>=1', ['extras-after-range']],
  ['foo:python_version<"3"', 'foo; python_version < "3"', ['colon-before-marker']],
  ['foo; os.name == "os.name"', 'foo; os_name == "os.name"', ['old-marker-variable']],
  ['foo; python_version<3.8', 'foo; python_version < "3.8"', ['unquoted-marker-value']],
  [
    'foo; os_name=="a" or os_name=="b"; extra=="c"',
    'foo; (os_name == "a" or os_name == "b") and extra == "c"',
    ['second-semicolon'],
  ],
  ['foo (>=1<2) ; extra == "x"', 'foo>=1,<2; extra == "x"', ['missing-comma']],
  ['foo[a]>=2.2.*', 'foo[a]>=2.2', ['misplaced-wildcard']],
  ['foo2 (1.0)', 'foo2==1.0.*', ['missing-operator']],
  ['foo=1.0', 'foo==1.0', ['misspelt-operator']],
])('%j is read as %s', (text, mended, names) => {
  const { value, repairs } = readRequirement(text);
  expect([formatRequirement(value), repairs.map(({ name }) => name)]).toEqual([mended, names]);
});

test('a repair shows the text before and after', () => {
  expect(readRequirement('foo>=2.2.*').repairs).toEqual([
    { name: 'misplaced-wildcard', before: 'foo>=2.2.*', after: 'foo>=2.2' },
  ]);
});

test('a faulty requirement is quoted without its login, wherever the quotation is cut', () => {
  const parse = () => parseRequirement('bad bad @ https://u:SECRET@index.example/b.zip');
  expect(parse).toThrow(/^(?!.*SEC).*index\.example/);
});
