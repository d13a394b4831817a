import { cpSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sha256Of } from '../../sources/hashing.js';
import { type BuildJob, type BuildStep, type FindBuilder, layOut, requireProgram } from '../builder.js';
import { packageInFolder } from './folders.js';

/** The user's Spack, in an environment whose first repository holds the recipe. */
export const findBuilder: FindBuilder = () => {
  requireProgram('spack', 'Clone Spack 1.0 or later with git, and source its share/spack/setup-env.sh.');
  return { name: 'spack install', isSandboxed: false, steps };
};

function* steps(job: BuildJob): Iterable<BuildStep> {
  const name = packageInFolder(dirname(job.files[0]?.path ?? ''));
  const repository = join(job.scratch, 'spack_repo', 'recipegen');
  const mirror = join(job.scratch, 'mirror');
  const archive = readFileSync(job.source);
  const sha256 = sha256Of(archive);
  const ending = /\.(?:tar\.\w+|\w+)$/.exec(job.source)?.[0] ?? '';
  const environment = {
    specs: [`recipegen.${name}`],
    repos: { recipegen: repository },
    mirrors: { recipegen: { url: pathToFileURL(mirror).href, binary: false } },
    view: false,
    // An installation from an earlier round must not pass for this recipe's.
    concretizer: { reuse: 'dependencies' },
  };
  layOut(mirror, [
    { path: `_source-cache/archive/${sha256.slice(0, 2)}/${sha256}${ending}`, content: archive },
  ]);
  layOut(repository, [{ path: 'repo.yaml', content: 'repo:\n  namespace: recipegen\n  api: v2.0\n' }]);
  layOut(job.scratch, [{ path: 'spack.yaml', content: JSON.stringify({ spack: environment }) }]);
  for (const folder of job.earlier) cpSync(folder, join(repository, 'packages'), { recursive: true });
  layOut(join(repository, 'packages'), job.files);

  const spack = ['spack', '--env-dir', job.scratch];
  const alias = `recipegen-${name}`;
  // Only a verbose log shows how many of upstream's tests ran. The dependencies' output would pass for this package's.
  yield { command: [...spack, 'install', '--only=dependencies', '--fail-fast', '--show-log-on-error'] };
  yield { command: [...spack, 'install', '--verbose'] };
  yield {
    command: [...spack, 'test', 'run', '--alias', alias, name],
    onFailure: [...spack, 'test', 'results', '--logs', alias],
  };
  // The package is in Spack's own store. A later build needs its recipe.
  layOut(job.out, job.files);
}
