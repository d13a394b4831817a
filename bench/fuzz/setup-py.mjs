import { evaluateSetupPy } from '../../src/interpreters/python/index.js';
import { loadsOf } from '../../src/interpreters/python/loads.js';
import { defaultLimits } from '../../src/support/limits.js';
import { memoryTree } from '../../test/helpers/memory-tree.js';

export const seeds = [
  `import os, re, sys, glob, subprocess
from setuptools import *
from setuptools.command.build_ext import build_ext
libs = ['z'] + (['rt'] if sys.platform.startswith('linux') and not os.getenv('NO_RT') else [])
class Build(build_ext):
    @property
    def flags(self): return subprocess.check_output('pkg-config --libs %s' % 'png', shell=True).split()
    def build_extension(self, ext):
        try: ext.libraries += [f[2:] for f in self.flags if f.startswith('-l')]
        except (OSError, KeyError) as e: raise SystemExit(f"{e!r:>4}")
        super().build_extension(ext)
setup(name='a', packages=find_packages(exclude=['t*']), cmdclass={'build_ext': Build},
      ext_modules=[Extension('a.b', glob.glob('**/*.c'), libraries=libs, define_macros=[('A', 1)])])
`,
  `from pathlib import Path
import re, json, configparser, setuptools, helper
text = (Path(__file__).parent / 'helper.py').read_text()
d = {}; exec(compile(text, 'x', 'exec'), d)
v = re.sub(r'(?i)(?P<a>[a-z]+?)\\s*(?=\\d{1,3})|$', r'\\g<a>', text).rsplit(',', 1)[-1][::-1]
def g(a, *b, c=1, **k):
    while a < 3: a += 1; yield '{0[0]}{x}'.format([a], x=c) * 2
a, *b = sorted({*g(0)} | set('ab'), key=lambda s: len(s))
print >>f, "old", 0777
setuptools.setup(version=v, **{k: x for k, x in zip(b, enumerate(d.items()))}, x=helper.x, y=json.loads('[1]'))
`,
  `import ctypes.util, cffi
for name in ('a', 'libz.so.1'):
    try: lib = ctypes.CDLL(ctypes.util.find_library(name) or name); break
    except OSError: continue
else: del lib[0]
ffi = cffi.FFI(); ffi.set_source('_a', '#include <a.h>', libraries=list(map(str.strip, 'a, b'.split(','))))
`,
];

export async function run(text) {
  const files = { 'setup.py': text, 'helper.py': 'x = "a 1, b"\n', 'a/__init__.py': '', 'a/b.c': '' };
  const tree = memoryTree(files, { ...defaultLimits, 'evaluator-steps': 200_000 });
  const { stopped } = await evaluateSetupPy(tree);
  if (stopped !== undefined && !stopped.includes('evaluator-steps')) throw new Error(stopped);
  loadsOf(tree, 'setup.py', (name) => name === 'z');
}
