import { describe, expect, test } from 'vitest';
import { generate } from '../../src/index.js';
import { makeSdist } from '../helpers/archives.js';
import { demoProject, fixedOptions, savedFile } from '../helpers/recipes.js';
import { debianFor } from '../targets/debian/recipe.js';

async function importing(code, project = '', options = {}) {
  const recipe = await debianFor(demoProject({ project, files: { 'demo/__init__.py': code } }), options);
  const depends = recipe.field('Depends').filter((entry) => !entry.startsWith('$'));
  return { depends, codes: recipe.codes, text: recipe.text };
}

describe('a module that Python has removed', () => {
  test.each([
    ['import os, imghdr', 'python3-standard-imghdr'],
    ['from cgi import parse_header', 'python3-legacy-cgi'],
    ['from distutils.version import LooseVersion', 'python3-setuptools'],
  ])('%s needs the project that carries it on', async (code, successor) => {
    expect(await importing(code)).toMatchObject({ depends: [successor], codes: ['undeclared-requirement'] });
  });

  test('needs nothing if upstream has seen to it, or the Python still has it', async () => {
    const declared = 'dependencies = ["legacy-cgi; python_version >= \'3.13\'"]';
    expect(await importing('import cgi', declared)).toMatchObject({
      depends: ['python3-legacy-cgi'],
      codes: [],
    });
    expect((await importing('import cgi', '', { python: '3.12' })).depends).toEqual([]);
  });

  test.each([
    ['from collections import OrderedDict, Mapping', 'collections.Mapping, which Python 3.10 removed'],
    ['import urllib2', 'urllib2, which Python 3 removed'],
  ])('%s has no such project, and draws a note', async (code, words) => {
    const { codes, text } = await importing(code);
    expect(codes).toEqual(['removed-api']);
    expect(text.replace(/\n# /g, ' ')).toContain(words);
  });
});

test("a name that a dependency removed counts by the distribution's version", async () => {
  const needs = 'dependencies = ["jinja2", "docutils"]';
  expect((await importing('from jinja2 import Markup', needs)).codes).toEqual(['removed-api']);
  expect((await importing('from docutils.utils.error_reporting import x', needs)).codes).toEqual([]);
});

test.each([
  ['from distutils.version import StrictVersion', ['python3-yaml']],
  ['print("install it")\n    raise', ['python3-yaml']],
  ['import json as yaml', []],
  ['if strict:\n        raise', []],
])('an import that is tried, and otherwise does "%s", needs %j', async (otherwise, depends) => {
  expect(await importing(`try:\n    import yaml\nexcept ImportError:\n    ${otherwise}`)).toMatchObject({
    depends,
  });
});

test('a module that Windows lacks keeps a conda package to Unix', async () => {
  const recipeOf = async (code) => {
    const sdist = makeSdist('demo-1.0', demoProject({ files: { 'demo/__init__.py': code } }));
    return (await generate('conda', savedFile('demo-1.0.tar.gz', sdist), fixedOptions)).files[0].content;
  };
  expect(await recipeOf('import os, fcntl')).toContain('- __unix');
  expect(await recipeOf('try:\n    import fcntl\nexcept ImportError:\n    fcntl = None')).not.toContain(
    '__unix',
  );
});

test.each([
  'import tkinter.ttk',
  'if PY2:\n    import Tkinter\nelse:\n    import tkinter',
  'try:\n    import Tkinter\nexcept ImportError:\n    import tkinter',
])('%j needs the package that Debian splits off from Python', async (code) => {
  expect(await importing(code)).toMatchObject({ depends: ['python3-tk'], codes: [] });
});

test('a part that the distribution splits off from a requirement is required too', async () => {
  const code = 'import gridfs, pymongo\nfrom PyQt5 import QtSvg';
  expect(await importing(code, 'dependencies = ["pymongo", "PyQt5"]')).toMatchObject({
    depends: ['python3-gridfs', 'python3-pymongo', 'python3-pyqt5', 'python3-pyqt5.qtsvg'],
    codes: [],
  });
});

test('a bound on a package that Debian numbers in its own way is left out, under a note', async () => {
  expect(await importing('', 'dependencies = ["regex>=2022.1.18"]')).toMatchObject({
    depends: ['python3-regex'],
    codes: ['bound-left-out'],
  });
});

test("a compiled __init__ is imported by its package's name", async () => {
  const setup = 'from setuptools import *\nsetup(ext_modules=[Extension("demo.__init__", ["c.c"])])';
  const { file } = await debianFor(demoProject({ files: { 'setup.py': setup, 'c.c': '' } }));
  expect(file('rules')).toContain("-c 'import demo'\n");
});
