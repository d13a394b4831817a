import { afterEach, describe, expect, test, vi } from 'vitest';
import { demoProject } from '../../helpers/recipes.js';
import { debianFor } from './recipe.js';

const requiring = (...requirements) =>
  demoProject({ project: `dependencies = ${JSON.stringify(requirements)}` });
const depends = ({ field }) => field('Depends').filter((entry) => !entry.startsWith('$'));

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['3.0.12', 'cython3', []],
  ['3.1.2', 'cython3 (>= 3.1.2)', ['version-unavailable']],
])('a build that wants Cython %s gets %s', async (minimum, relation, codes) => {
  const project = demoProject();
  project['pyproject.toml'] = project['pyproject.toml'].replace(
    '"setuptools>=77"',
    `$&, "Cython>=${minimum}"`,
  );
  const recipe = await debianFor(project);
  expect(recipe.field('Build-Depends')).toContain(relation);
  expect(recipe.codes).toEqual(codes);
});

describe('bugs that other converters had', () => {
  test('wheel2deb 5: a wildcard pin', async () => {
    expect(depends(await debianFor(requiring('click==7.*')))).toEqual([
      'python3-click (>= 7)',
      'python3-click (<< 8~)',
    ]);
  });

  test('py2deb 8: a bound on a pre-release', async () => {
    expect(depends(await debianFor(requiring('venusian>=1.0a3')))).toEqual(['python3-venusian (>= 1.0~a3)']);
  });

  test("fpm 1901: a compatible release, and a name that is not Debian's", async () => {
    expect(depends(await debianFor(requiring('Jinja2~=2.8', 'PyYAML')))).toEqual([
      'python3-jinja2 (>= 2.8)',
      'python3-jinja2 (<< 3~)',
      'python3-yaml',
    ]);
  });

  test('stdeb 139 and 124: a requirement in a marker-only section keeps its bound', async () => {
    const setup = `from setuptools import setup
setup(name='demo', version='1.0', py_modules=['demo'], extras_require={':python_version>="3"': ['six>=1.9']})`;
    expect(depends(await debianFor({ 'setup.py': setup, 'demo.py': '' }))).toEqual(['python3-six (>= 1.9)']);
  });

  test('pypi2deb 15: an sdist that no index has, known by its PKG-INFO alone', async () => {
    const metadata = 'Metadata-Version: 2.2\nName: In_House\nVersion: 2.0rc1\nRequires-Dist: idna\n';
    const recipe = await debianFor({ 'PKG-INFO': metadata, 'in_house.py': '' }, { offline: true });
    expect(recipe.file('changelog')).toMatch(/^python-in-house \(2\.0~rc1-1\) UNRELEASED;/);
    expect(depends(recipe)).toEqual(['python3-idna']);
  });
});

describe('dependencies', () => {
  test('an ordinary pure release draws no note', async () => {
    expect((await debianFor(requiring('idna>=2.5'))).notes).toEqual([]);
  });

  test("a bound has Debian's epoch, at run time and for the tests", async () => {
    const recipe = await debianFor(requiring('numpy>=1.21'));
    expect(depends(recipe)).toEqual(['python3-numpy (>= 1:1.21)']);
    expect(recipe.field('Build-Depends')).toContain('python3-numpy (>= 1:1.21) <!nocheck>');
  });

  test('of two lower bounds the higher is enough', async () => {
    const { field } = await debianFor(requiring('setuptools>=40'));
    expect(field('Build-Depends').filter((entry) => entry.includes('setuptools'))).toEqual([
      'python3-setuptools (>= 77)',
    ]);
  });

  test('markers that dh-python misreads are settled', async () => {
    const recipe = await debianFor(
      requiring(
        'idna; os_name == "posix" and python_version >= "3.8"',
        'colorama; os_name == "nt"',
        'cffi; platform_python_implementation == "PyPy"',
      ),
    );
    expect(depends(recipe)).toEqual(['python3-idna']);
    expect(recipe.file('py3dist-overrides')).toBe('cffi\n');
  });

  test('a marker on the machine names architectures, which a pure package cannot do in Depends', async () => {
    const recipe = await debianFor(
      requiring('idna; platform_machine in "x86_64 aarch64"', 'six; platform_machine == "ARM64"'),
    );
    expect(recipe.field('Build-Depends')).toContain('python3-idna [amd64 arm64] <!nocheck>');
    expect(depends(recipe)).toEqual(['python3-idna']);
  });

  test.each([
    ['requests[unheard-of]', 'dependency-extra'],
    ['requests @ https://files.example/requests.tar.gz', 'url-requirement'],
    ['requests; platform_release >= "6"', 'marker-not-expressed'],
    ['requests>=999', 'version-unavailable'],
    ['requests-for-nobody', 'dependency-unavailable'],
  ])('%s is kept, with a note in debian/control', async (requirement, code) => {
    const recipe = await debianFor(requiring(requirement));
    expect(recipe.codes).toEqual([code]);
    expect(recipe.text).toMatch(/^# REVIEW: /);
    expect(depends(recipe)).toEqual([expect.stringMatching(/^python3-requests/)]);
  });

  test('a chosen extra is depended on, and the others are suggested', async () => {
    const tables =
      '[project.optional-dependencies]\nyaml = ["PyYAML>=5"]\ncolor = ["pygments", "not-in-debian"]';
    const recipe = await debianFor(demoProject({ tables }), { extras: ['yaml'] });
    expect(depends(recipe)).toEqual(['python3-yaml (>= 5)']);
    expect(recipe.field('Suggests')).toEqual(['python3-pygments']);
  });
});

describe('names', () => {
  const names = ({ field }) => [...field('Source'), ...field('Package')];

  test('a library is named after its module, and provides the name that others expect', async () => {
    const recipe = await debianFor(demoProject({ project: 'name = "Py.Demo_Kit"' }));
    expect(names(recipe)).toEqual(['python-py-demo-kit', 'python3-demo']);
    expect(recipe.field('Provides')).toEqual(['python3-py-demo-kit (= ${binary:Version})']);
  });

  test("a project that Debian has keeps Debian's name and epoch", async () => {
    const recipe = await debianFor(demoProject({ project: 'name = "Django"' }));
    expect(names(recipe)).toEqual(['python-django', 'python3-django']);
    expect(recipe.file('changelog')).toMatch(/^python-django \(3:1\.0-1\)/);
  });

  test('an application has no prefix, and is built for the default Python', async () => {
    const recipe = await debianFor(demoProject(), { application: true });
    expect(names(recipe)).toEqual(['demo', 'demo']);
    expect(recipe.field('Build-Depends')).toContain('python3');
  });

  test('--name must suit Debian', async () => {
    expect(names(await debianFor(demoProject(), { name: 'python-show' }))).toEqual([
      'python-show',
      'python3-show',
    ]);
    await expect(debianFor(demoProject(), { name: 'Show_It' })).rejects.toThrow(
      'cannot name a Debian package',
    );
  });

  test("upstream's epoch does not become Debian's", async () => {
    const recipe = await debianFor(demoProject({ project: 'version = "2!1.0"' }));
    expect(recipe.file('changelog')).toMatch(/^python-demo \(1\.0-1\)/);
    expect(recipe.codes).toEqual(['version-order']);
  });
});

describe('the synopsis', () => {
  test.each([
    ['A parser for dates.', 'parser for dates'],
    ['Demo is the best parser', 'best parser'],
    ['demo: parse dates', 'parse dates'],
    ['Parser', 'Python library demo'],
    [
      'Parse dates in every notation known to mankind, with a small and friendly interface on top',
      'Parse dates in every notation known to mankind',
    ],
  ])('of "%s"', async (summary, synopsis) => {
    const recipe = await debianFor(demoProject({ project: `description = "${summary}"` }));
    expect(recipe.field('Description')[0]).toBe(synopsis);
  });
});

describe('the maintainer', () => {
  const maintainer = async (variables) => {
    const unset = { DEBFULLNAME: '', DEBEMAIL: '', NAME: '', EMAIL: '', PATH: '' };
    for (const [name, value] of Object.entries({ ...unset, ...variables })) vi.stubEnv(name, value);
    const recipe = await debianFor(demoProject(), { maintainer: undefined });
    return [...recipe.field('Maintainer'), ...recipe.instructions];
  };

  test('is a placeholder that builds, where none is configured', async () => {
    expect(await maintainer({})).toEqual([
      'Unnamed Maintainer <maintainer@example.org>',
      expect.stringContaining('DEBEMAIL'),
    ]);
  });

  test("comes from dch's variables", async () => {
    expect(await maintainer({ DEBFULLNAME: 'Doe, Jo', DEBEMAIL: 'jo@example.org' })).toEqual([
      '"Doe, Jo" <jo@example.org>',
    ]);
    expect(await maintainer({ DEBEMAIL: 'Jo Doe <jo@example.org>' })).toEqual(['Jo Doe <jo@example.org>']);
  });
});
