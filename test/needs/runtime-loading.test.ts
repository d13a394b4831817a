import { expect, test } from 'vitest';
import { builtWith, nativeOf } from '../helpers/native.js';

const head = 'import ctypes, sys\nfrom ctypes.util import find_library\n';

/** `zlib` if required, `zlib on` or `zlib off` if optional. */
async function loadedBy(files: Record<string, string>, tables = '') {
  const modules = Object.entries(files).map(([path, code]) => [path, head + code]);
  const project = { 'demo/__init__.py': '', ...Object.fromEntries(modules), 'pyproject.toml': tables };
  const { needs } = await nativeOf(builtWith('hatch', project));
  expect(needs.filter(({ role }) => role !== 'run')).toEqual([]);
  return needs.map(
    ({ id, feature }) =>
      id.replace('dep:generic/', '') + (feature ? ` ${feature.byDefault ? 'on' : 'off'}` : ''),
  );
}

test.each([
  ['ctypes.CDLL("libsodium.so.23")', ['libsodium']],
  ['ctypes.cdll.LoadLibrary(find_library("sodium") or "libsodium.so")', ['libsodium']],
  ['ctypes.CDLL(find_library("png" if sys.platform == "darwin" else "z"))', ['zlib']],
  ['from ._ffi import ffi\nffi.dlopen("sndfile")', ['libsndfile']],
  [
    'for name in ("cairo-2.dll", "no-such-one", "cairo", "png"):\n  try: lib = ctypes.CDLL(name); break\n  except OSError: pass',
    ['cairo on'],
  ],
  ['ctypes.CDLL(find_library("c")); ctypes.CDLL(None); ctypes.CDLL("libm.so.6")', []],
  ['ctypes.CDLL(__file__ + "/../libz.so")', []],
  ['def seldom():\n  return ctypes.CDLL("libz.so.1")', ['zlib off']],
  ['import ssl\nssl.get_default_verify_paths()', ['ca-certificates']],
])('%s', async (code, loaded) => {
  expect(await loadedBy({ 'demo/__init__.py': code })).toEqual(loaded);
});

test('a module that the package imports is required, and one that it does not is optional', async () => {
  const files = {
    'demo/__init__.py': 'from . import core',
    'demo/core.py': 'ctypes.CDLL("libz.so.1")',
    'demo/extra.py': 'ctypes.CDLL("libpng16.so.16")',
    'tests/test_a.py': 'ctypes.CDLL("libyaml-0.so.2")',
  };
  expect(await loadedBy(files)).toEqual(['libpng on', 'zlib']);
});

test('the library that a project says it wraps is required, however late it is loaded', async () => {
  const files = {
    'demo/core.py': 'class Box:\n  def __init__(self):\n    self.lib = ctypes.CDLL(find_library("sodium"))',
  };
  expect(await loadedBy(files, 'description = "Bindings to libsodium"')).toEqual(['libsodium']);
});

test('a name is followed into a helper in another module', async () => {
  const files = {
    'demo/__init__.py': 'from .helper import fetch\nlib = fetch("z")',
    'demo/helper.py': 'def fetch(name):\n  return ctypes.CDLL(find_library(name))',
  };
  expect(await loadedBy(files)).toEqual(['zlib']);
});

test('a wrapper that searches the disk by itself is known by the name that it looks for', async () => {
  const code =
    'import glob\nfor name in ("sodium",):\n  for path in glob.glob("/usr/lib/*" + name + "*"): ctypes.CDLL(path)';
  expect(await loadedBy({ 'demo/__init__.py': code }, 'description = "Bindings to libsodium"')).toEqual([
    'libsodium',
  ]);
});
