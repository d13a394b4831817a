import { expect, test } from 'vitest';
import { demoProject, recipeFor } from '../../helpers/recipes.js';
import { overriding } from '../debian/recipe.js';
import { installing, withMisplacedData, withOldNamespace, withStrays } from '../installing.js';
import { planFor, written } from '../plans.js';

const section = (spec: string, name: string) =>
  new RegExp(`^%${name}\\b[^\\n]*\\n(.*?)\\n\\n`, 'ms')
    .exec(spec)[1]
    .split('\n')
    .filter((line) => !line.startsWith('#'));
const specOf = async (project, options = {}) => (await recipeFor('fedora', project, options)).text;

test('stray modules are removed with their bytecode, and neither listed nor imported', async () => {
  expect(section(await specOf(withStrays), 'install')).toEqual([
    '%pyproject_install',
    '%pyproject_save_files -l demo',
    'rm -rf %{buildroot}%{python3_sitelib}/noxfile.py',
    'rm -rf %{buildroot}%{python3_sitelib}/__pycache__/noxfile.*',
    'rm -rf %{buildroot}%{python3_sitelib}/tests/',
  ]);
});

test('data files are moved to where Fedora wants them, and listed there', async () => {
  const spec = await specOf(withMisplacedData);
  expect(section(spec, 'install')).toEqual(
    expect.arrayContaining([
      'rm -f %{buildroot}%{_prefix}/LICENSE',
      'cp -a %{buildroot}%{_prefix}/etc/. %{buildroot}%{_sysconfdir}/',
      'cp -a %{buildroot}%{python3_sitelib}/usr/. %{buildroot}%{_prefix}/',
    ]),
  );
  expect(section(spec, 'files')).toEqual([
    '%config(noreplace) %{_sysconfdir}/demo/demo.conf',
    '%dir %{_sysconfdir}/demo/',
    '%doc %{_docdir}/demo/',
  ]);
});

test("a namespace's .pth file is listed for any version and Python, and the tests read it", async () => {
  const spec = await specOf(withOldNamespace);
  expect(section(spec, 'files')).toEqual(['%{python3_sitelib}/demo-*-nspkg.pth']);
  expect(spec).toMatch(
    /addsitedir\("%\{buildroot\}%\{python3_sitelib\}"\).*\nexport PYTHONPATH="\$PWD\/_site:.*\n%pytest/,
  );
});

test('message catalogues are gathered by %find_lang', async () => {
  const spec = await specOf(
    installing('packages=["demo"], data_files=[("share/locale/de/LC_MESSAGES", ["demo.mo"])]', ['demo.mo']),
  );
  expect(section(spec, 'install').slice(2)).toEqual([
    '%find_lang demo',
    'cat demo.lang >> %{pyproject_files}',
  ]);
  expect(spec).not.toContain('LC_MESSAGES');
});

test('overrides list, remove and unlist files', async () => {
  const spec = await specOf(
    demoProject({ project: 'scripts = { gone = "demo:main" }', files: { 'README.md': 'Demo' } }),
    overriding(
      'demo',
      `list-files = ["/usr/lib/python3*/site-packages/x*.pth", "/usr/share/man/man1/x.1.gz"]
       remove-files = ["/usr/share/old *"]
       absent-files = ["README.md", "/usr/bin/gone"]`,
    ),
  );
  expect(section(spec, 'files')).toEqual(['%{_mandir}/man1/x.1*', '%{python3_sitelib}/x*.pth']);
  expect(spec).toContain("rm -rf %{buildroot}%{_datadir}/'old '*\n");
});

test('C sources beside a compiled module are left out', async () => {
  const setup =
    'packages=["demo"], package_data={"demo": ["*.c", "*.h", "templates/*"]}, ext_modules=[Extension("demo._c", ["demo/_c.c"])]';
  const project = installing(setup, ['demo/_c.c', 'demo/templates/new.c']);
  expect(section(await specOf(project), 'install').slice(2)).toEqual([
    'rm -rf %{buildroot}%{python3_sitearch}/demo/*.c',
    "sed -i -E '\\,/site-packages/demo/[^/]*[.]c(/|$),d' %{pyproject_files}",
  ]);
});

test('shebangs are mended only where a module has one', async () => {
  expect(await specOf(demoProject({ files: { 'demo/cli.py': '#!/usr/bin/env python\n' } }))).toContain(
    '%py3_shebang_fix',
  );
  expect(await specOf(demoProject())).not.toContain('shebang');
});

test('licence files of the same name get names of their own', async () => {
  const plan = await planFor('fedora');
  const license = {
    ...plan.license,
    filesBeyondMetadata: ['LICENSE', 'third/tiny/LICENSE', 'third/COPYING'],
  };
  const { text } = await written('fedora', [{ ...plan, license }]);
  expect(text).toContain('cp -p -- third/tiny/LICENSE LICENSE.third-tiny\n');
  expect(section(text, 'files')).toEqual([
    '%license LICENSE',
    '%license LICENSE.third-tiny',
    '%license third/COPYING',
  ]);
});

test('hidden leftovers are removed from a package, but not from its data', async () => {
  const project = installing('packages=["demo"], package_data={"demo": [".gitignore", "new/.gitignore"]}', [
    'demo/.gitignore',
  ]);
  expect((await specOf({ ...project, 'demo/new/.gitignore': '*.pyc' })).match(/^rm .*/gm)).toEqual([
    'rm -rf %{buildroot}%{python3_sitelib}/demo/.gitignore',
  ]);
});

test('headers get a -devel package', async () => {
  const spec = await specOf(
    installing('packages=["demo"], headers=["demo/demo.h"], package_data={"demo": ["*.h"]}', ['demo/demo.h']),
  );
  expect(spec).toMatch(/^Requires: +python3-demo = %\{version\}-%\{release\}$/m);
  expect(spec).toContain(
    '%files -n python3-demo-devel\n%{_includedir}/python%{python3_version}/*/\n%{python3_sitelib}/demo/*.h\n',
  );
  expect(spec).toContain('/site-packages/demo/[^/]*[.]h(/|$),d');
  expect(spec).toMatch(/^ln -sfr \\\n.*_includedir.*\/demo\.h \\\n.*sitelib\}\/demo\/demo\.h$/m);
});

test('a document loses its DOS line ends', async () => {
  const spec = await specOf(demoProject({ files: { 'README.md': 'Demo\r\n' } }));
  expect(section(spec, 'prep')).toContain(String.raw`sed -i 's/\r$//' -- README.md`);
});

const withData = (files, more = '') => ({
  ...installing(`packages=["demo"], package_data={"demo": ["**/*", "**/.*"]}${more}`, []),
  ...files,
});

test('headers for a compiler go in -devel, which comes with python3-devel, and any others stay', async () => {
  const spec = await specOf(
    withData(
      { 'demo/include/api/demo.h': 'x', 'demo/fast.hpp': 'x', 'demo/kernels/sum.h': 'x', 'fast.c': 'x' },
      ', ext_modules=[Extension("demo.fast", ["fast.c"])]',
    ),
  );
  expect(section(spec, 'files -n python3-demo-devel').filter((line) => !line.startsWith('%doc'))).toEqual([
    '%{python3_sitearch}/demo/*.hpp',
    '%{python3_sitearch}/demo/include/',
  ]);
  expect(spec).toMatch(/^Requires: +\(python3-demo-devel if python3-devel\)$/m);
  expect(await specOf(withData({ 'demo/declarations.h': 'x' }))).not.toContain('python3-demo-devel');
});

test('empty test data and placeholders are removed, an empty module is filled, and empty data stays', async () => {
  const empty = ['tests/sample.txt', 'cache/.gitkeep', 'words.txt', 'py.typed'];
  const project = withData(Object.fromEntries(empty.map((path) => [`demo/${path}`, ''])));
  const spec = await specOf(project);
  expect(spec.match(/^rm .*/gm)).toEqual([
    'rm -rf %{buildroot}%{python3_sitelib}/demo/cache/.gitkeep',
    'rm -rf %{buildroot}%{python3_sitelib}/demo/tests/sample.txt',
  ]);
  expect(spec).not.toContain('-empty');
  expect(await specOf({ ...project, 'demo/later.py': '' })).toContain('echo "# Empty"');
});

test('documents that outweigh the code go in -doc, and none is packaged twice', async () => {
  const withGuide = (size) => ({
    ...installing('packages=["demo"], data_files=[("share/doc/demo", ["guide.txt", "NEWS", "try.py"])]', [
      'try.py',
    ]),
    'README.md': 'Demo',
    NEWS: 'News',
    'guide.txt': 'x'.repeat(size),
  });
  const small = await specOf(withGuide(1000));
  expect(section(small, 'files')).toEqual(['%doc README.md', '%doc %{_docdir}/demo/']);
  expect(small).toContain('find %{buildroot}%{_docdir} -name __pycache__');
  const large = await specOf(withGuide(200_000));
  expect(section(large, 'files')).toEqual(['%doc README.md']);
  expect(section(large, 'files doc')).toEqual(['%doc %{_docdir}/demo/']);
  expect(await specOf({ ...withGuide(200_000), 'demo/big.py': '#'.repeat(90_000) })).not.toContain(
    '%files doc',
  );
});

test("a program's manual page is installed if the build leaves it out", async () => {
  const spec = await specOf(
    demoProject({ tables: '[project.scripts]\ndemo = "demo:main"', files: { 'docs/demo.1': '.TH DEMO 1' } }),
  );
  expect(section(spec, 'install')).toContain(
    'install -Dpm 644 docs/demo.1 %{buildroot}%{_mandir}/man1/demo.1',
  );
  expect(section(spec, 'files')).toContain('%{_mandir}/man1/demo.1*');
});
