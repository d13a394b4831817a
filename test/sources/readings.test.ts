import { readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { readLocated, readRelease } from '../../src/commands/read.js';
import { cacheFolder } from '../../src/sources/cache.js';
import { locate } from '../../src/sources/locate.js';
import { makeSdist } from '../helpers/archives.js';
import { startIndex } from '../helpers/index-server.js';
import { folderWith, optionsFor, sdist } from './helpers.js';

test('a release is opened once, unless its content or a limit has changed', async () => {
  const path = join(folderWith({ 'demo.tar.gz': sdist('1').content }), 'demo.tar.gz');
  const options = optionsFor(undefined);
  const read = async (more = {}) => {
    const release = await locate(path, options);
    const open = vi.spyOn(release, 'open');
    return { reading: await readLocated(release, { ...options, ...more }), opened: open.mock.calls.length };
  };
  const { reading } = await read();
  expect(await read()).toStrictEqual({ reading, opened: 0 });
  expect((await read({ limits: { nesting: 201 } })).opened).toBe(1);
  writeFileSync(path, sdist('2').content);
  expect((await read()).reading.project.version).toBe('2');
});

test('a release from an index needs no archive the second time, and is told of a yank', async () => {
  const index = await startIndex([sdist('1')]);
  const options = optionsFor(index.url);
  await readRelease('demo==1', options);
  rmSync(cacheFolder(options, 'archives'), { recursive: true });
  await readRelease('demo==1', options);
  expect(index.requests.filter(({ path }) => path.endsWith('.gz'))).toHaveLength(1);
  index.files[0].yanked = true;
  expect((await readRelease('demo==1', options)).project.notes[0].code).toBe('yanked');
});

test('a reading that a limit cut short names it, and is not used once it is raised', async () => {
  const setup = 'from setuptools import setup\nfor i in range(500): x = i\nsetup(install_requires=["six"])';
  const content = makeSdist('demo-1', { 'PKG-INFO': 'Name: demo\nVersion: 1\n', 'setup.py': setup });
  const path = join(folderWith({ 'demo-1.tar.gz': content }), 'demo-1.tar.gz');
  const options = optionsFor(undefined);
  const notes = async (limits) =>
    JSON.stringify((await readRelease(path, { ...options, limits })).project.notes);
  expect(await notes({ 'evaluator-steps': 300 })).toContain('--limit evaluator-steps=N');
  expect(await notes({})).not.toContain('evaluator-steps');
});

test('past cache-size, what was used longest ago goes', async () => {
  const files = { 'archives-v1/oldest': 'x'.repeat(50_000), 'archives-v1/newer': 'x'.repeat(50_000) };
  const options = optionsFor((await startIndex([sdist('1')])).url, { cacheDir: folderWith(files) });
  for (const [age, path] of Object.keys(files).entries())
    utimesSync(join(options.cacheDir, path), age + 1, age + 1);
  await readRelease('demo', { ...options, limits: { 'cache-size': 80_000 } });
  expect(readdirSync(cacheFolder(options, 'archives')).filter((name) => name.length < 64)).toEqual(['newer']);
});
