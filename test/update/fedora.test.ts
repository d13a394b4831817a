import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { release, updated, worldWith } from './world.js';

const spec = ({
  version = '1.0',
  requires = '',
  generator = '%pyproject_buildrequires',
  files = '',
}) => `%global srcname demo
%bcond tests 1

Name:           python-%{srcname}
Version:        ${version}
Release:        %autorelease
License:        MIT
Source:         %{pypi_source}
BuildRequires:  python3-devel
${requires}
%description
Requires: nothing, as this is prose.

%generate_buildrequires
${generator}

%files -n python3-demo -f %{pyproject_files}
${files}
%changelog
%autochangelog
`;

async function expectUpdate(before, after, old, fresh, notes = []) {
  expect(await updated('python-demo.spec', spec(before), old, fresh)).toMatchObject({
    text: spec({ ...before, ...after, version: '2.0' }),
    notes: notes.map((note) => expect.stringContaining(note)),
  });
}

test('what the macros generate is not written', async () => {
  await expectUpdate(
    { requires: 'BuildRequires:  python3-a\n' },
    {},
    { requires: ['a>=1'] },
    { requires: ['a>=2', 'b'] },
  );
});

test('a spec without the generator follows in its own style', async () => {
  const lines = (...names: string[]) => names.map((name) => `BuildRequires:\t${name}\n`).join('');
  await expectUpdate(
    { generator: '', requires: lines('python3-gone, python3-yaml >= 5', '%{py3_dist a}') },
    { requires: lines('python3-yaml >= 6', '%{py3_dist a}', '%{py3_dist b} >= 1.2') },
    { requires: ['a', 'gone', 'PyYAML>=5'] },
    { requires: ['a', 'b>=1.2', 'PyYAML>=6'] },
  );
});

test("a library's bounds move, in their macros too", async () => {
  const needing = (range: string) => ({
    tables: `[external]\nhost-requires = ["dep:generic/libgit2@${range}"]`,
  });
  const requires = (low: string, high: string) =>
    `%global low ${low}\nBuildRequires:  (libgit2-devel >= %{low} with libgit2-devel < ${high})\n`;
  await expectUpdate(
    { requires: requires('1.8.2', '1.9.0') },
    { requires: requires('1.9', '1.10') },
    needing('>=1.8,<1.9'),
    needing('>=1.9,<1.10'),
  );
});

test('a new test requirement joins the others, within their condition', async () => {
  const testing = (...names: string[]) => ({
    project: `optional-dependencies = { test = ${JSON.stringify(names)} }`,
    files: {
      'tests/test_demo.py': `${names.map((name) => `import ${name}\n`).join('')}def test_it(): pass\n`,
    },
  });
  const requires = (more: string) =>
    `%if %{with tests}\nBuildRequires:  python3dist(pytest)\n${more}%endif\n`;
  await expectUpdate(
    { requires: requires('') },
    { requires: requires('BuildRequires:  python3dist(hypothesis)\n') },
    testing('pytest'),
    testing('pytest', 'hypothesis'),
  );
});

test('scripts, licence files and documents follow', async () => {
  await expectUpdate(
    { files: '%license LICENSE\n%doc README.rst TODO\n%{_bindir}/demo\n' },
    { files: '%license COPYING\n%doc README.md\n%{_bindir}/demo\n%{_bindir}/more\n' },
    { project: 'scripts = { demo = "demo:main" }', files: { 'README.rst': 'x', TODO: 'x' } },
    {
      project: 'scripts = { demo = "demo:main", more = "demo:more" }',
      files: { 'README.md': 'x', LICENSE: undefined, COPYING: 'The MIT licence applies.\n' },
    },
  );
});

test('a new data file draws a note', async () => {
  const fresh = {
    tables: '[tool.setuptools.data-files]\n"share/man/man1" = ["demo.1"]',
    files: { 'demo.1': '' },
  };
  await expectUpdate({}, {}, {}, fresh, ['now installs /usr/share/man/man1/demo.1']);
});

test('an extra that the spec asks for, and that has become a group, draws a note', async () => {
  const old = { project: 'optional-dependencies = { test = ["pytest"] }' };
  const fresh = { tables: '[dependency-groups]\ntest = ["pytest"]' };
  await expectUpdate({ generator: '%pyproject_buildrequires %{?with_tests:-x test}' }, {}, old, fresh, [
    'now a dependency group',
  ]);
});

test('the version, the release, the changelog, the archive and `sources` all move', async () => {
  const releases = [release('1.0', { stem: 'Demo' }), release('2.1')];
  const files = (
    major: number,
    minor: number,
    number: number,
    name: string,
    entry: string,
    { filename, content },
  ) => ({
    'demo.spec': `%global major ${major}\n%global minor ${minor}\nName: python-demo\nEpoch: 1\nVersion: %{major}.%{minor}\nRelease: ${number}%{?dist}\nSource0: %{pypi_source ${name}}\n\n%prep\n%autosetup -n ${name}-%{version}\n\n%changelog\n${entry}* Tue Mar 05 2024 A <a@example.org> - 1:1.0-9\n- Rebuilt\n`,
    sources: `SHA512 (${filename}) = ${createHash('sha512').update(content).digest('hex')}\nSHA512 (other.tar.gz) = ab\n`,
  });
  const world = await worldWith(files(1, 0, 9, 'Demo', '', releases[0]), ...releases);
  await world.update();
  const entry = '* Tue Mar 05 2024 Test Packager <packager@recipegen.example> - 1:2.1-1\n- Update to 2.1\n\n';
  expect(world.files()).toEqual(files(2, 1, 1, 'demo', entry, releases[1]));
});

test("a macro that has upstream's spelling of the version moves too", async () => {
  const text = (version: string) =>
    `Name: python-demo\nVersion: ${version}\n%global upstream ${version}\nSource: %{pypi_source demo %{upstream}}\n`;
  expect((await updated('demo.spec', text('1.0'))).text).toBe(text('2.0'));
});

test('a version under a condition that Rawhide skips is left', async () => {
  const text = (version: string) =>
    `Name: python-demo\n%if 0%{?rhel} && 0%{?rhel} < 10\nVersion: 0.5\n%else\nVersion: ${version}\n%endif\n`;
  expect((await updated('demo.spec', text('1.0'))).text).toBe(text('2.0'));
});

test("a forge's archive is not fetched where no checksum is kept", async () => {
  const text = (version: string) =>
    `Name: python-demo\nVersion: ${version}\nURL: http://127.0.0.1:1/o/demo\nSource: %url/archive/v%{version}/demo-%{version}.tar.gz\n`;
  expect(await updated('demo.spec', text('1.0'))).toMatchObject({ text: text('2.0'), notes: [] });
});

const plain = (lines: string, version = '1.0', release = '%autorelease') =>
  `Name: python-demo\nVersion: ${version}\nRelease: ${release}\nSource: %{pypi_source demo}\n${lines}\n`;

test.each(['3%{?dist}.1', '0.3.rc1%{?dist}'])('Release %s starts again as a whole', async (release) => {
  expect((await updated('demo.spec', plain('', '1.0', release))).text).toBe(plain('', '2.0', '1%{?dist}'));
});

test.each([
  ['Source1: demo-%{version}-vendor.tar.xz', 'demo-2.0-vendor.tar.xz, which has no address'],
  ['%{?with_more:BuildRequires: python3-more}', 'a requirement inside a macro'],
  ['%build\n%py3_build', 'relies on setup.py, which the new release no longer has'],
])('%s draws a note', async (lines, note) => {
  const old = { files: { 'setup.py': 'import setuptools\nsetuptools.setup()\n' } };
  expect((await updated('demo.spec', plain(lines), old)).notes).toEqual([expect.stringContaining(note)]);
});

test.each([
  ['Requires', '%{?python_disable_dependency_generator}'],
  ['BuildRequires', '%generate_buildrequires\n%pyproject_buildrequires -R'],
])('%s is written where its generator is turned off', async (tag, off) => {
  const lines = (...names: string[]) => names.map((name) => `${tag}: python3dist(${name})\n`).join('') + off;
  const { text } = await updated(
    'demo.spec',
    plain(lines('aa')),
    { requires: ['aa'] },
    { requires: ['aa', 'bb'] },
  );
  expect(text).toBe(plain(lines('aa', 'bb'), '2.0'));
});

test.each([
  'URL: https://pypi.example/project/demo/',
  'URL: https://github.com/someone/python-demo',
  'Source: https://downloads.example/Demo-%{version}.tar.gz',
  '%install\n%pyproject_save_files -l demo',
])('a spec with another name finds its project by %s', async (line) => {
  const text = (version: string) => `Name: python-other\nVersion: ${version}\n${line}\n`;
  expect((await updated('other.spec', text('1.0'))).text).toBe(text('2.0'));
});
