// Small projects that install more than modules, for the targets that must account for every file.
import { demoProject } from '../helpers/recipes.js';

/** `setup` is the arguments of setup(), and each of `paths` an empty file. */
export function installing(setup: string, paths: string[], project = '') {
  const files = Object.fromEntries(paths.map((path) => [path, '']));
  return demoProject({
    project,
    files: { ...files, 'setup.py': `from setuptools import Extension, setup\nsetup(${setup})` },
  });
}

export const withStrays = installing('packages=["demo", "tests"], py_modules=["noxfile"]', [
  'tests/__init__.py',
  'noxfile.py',
]);

export const withMisplacedData = installing(
  'packages=["demo"], data_files=[("/usr/share/doc/demo", ["guide.txt"]), ("etc/demo", ["demo.conf"]), ("", ["LICENSE"])]',
  ['guide.txt', 'demo.conf'],
);

export function licensedPart(paths: string[], expression?: string, rest = {}) {
  return { paths, expression, copyrights: [], files: [], texts: {}, isBuilt: true, ...rest };
}

export const withOldNamespace = {
  ...installing('packages=["ns", "ns.demo"], namespace_packages=["ns"]', [
    'ns/__init__.py',
    'ns/demo/__init__.py',
  ]),
  'tests/test_demo.py': 'import pytest\n\ndef test_it(): pass\n',
};
