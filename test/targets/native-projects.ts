// Small compiled projects, for tests of how a target names their libraries.
import { demoProject } from '../helpers/recipes.js';

/** One extension that includes `headers` and links `libraries`. */
export function linking({ headers = [], libraries = [], source = 'demo/fast.c', setup = '', project = '' }) {
  return demoProject({
    project,
    files: {
      'setup.py': `from setuptools import Extension, setup\n${setup}\nsetup(ext_modules=[Extension("demo.fast", ["${source}"], libraries=${JSON.stringify(libraries)})])\n`,
      [source]: ['Python.h', ...headers].map((header) => `#include <${header}>\n`).join(''),
    },
  });
}

/** Each of `options` is a Meson feature, by default `enabled` or `disabled`, that brings one pkg-config module. */
export function withMesonFeatures(options: [name: string, value: string, module: string][]) {
  return demoProject({
    tables: '[build-system]\nrequires = ["meson-python"]\nbuild-backend = "mesonpy"',
    files: {
      'meson.options': options
        .map(([name, value]) => `option('${name}', type: 'feature', value: '${value}')\n`)
        .join(''),
      'meson.build': [
        "project('demo', 'c')",
        "py = import('python').find_installation()",
        ...options.map(
          ([name, , module]) => `${name} = dependency('${module}', required: get_option('${name}'))`,
        ),
        `py.extension_module('fast', 'fast.c', dependencies: [${options.map(([name]) => name)}], install: true)`,
      ].join('\n'),
      'fast.c': '#include <Python.h>\n',
    },
  });
}
