import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { toDebianVersion } from '../../../src/standards/debian-version.js';
import { readVersion } from '../../../src/standards/version.js';
import { demoProject } from '../../helpers/recipes.js';
import { debianAfter, debianFor } from './recipe.js';

describe('debian/watch', () => {
  test.each(
    '1.0 1.0rc1 1.0.rc1 1.0-RC.1 1.0c1 1.0.beta2 1.0a1.dev2 1.0.dev3 1.0.post1 1.0.post1.dev2'.split(' '),
  )("spells upstream's %s as the changelog would", async (version) => {
    const rules = (await debianFor(demoProject())).file('watch').matchAll(/[; ]s\/([^/]*)\/([^/]*)\//g);
    const mangled = [...rules].reduce(
      (text, [, from, to]) => text.replace(new RegExp(from), to),
      version.toLowerCase(),
    );
    expect(mangled).toBe(toDebianVersion(readVersion(version).value));
  });

  test("reads the project's page for a file that an index keeps in a folder of its own", async () => {
    const places = {
      url: 'https://index.example/files/ab/cd/demo-1.0.tar.gz',
      projectPage: 'https://index.example/simple/demo/',
    };
    const { file } = await debianAfter(demoProject(), ({ origin }) => Object.assign(origin, places), {
      sourceBase: 'index',
    });
    expect(file('watch')).toContain(`  ${places.projectPage} \\\n`);
  });

  const repository = 'https://forge.example/acme/demo';
  test.each([
    [
      'a tag',
      {
        forge: {
          kind: 'gitlab',
          repository,
          tag: 'demo-1.0',
          tagPrefix: 'demo-',
          archiveUrl: `${repository}/a.tar.gz`,
        },
      },
    ],
    [
      'a file attached to a release',
      { direct: true, url: `${repository}/releases/download/demo-1.0/demo-1.0.tar.gz` },
    ],
  ])("follows the forge's tags for %s", async (_, source) => {
    const { file } = await debianAfter(demoProject(), ({ origin }) => Object.assign(origin, source), {
      sourceBase: undefined,
    });
    expect(file('watch')).toContain('opts="mode=git,');
    expect(file('watch')).toContain(`  ${repository}.git \\\n  refs/tags/demo-(`);
  });
});

test.each([
  ['2.1', '2.1'],
  ['2.1+dfsg', '2.1'],
  ['2.1~rc1+ds1', '2.1rc1'],
  ['2.1~~dev3', '2.1.dev3'],
  ['2.1+post1~dev2', '2.1.post1.dev2'],
])("setuptools-scm is told the changelog's %s as %s", async (changelog, told) => {
  const rules = (await debianFor('setuptools-module')).file('rules');
  expect(rules).toContain('export SETUPTOOLS_SCM_PRETEND_VERSION = $(UPSTREAM_VERSION)\n');
  const command = /^UPSTREAM_VERSION := \$\(shell (.*)\)$/m
    .exec(rules)[1]
    .replace('$(DEB_VERSION_UPSTREAM)', changelog);
  expect(execFileSync('sh', ['-c', command], { encoding: 'utf8' })).toBe(`${told}\n`);
});
