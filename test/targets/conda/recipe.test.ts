import { describe, expect, test } from 'vitest';
import type { Plan } from '../../../src/plan/types.js';
import { known } from '../../../src/support/facts.js';
import { target } from '../../../src/targets/conda/index.js';
import { demoProject } from '../../helpers/recipes.js';
import { planFor, requiring, systemPackage } from '../plans.js';
import { conda } from './rendering.js';

const python = 'python >=${{ python_min }}';

async function compiled(files = demoProject(), changes: Partial<Plan> = {}): Promise<[Plan]> {
  return [{ ...(await planFor('conda', files)), compilers: ['c'], ...changes }];
}

describe('noarch', () => {
  test('python_min is defined only where it differs from the global one', async () => {
    const needing = async (range: string, options = {}) =>
      (await conda(requiring([], `requires-python = "${range}"`), options)).v1;
    expect((await needing('>=3.10')).context).toEqual({ version: '1.0' });
    expect((await needing('>=3.8', { python: '3.12' })).context.python_min).toBe('3.12');
    const raised = await needing('>=3.11.4,!=3.9.1,!=3.12.*');
    expect([raised.context.python_min, raised.requirements.run]).toEqual([
      '3.11',
      [`${python},>=3.11.4,!=3.12.*`],
    ]);
  });

  test('a dependency for one system brings virtual packages and conda-forge.yml', async () => {
    const { v1, files, notes } = await conda(requiring(['colorama; os_name == "nt"']));
    expect(v1.requirements.run.slice(1).map((item: object) => Object.values(item))).toEqual([
      ['win', 'colorama'],
      ['unix', '__unix'],
      ['win', '__win'],
    ]);
    expect(files[1]).toEqual({
      path: 'demo/conda-forge.yml',
      content: 'noarch_platforms:\n  - linux_64\n  - win_64\n',
    });
    expect(notes).toEqual([]);
  });

  test('macOS gets a build of its own when it differs from Linux', async () => {
    const { text, files } = await conda(requiring(['appnope; sys_platform == "darwin"']));
    expect(text).toContain('- __linux  # [linux]\n    - __osx  # [osx]\n    - __win  # [win]\n');
    expect(files[1]?.content).toContain('osx_64');
  });

  test.each([
    ['tomli>=2; python_version < "3.11"', 'python', []],
    ['mock; python_version < "3.12"', 'python', ['noarch-marker']],
    ['mock<2; python_version < "3.12"', undefined, []],
    ['audioop-lts; python_version >= "3.13"', undefined, []],
    ['greenlet; platform_machine == "x86_64"', undefined, []],
  ])('%s gives noarch: %s', async (requirement, noarch, expected) => {
    const { v1, text, codes } = await conda(requiring([requirement]));
    expect([v1.build.noarch, codes]).toEqual([noarch, expected]);
    expect(text.includes('# Not noarch: ')).toBe(noarch === undefined);
    expect(typeof v1.requirements.run[1]).toBe(noarch ? 'string' : 'object');
  });

  test("a build tool's toml extra is tomli, with no note", async () => {
    const { v1, notes } = await conda(
      demoProject({ tables: '[build-system]\nrequires = ["setuptools", "versioneer[toml]"]' }),
    );
    expect([v1.requirements.host.slice(2), notes]).toEqual([['setuptools', 'tomli', 'versioneer'], []]);
  });

  test('a copied script rules noarch out', async () => {
    const plan = await planFor('conda');
    const { v1 } = await conda([
      { ...plan, project: { ...plan.project, scripts: known([{ name: 'demo', kind: 'file' }]) } },
    ]);
    expect([v1.build.noarch, v1.requirements.run]).toEqual([undefined, ['python']]);
  });
});

describe('compiled', () => {
  test.each([
    ['sys_platform != "win32"', 'unix', 'unix'],
    ['platform_system != "Darwin"', 'not osx', 'not osx'],
    ['python_version <= "3.11"', 'py<312', 'match(python, "<3.12")'],
    ['python_full_version < "3.11.3"', 'py<312', 'match(python, "<3.12")'],
    ['python_version > "3.11" and os_name == "nt"', 'win and py>=312', 'win and match(python, ">=3.12")'],
    ['platform_machine == "ppc64le"', 'linux and ppc64le', 'linux and ppc64le'],
  ])('the marker %s is a selector', async (marker, v0, v1) => {
    const recipe = await conda(await compiled(requiring([`other; ${marker}`])));
    expect(recipe.text).toContain(`    - other  # [${v0}]\n`);
    expect(recipe.v1.requirements.run[1].if).toBe(v1);
  });

  test('what is for a platform that conda-forge lacks is left out, and an odd marker draws a note', async () => {
    const requirements = [
      'idna; platform_machine == "s390x"',
      'b; implementation_name == "pypy"',
      'six; platform_release > "20"',
    ];
    const { v1, codes } = await conda(await compiled(requiring(requirements)));
    expect([v1.requirements.run, codes]).toEqual([['python', 'six'], ['marker-lost']]);
  });

  test.each([
    ['>=3.8', undefined],
    ['>=3.11,<4', 'match(python, "<3.11")'],
    ['>=3.11.2,!=3.12.1,<3.14', 'match(python, "<3.11") or match(python, ">=3.14")'],
  ])('Requires-Python %s skips %s', async (range, skip) => {
    expect((await conda(await compiled(requiring([], `requires-python = "${range}"`)))).v1.build.skip).toBe(
      skip,
    );
  });

  test('tools, libraries and NumPy go in their places', async () => {
    const tables = '[build-system]\nrequires = ["setuptools", "numpy>=2", "cython>=3", "cmake"]';
    const system = [
      systemPackage('pkg-config', 'build'),
      systemPackage('zlib', 'host', { specifiers: [{ operator: '>=', version: '1.2' }] }),
      systemPackage('graphviz', 'run'),
    ];
    const { requirements } = (await conda(await compiled(demoProject({ tables }), { system }))).v1;
    expect(requirements.build[0].then).toEqual([
      'python',
      'cross-python_${{ target_platform }}',
      'cython >=3',
      'numpy',
    ]);
    expect(requirements.build.slice(1)).toEqual([
      "${{ compiler('c') }}",
      "${{ stdlib('c') }}",
      'cmake',
      'pkg-config',
    ]);
    expect(requirements.host).toEqual([
      'python',
      'pip',
      'cython >=3',
      'numpy',
      'setuptools',
      'zlib',
      'zlib >=1.2',
    ]);
    expect(requirements.run).toEqual(['python', 'graphviz']);
  });

  test.each([
    ['>=3.9', 'is_abi3 and not is_python_min'],
    ['>=3.11', 'match(python, "<3.11") or (is_abi3 and not match(python, "3.11.*"))'],
  ])('abi3 with Python %s is built once', async (range, skip) => {
    const [plan] = await compiled(requiring([], `requires-python = "${range}"`));
    const { v1, text } = await conda([{ ...plan, native: { ...plan.native, abi3: true } }]);
    expect(v1.build).toMatchObject({ skip, python: { version_independent: '${{ is_abi3 }}' } });
    expect(text).toContain('    - python-abi3  # [is_abi3]\n');
    expect(v1.tests[0].python.python_version).toBeUndefined();
    expect(v1.tests[1]).toMatchObject({ if: 'is_abi3' });
    expect(v1.tests[1].then.python.python_version).toEqual(['${{ python_min }}.*', '*']);
    expect(text).toContain('    - abi3audit $(find $SP_DIR/demo* ');
  });

  test('abi3 is built for each Python when a newer one needs more', async () => {
    const [plan] = await compiled(requiring(['audioop-lts; python_version >= "3.13"']));
    const { text } = await conda([{ ...plan, native: { ...plan.native, abi3: true } }]);
    expect(text).toContain('    - audioop-lts  # [py>=313]\n');
    expect(text).not.toContain('abi3');
  });

  test('Rust in a subfolder, from vendored crates', async () => {
    const [plan] = await compiled(demoProject(), { compilers: ['rust'], vendor: true });
    const rust = { manifest: 'src/rust/Cargo.toml', crates: [] };
    const { v1, instructions } = await conda([{ ...plan, native: { ...plan.native, rust } }]);
    expect(v1.build.script.slice(0, -1)).toEqual([
      '${{ PYTHON }} -m tarfile -e "${{ RECIPE_DIR }}/demo-1.0-crates.tar.gz" .',
      'cd src/rust',
      'cargo-bundle-licenses --format yaml --output ../../THIRDPARTY.yml',
      'cd ../..',
    ]);
    expect(v1.about.license_file).toEqual(['LICENSE', 'THIRDPARTY.yml']);
    expect(instructions).toEqual([
      expect.stringContaining('tar -czf demo-1.0-crates.tar.gz vendor .cargo/config.toml'),
    ]);
  });

  test("what the compilers' activation would overwrite is appended to in the script", async () => {
    const changes = { environment: { CMAKE_ARGS: '-DA=ON' }, compilerFlags: ['-std=gnu17'] };
    const { text } = await conda(await compiled(demoProject(), changes));
    expect(text).not.toContain('script_env');
    expect(text).toContain(`  script:
    - export CMAKE_ARGS="\${CMAKE_ARGS} -DA=ON"  # [unix]
    - export CFLAGS="\${CFLAGS} -std=gnu17"  # [unix]
    - set "CMAKE_ARGS=%CMAKE_ARGS% -DA=ON"  # [win]
`);
  });

  test("the plan's settings reach the build", async () => {
    const { v1, text, files } = await conda(
      await compiled(demoProject(), {
        environment: { PRETEND: '1.0', FLAGS: '-O2 -g' },
        configSettings: ['setup-args=-Dblas=blas', 'names=a b'],
        regenerate: ['demo/_fast.c'],
        patches: [{ name: 'fix.patch', content: '--- a\n' }],
      }),
    );
    expect(text).toContain('  script_env:\n    - PRETEND={{ version }}\n    - FLAGS=-O2 -g\n');
    expect(text).toContain('    - rm -f demo/_fast.c  # [unix]\n    - del /f demo\\_fast.c  # [win]\n');
    expect(v1.build.script.env).toEqual({ PRETEND: '${{ version }}', FLAGS: '-O2 -g' });
    expect(v1.build.script.content[2]).toMatch(/ -Csetup-args=-Dblas=blas "-Cnames=a b"$/);
    expect([v1.source.patches, files[1]]).toEqual([
      ['fix.patch'],
      { path: 'demo/fix.patch', content: '--- a\n' },
    ]);
  });
});

describe('tests', () => {
  test("upstream's run with their files, less the skipped ones", async () => {
    const plan = await planFor(
      'conda',
      demoProject({ files: { 'tests/test_a.py': 'import pytest\ndef test_a(): pass' } }),
    );
    const suite = plan.tests.switchedOff ?? plan.tests;
    const skipped = ['tests/test_a.py::test_a[1]', 'tests/test_b.py', 'test_c'].map((name) => ({
      test: name,
      reason: 'slow',
    }));
    const { v1, text } = await conda([{ ...plan, tests: { ...suite, skipped } } as Plan]);
    expect(v1.tests[1]).toEqual({
      script: [
        'python -m pytest tests --rootdir=. --deselect=tests/test_a.py::test_a --ignore=tests/test_b.py -k "not test_c"',
      ],
      requirements: { run: ['python ${{ python_min }}.*', 'pytest'] },
      files: { source: ['tests/'] },
    });
    expect(text).toContain('  # Skipped, test_c: slow\n');
  });

  test('installed tests are run from the packages that hold them', async () => {
    const files = {
      'demo/tests/__init__.py': '',
      'demo/tests/test_a.py': 'import pytest\ndef test_a(): pass',
    };
    expect((await conda(demoProject({ files }), { tests: 'run' })).v1.tests[1].script).toEqual([
      'python -m pytest --pyargs demo',
    ]);
  });

  test('a script that is named after one Python is left to pip', async () => {
    const plan = await planFor('conda');
    const script = { name: 'demo3', kind: 'console', entryPoint: 'demo:main' } as const;
    const scripts = known([script, { ...script, name: 'demo-3.13', perPython: true as const }]);
    const { v1 } = await conda([{ ...plan, project: { ...plan.project, scripts } }]);
    expect(v1.build.python.entry_points).toEqual(['demo3 = demo:main']);
  });

  test('a suite that is off is there behind one switch, and draws no note', async () => {
    const files = { 'tests/test_a.py': 'import pytest\ndef test_a(): pass' };
    const { v1, text, notes } = await conda(demoProject({ files }), { tests: 'import' });
    expect([v1.context.run_tests, v1.tests[1].if, notes]).toEqual([false, 'run_tests', []]);
    expect(v1.tests[1].then).toEqual((await conda(demoProject({ files }), { tests: 'run' })).v1.tests[1]);
    expect(text).toContain('{% set run_tests = false %}\n');
    expect(text).toContain('{% if run_tests %}\n    - python -m pytest tests\n{% endif %}\n');
  });
});

describe('the release', () => {
  test('chosen extras are required, and --name names the package and its folder', async () => {
    const files = demoProject({
      tables: '[project.optional-dependencies]\nsocks = ["PySocks>=1.5"]\nfast = ["ujson"]',
    });
    const recipe = await conda(files, { extras: ['socks'], name: 'Python-Demo' });
    expect([recipe.v1.package.name, recipe.files[0]?.path]).toEqual(['python-demo', 'python-demo/meta.yaml']);
    expect(recipe.v1.requirements.run).toEqual([python, 'pysocks >=1.5']);
    await expect(conda(files, { name: 'c++' })).rejects.toThrow('cannot be the name of a conda package');
  });

  test.each([
    [requiring(['six @ https://demo.example/other.zip']), 'url-requirement'],
    [requiring(['six===build7']), 'arbitrary-equality'],
    [requiring([], 'requires-python = "<3.9"'), 'python-unsupported'],
    [requiring([], 'version = "2.0rc1"'), 'pre-release'],
  ])('note %#: $1', async (files, code) => {
    const { codes, text, v1Text } = await conda(files);
    expect(codes).toEqual([code]);
    expect([text, v1Text]).toEqual([
      expect.stringMatching(/^# REVIEW: /),
      expect.stringMatching(/^# REVIEW: /),
    ]);
  });

  test('a version that looks like a number stays text', async () => {
    expect((await conda(requiring([], 'version = "1.10"'))).text).toContain('  version: "{{ version }}"\n');
  });

  test('a folder has no checksum, and says so', async () => {
    const plan = await planFor('conda');
    const { v1, codes } = await conda([{ ...plan, origin: { kind: 'folder', filename: '' } }]);
    expect(v1.source).toEqual({
      url: 'https://index.example/packages/source/d/demo/demo-${{ version }}.tar.gz',
    });
    expect(codes).toEqual(['no-checksum']);
  });

  test('a missing maintainer is an instruction, not a note', async () => {
    const { v1, notes, instructions } = await conda(demoProject(), { githubUser: undefined });
    expect([v1.extra['recipe-maintainers'], notes]).toEqual([['YOUR_GITHUB_USER'], []]);
    expect(instructions).toEqual([expect.stringContaining('--github-user')]);
  });

  test('--orig keeps the name of the archive', async () => {
    expect((await target.origArchive(await planFor('conda'), Buffer.from('x'))).path).toBe(
      'demo/demo-1.0.tar.gz',
    );
  });
});
