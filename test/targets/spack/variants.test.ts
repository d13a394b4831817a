import { describe, expect, test } from 'vitest';
import { demoProject, recipeFor } from '../../helpers/recipes.js';
import { linking, withMesonFeatures } from '../native-projects.js';
import { planFor, requiring, systemPackage, written } from '../plans.js';
import { directives } from './directives.js';

async function dependenciesOf(files, options = {}) {
  return directives('depends_on', (await recipeFor('spack', files, options)).text);
}

describe('what a dependency is asked for', () => {
  test.each([
    [{ libraries: ['hdf5'] }, 'hdf5'],
    [{ libraries: ['hdf5', 'hdf5_hl'] }, 'hdf5+hl'],
    [{ headers: ['H5Cpp.h', 'H5LTpublic.h'] }, 'hdf5+cxx+hl'],
    [{ libraries: ['fuse'] }, 'libfuse@2'],
  ])('%j is %s', async (build, spec) => {
    expect(await dependenciesOf(linking(build))).toContain(`"${spec}", type=("build", "link")`);
  });

  test.each(['neon', 'gtk-4'])('Spack has nothing for -l%s', async (library) => {
    expect((await recipeFor('spack', linking({ libraries: [library] }))).codes).toEqual(['not-packaged']);
  });

  test("a bound narrows the mapping's own range", async () => {
    const system = [
      systemPackage('libfuse@2+utils', 'host', { specifiers: [{ operator: '>=', version: '2.8' }] }),
    ];
    const { text, codes } = await written('spack', [{ ...(await planFor('spack')), system }]);
    expect([directives('depends_on', text).at(-1), codes]).toEqual([
      '"libfuse@2.8:2+utils", type=("build", "link")',
      [],
    ]);
  });

  test.each([
    ['docker-pycreds', 'py-dockerpy-creds'],
    ['SpeechRecognition', 'py-speech-recognition'],
    ['ortools', 'py-or-tools'],
    ['gnuplot-py', 'py-gnuplot'],
    ['mercurial', 'mercurial'],
    ['vtk>=9', 'vtk@9:+python'],
    ['GDAL', 'gdal+python'],
    ['dask[array]', 'py-dask+array'],
  ])('%s is %s', async (requirement, spec) => {
    const { text, codes } = await recipeFor('spack', requiring([requirement]));
    expect([directives('depends_on', text).at(-1), codes]).toEqual([`"${spec}", type=("build", "run")`, []]);
    expect(text).not.toContain('Requires-Dist');
  });

  test('C++ needs the C compiler too', async () => {
    const plan = { ...(await planFor('spack')), compilers: ['cxx'] };
    const { text } = await written('spack', [plan]);
    expect(directives('depends_on', text).slice(0, 2)).toEqual(['"c", type="build"', '"cxx", type="build"']);
  });

  test("NumPy's floor for building does not bind users, and its cap does", async () => {
    const tables = '[build-system]\nrequires = ["setuptools", "numpy>=2,<3"]';
    const lines = await dependenciesOf(demoProject({ project: 'dependencies = ["numpy>=1.23"]', tables }));
    expect(lines.filter((line) => line.includes('numpy'))).toEqual([
      '"py-numpy@:2", type="build"',
      '"py-numpy@1.23:", type=("build", "run")',
    ]);
  });

  test('a bare name is left out where a bounded line covers it', async () => {
    const tables = '[build-system]\nrequires = ["setuptools", "six"]';
    const lines = await dependenciesOf(demoProject({ project: 'dependencies = ["six>=1.9"]', tables }));
    expect(lines.filter((line) => line.includes('six'))).toEqual(['"py-six@1.9:", type=("build", "run")']);
  });
});

describe('variants', () => {
  test('an extra that cannot be turned on is left out, unless it was chosen', async () => {
    const files = demoProject({
      project: 'dependencies = ["idna>=3"]',
      tables: `[project.optional-dependencies]
        absent = ["six", "no-such-project"]
        ahead = ["six>=99"]
        clashing = ["idna<3"]
        pypy = ["six; implementation_name == 'pypy'"]
        fine = ["six"]`,
    });
    const names = async (options) =>
      directives('variant', (await recipeFor('spack', files, options)).text).map(
        (line) => line.split('"')[1],
      );
    expect(await names({})).toEqual(['fine']);
    expect(await names({ extras: ['absent'] })).toEqual(['absent', 'fine']);
    expect((await dependenciesOf(files)).filter((line) => line.includes('when='))).toHaveLength(1);
  });

  const features = withMesonFeatures([
    ['png', 'enabled', 'libpng'],
    ['zstd', 'disabled', 'libzstd'],
    ['gui', 'disabled', 'gtk4'],
  ]);

  test('a native feature brings its library and its switch', async () => {
    const { text } = await recipeFor('spack', features);
    expect(directives('variant', text)).toEqual([
      '"png", default=True, description="Build with png"',
      '"zstd", default=False, description="Build with zstd"',
    ]);
    expect(directives('depends_on', text).filter((line) => /png|zstd/.test(line))).toEqual([
      '"libpng", when="+png", type=("build", "link")',
      '"zstd", when="+zstd", type=("build", "link")',
    ]);
    expect(text).toContain('depends_on("pkgconfig", type="build")');
    for (const [spec, option, value] of [
      ['~png', '-Dpng', 'disabled'],
      ['+zstd', '-Dzstd', 'enabled'],
    ]) {
      expect(text).toContain(
        `if self.spec.satisfies("${spec}"):\n            settings.setdefault("setup-args", {})["${option}"] = "${value}"\n`,
      );
    }
  });

  test('--with and --without set the defaults', async () => {
    const { text } = await recipeFor('spack', features, { with: ['zstd'], without: ['png'] });
    expect(directives('variant', text).map((line) => line.split(', ')[1])).toEqual([
      'default=False',
      'default=True',
    ]);
  });

  test.each([
    ['import', 'False'],
    ['run', 'True'],
  ])("with --tests %s, upstream's suite is a variant that is %s", async (tests, isOn) => {
    const files = { 'tests/test_a.py': 'import pytest\ndef test_a(): pass' };
    const { text } = await recipeFor('spack', demoProject({ files }), { tests });
    expect(directives('variant', text)).toEqual([expect.stringContaining(`"tests", default=${isOn}`)]);
    expect(directives('depends_on', text).at(-1)).toBe('"py-pytest", when="+tests", type="build"');
    expect(text).toContain(
      'when="+tests")\n    def run_upstream_tests(self):\n        python("-m", "pytest", "tests")\n',
    );
  });

  test("a recipe provides what builtin's does", async () => {
    expect((await recipeFor('spack', requiring([], 'name = "pillow"'))).text).toContain(
      '    provides("pil")\n',
    );
  });
});
