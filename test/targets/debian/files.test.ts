import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { demoProject, scratchFolder } from '../../helpers/recipes.js';
import { installing, withMisplacedData, withOldNamespace, withStrays } from '../installing.js';
import { debianFor, overriding } from './recipe.js';

/** Which of the installed `paths` are left, and where, once debian/rules has dealt with them. */
async function afterInstall(project, paths: string[], options = {}) {
  const rules = (await debianFor(project, options)).file('rules');
  const commands = /^execute_after_dh_auto_install:\n((?:\t.*\n)+)/m.exec(rules)?.[1] ?? '';
  const cwd = scratchFolder();
  const root = join(cwd, 'debian/python3-demo');
  for (const path of paths) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), '');
  }
  execFileSync('sh', ['-ec', commands.replaceAll('$$', '$')], { cwd });
  const left = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return left.map((entry) => relative(root, join(entry.parentPath, entry.name))).sort();
}

const site = 'usr/lib/python3.13/dist-packages';
const module = `${site}/demo/__init__.py`;

test('stray modules are removed', async () => {
  expect(await afterInstall(withStrays, [module, `${site}/tests/__init__.py`, `${site}/noxfile.py`])).toEqual(
    [module],
  );
});

test('a package that an entry point uses stays, whatever its name', async () => {
  const project = installing(
    'packages=["demo", "scripts"]',
    ['scripts/__init__.py'],
    'scripts = { run = "scripts:main" }',
  );
  const paths = [module, `${site}/scripts/__init__.py`];
  expect(await afterInstall(project, paths)).toEqual(paths);
});

test('data files are moved to where Debian allows them, from the folder of each Python', async () => {
  const guides = [site, site.replace('13', '14')].map((folder) => `${folder}/usr/share/doc/demo/guide.txt`);
  expect(
    await afterInstall(withMisplacedData, [module, ...guides, 'usr/etc/demo/demo.conf', 'usr/LICENSE']),
  ).toEqual(['etc/demo/demo.conf', module, 'usr/share/doc/demo/guide.txt']);
});

test('an override removes files by a pattern', async () => {
  const options = overriding('demo', 'remove-files = ["/usr/share/old *"]');
  expect(await afterInstall(demoProject(), ['usr/share/old one', 'usr/share/older'], options)).toEqual([
    'usr/share/older',
  ]);
});

test.each(['run', 'import'])(
  "with --tests %s, a namespace's .pth file is read, by a hook that is not installed",
  async (tests) => {
    const rules = (await debianFor(withOldNamespace, { tests })).file('rules');
    expect(rules).toMatch(
      /^export PYBUILD_BEFORE_TEST = .*addsitedir\("\{build_dir\}"\)' > sitecustomize.py$/m,
    );
    expect(rules).toContain('export PYBUILD_AFTER_TEST = rm -f {build_dir}/sitecustomize.py\n');
  },
);
