import { readProject } from '../../src/project/index.js';
import type { Origin } from '../../src/sources/types.js';
import { formatRequirement } from '../../src/standards/requirement.js';
import type { Requirement } from '../../src/standards/types.js';
import type { Fact } from '../../src/support/facts.js';
import { memoryTree } from '../helpers/memory-tree.js';

export type Files = Record<string, string | Buffer>;

export function read(files: Files, kind: Origin['kind'] = 'sdist') {
  return readProject(memoryTree(files), { kind, filename: 'demo' });
}

/** A fact's value; the test fails if it is unknown. */
export function sure<T>(fact: Fact<T>) {
  if (!fact.known) throw new Error(`unknown: ${fact.reason}`);
  return fact.value;
}

export function texts(requirements: readonly Requirement[] = []) {
  return requirements.map(formatRequirement);
}

/** A pyproject.toml of the project `demo`. `rest` goes on within `[project]`. */
export function pyproject(backend: string, rest = '', name = 'demo') {
  const version = rest.includes('"version"') ? '' : 'version = "1.0"';
  return `[build-system]\nrequires = []\nbuild-backend = "${backend}"\n[project]\nname = "${name}"\n${version}\n${rest}\n`;
}

export function setupPy(keywords: string, before = '') {
  return `from setuptools import *\n${before}\nsetup(name="demo", version="1.0", ${keywords})\n`;
}

export function pkgInfo(fields = '', version = '2.1') {
  return `Metadata-Version: ${version}\nName: demo\nVersion: 1.0\n${fields}`;
}

/** Empty files at these paths. */
export function empty(...paths: string[]) {
  return Object.fromEntries(paths.map((path) => [path, '']));
}
