import { keepDirectives } from '../../src/needs/detectors/includes/directives.js';
import { detect } from '../../src/needs/detectors/includes/index.js';
import { noFindings } from '../../src/needs/findings.js';
import { memoryTree } from '../../test/helpers/memory-tree.js';

export const seeds = [
  `#include <zlib.h>\n#define MIN_VERSION 0x1230\n#if ZLIB_VER_MAJOR * 10 + ZLIB_VER_MINOR < 12\n#error 1.2 or later\n#elif ZLIB_VERNUM < MIN_VERSION || !ZLIB_CHECK_VERSION(1, 2, 3)\n#error\n#endif`,
  '#define A (B + 1) /* a\n*/\n#if defined(HAVE_X) && !A || __has_include(<a/b.h>) \\\n  && 0x10 << 2 >= F(1, (2))\n#include "a.h"\n#elif -A / 0\n# include <zlib.h> // z\n#else\nR"(\n#undef A\n)"\n#endif\n_PyList_Extend("/*");',
  '# distutils: sources = a.c, a.h\nfrom . cimport a, b as c\ninclude "a.pyx"\nIF not X:\n  cdef extern from *:\n    """\n    #include <gmp.h>\n    """\nELSE:\n  cimport numpy\n',
];

export function run(text) {
  const tree = memoryTree({
    'a.c': text,
    'a.h': keepDirectives(Buffer.from(text)),
    'b.pyx': text,
    'a.pxd': text,
  });
  const compilation = {
    sources: ['a.c', 'b.pyx'],
    includeFolders: [''],
    macros: new Map(),
    evidence: { file: 'a.c' },
  };
  const { bounds } = detect(
    { tree, project: { name: 'demo', habits: { cythonOutput: [] } } },
    { ...noFindings(), compilations: [compilation] },
  );
  for (const { specifiers } of bounds) specifiers();
}
