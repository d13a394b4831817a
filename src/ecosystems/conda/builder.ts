import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sha256Of } from '../../sources/hashing.js';
import { type BuildJob, type BuildStep, type FindBuilder, layOut, requireProgram } from '../builder.js';

/** rattler-build for a recipe.yaml, and conda-build for a meta.yaml. Each installs the package anew to test it. */
export const findBuilder: FindBuilder = ({ paths, base: channel = 'conda-forge' }) => {
  const isRattler = paths.some((path) => path.endsWith('recipe.yaml'));
  const name = isRattler ? 'rattler-build' : 'conda-build';
  const otherwise = isRattler ? '' : ' For rattler-build, pass --recipe-format v1.';
  requireProgram(
    name,
    `Run "conda install -c conda-forge ${name}" or "pixi global install ${name}".${otherwise}`,
  );
  return { name, isSandboxed: false, steps: (job) => steps(isRattler, channel, job) };
};

function* steps(isRattler: boolean, channel: string, job: BuildJob): Iterable<BuildStep> {
  const isRecipe = ({ path }: { path: string }): boolean => /(?:recipe|meta)\.yaml$/.test(path);
  const recipe = join(job.scratch, job.files.find(isRecipe)?.path ?? '');
  const variants = join(job.scratch, 'variants.yaml');
  layOut(job.scratch, [
    ...job.files.map((file) =>
      isRecipe(file) ? { ...file, content: withLocalSource(file.content, job.source) } : file,
    ),
    { path: 'variants.yaml', content: variantsFor(job.python) },
  ]);
  const channels = [...job.earlier.map((folder) => pathToFileURL(folder).href), channel].flatMap((each) => [
    '-c',
    each,
  ]);
  const command = isRattler
    ? ['rattler-build', 'build', '--recipe', recipe, '--output-dir', job.out, '--log-style', 'plain']
    : [
        'conda-build',
        dirname(recipe),
        '--output-folder',
        job.out,
        '--override-channels',
        '--no-anaconda-upload',
      ];
  yield { command: [...command, '-m', variants, ...channels] };
}

/** The release need not be published yet. The recipe's hash shows that it is the same file. */
function withLocalSource(content: Uint8Array, source: string): string {
  const text = Buffer.from(content).toString();
  const isSame = text.includes(sha256Of(readFileSync(source)));
  return isSame
    ? text.replace(/^( +(?:- )?url: ).*/m, (_, key: string) => `${key}${pathToFileURL(source).href}`)
    : text;
}

/** What a recipe expects of conda-forge's global pinning, for one Python. */
function variantsFor(python: string): string {
  const [library, version] =
    process.platform === 'darwin' ? ['macosx_deployment_target', '11.0'] : ['sysroot', '2.17'];
  const values = {
    python: `${python}.*`,
    python_min: python,
    c_stdlib: library,
    c_stdlib_version: version,
    is_python_min: true,
    is_abi3: true,
  };
  return Object.entries(values)
    .map(([key, value]) => `${key}:\n  - ${JSON.stringify(value)}\n`)
    .join('');
}
