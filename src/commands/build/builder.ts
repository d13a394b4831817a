import { cpSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Builder, BuildJob, BuildStep } from '../../ecosystems/builder.js';
import type { Ecosystem } from '../../ecosystems/types.js';
import { lookUp } from '../../support/collections.js';
import { UsageError } from '../../support/errors.js';
import type { BuilderOptions } from './types.js';
import { splitWords } from './words.js';

/** The user's command, else the ecosystem's own builder. No file ever names one. */
export async function chooseBuilder(
  ecosystem: Ecosystem,
  paths: string[],
  options: BuilderOptions,
): Promise<Builder> {
  if (options.builder !== undefined) return commandBuilder(options.builder);
  const builder = (await ecosystem.builder()).findBuilder({ paths, base: options.base });
  if (builder.isSandboxed || options.sandbox === false) return builder;
  throw new UsageError(
    `${builder.name} has no sandbox, so upstream's code would run with all your rights`,
    'Pass --no-sandbox to allow that, best inside a container. Or name a builder with a sandbox with --builder.',
  );
}

function commandBuilder(command: string): Builder {
  const words = splitWords(command);
  const [program] = words;
  if (!program)
    throw new UsageError('--builder names no command', 'Give one, such as "my-builder {source} {recipe}".');
  function* steps(job: BuildJob): Iterable<BuildStep> {
    const packages = join(job.scratch, 'packages');
    mkdirSync(packages);
    for (const folder of job.earlier) cpSync(folder, packages, { recursive: true });
    const values = {
      recipe: job.recipe,
      source: job.source,
      imports: job.imports.join(',') || 'sys',
      out: job.out,
      packages,
    };
    const fill = (word: string): string =>
      word.replace(/\{(\w+)\}/g, (whole, key: string) => lookUp(values, key) ?? whole);
    yield { command: words.map(fill), cwd: resolve() };
  }
  // Whoever names a command answers for its sandbox.
  return { name: program, isSandboxed: false, steps };
}
