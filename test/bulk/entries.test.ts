import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCommand } from '../helpers/command.js';
import { demoProject } from '../helpers/recipes.js';
import { contentsOf, releaseOf, statusesOf, worldWith } from './world.js';

const withExtra = 'optional-dependencies = { fast = ["base"] }';

async function worldOfFiles(files: Record<string, Buffer>, packages: string[], targets = ['fedora']) {
  const world = await worldWith([releaseOf('one', '1.0')], packages, targets);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(world.folder, name), content);
  return world;
}

test("a release that claims another project's name writes nothing", async () => {
  const liar = { ...releaseOf('one', '1.0'), filename: 'liar-1.0.tar.gz' };
  const world = await worldWith([liar], ['liar']);
  expect((await world.run()).packages[0].error.message).toMatch(/liar-1.0.tar.gz .*\bone\b/);
  expect(contentsOf(world.output)).toEqual({});
});

test.each([[['one', './a.tar.gz']], [['./a.tar.gz', './b.tar.gz']]])(
  '%j lists one project twice',
  async (packages) => {
    const { content } = releaseOf('one', '2.0');
    const world = await worldOfFiles({ 'a.tar.gz': content, 'b.tar.gz': content }, packages);
    const errors = (await world.run()).packages.flatMap(({ error }) => error?.message ?? []);
    expect(errors).toEqual(['the manifest lists one more than once']);
  },
);

test('extras may follow a path', async () => {
  const { filename, content } = releaseOf('two', '1.0', withExtra);
  const world = await worldOfFiles({ [filename]: content }, [`./${filename}[fast]`], ['conda']);
  await world.run({ update: ['two'] });
  expect(world.read('conda/two/meta.yaml')).toMatch(/^ {4}- base$/m);
});

test("a line whose marker excludes the targets is passed over, as in a lock file's export", async () => {
  const world = await worldWith(
    [releaseOf('one', '1.0'), releaseOf('one', '2.0')],
    ['one==1.0; python_version < "3.9"', 'one==2.0; python_version >= "3.9"', 'gone; os_name == "nt"'],
  );
  expect((await world.run()).packages).toMatchObject([{ name: 'one', version: '2.0' }]);
});

test('a hash in a URL overrules the pin', async () => {
  const { filename, content } = releaseOf('two', '1.0');
  const world = await worldOfFiles({ [filename]: content }, []);
  const url = `file://${world.folder}/${filename}`;
  world.list([url]);
  expect((await world.run()).ok).toBe(true);
  world.list([`${url}#sha256=${'0'.repeat(64)}`]);
  expect(statusesOf(await world.run())).toEqual({ two: 'failed' });
});

test("--recursive follows a dependency's extras, and needs no repository", async () => {
  const releases = [
    releaseOf('app', '1.0', 'dependencies = ["lib[fast,gone]"]'),
    releaseOf('lib', '1.0', withExtra),
    releaseOf('base', '80'),
  ];
  const world = await worldWith(releases, ['app'], ['spack']);
  expect(await world.run({ recursive: true })).toMatchObject({
    ok: true,
    buildOrder: ['base', 'lib', 'app'],
    packages: [{ neededBy: [] }, { name: 'base', neededBy: ['app'] }, { neededBy: ['app'] }],
  });
});

test("an update of another target alone does not cost Spack's recipe a version", async () => {
  const world = await worldWith([releaseOf('one', '1.0')], ['one'], ['fedora', 'spack']);
  await world.run();
  world.publish('one', '2.0');
  await world.run({ update: true, targets: ['fedora'] });
  await world.run();
  expect(world.read('spack/py_one/package.py')).toMatch(/version\("2.0".*version\("1.0"/s);
});

test('the manifest may follow --update, and a mistyped override is named', async () => {
  const { filename, content } = releaseOf('lxml', '1.0');
  const world = await worldOfFiles({ [filename]: content }, []);
  world.list([`./${filename}`], '[overrides.lxmll]\ntests = "import"');
  const { status, stderr } = await runCommand(['bulk', '--update', world.manifest]);
  expect(status).toBe(0);
  expect(stderr).toMatch(/overrides.lxmll .*Did you mean "lxml"/);
});

test('an archive is no manifest', async () => {
  const world = await worldOfFiles({ 'a.tar.gz': releaseOf('one', '1.0').content }, []);
  await expect(world.run({}, join(world.folder, 'a.tar.gz'))).rejects.toThrow('is not a text file');
});

test("a report holds no login, even in a package's name", async () => {
  const world = await worldWith([], ['http://me:secret@127.0.0.1:1?token=secret']);
  const report = await world.run();
  expect(statusesOf(report)).toEqual({ '127-0-0-1-1': 'failed' });
  expect(JSON.stringify(report)).not.toContain('secret');
});

test('no jobs is a mistake, not an empty success', async () => {
  const world = await worldWith([], ['one']);
  await expect(world.run({ jobs: 0 })).rejects.toThrow('0 is not a number of jobs');
});

test("a requirements file may have pip's options, and two lines for one project", async () => {
  const extras = 'optional-dependencies = { fast = ["base"], slow = ["other"] }';
  const world = await worldWith(
    [releaseOf('one', '1.0', extras), releaseOf('one', '2.0', extras), releaseOf('two', '1.0')],
    [],
  );
  world.write(
    'lists/main.txt',
    `-i ${world.index.url}\n--no-binary :all:\n-r more/more.txt\n-climits.txt\none[fast] --hash=sha256:ab\n-e ./three\n`,
  );
  world.write('lists/more/more.txt', 'one[slow]\ntwo\n--requirement=../main.txt\n');
  world.write('lists/limits.txt', 'One<2\nunlisted==1\n');
  for (const [path, text] of Object.entries(demoProject({ project: 'name = "three"' })))
    world.write(`lists/three/${path}`, text);

  const { packages } = await world.run(
    { targets: ['conda'], indexUrl: undefined },
    join(world.output, 'lists/main.txt'),
  );
  expect(packages.map(({ name, version }) => `${name} ${version}`)).toEqual([
    'one 1.0',
    'three 1.0',
    'two 1.0',
  ]);
  expect(world.read('conda/one/meta.yaml')).toMatch(/- base\n.*- other\n/s);
});
