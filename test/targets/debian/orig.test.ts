import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import tar from 'tar-stream';
import { expect, test } from 'vitest';
import { generate } from '../../../src/index.js';
import { zipToTar } from '../../../src/targets/debian/repack.js';
import { inFolder, makeSdist, makeWheel, makeZip } from '../../helpers/archives.js';
import { demoProject, fixedOptions, scratchFolder } from '../../helpers/recipes.js';
import { inspectable } from './recipe.js';

const files = demoProject({ project: 'version = "1.0rc1"', files: { 'bin/demo': '#!/bin/sh\n' } });

async function withOrig(name, bytes) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, bytes);
  return inspectable(await generate('debian', path, { ...fixedOptions, orig: true }));
}

async function listing(tarball) {
  const extract = tar.extract();
  extract.end(gunzipSync(tarball));
  const lines = [];
  for await (const entry of extract) {
    lines.push(`${entry.header.mode.toString(8)} ${entry.header.name}`);
    entry.resume();
  }
  return lines;
}

test('a tarball is saved unchanged, under the name that dpkg-source looks for', async () => {
  const sdist = makeSdist('demo-1.0rc1', files);
  const { archive } = await withOrig('demo-1.0rc1.tar.gz', sdist);
  expect(archive).toEqual({ path: 'python-demo_1.0~rc1.orig.tar.gz', content: sdist });
});

test('a zip is repacked, to the same bytes in whatever order it lists its files', async () => {
  const members = Object.entries(inFolder('demo-1.0rc1', files));
  const { archive } = await withOrig('demo-1.0rc1.zip', makeZip(Object.fromEntries(members)));
  const reversed = await withOrig('demo-1.0rc1.zip', makeZip(Object.fromEntries(members.toReversed())));
  expect(reversed.archive).toEqual(archive);
  expect(archive.path).toBe('python-demo_1.0~rc1.orig.tar.gz');
  expect(await listing(archive.content)).toEqual([
    '644 demo-1.0rc1/LICENSE',
    '755 demo-1.0rc1/bin/demo',
    '644 demo-1.0rc1/demo/__init__.py',
    '644 demo-1.0rc1/pyproject.toml',
  ]);
});

test.each(['../outside', '/etc/outside'])('a zip that holds %s is not repacked', async (name) => {
  await expect(zipToTar(makeZip({ [name]: '' }), 'demo.zip')).rejects.toThrow('leads outside the archive');
});

test('a wheel is repacked too, and installed as it is', async () => {
  const recipe = await withOrig('demo-1.0-py3-none-any.whl', makeWheel('demo', '1.0', { 'demo.py': '' }));
  expect(await listing(recipe.archive.content)).toContain('644 demo.py');
  expect(recipe.file('rules')).toContain('python3 -m installer');
  expect(recipe.codes).toContain('wheel-only');
});
