import { describe, expect, test } from 'vitest';
import type { Plan } from '../../../src/plan/types.js';
import { target } from '../../../src/targets/spack/index.js';
import { className, folderName } from '../../../src/targets/spack/names.js';
import { demoProject, recipeFor } from '../../helpers/recipes.js';
import { planFor, requiring, systemPackage, written } from '../plans.js';
import { directives } from './directives.js';

const run = 'type=("build", "run")';

function release(version: string, dependencies: string[] = [], filename = '') {
  return planFor('spack', requiring(dependencies, `version = "${version}"`), filename);
}

describe("public reports, by their numbers in Spack's trackers", () => {
  test('48479: a version whose file name differs has its own url', async () => {
    const plans = [
      await release('3.0'),
      await release('2.0'),
      await release('1.0', [], 'Demo-1.0.tar.gz'),
    ] as [Plan, ...Plan[]];
    expect(directives('version', (await written('spack', plans)).text)).toEqual([
      '"3.0"',
      '"2.0"',
      '"1.0", url="https://index.example/packages/source/d/demo/Demo-1.0.tar.gz"',
    ]);
  });

  test('pypi-to-spack-package 3: ~= on a pre-release', async () => {
    expect((await recipeFor('spack', requiring(['other~=2.0.0b3']))).text).toContain(
      '"py-other@2.0.0beta3:2.0"',
    );
  });

  test('2346: dots become hyphens in the name, and stay in pypi', async () => {
    const plan = await planFor(
      'spack',
      requiring([], 'name = "backports.ssl_match_hostname"'),
      'backports.ssl_match_hostname-1.0.tar.gz',
    );
    const { text, files } = await written('spack', [plan], { sourceBase: undefined });
    expect(files[0]?.path).toBe('py_backports_ssl_match_hostname/package.py');
    expect(text).toContain('class PyBackportsSslMatchHostname(PythonPackage):');
    expect(text).toContain('pypi = "backports.ssl_match_hostname/backports.ssl_match_hostname-1.0.tar.gz"');
  });

  test('41415: an epoch stays out of the version, which gets a url', async () => {
    const { text } = await written('spack', [await release('1!3.0.0')]);
    expect(directives('version', text)).toEqual([
      '"3.0.0", url="https://index.example/packages/source/d/demo/demo-1!3.0.0.tar.gz"',
    ]);
  });

  test.each([
    ['license = { text = "MIT" }', '61:'],
    ['license = "MIT"', '77:'],
  ])('spack-packages 518: [project] with %s raises setuptools to %s', async (project, range) => {
    const tables =
      '[build-system]\nrequires = ["setuptools>=40", "wheel"]\nbuild-backend = "setuptools.build_meta"';
    const { text } = await recipeFor('spack', demoProject({ project, tables }));
    expect(directives('depends_on', text)).toEqual([`"py-setuptools@${range}", type="build"`]);
  });
});

test.each([
  ['py-ruamel-yaml', 'py_ruamel_yaml', 'PyRuamelYaml'],
  ['py-4suite-xml', 'py_4suite_xml', 'Py4suiteXml'],
  ['3proxy', '_3proxy', '_3proxy'],
  ['global', '_global', 'Global'],
])('%s lives in %s as %s', (name, folder, spackClass) => {
  expect([folderName(name), className(name)]).toEqual([folder, spackClass]);
});

test.each([
  [demoProject(), { application: true }, 'demo'],
  [demoProject(), { name: 'Other.Name' }, 'other_name'],
  [requiring([], 'name = "pillow"'), {}, 'py_pillow'],
  [requiring([], 'name = "scons"'), {}, 'scons'],
  [requiring([], 'name = "gnuplot-py"'), {}, 'py_gnuplot'],
  [requiring([], 'name = "vtk"'), {}, 'py_vtk'],
])('the name follows the options and Spack (%#)', async (files, options, folder) => {
  expect((await recipeFor('spack', files, options)).files[0]?.path).toBe(`${folder}/package.py`);
});

describe('dependencies', () => {
  test.each([
    ['python_version < "3.11"', ['^python@:3.10']],
    ['python_version >= "3.9" and os_name == "nt"', ['platform=windows ^python@3.9:']],
    ['sys_platform != "win32"', ['platform=linux', 'platform=darwin']],
    ['sys_platform == "darwin" and platform_machine == "arm64"', ['platform=darwin target=aarch64:']],
    ['platform_python_implementation == "PyPy"', []],
  ])('the marker %s is %j', async (marker, conditions) => {
    const { text, notes } = await recipeFor('spack', requiring([`six; ${marker}`]));
    expect(directives('depends_on', text).slice(1)).toEqual(
      conditions.map((when) => `"py-six", when="${when}", ${run}`),
    );
    expect(notes).toEqual([]);
  });

  test.each([
    ['>=2.7,!=3.0.*,<4', []],
    ['>=3.9,<3.14', [`"python@3.9:3.13", ${run}`]],
  ])('Requires-Python %s', async (range, expected) => {
    const { text } = await recipeFor('spack', requiring([], `requires-python = "${range}"`));
    expect(directives('depends_on', text).slice(0, -1)).toEqual(expected);
  });

  test('extras are variants, on if chosen', async () => {
    const tables =
      '[project.optional-dependencies]\nsocks = ["PySocks"]\nos = ["distro"]\nempty = []\ntest = ["pytest"]';
    const { text } = await recipeFor('spack', demoProject({ tables }), { extras: ['socks'] });
    expect(directives('variant', text)).toEqual([
      '"os-extra", default=False, description="Enable the os extra"',
      '"socks", default=True, description="Enable the socks extra"',
    ]);
    expect(directives('depends_on', text).slice(1)).toEqual([
      `"py-distro", when="+os-extra", ${run}`,
      `"py-pysocks", when="+socks", ${run}`,
    ]);
  });

  test.each([
    ['six[all]', 'dependency-extra'],
    ['six @ https://demo.example/other.zip', 'url-requirement'],
    ['six; platform_release > "20"', 'marker-lost'],
    ['six<1!2', 'range-lost'],
  ])('%s draws the note %s', async (requirement, code) => {
    const { text, codes } = await recipeFor('spack', requiring([requirement]));
    expect(codes).toEqual([code]);
    expect(text).toContain('    # REVIEW: ');
    expect(directives('depends_on', text)[1]).toMatch(/^"py-\w+", type=/);
  });
});

test("a compiled release gets the plan's libraries and settings", async () => {
  const plan = await planFor(
    'spack',
    demoProject({
      tables: '[build-system]\nrequires = ["meson-python", "numpy"]\nbuild-backend = "mesonpy"',
    }),
  );
  const rust = { manifest: 'Cargo.toml', minimumVersion: '1.63.0', crates: [] };
  const { text, files, codes } = await written('spack', [
    {
      ...plan,
      compilers: ['rust'],
      native: { ...plan.native, rust, usesNumpyApi: true, libraryOptions: { blas: 'setup-args=-Dblas' } },
      system: [
        systemPackage('pkgconfig', 'build'),
        systemPackage('blas', 'host'),
        systemPackage('file', 'run'),
      ],
      environment: { PRETEND: '1.0' },
      configSettings: ['setup-args=--wrap-mode=nodownload', 'setup-args=--vsenv'],
      regenerate: ['demo/_fast.c'],
      patches: [{ name: 'fix.patch', content: '--- a\n' }],
      vendor: true,
      notes: [],
    },
  ]);
  expect(directives('depends_on', text)).toEqual([
    '"c", type="build"',
    '"rust@1.63:", type="build"',
    '"python", type=("build", "link", "run")',
    '"py-pip@23.1:", type="build"',
    '"py-meson-python", type="build"',
    '"py-numpy", type=("build", "link")',
    '"pkgconfig", type="build"',
    '"blas", type=("build", "link")',
    '"file", type="run"',
  ]);
  expect(text.slice(text.indexOf('    patch('))).toBe(`    patch("fix.patch")

    def patch(self):
        force_remove("demo/_fast.c")
        Executable("tar")("-xf", join_path(self.package_dir, "demo-1.0-crates.tar.gz"))

    def setup_build_environment(self, env: EnvironmentModifications) -> None:
        env.set("PRETEND", str(self.version))

    def config_settings(self, spec, prefix):
        return {
            "setup-args": {
                "--wrap-mode": "nodownload",
                "-Dblas": spec["blas"].libs.names[0],
            },
        }
`);
  expect([files[1]?.path, codes]).toEqual(['py_demo/fix.patch', ['config-setting-lost']]);
});

describe('several releases', () => {
  test('each constraint is scoped to the releases that have it', async () => {
    const { text } = await written('spack', [
      await release('2.1', ['a>=2', 'all', 'back']),
      await release('2.0.1', ['a>=2', 'all']),
      await release('2.0', ['a>=1', 'all', 'gone; os_name == "nt"']),
      await release('1.2', ['a>=1', 'all', 'back']),
    ]);
    expect(directives('depends_on', text).slice(1)).toEqual([
      `"py-a@2:", when="@2.0.1:", ${run}`,
      `"py-a@1:", when="@:2.0.0", ${run}`,
      `"py-all", ${run}`,
      `"py-back", when="@:1.2,2.1:", ${run}`,
      `"py-gone", when="@2.0:2.0.0 platform=windows", ${run}`,
    ]);
  });

  test('a release just before its post-release is named exactly', async () => {
    const { text } = await written('spack', [await release('2.0.post1'), await release('2.0', ['old'])]);
    expect(text).toContain('"py-old", when="@=2.0"');
  });

  test('settings and notes say which releases they are for', async () => {
    const old = {
      ...(await release('1.0')),
      environment: { A: 'x' },
      configSettings: ['b=c'],
      notes: [{ code: 'n', message: 'Look.' }],
    };
    const { text, notes } = await written('spack', [await release('2.0b1'), old]);
    expect(text).toContain('        if self.spec.satisfies("@:1.0"):\n            env.set("A", "x")\n');
    expect(text).toMatch(/"b": "c",\n +}\n {8}return {}\n$/);
    expect(directives('version', text)[0]).toMatch(/^"2.0beta1", url=".*demo-2.0b1.tar.gz"$/);
    expect(notes).toEqual([{ code: 'n', message: 'Version 1.0: Look.' }]);
  });
});

test('a wheel has a url, and a folder has no checksum', async () => {
  const plan = await planFor('spack');
  const wheel = {
    ...plan,
    origin: { ...plan.origin, kind: 'wheel' as const, filename: 'demo-1.0-py3-none-any.whl' },
  };
  expect((await written('spack', [wheel], { sourceBase: undefined })).text).toMatch(
    /\n {4}url = ".*-any\.whl"\n/,
  );
  const folder = await written('spack', [{ ...plan, origin: { kind: 'folder', filename: '' } }]);
  expect(folder.text).toContain('    version("1.0")\n');
  expect(folder.codes).toEqual(['no-checksum']);
});

test("--orig names the archive as Spack's mirrors do", async () => {
  expect((await target.origArchive(await planFor('spack'), Buffer.from('x'))).path).toBe(
    'py_demo/py-demo-1.0.tar.gz',
  );
});
