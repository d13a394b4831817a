import type { Compiler } from './types.js';

/** The DepURLs that rules name, as opposed to those that clues lead to. */
export const ids = {
  blas: 'dep:virtual/interface/blas',
  certificates: 'dep:generic/ca-certificates',
  cmake: 'dep:generic/cmake',
  lapack: 'dep:virtual/interface/lapack',
  make: 'dep:generic/make',
  ninja: 'dep:generic/ninja',
  openmp: 'dep:virtual/interface/openmp',
  pkgConfig: 'dep:generic/pkg-config',
  python: 'dep:generic/python',
  tkinter: 'dep:generic/tkinter',
};

export const allCompilers: Compiler[] = ['c', 'cxx', 'fortran', 'rust'];

export function compilerId(compiler: string): string {
  return `dep:virtual/compiler/${compiler}`;
}

export function isCompilerId(id: string): boolean {
  return id.startsWith(compilerId(''));
}

/** `zlib` for `dep:generic/zlib`. */
export function nameOfId(id: string): string {
  return id.split('?', 1)[0]?.split('/').at(-1) ?? id;
}

/** For comparing names: `LibFoo` is `foo`. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/^lib/, '');
}
