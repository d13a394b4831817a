import type { Tree } from '../../sources/types.js';
import { quoted } from '../../support/text.js';
import type { TestSuite } from '../types.js';
import type { PytestConfig } from './config.js';
import { foreignFixtures } from './fixtures.js';
import { knowledge, looksLike } from './knowledge.js';
import { filterImports, type Listed, otherPlugins, pluginsFor } from './requirements.js';
import type { Scan } from './scan.js';

/** What running a suite under pytest takes beyond its imports. */
interface PytestNeeds extends Pick<TestSuite, 'clearOptions' | 'obstacles'> {
  projects: string[];
}

/** pytest runs unittest's tests too, but is asked for only if upstream uses it or unittest would find nothing. */
export function usesPytest(scan: Scan, config: PytestConfig, listed: Listed): boolean {
  const pytestStyle = /^(?:import|from) pytest\b|^(?:async )?def test_/m;
  return (
    config.file !== undefined ||
    listed.tests.some(({ name }) => name.startsWith('pytest')) ||
    scan.files.some(({ path, code }) => /conftest\.py$|_test\.py$/.test(path) || pytestStyle.test(code)) ||
    !scan.files.some(({ code }) => code.includes('TestCase'))
  );
}

/** `hasOwnFixtures` says that fixtures may come from code that the scan did not read. */
export function pytestNeeds(
  scan: Scan,
  config: PytestConfig,
  listed: Listed,
  hasOwnFixtures: boolean,
): PytestNeeds {
  const addopts = config.options.get('addopts') ?? [];
  const clearOptions = addopts.some((word) => looksLike('unwanted-option', word));
  const fixtures = scan.isWhole ? foreignFixtures(scan.files) : [];
  const unknownFixture = hasOwnFixtures
    ? undefined
    : fixtures.find(
        ({ name, isDoubtful }) =>
          !isDoubtful && !knowledge().plugins.some((plugin) => plugin.fixtures?.includes(name)),
      );
  const possibleProviders = unknownFixture ? otherPlugins(listed) : [];
  const isUnprovided =
    possibleProviders.length === 0 && !scan.files.some(({ path }) => path.endsWith('conftest.py'));
  const called = pluginsFor(scan, fixtures, config, clearOptions ? [] : addopts, listed);
  return {
    projects: ['pytest', ...filterImports(scan, config), ...called, ...possibleProviders],
    clearOptions,
    obstacles:
      unknownFixture && isUnprovided
        ? [
            {
              reason: `they use the fixture ${quoted(unknownFixture.name)}, which the release leaves out`,
              evidence: unknownFixture.evidence(),
            },
          ]
        : [],
  };
}

/** The project is a pytest plugin itself, or its tests load one by name. */
export function loadsPlugins(tree: Tree, scan: Scan): boolean {
  return (
    ['pyproject.toml', 'setup.cfg', 'setup.py'].some((file) => tree.text(file)?.includes('pytest11')) ||
    scan.files.some(({ code }) => code.includes('pytest_plugins'))
  );
}
