import { expect, test } from 'vitest';
import { ecosystems } from '../../src/ecosystems/registry.js';
import { planFiles } from '../../src/plan/files.js';
import { known } from '../../src/support/facts.js';

function filesOf(byKind, { modules = ['demo'], moduleUses = [], name = 'demo', target = 'fedora' } = {}) {
  const installed = Object.entries(byKind).flatMap(([kind, paths]) => paths.map((path) => ({ kind, path })));
  return planFiles(
    { name, installed: known(installed), modules: known(modules), moduleUses },
    ecosystems[target],
    [],
  );
}

test('strays go, and what else lies beside the modules stays', () => {
  const files = filesOf(
    {
      module: ['demo/__init__.py', 'tests/__init__.py', 'noxfile.py'],
      loose: ['README.md', 'docs/index.txt', 'schema.json'],
      pth: ['demo.pth'],
    },
    { modules: ['demo', 'noxfile', 'tests'] },
  );
  expect(files).toMatchObject({
    modules: ['demo'],
    strays: ['README.md', 'docs/', 'noxfile.py', 'tests/'],
    besideModules: ['demo.pth', 'schema.json'],
  });
});

test('a package that is used stays, but not one that only a stray uses', () => {
  const moduleUses = [
    { module: 'examples', by: 'tests' },
    { module: 'docs', by: 'tools' },
    { module: 'tools', by: 'scripts' },
    { module: 'scripts' },
  ];
  expect(
    filesOf({}, { modules: ['demo', 'docs', 'examples', 'scripts', 'tests', 'tools'], moduleUses }).strays,
  ).toEqual(['examples/', 'tests/']);
});

test("a project's own name, or its only module, is no stray", () => {
  expect(filesOf({}, { name: 'Benchmarks', modules: ['benchmarks', 'other'] }).strays).toEqual([]);
  expect(filesOf({}, { modules: ['src'] }).strays).toEqual([]);
});

const data = {
  data: ['LICENSE', 'etc/demo.conf', 'icons/a.png', 'man/man1/demo.1', 'share/x'],
  'absolute-data': ['usr/local/share/y', 'etc/z'],
};

test('data files go where a distribution wants them', () => {
  const files = filesOf(data);
  expect(files.data).toEqual([
    '/etc/demo.conf',
    '/etc/z',
    '/usr/share/demo/icons/a.png',
    '/usr/share/man/man1/demo.1',
    '/usr/share/x',
    '/usr/share/y',
  ]);
  expect(files.moves.map(({ place, from, to }) => `${place} ${from} ${to}`)).toEqual([
    'prefix LICENSE undefined',
    'prefix etc/ /etc/',
    'prefix icons/ /usr/share/demo/icons/',
    'prefix man/ /usr/share/man/',
    'site-packages usr/local/ /usr/',
    'site-packages etc/ /etc/',
  ]);
});

test("a portable recipe leaves its prefix's folders alone", () => {
  expect(filesOf(data, { target: 'conda' }).moves.map(({ from }) => from)).toEqual([
    'LICENSE',
    'usr/local/',
    'etc/',
  ]);
});
