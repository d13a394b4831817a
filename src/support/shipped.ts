import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lazy } from './collections.js';

// This module runs from src/ in tests and from dist/ when bundled, so the package's folder is searched for.
const packageFolder = lazy((): string => {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
});

/** The path of a file that the build wrote under dist/. */
export function shippedPath(path: string): string {
  return join(packageFolder(), 'dist', path);
}

/** Reads JSON that our own build wrote, which therefore needs no validation. */
export function shippedJson<T>(path: string): T {
  return JSON.parse(readFileSync(shippedPath(path), 'utf8')) as T;
}

interface About {
  version: string;
  /** Changes with any source, data file or dependency; cached facts are keyed by it. */
  build: string;
  /** PyPI's origin, without a final slash. */
  pypi: string;
}

export const about = lazy(() => shippedJson<About>('data/about.json'));
