import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { generate } from '../../src/index.js';
import { forgeOfArchive } from '../../src/sources/forge/addresses.js';
import { versionInTag } from '../../src/sources/forge/tags.js';
import { locate } from '../../src/sources/locate.js';
import { readPurl } from '../../src/sources/purl.js';
import { makeSdist } from '../helpers/archives.js';
import { faults, listen, startIndex } from '../helpers/index-server.js';
import { folderWith, optionsFor, readAll } from './helpers.js';

test.each([
  ['v1.0', 'v', '1.0'],
  ['2', '', '2'],
  ['20240102', '', '20240102'],
  ['release-1.0-rc.1', 'release-', '1.0rc1'],
  ['s3fs/v2.1', 's3fs/v', '2.1'],
  ['py3-demo-1.0', 'py3-demo-', '1.0'],
  ['rel_1_2_3', 'rel_', '1.2.3'],
  ['v.1.0', 'v.', '1.0'],
  ['main', undefined, undefined],
  ['fix-123', undefined, undefined],
  ['1234a56', undefined, undefined],
])('the tag %s', (tag, tagPrefix, version) => {
  expect(versionInTag(tag)).toEqual({ tagPrefix, version });
});

test.each([
  ['/me/demo/archive/refs/tags/v1.0.tar.gz', 'other', 'github'],
  ['/me/demo/archive/v1.0.tar.gz', 'demo-1.0', 'github'],
  ['/me/demo/archive/v1.0/demo-1.0.tar.gz', 'demo-1.0', 'github'],
  ['/me/demo/-/archive/v1.0/demo-v1.0.tar.gz', 'demo-v1.0', 'gitlab'],
  ['/me/demo/archive/v1.0.tar.gz', 'demo', 'codeberg'],
])('%s, with the folder %s, is a tag on %s', async (path, topFolder, kind) => {
  const server = await startIndex([]);
  server.inject(/archive/, faults.body(makeSdist(topFolder, { 'setup.py': '' })));
  const { origin } = await readAll(locate(server.origin + path, optionsFor(undefined)));
  const repository = `${server.origin}/me/demo`;
  expect(origin.forge).toEqual({
    kind,
    repository,
    tag: 'v1.0',
    version: '1.0',
    tagPrefix: 'v',
    archiveUrl: server.origin + path,
  });
});

test('a folder named archive does not make a forge, but a known host does', () => {
  expect(
    forgeOfArchive(new URL('https://index.example/pub/demo/archive/demo-1.0.tar.gz'), 'demo-1.0'),
  ).toBeUndefined();
  expect(forgeOfArchive(new URL('https://github.com/me/old/archive/1.0.zip'), 'new-1.0')?.kind).toBe(
    'github',
  );
  expect(
    forgeOfArchive(new URL('https://codeload.github.com/me/demo/tar.gz/refs/tags/v1'), 'demo-1'),
  ).toMatchObject({
    repository: 'https://github.com/me/demo',
    tag: 'v1',
  });
});

test("a PURL names its forge's archive, on another server if it says so", async () => {
  expect(readPurl('pkg:github/me/demo@v1.0').archiveUrl).toBe(
    'https://github.com/me/demo/archive/refs/tags/v1.0.tar.gz',
  );
  expect(readPurl('pkg:gitlab/me/demo@1.0').archiveUrl).toBe(
    'https://gitlab.com/me/demo/-/archive/1.0/demo-1.0.tar.gz',
  );
  expect(() => readPurl('pkg:github/me/demo')).toThrow('names no tag');
  const server = await startIndex([]);
  server.inject(
    /^\/me\/demo\/archive\/refs\/tags\/v1.0.tar.gz$/,
    faults.body(makeSdist('demo-1.0', { 'setup.py': '' })),
  );
  const { origin } = await readAll(
    locate(`pkg:github/me/demo@v1.0?repository_url=${server.origin}`, optionsFor(undefined)),
  );
  expect(origin).toMatchObject({ direct: true, forge: { kind: 'github', version: '1.0' } });
});

describe.skipIf(spawnSync('git', ['--version']).status !== 0)('git+URL@TAG', () => {
  /** A repository on a plain web server. The user's own configuration has a hook and a filter that leave a mark. */
  async function serveRepository() {
    const home = folderWith({ 'hooks/x': '' });
    const mark = join(home, 'ran');
    const work = folderWith({ 'setup.py': 'tagged', '.gitattributes': '*.py filter=mark\n' });
    const git = (...args) =>
      `${execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.org', ...args], { cwd: work, env: { PATH: process.env.PATH }, stdio: 'pipe' })}`.trim();
    git('init');
    git('add', '.');
    git('update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},submodule`);
    git('commit', '-m', 'a');
    git('tag', '-a', '-m', 'a', 'v1.0');
    const commit = git('rev-parse', 'HEAD');
    git('rm', 'setup.py');
    git('commit', '-m', 'b');
    git('update-server-info');
    const server = createServer(({ url }, response) => {
      const path = join(work, '.git', url.replace(/^\/me\/demo\.git|\?.*/g, ''));
      if (existsSync(path)) response.end(readFileSync(path));
      else response.writeHead(404).end();
    });
    const address = `http://127.0.0.1:${await listen(server)}/me/demo.git`;
    const options = optionsFor(undefined);
    writeFileSync(join(home, 'hooks/reference-transaction'), `#!/bin/sh\ntouch ${mark}\n`, { mode: 0o755 });
    const config = `[core]\nhooksPath = ${home}/hooks\n[filter "mark"]\nsmudge = touch ${mark}\n[url "${address}"]\ninsteadOf = https://github.com/me/demo.git\n`;
    writeFileSync(join(home, '.gitconfig'), config);
    vi.stubEnv('HOME', home);
    return { address, commit, mark, options, work };
  }

  test('gives the files of the tag, runs nothing, and works offline afterwards', async () => {
    const { address, commit, mark, options } = await serveRepository();
    const source = `git+${address.replace('//', '//me:secret@')}@v1.0`;
    await expect(locate(source, { ...options, offline: true })).rejects.toThrow('is not in the cache');
    for (const offline of [false, true]) {
      const { origin, files } = await readAll(locate(source, { ...options, offline }));
      expect(files).toEqual({ 'setup.py': 'tagged', '.gitattributes': '*.py filter=mark\n' });
      expect(origin.forge).toEqual({
        kind: 'git',
        repository: address,
        tag: 'v1.0',
        version: '1.0',
        tagPrefix: 'v',
        commit,
      });
      expect([origin.filename, origin.topFolder, origin.sha256]).toEqual([
        'demo-1.0.tar.gz',
        'demo-1.0',
        undefined,
      ]);
    }
    expect(existsSync(mark)).toBe(false);
  });

  test("on a known forge has that forge's archive address", async () => {
    const { options } = await serveRepository();
    vi.stubEnv('https_proxy', 'http://127.0.0.1:1');
    const { origin } = await readAll(locate('demo @ git+https://github.com/me/demo.git@v1.0', options));
    expect(origin.forge).toMatchObject({
      kind: 'github',
      archiveUrl: 'https://github.com/me/demo/archive/refs/tags/v1.0.tar.gz',
    });
  });

  test('says what is wrong', async () => {
    const { work, options } = await serveRepository();
    await expect(locate(`git+file://${work}@v2`, options)).rejects.toThrow('has no tag named v2');
    await expect(locate(`git+file://${work}@--upload-pack=x`, options)).rejects.toThrow(
      'is not the name of a tag',
    );
    await expect(locate(`git+file://${work}/absent@v1.0`, options)).rejects.toThrow('git cannot fetch');
    vi.stubEnv('PATH', work);
    await expect(locate(`git+file://${work}@v1.0`, options)).rejects.toThrow('needs git');
  });
});

test.each([
  ['fedora', /archive\/.*v%\{version\}/],
  ['debian', /refs\/tags\/v\(/],
  ['conda', /archive\/refs\/tags\/v\{\{ version \}\}\.tar\.gz/],
  ['spack', /archive\/refs\/tags\/v2\.5\.tar\.gz/],
])("%s takes a setuptools-scm project's version and address from its tag", async (target, address) => {
  const pyproject =
    '[build-system]\nrequires = ["setuptools", "setuptools-scm"]\n[project]\nname = "demo"\ndynamic = ["version"]\n[tool.setuptools_scm]\n';
  const server = await startIndex([]);
  server.inject(
    /archive/,
    faults.body(makeSdist('demo-2.5', { 'pyproject.toml': pyproject, 'demo.py': '' })),
  );
  const { version, files } = await generate(
    target,
    `pkg:github/me/demo@v2.5?repository_url=${server.origin}`,
    optionsFor(undefined),
  );
  expect(version).toBe('2.5');
  expect(files.map(({ content }) => content).join('')).toMatch(address);
});
