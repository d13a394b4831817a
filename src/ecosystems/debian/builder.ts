import { execFileSync } from 'node:child_process';
import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { basename, join } from 'node:path';
import { InputError, UsageError } from '../../support/errors.js';
import { readIfPresent } from '../../support/files.js';
import {
  type BuildJob,
  type BuildStep,
  type FindBuilder,
  filesIn,
  layOut,
  requireProgram,
} from '../builder.js';
import { importCheckFiles, sourcePackage } from './source-package.js';

const defaultSuite = 'trixie';

/** sbuild in unshare mode, which needs no root and gives the build no network. */
export const findBuilder: FindBuilder = ({ base: suite = defaultSuite }) => {
  if (!/^[a-z]+$/.test(suite))
    throw new UsageError(`"${suite}" is not a Debian suite`, 'Give one such as unstable.');
  for (const program of ['sbuild', 'newuidmap'])
    requireProgram(program, 'Run "apt install sbuild mmdebstrap uidmap".');
  requireSubordinateIds();

  // Where sbuild itself looks, so that a base system of the user's own is taken.
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'sbuild');
  const architecture = execFileSync('dpkg', ['--print-architecture'], { encoding: 'utf8' }).trim();
  const [existing] = filesIn(cache, new RegExp(`^${suite}-${architecture}\\.tar(?:\\.\\w+)?$`));
  if (!existing) requireProgram('mmdebstrap', 'Run "apt install mmdebstrap".');
  const tarball = existing ?? join(cache, `${suite}-${architecture}.tar`);
  const sbuild = ['sbuild', '--chroot-mode=unshare', `--chroot=${tarball}`, `--dist=${suite}`, '--verbose'];
  return {
    name: 'sbuild',
    isSandboxed: true,
    setUp: existing
      ? undefined
      : { what: `making sbuild's base system, ${tarball}`, steps: () => makeBase(suite, cache, tarball) },
    steps: (job) =>
      steps([...sbuild, '--arch-all', '--no-run-lintian', '--no-run-piuparts', '--no-run-autopkgtest'], job),
  };
};

function requireSubordinateIds(): void {
  const { username, uid } = userInfo();
  const owners = (readIfPresent('/etc/subuid')?.toString() ?? '')
    .split('\n')
    .map((line) => line.split(':')[0]);
  if (owners.includes(username) || owners.includes(String(uid))) return;
  throw new InputError(
    `sbuild needs a range of ids for ${username} in /etc/subuid`,
    `As root, run "usermod --add-subuids 1000000-1065535 --add-subgids 1000000-1065535 ${username}".`,
  );
}

function* makeBase(suite: string, cache: string, tarball: string): Iterable<BuildStep> {
  const partial = join(cache, `partial.${process.pid}.tar`);
  mkdirSync(cache, { recursive: true });
  try {
    yield {
      command: ['mmdebstrap', '--mode=unshare', '--variant=buildd', '--include=debhelper', suite, partial],
    };
    renameSync(partial, tarball);
  } finally {
    rmSync(partial, { force: true });
  }
}

function* steps(sbuild: string[], job: BuildJob): Iterable<BuildStep> {
  const offering = (folders: string[]): string[] =>
    folders.flatMap((folder) => filesIn(folder, /\.deb$/)).map((deb) => `--extra-package=${deb}`);
  const source = join(job.scratch, 'source');
  // Such as the vendored crates, which the packager puts beside debian/ or beside its folder.
  const components = [job.recipe, join(job.recipe, '..')]
    .flatMap((folder) => filesIn(folder, /\.orig-[\w-]+\.tar\.\w+$/))
    .filter((path) => basename(path).startsWith(job.orig.path.replace(/\.orig\..*/, '.orig-')));
  const upstream = [
    job.orig,
    ...components.map((path) => ({ path: basename(path), content: readIfPresent(path) ?? Buffer.alloc(0) })),
  ];
  layOut(source, job.files);
  const dsc = yield* sourcePackage(source, upstream);
  yield { command: [...sbuild, ...offering(job.earlier), dsc], cwd: job.out };

  // A second build, whose only requirement is the first one's packages, shows that they install and import.
  const check = join(job.scratch, 'check');
  const packages = filesIn(job.out, /(?<!-dbgsym)_[^_]+_[^_]+\.deb$/).map((deb) =>
    basename(deb).replace(/_.*/, ''),
  );
  layOut(check, importCheckFiles(packages, job.imports));
  const checkDsc = yield* sourcePackage(check, []);
  yield { command: [...sbuild, ...offering([...job.earlier, job.out]), checkDsc], cwd: check };
}
