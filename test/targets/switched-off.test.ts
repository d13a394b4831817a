import { expect, test } from 'vitest';
import { demoProject } from '../helpers/recipes.js';
import { inspectable } from './debian/recipe.js';
import { planFor, written } from './plans.js';

async function switchedOff(target: 'debian' | 'fedora') {
  const plan = await planFor(
    target,
    demoProject({ files: { 'tests/test_demo.py': 'import pytest\n\ndef test_it(): pass\n' } }),
  );
  const suite = plan.tests.mode === 'run' ? plan.tests : plan.tests.switchedOff;
  const tests = {
    mode: 'import' as const,
    reason: 'they need a server',
    switchedOff: { ...suite, tools: ['git'] },
  };
  return written(target, [{ ...plan, tests }]);
}

test('in debian/, a build profile turns on a suite that is switched off', async () => {
  const { file, field } = inspectable(await switchedOff('debian'));
  expect(field('Build-Depends').filter((entry) => entry.includes('<'))).toEqual([
    'git <!nocheck pkg.python-demo.tests>',
    'python3-pytest <!nocheck pkg.python-demo.tests>',
  ]);
  expect(file('rules')).toMatch(
    /-c 'import demo'\n.*^ifneq \(,\$\(filter pkg.python-demo.tests,.*^unexport PYBUILD_TEST_CUSTOM .*^export PYBUILD_TEST_PYTEST = 1\n.*^endif$/ms,
  );
});

test('in a spec, one %bcond does', async () => {
  const { text } = await switchedOff('fedora');
  expect(text).toMatch(/^%bcond tests 0$/m);
  expect(text).toContain(
    '%if %{with tests}\nBuildRequires:  git\nBuildRequires:  python3dist(pytest)\n%endif\n',
  );
  expect(text).toContain('%pyproject_check_import -t\n%if %{with tests}\n%pytest tests\n%endif\n');
});
