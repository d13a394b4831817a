import type { Problem } from '../../logs/types.js';
import type { Plan } from '../../plan/types.js';

export type Purpose = 'build' | 'run' | 'test';

export const whoNeeds: Record<Purpose, string> = {
  build: 'the build needs',
  run: 'the installed package needs',
  test: 'the tests need',
};

/** What a missing thing is needed for. If a test fails while it imports the package, the package itself needs it. */
export function purposeOf({ stage, importing }: Problem, { imports }: Plan): Purpose {
  if (stage === 'import') return 'run';
  if (stage !== 'tests') return 'build';
  const files = imports
    .map((name) => `/${name.replaceAll('.', '/')}`)
    .flatMap((path) => [`${path}.py`, `${path}/__init__.py`]);
  return importing.some((path) => files.some((file) => `/${path}`.endsWith(file))) ? 'run' : 'test';
}
