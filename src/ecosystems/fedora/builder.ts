import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../../support/errors.js';
import {
  type BuildJob,
  type BuildStep,
  type FindBuilder,
  filesIn,
  layOut,
  requireProgram,
} from '../builder.js';

/** mock, with the machine's default configuration unless `base` names another. */
export const findBuilder: FindBuilder = ({ base = 'default' }) => {
  requireProgram('mock', 'Run "dnf install mock", then "usermod -aG mock $USER" as root, and log in again.');
  const groups = execFileSync('id', ['-Gn'], { encoding: 'utf8' }).trim().split(' ');
  if (!groups.includes('mock') && process.getuid?.() !== 0) {
    throw new InputError(
      'mock runs only for members of the group mock',
      'As root, run "usermod -aG mock $USER". Then log in again.',
    );
  }
  return { name: 'mock', isSandboxed: true, steps: (job) => steps(base, job) };
};

function* steps(configuration: string, job: BuildJob): Iterable<BuildStep> {
  // Without --verbose, mock shows rpmbuild's output only to a terminal.
  const mock = ['mock', `--root=${configuration}`, '--uniqueext=recipegen', '--verbose'];
  const packagesIn = (folder: string): string[] =>
    filesIn(folder, /^(?!.*-debug(?:info|source)-).*(?<!src)\.rpm$/);
  const earlier = job.earlier.flatMap(packagesIn);
  layOut(job.scratch, [...job.files, job.orig]);
  // The archive of vendored crates, which the packager puts beside the spec.
  for (const path of filesIn(job.recipe, /-vendor\.tar\.\w+$/))
    copyFileSync(path, join(job.scratch, basename(path)));
  const [spec] = filesIn(job.scratch, /\.spec$/);

  yield {
    command: [
      ...[...mock, '--rebuild', `--spec=${spec}`, `--sources=${job.scratch}`, `--resultdir=${job.out}`],
      ...earlier.map((rpm) => `--additional-package=${rpm}`),
    ],
  };
  // In a fresh root, so that a requirement which only the build had is missed.
  yield { command: [...mock, '--clean'] };
  // An extra's package, such as python3-foo+bar, would bring requirements that hide a missing one.
  const isExtra = (rpm: string): boolean => /\+.*-.*-/.test(basename(rpm));
  const built = packagesIn(job.out).filter((rpm) => !isExtra(rpm));
  yield { command: [...mock, '--install', ...earlier, ...built] };
  if (job.imports.length > 0)
    yield {
      command: [...mock, '--unpriv', '--chroot', '--', 'python3', '-c', `import ${job.imports.join(', ')}`],
    };
}
