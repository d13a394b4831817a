import { findNative } from '../../src/needs/index.js';
import type { Native } from '../../src/needs/types.js';
import { settleUncatalogued } from '../../src/needs/uncatalogued.js';
import { readProject } from '../../src/project/index.js';
import { defaultLimits, type Limits } from '../../src/support/limits.js';
import { memoryTree } from './memory-tree.js';

type Files = Record<string, string | Buffer>;

const backends = {
  meson: ['meson-python', 'mesonpy'],
  cmake: ['scikit-build-core', 'scikit_build_core.build'],
  maturin: ['maturin', 'maturin'],
  hatch: ['hatchling', 'hatchling.build'],
};

/** A project `demo` with that backend. `pyproject.toml` among the files holds further tables. */
export function builtWith(backend: keyof typeof backends, files: Files): Files {
  const [requirement, module] = backends[backend];
  const head = `[build-system]\nrequires = ["${requirement}"]\nbuild-backend = "${module}"\n`;
  const project = '[project]\nname = "demo"\nversion = "1.0"\n';
  return { ...files, 'pyproject.toml': `${head}${project}${files['pyproject.toml'] ?? ''}` };
}

export async function nativeOf(
  files: Files,
  limits: Partial<Limits> = {},
  kind: 'sdist' | 'wheel' = 'sdist',
) {
  const tree = memoryTree(files, { ...defaultLimits, ...limits });
  const origin = {
    kind,
    filename: kind === 'wheel' ? 'demo-1.0-cp313-cp313-linux_x86_64.whl' : 'demo-1.0.tar.gz',
  };
  return findNative(tree, await readProject(tree, origin), origin);
}

/** As a target sees it that has one package for each need whose id holds one of `words`, and no other. */
export function settledWith(native: Native, ...words: string[]) {
  return settleUncatalogued(native, ({ id }) => words.filter((word) => id.includes(word)));
}

/** The libraries but Python: `zlib` if required, `zlib on` or `zlib off` if optional. */
export function librariesOf({ needs }: Native) {
  return needs
    .filter(({ role, id }) => role === 'host' && id !== 'dep:generic/python')
    .map(({ id, feature }) => {
      const name = id.replace(/^dep:(generic|virtual\/interface)\//, '');
      return feature ? `${name} ${feature.byDefault ? 'on' : 'off'}` : name;
    });
}

export function needNamed({ needs }: Native, name: string) {
  return needs.find(({ id }) => id.endsWith(`/${name}`));
}

/** A package `demo` whose setup.py runs `code`, and then calls `setup()` with these further arguments. */
export function withSetupPy(code: string, args = '', files: Files = {}): Files {
  const call = `setup(name="demo", version="1.0", packages=["demo"], ${args})`;
  return {
    'setup.py': `import os\nfrom setuptools import Distribution, Extension, setup\n${code}\n${call}\n`,
    'demo/__init__.py': '',
    ...files,
  };
}
