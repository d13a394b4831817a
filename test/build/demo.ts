import { fileURLToPath } from 'node:url';
import { makeSdist } from '../helpers/archives.js';
import { demoProject, savedFile } from '../helpers/recipes.js';

export const testFunctions = (count: number) =>
  Array.from({ length: count }, (_, i) => `def test_${i}():\n    pass\n`).join('');

/** An sdist with a suite that runs by default. */
export function demoSdist({ project = '', files = {} } = {}) {
  const suite = {
    'tests/test_a.py': testFunctions(10),
    'tests/test_b.py': testFunctions(2),
    'tests/test_c.py': testFunctions(9),
  };
  return savedFile(
    'demo-1.0.tar.gz',
    makeSdist('demo-1.0', demoProject({ project, files: { ...suite, ...files } })),
  );
}

/** The command of builder.mjs, with these rules. */
export function builderWith(rules: object[]) {
  const script = fileURLToPath(new URL('builder.mjs', import.meta.url));
  return `'${process.execPath}' '${script}' '${savedFile('rules.json', JSON.stringify(rules))}' {recipe} {out} {packages}`;
}
