import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../helpers/recipes.js';
import { conda } from './conda/rendering.js';
import { planFor, requiring, written } from './plans.js';

const canRun = ['python3', 'bash'].every((program) => spawnSync(program, ['--version']).status === 0);

async function untidy(target) {
  const plan = await planFor(target, requiring(['argparse', 'Psycopg2_Binary', 'idna', 'cmake']));
  const files = {
    ...plan.files,
    strays: ['READ ME.md', 'noxfile.py', 'tests/'],
    moves: [
      { place: 'site-packages', from: 'usr/', to: '/usr/' },
      { place: 'site-packages', from: 'etc/', to: '/etc/' },
      { place: 'prefix', from: 'LICENSE' },
    ],
    removed: ['/usr/lib/python3.13/site-packages/demo/*.c'],
  };
  return { ...plan, files, droppedClassifiers: ['Programming Language :: C++'] };
}

test.skipIf(!canRun)("conda's script leaves only what belongs in the package", async () => {
  const root = scratchFolder();
  const { v1, files } = await conda([await untidy('conda')]);
  const requires = ['argparse', 'argparse-manpage', 'psycopg2.binary>=2', 'idna', 'cmake'];
  const before = {
    ...Object.fromEntries(files.map(({ path, content }) => [path, content])),
    'pyproject.toml': 'classifiers = ["Programming Language :: C++", "Typing :: Typed"]\n',
    'prefix/LICENSE': '',
    'prefix/site/Demo-1.0.dist-info/METADATA': requires.map((name) => `Requires-Dist: ${name}\n`).join(''),
  };
  const inSite =
    'READ ME.md,noxfile.py,__pycache__/noxfile.cpython-313.pyc,tests/a.py,demo/a.c,demo/a.py,usr/share/a,etc/a';
  for (const path of inSite.split(',')) before[`prefix/site/${path}`] = '';
  for (const [path, content] of Object.entries(before)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  const script = v1.build.script
    .flatMap((item) => (item.if === 'win' ? [] : (item.then ?? item)))
    .filter((line) => !line.includes('pip install'))
    .join('\n')
    .replaceAll('${{ PYTHON }}', 'python3')
    .replaceAll('${{ RECIPE_DIR }}', 'demo');
  execFileSync('bash', ['-ec', script], {
    cwd: root,
    env: { ...process.env, PREFIX: 'prefix', SP_DIR: 'prefix/site' },
  });

  const left = readdirSync(join(root, 'prefix'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name).slice(`${root}/prefix/`.length));
  expect(left.sort()).toEqual(['etc/a', 'share/a', 'site/Demo-1.0.dist-info/METADATA', 'site/demo/a.py']);
  expect(readFileSync(join(root, 'prefix/site/Demo-1.0.dist-info/METADATA'), 'utf8')).toBe(
    'Requires-Dist: argparse-manpage\nRequires-Dist: idna\n',
  );
  expect(readFileSync(join(root, 'pyproject.toml'), 'utf8')).toBe('classifiers = [ "Typing :: Typed"]\n');
  expect(v1.tests[0].python.pip_check).toBe(true);
});

test("conda's script does the same with cmd", async () => {
  const { text } = await conda([await untidy('conda')]);
  expect(text).toContain('    - xcopy /e /i /y "%SP_DIR%\\usr" "%PREFIX%"  # [win]\n');
  expect(text).toContain('    - rmdir /s /q "%SP_DIR%\\tests"  # [win]\n');
  expect(text).toContain('    - del /f "%SP_DIR%\\READ ME.md"  # [win]\n');
});

test('a path that a shell would act on is left out, with a note', async () => {
  const plan = await planFor('conda');
  const { text, codes } = await conda([{ ...plan, files: { ...plan.files, strays: ['$(reboot).md'] } }]);
  expect([text.includes('rm -rf'), codes]).toEqual([false, ['unsafe-text']]);
});

test("Spack's recipe tidies after installing", async () => {
  const { text } = await written('spack', [await untidy('spack')]);
  const [, method] = text.split('    @run_after("install")\n');
  for (const statement of [
    'install_tree(join_path(python_purelib, "usr"), self.prefix)',
    'install_tree(join_path(python_purelib, "etc"), join_path(self.prefix, "etc"))',
    'force_remove(join_path(python_purelib, "READ ME.md"))',
    'remove_linked_tree(join_path(python_purelib, "tests"))',
    'force_remove(join_path(self.prefix, "LICENSE"))',
    '*find(join_path(python_purelib, "demo"), "*.c", False)',
    'Requires-Dist: *argparse(?![\\w.-])',
    'Requires-Dist: *psycopg2[-_.]+binary(?![\\w.-])',
  ])
    expect(method).toContain(statement);
  expect(text).toContain('Programming Language :: C\\\\+\\\\+');
});

const forge = {
  kind: 'gitlab',
  repository: 'https://forge.example/v1.0/demo',
  tag: 'v1.0',
  tagPrefix: 'v',
  version: '1.0',
  archiveUrl: 'https://forge.example/v1.0/demo/-/archive/v1.0/demo-v1.0.tar.gz',
};

test("a forge's address follows the version, and a tag that git fetched goes by its commit", async () => {
  const from = async (target, more) => {
    const plan = await planFor(target);
    const sha256 = more.commit ? undefined : plan.origin.sha256;
    return [{ ...plan, origin: { ...plan.origin, sha256, direct: true, forge: { ...forge, ...more } } }];
  };
  expect((await conda(await from('conda', {}))).v1.source.url).toBe(
    'https://forge.example/v1.0/demo/-/archive/v${{ version }}/demo-v${{ version }}.tar.gz',
  );
  const commit = 'f'.repeat(40);
  const fetched = await conda(await from('conda', { commit }));
  expect([fetched.v1.source, fetched.codes]).toEqual([{ git: forge.repository, rev: commit }, []]);
  const { text } = await written('spack', await from('spack', { commit }));
  expect(text).toContain(`    git = "${forge.repository}"\n`);
  expect(text).toContain(`    version("1.0", commit="${commit}")\n`);
});
