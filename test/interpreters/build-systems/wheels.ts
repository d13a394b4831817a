import { readFileSync } from 'node:fs';
import { parse } from 'smol-toml';
import { builtWith } from '../../helpers/native.js';

/** The projects of wheels.toml. */
export function wheelCases() {
  const cases = parse(readFileSync(new URL('wheels.toml', import.meta.url), 'utf8'));
  return Object.entries(cases).map(([name, { backend, settings = '', empty, files, wheel }]) => ({
    name,
    backend,
    wheel,
    files: builtWith(backend, {
      ...Object.fromEntries(empty.map((path) => [path, ''])),
      ...files,
      'pyproject.toml': settings,
    }),
  }));
}
