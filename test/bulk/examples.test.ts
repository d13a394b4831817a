import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { runCommand } from '../helpers/command.js';
import { releaseOf, worldWith } from './world.js';

const examples = join(import.meta.dirname, '../../examples/distribution');

/** The recipegen commands of a CI file, as a runner with one shard would see them. */
function commandsIn(file: string) {
  const document = parse(readFileSync(join(examples, file), 'utf8'));
  const jobs = Object.values(document.jobs ?? document);
  const lines = jobs.flatMap((job) => job.script ?? job.steps?.map(({ run }) => run) ?? []);
  return lines
    .filter((line) => line?.startsWith('recipegen '))
    .map((line) =>
      line
        .replace(/ \|\|.*/, '')
        .replace(/"\$\S+"/, '1/1')
        .split(' ')
        .slice(1),
    );
}

test("the workflow for one recipe updates it, and gets its pull request's text", async () => {
  const { index, write, read, output } = await worldWith(
    [releaseOf('one', '1.0'), releaseOf('one', '2.0')],
    [],
  );
  write('python-one.spec', 'Name: python-one\nVersion: 1.0\n');
  const [args] = commandsIn('../update/github.yml');
  const { stdout } = await runCommand(args.slice(0, args.indexOf('>')), {
    cwd: output,
    env: { PIP_INDEX_URL: index.url },
  });
  expect([stdout.split('\n', 1)[0], read('python-one.spec')]).toEqual([
    '# Update one to 2.0',
    'Name: python-one\nVersion: 2.0\n',
  ]);
});

test.each([
  ['GitHub', ['github-drift.yml', 'github-update.yml']],
  ['GitLab', ['gitlab-ci.yml']],
])("%s's drift check fails until its update has run", async (_, files) => {
  const releases = [
    releaseOf('numpy', '2.0'),
    releaseOf('lxml', '5.0'),
    releaseOf('httpx', '0.1', 'optional-dependencies = { http2 = ["h2"] }'),
  ];
  const { folder, index } = await worldWith(releases, []);
  copyFileSync(join(examples, 'manifest.toml'), join(folder, 'manifest.toml'));
  const [check, update] = files.flatMap(commandsIn);
  const statuses = [];
  for (const args of [check, update, check])
    statuses.push((await runCommand(args, { cwd: folder, env: { PIP_INDEX_URL: index.url } })).status);
  expect(statuses).toEqual([1, 0, 0]);
});
