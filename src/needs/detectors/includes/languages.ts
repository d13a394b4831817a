import { posix } from 'node:path';
import type { Compiler } from '../../types.js';

/** The compiler that a source file takes. `cxx` is what its compilation says of Cython and SWIG output. */
export function compilerOf(path: string, cxx: boolean): Compiler | undefined {
  const ending = posix.extname(path.replace(/\.(in|src|tp)$/, '')).slice(1);
  if (/^(cc|cpp|cxx|c\+\+|C)$/.test(ending)) return 'cxx';
  if (/^(f|for|f77|f90|f95|f03|f08)$/i.test(ending)) return 'fortran';
  if (/^(pyx|py|i)$/.test(ending)) return cxx ? 'cxx' : 'c';
  return ending === 'c' ? 'c' : undefined;
}
