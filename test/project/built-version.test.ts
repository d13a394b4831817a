import { expect, it } from 'vitest';
import { pkgInfo, read } from './helpers.js';

const release = (keywords: string, before = '') =>
  read({
    'PKG-INFO': pkgInfo('License: MIT'),
    'setup.py': `import os, subprocess\nfrom setuptools import setup\n${before}\nsetup(name="demo", py_modules=["demo"], ${keywords})`,
    'demo.py': '',
  });

it.each([
  ['version="0.0.0"', ''],
  [
    'version=number',
    'try: number = subprocess.check_output(["git", "describe"])\nexcept Exception: number = "0.0.0"',
  ],
])('notes that %s does not give the version of the sdist', async (keywords, before) => {
  const { version, notes } = await release(keywords, before);
  expect(version).toBe('1.0');
  expect(notes).toEqual([
    { code: 'version-differs', message: expect.stringContaining('would build it as "0.0.0"') },
  ]);
});

it.each([
  'version="1.0.0"',
  'version=os.environ.get("TAG", "0.0.0")',
  'version="0.0.0", use_scm_version=True',
])('has no note for %s, with which the recipe builds that version', async (keywords) => {
  expect((await release(keywords)).notes).toEqual([]);
});

it('requires the plugin that a keyword calls for', async () => {
  const { requires } = await release('setuptools_git_versioning={"enabled": True}');
  expect(requires.undeclared).toMatchObject([
    { role: 'build', requirement: { name: 'setuptools-git-versioning' } },
  ]);
});

it('requires no plugin whose keyword is off', async () => {
  expect((await release('version="1.0", pbr=False')).requires.undeclared).toEqual([]);
});

it.each([
  ['>=3.5.*', ['requirement-repaired']],
  ['>=2.7, !=3.0.*', []],
])('python_requires=%j draws %j', async (range, codes) => {
  const { notes } = await release(`version="1.0", python_requires="${range}"`);
  expect(notes.map(({ code }) => code)).toEqual(codes);
});
