import { randomBytes } from 'node:crypto';
import fs, { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  cachedArchivePath,
  cacheFolder,
  getCachedJson,
  hashOfLocalFile,
  putCachedJson,
} from '../../src/sources/cache.js';
import { locate, locatePinned } from '../../src/sources/locate.js';
import { makeSdist, makeZip, sha256 } from '../helpers/archives.js';
import { startIndex } from '../helpers/index-server.js';
import { folderWith, optionsFor, readAll, sdist } from './helpers.js';

/** Until the test ends, the disk takes only this many more bytes. */
function diskWith(room: number) {
  const disk = { room };
  const write = fs.writeFileSync;
  const spy = vi.spyOn(fs, 'writeFileSync').mockImplementation((file, data, options) => {
    disk.room -= Buffer.byteLength(data);
    if (disk.room < 0) throw Object.assign(new Error('no space left'), { code: 'ENOSPC' });
    write(file, data, options);
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
  return disk;
}

const files = { 'PKG-INFO': 'x', noise: randomBytes(300_000).toString('hex') };
const release = sdist('1.0', { content: makeSdist('demo-1.0', files) });
const hash = sha256(release.content);
const pin = { version: '1.0', sha256: hash };

describe.each([hash, null])('with the listed hash %s', (listed) => {
  test('--offline works from what an earlier run fetched', async () => {
    const index = await startIndex([{ ...release, sha256: listed }]);
    const options = optionsFor(index.url);
    await expect(locate('demo', { ...options, offline: true })).rejects.toThrow('is not in the cache');
    const online = await readAll(locate('demo', options));
    expect(await readAll(locate('demo', { ...options, offline: true }))).toEqual(online);
    expect(index.requests).toHaveLength(2);
  });

  test('a pin holds against newer releases, and then needs no network', async () => {
    const index = await startIndex([{ ...release, sha256: listed }, sdist('2.0')]);
    const options = optionsFor(index.url);
    for (let run = 0; run < 2; run++)
      expect((await readAll(locatePinned('demo', pin, options))).files).toEqual(files);
    expect(index.requests).toHaveLength(2);
  });

  test('a pinned file that was replaced is refused', async () => {
    const index = await startIndex([sdist('1.0', listed ? {} : { sha256: null })]);
    await expect(readAll(locatePinned('demo', pin, optionsFor(index.url)))).rejects.toThrow(
      'has the wrong hash',
    );
  });
});

test('two runs at once leave one whole copy, which a third uses', async () => {
  const index = await startIndex([release]);
  const options = optionsFor(index.url);
  await Promise.all([readAll(locate('demo', options)), readAll(locate('demo', options))]);
  index.requests.length = 0;
  expect((await readAll(locate('demo', options))).files).toEqual(files);
  expect(index.requests.map(({ path }) => path)).toEqual(['/simple/demo/']);
  expect(readdirSync(cacheFolder(options, 'partial'))).toEqual([]);
});

test.each([
  ['emptied', Buffer.alloc(0)],
  ['cut', release.content.subarray(0, 1000)],
  ['swapped', sdist('2.0').content],
])('a cached archive that was %s is fetched again', async (_, damaged) => {
  const index = await startIndex([release]);
  const options = optionsFor(index.url);
  await readAll(locate('demo', options));
  writeFileSync(cachedArchivePath(hash, options), damaged);
  await expect(readAll(locate('demo', { ...options, offline: true }))).rejects.toThrow('the cached copy of');
  expect((await readAll(locate('demo', options))).files).toEqual(files);
  expect(sha256(readFileSync(cachedArchivePath(hash, options)))).toBe(hash);
});

test('a damaged entry counts as absent', () => {
  const options = { cacheDir: folderWith() };
  putCachedJson('key', { version: '1.0' }, options);
  expect(getCachedJson('key', options)).toEqual({ version: '1.0' });
  const path = join(cacheFolder(options, 'entries'), sha256('key'));
  writeFileSync(path, readFileSync(path, 'utf8').replace('1.0', '2.0'));
  expect(getCachedJson('key', options)).toBeUndefined();
});

describe.each([release, { filename: 'demo-1.0.zip', content: makeZip(files) }])(
  '$filename is still read',
  (file) => {
    test('when the cache cannot be written', async () => {
      const index = await startIndex([file]);
      // Permissions do not stop root, but a file in a folder's place does.
      const options = optionsFor(index.url, { cacheDir: join(folderWith({ file: '' }), 'file') });
      expect((await readAll(locate('demo', options))).files).toEqual(files);
      expect(index.requests).toHaveLength(2);
    });

    test('when the disk fills during the download', async () => {
      const index = await startIndex([file]);
      const options = optionsFor(index.url);
      const disk = diskWith(200_000);
      expect((await readAll(locate('demo', options))).files).toEqual(files);
      expect(disk.room).toBeLessThan(0);
      expect(readdirSync(cacheFolder(options, 'partial'))).toEqual([]);
    });
  },
);

test('what a killed run left is cleared once it is old', async () => {
  const index = await startIndex([release]);
  const options = optionsFor(index.url, {
    cacheDir: folderWith({ 'partial-v1/old': '', 'partial-v1/running': '' }),
  });
  utimesSync(join(cacheFolder(options, 'partial'), 'old'), 0, 0);
  await readAll(locate('demo', options));
  expect(readdirSync(cacheFolder(options, 'partial'))).toEqual(['running']);
});

test("a local file's hash is remembered once it has settled, until it changes", async () => {
  const options = { cacheDir: folderWith() };
  const path = join(folderWith({ file: 'one' }), 'file');
  expect(hashOfLocalFile(path, options)).toBe(sha256('one'));
  expect(readdirSync(options.cacheDir)).toEqual([]);
  const later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 10_000);
  onTestFinished(() => later.mockRestore());
  hashOfLocalFile(path, options);
  expect(getCachedJson(`hash ${path}`, options)).toMatchObject({ sha256: sha256('one') });
  writeFileSync(path, 'other');
  expect(hashOfLocalFile(path, options)).toBe(sha256('other'));
});
