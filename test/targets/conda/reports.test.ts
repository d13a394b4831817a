// What grayskull (G) and rattler-build's generator (B) were reported to get wrong, by their trackers' numbers.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generate } from '../../../src/index.js';
import { makeZip } from '../../helpers/archives.js';
import { demoProject, fixedOptions, scratchFolder } from '../../helpers/recipes.js';
import { requiring } from '../plans.js';
import { conda } from './rendering.js';

const python = 'python >=${{ python_min }}';

function builtWith(requirement: string, backend: string) {
  return demoProject({
    tables: `[build-system]\nrequires = ["${requirement}"]\nbuild-backend = "${backend}"`,
  });
}

test('B2075: an ordinary hatchling project has all that the linter asks for', async () => {
  const { v1, notes } = await conda(builtWith('hatchling>=1.27', 'hatchling.build'));
  expect(v1.about).toMatchObject({
    homepage: 'https://demo.example',
    license: 'MIT',
    license_file: ['LICENSE'],
  });
  expect(v1.extra['recipe-maintainers']).toEqual(['recipegen-packager']);
  expect(v1.build.number).toBe(0);
  expect(v1.requirements.host).toEqual(['python ${{ python_min }}.*', 'pip', 'hatchling >=1.27']);
  expect(notes).toEqual([]);
});

test('B1988: a licence in free text becomes SPDX', async () => {
  const { v1 } = await conda(demoProject({ project: 'license = { text = "BSD 3-Clause License" }' }));
  expect(v1.about.license).toBe('BSD-3-Clause');
});

test('G408: a dependency for a dead Python goes, and noarch stays', async () => {
  const { v1, notes } = await conda(
    requiring(['importlib-metadata<5.0; python_version<"3.8"'], 'requires-python = ">=3.6"'),
  );
  expect([v1.build.noarch, v1.requirements.run, notes]).toEqual(['python', [python], []]);
});

test('G412: noarch is decided after pywin32 is replaced', async () => {
  const { v1, files } = await conda(requiring(['pywin32>=300; sys_platform == "win32"']));
  expect([v1.build.noarch, v1.requirements.run]).toEqual(['python', [python, 'pywin32-on-windows']]);
  expect(files.map(({ path }) => path)).toEqual(['demo/meta.yaml']);
});

test('G302: a compatible release with a marker keeps its whole range', async () => {
  const { text } = await conda(requiring(['charset_normalizer~=2.0.0; python_version >= "3"']));
  expect(text).toContain('    - charset-normalizer >=2.0.0,<2.1.dev0\n');
});

test('G290: Requires-Python ~=3.6 reaches to 4', async () => {
  const { v1 } = await conda(demoProject({ project: 'requires-python = "~=3.6"' }));
  expect(v1.requirements.run).toEqual([`${python},<4`]);
});

test("G260: a dependency's extras draw a note, and its pin keeps the space", async () => {
  const { v1, text, codes } = await conda(requiring(['dask[dataframe,distributed]==2021.10.0']));
  expect(v1.requirements.run[1]).toMatch(/^dask(-core)? ==2021\.10\.0$/);
  expect(codes).toEqual(['dependency-extra']);
  expect(text).toContain('# REVIEW: Upstream asks for dask[dataframe,distributed]');
});

test('G527: build requirements get conda names too', async () => {
  const { v1 } = await conda(builtWith('flit_core', 'flit_core.buildapi'));
  expect(v1.requirements.host).toContain('flit-core');
});

test('G564, G538: ruamel.yaml and tzdata get the right packages', async () => {
  const { v1 } = await conda(requiring(['ruamel.yaml', 'tzdata']));
  expect(v1.requirements.run).toEqual([python, 'python-tzdata', 'ruamel.yaml']);
});

test('G219: only public top-level modules are imported', async () => {
  const files = { 'demo/_concurrency/__init__.py': '', 'demo/tools/__init__.py': 'import hypothesis' };
  const { v1 } = await conda(demoProject({ files }));
  expect(v1.tests[0].python.imports).toEqual(['demo']);
});

test.each([
  [
    'G477',
    'pyproject.toml',
    '[tool.poetry]\nname = "demo"\nversion = "1.0"\n[tool.poetry.scripts]\ndemo = "demo.cli:run"\n[build-system]\nrequires = ["poetry-core"]\nbuild-backend = "poetry.core.masonry.api"',
  ],
  [
    'G307',
    'setup.py',
    'from setuptools import setup\nsetup(name="demo", version="1.0", packages=["demo"], entry_points="""\n  [console_scripts]\n  demo=demo.cli:run\n""")',
  ],
])('%s: scripts in %s are entry points', async (_, name, content) => {
  const { v1 } = await conda({ [name]: content, 'demo/__init__.py': '' });
  expect(v1.build.python.entry_points).toEqual(['demo = demo.cli:run']);
  expect(v1.tests[1].script).toEqual(['demo --help']);
});

test('G209: a release with only a pure wheel gets a recipe', async () => {
  const path = join(scratchFolder(), 'demo-1.0-py3-none-any.whl');
  const wheel = {
    'demo/__init__.py': '',
    'demo-1.0.dist-info/METADATA': 'Metadata-Version: 2.1\nName: demo\nVersion: 1.0\nLicense: MIT\n',
    'demo-1.0.dist-info/WHEEL': 'Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n',
    'demo-1.0.dist-info/LICENSE': 'The MIT licence applies.',
  };
  writeFileSync(path, makeZip(wheel));
  const text = (await generate('conda', path, fixedOptions)).files[0]?.content;
  expect(text).toContain(
    '  url: https://index.example/packages/py3/d/demo/demo-{{ version }}-py3-none-any.whl\n',
  );
  expect(text).toContain('  noarch: python\n');
  expect(text).toContain('-m pip install demo-{{ version }}-py3-none-any.whl ');
  expect(text).toContain('    - wheel/demo-1.0.dist-info/LICENSE\n');
});
