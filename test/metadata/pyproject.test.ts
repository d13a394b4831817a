import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { reportOn } from '../../src/commands/metadata/index.js';
import { memoryTree } from '../helpers/memory-tree.js';

const head = '[project]\nname = "a"\nversion = "1"\n';
const report = (pyproject, files = {}, strict = false) =>
  reportOn(
    memoryTree({ 'pyproject.toml': pyproject, 'README.md': '# A\n', LICENSE: 'Terms\n\nMore\n', ...files }),
    { kind: 'folder', filename: '' },
    strict,
  );

// One bad table for each rule, where … stands for a sound [project]. bench/metadata gives them to pyproject-metadata too.
const refused = readFileSync(new URL('refused.tsv', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((row) => row.split('\t'));

test.each(refused)('%s: %s', async (key, message, _, tables) => {
  const { problems, pkgInfo } = await report(tables.replace('…', head).replaceAll('\\n', '\n'));
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([
    { severity: 'error', key, message: expect.stringContaining(message) },
  ]);
  expect(pkgInfo).toBeUndefined();
});

test('a full table becomes core metadata', async () => {
  const pyproject = `
    [project]
    name = "Demo.Kit"
    version = "1.0-RC1"
    description = "A demo"
    readme = "README.md"
    requires-python = ">=3.10, <4"
    license = "mit or apache-2.0"
    license-files = ["LICEN[CS]E*", "vendor/**/COPYING"]
    keywords = ["one", "two words"]
    authors = [{ name = "Ann" }, { email = "b@demo.example" }, { name = 'C. "Cy" Doe', email = "c@demo.example" }]
    maintainers = [{ name = "Zoë", email = "z@demo.example" }]
    urls = { Homepage = "https://demo.example" }
    dependencies = ["a >= 1"]
    optional-dependencies = { Fast_IO = ["b; os_name == 'nt' or python_version < '3.12'"], none = [] }
    import-names = ["demo.kit", "_demo; private"]
    import-namespaces = ["demo"]
    scripts = { demo = "demo.kit:main" }
    dynamic = ["classifiers"]
    [external]
    host-requires = ["dep:generic/zlib"]
    dependencies = ["dep:generic/git@>=2"]
    optional-dependencies.gui = ["dep:generic/tk; os_name == 'posix'"]
    dependency-groups.gui = ["dep:generic/gdb"]`;
  const { problems, pkgInfo } = await report(pyproject, {
    'vendor/a/b/COPYING': '',
    'LICENSES/LICENSE.txt': '',
  });
  expect(problems).toEqual([]);
  expect(pkgInfo).toBe(`Metadata-Version: 2.6
Name: Demo.Kit
Version: 1.0rc1
Summary: A demo
Keywords: one,two words
Author: Ann
Author-email: b@demo.example, "C. \\"Cy\\" Doe" <c@demo.example>
Maintainer-email: Zoë <z@demo.example>
License-Expression: MIT OR Apache-2.0
License-File: LICENSE
License-File: vendor/a/b/COPYING
Project-URL: Homepage, https://demo.example
Requires-Python: <4,>=3.10
Requires-Dist: a>=1
Provides-Extra: fast-io
Requires-Dist: b; (os_name == "nt" or python_version < "3.12") and extra == "fast-io"
Provides-Extra: none
Requires-External-Dep: dep:generic/git@>=2
Provides-External-Extra: gui
Requires-External-Dep: dep:generic/tk; os_name == "posix" and extra == "gui"
Description-Content-Type: text/markdown
Import-Name: demo.kit
Import-Name: _demo; private
Import-Namespace: demo
Dynamic: Classifier

# A
`);
});

test.each([
  ['', '2.1', undefined],
  ['dynamic = ["scripts"]\nscripts.a = "a:main"', '2.1', undefined],
  ['[external]\nhost-requires = ["dep:generic/zlib"]', '2.1', undefined],
  ['dynamic = ["dependencies", "optional-dependencies"]', '2.2', ['Requires-Dist', 'Provides-Extra']],
  ['license = "MIT"', '2.4', undefined],
  ['import-names = []', '2.5', undefined],
  ['dynamic = ["dependencies"]\ndependencies = ["b"]', '2.6', ['Requires-Dist']],
])('%j needs Metadata-Version %s', async (lines, version, dynamic) => {
  const { json } = await report(head + lines);
  expect([json?.metadata_version, json?.dynamic]).toEqual([version, dynamic]);
});

test.each([
  ['homepage = "a"', 'project.homepage'],
  ['[projects]', 'projects'],
  ['[build-system]\nrequires = []\nbackend = "a"', 'build-system.backend'],
  ['description = "a\\nb"', 'project.description'],
  ['license.file = "LICENSE"', 'project.license'],
  ['license = "GPL-2.0"', 'project.license'],
  ['license-files = ["LICENSE"]\nclassifiers = ["License :: Freeware"]', 'project.classifiers'],
  ['authors = [{ email = "ann at home" }]', 'project.authors[0].email'],
  ['urls."a, b" = "c"', 'project.urls."a, b"'],
  ['scripts.a = "a:main [cli]"', 'project.scripts.a'],
  ['[external]\nbuild-requires = ["virtual:compiler/c"]', 'external.build-requires[0]'],
])('%j warns, and fails when strict', async (lines, key) => {
  expect(await report(head + lines)).toMatchObject({
    problems: [{ severity: 'warning', key }],
    json: { name: 'a' },
  });
  expect(await report(head + lines, {}, true)).toEqual({
    problems: [{ severity: 'error', key, message: expect.any(String) }],
  });
});

test('another encoding gives the same metadata, with a warning', async () => {
  const text = `${head}description = "café"\n`;
  const { json, problems } = await report(Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1'));
  expect(json).toEqual((await report(text)).json);
  expect(problems).toEqual([
    { severity: 'warning', key: 'pyproject.toml', message: 'expected a file in plain UTF-8, found cp1252' },
  ]);
});

test.each([
  ['PKG-INFO', 'Metadata-Version: 2.1\nName: a\nVersion: 3.1\n'],
  ['a.py', '__version__ = "3.1"\n'],
])('a dynamic version is read from %s', async (path, content) => {
  const pyproject =
    '[project]\nname = "a"\ndynamic = ["version"]\n[tool.setuptools.dynamic]\nversion.attr = "a.__version__"';
  expect((await report(pyproject, { [path]: content })).pkgInfo).toBe(
    'Metadata-Version: 2.1\nName: a\nVersion: 3.1\n',
  );
});
