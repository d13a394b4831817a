import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { locate } from '../../src/sources/locate.js';
import { defaultLimits as limits } from '../../src/support/limits.js';
import { folderWith, locateBytes, readAll } from './helpers.js';

describe('a folder', () => {
  test('is read without version control, environments and build output', async () => {
    const sources = { 'pyproject.toml': 'x', 'src/build/a.py': '', 'dist/__init__.py': '' };
    const folder = folderWith({
      ...sources,
      '.git/config': '',
      'any-name/pyvenv.cfg': '',
      'any-name/lib/six.py': '',
      'web/node_modules/a/setup.py': '',
      'build/lib/a.py': '',
      'rust/target/CACHEDIR.TAG': '',
    });
    expect(await readAll(locate(folder, { limits }))).toEqual({
      origin: { kind: 'folder', filename: '' },
      files: sources,
    });
  });

  test('has its links followed only while they stay inside', async () => {
    const outer = folderWith({ secret: 'no', 'project/docs/README': 'yes' });
    const folder = join(outer, 'project');
    symlinkSync('docs/README', join(folder, 'relative'));
    symlinkSync(join(folder, 'docs/README'), join(folder, 'absolute'));
    symlinkSync('../secret', join(folder, 'out'));
    symlinkSync(join(outer, 'secret'), join(folder, 'absolute-out'));
    symlinkSync('..', join(folder, 'parent'));
    const { files } = await readAll(locate(folder, { limits }));
    expect(files).toEqual({ 'docs/README': 'yes', relative: 'yes', absolute: 'yes' });
  });

  test('may be followed by extras', async () => {
    expect((await locate(`${folderWith()}[A_b, c]`, { limits })).extras).toEqual(['a-b', 'c']);
  });

  test('gives excerpts through the sieve', async () => {
    const located = await locate(folderWith({ 'a.c': 'abc' }), { limits });
    const opened = await located.open(() => (bytes) => Buffer.from(bytes.subarray(1)));
    expect(`${await opened.withFiles((tree) => tree.excerpt('a.c'))}`).toBe('bc');
  });
});

describe('a lone file', () => {
  test.each<[string, string | Buffer, string]>([
    ['pyproject.toml', 'broken', 'pyproject.toml'],
    ['saved.txt', '# note\n[project]\nname = "demo"\n', 'pyproject.toml'],
    ['METADATA', 'Metadata-Version: 2.1\nName: demo\n\n[project]\n', 'PKG-INFO'],
    ['saved.txt', Buffer.from('\ufeffname: demo\r\n', 'utf16le'), 'PKG-INFO'],
    ['demo.json', ' {"name": "demo"}', 'metadata.json'],
  ])('%s is known by its content', async (name, content, canonical) => {
    const { origin, files } = await readAll(locateBytes(content, {}, name));
    expect(Object.keys(files)).toEqual([canonical]);
    expect(origin).toEqual({ kind: 'file', filename: name });
  });

  test('a pyproject.toml brings only the neighbours that it names', async () => {
    const toml = 'readme = "./docs/intro.md"\nother = ["../secret", ".netrc", "link", "setup.py"]\n';
    const outer = folderWith({
      secret: 'no',
      'p/pyproject.toml': toml,
      'p/docs/intro.md': 'yes',
      'p/.netrc': 'no',
      'p/setup.py': 'no',
      'p/PKG-INFO': 'no',
    });
    symlinkSync('../secret', join(outer, 'p/link'));
    const { files } = await readAll(locate(join(outer, 'p/pyproject.toml'), { limits }));
    expect(files).toEqual({ 'pyproject.toml': toml, 'docs/intro.md': 'yes' });
  });

  test('a pattern of licence files brings those that it may match', async () => {
    const wanted = {
      'pyproject.toml': 'license-files = [\n "LICEN[CS]E*", \'legal/**\']',
      LICENSE: '',
      'legal/a/b.txt': '',
    };
    const folder = folderWith({ ...wanted, 'other.py': '', 'legal/.hidden': '' });
    expect((await readAll(locate(join(folder, 'pyproject.toml'), { limits }))).files).toEqual(wanted);
  });

  test('a setup.py needs its folder', async () => {
    await expect(locateBytes('setup()', {}, 'setup.py')).rejects.toMatchObject({
      hint: 'Give the folder that holds it.',
    });
  });
});

test('a missing path is not taken for a project on the index', async () => {
  const path = join(folderWith(), 'demo-1.0.tar.gz');
  await expect(locate(path, { limits })).rejects.toThrow(`cannot read ${path}: it does not exist`);
});
