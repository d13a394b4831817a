// Checks all of pyproject.toml but `[project]`.
import { type ExternalTable, readExternalTable } from '../../standards/external.js';
import { expandGroups } from '../../standards/groups.js';
import { parseRequirement } from '../../standards/requirement.js';
import type { TomlTable } from '../../standards/toml.js';
import type { Checker } from '../../support/checker.js';
import type { Limits } from '../../support/limits.js';
import { staysInside } from '../../support/paths.js';
import { isObjectReference } from './python-names.js';

/** Returns `[external]`, which has a part in core metadata. */
export function checkOtherTables(pyproject: TomlTable, checker: Checker, limits: Limits): ExternalTable {
  checker.onlyKeys(
    '',
    pyproject,
    ['project', 'build-system', 'dependency-groups', 'external', 'tool'],
    'warning',
  );
  checker.table('tool', pyproject.tool);
  checkBuildSystem(pyproject['build-system'], checker, limits);
  expandGroups(
    'dependency-groups',
    pyproject['dependency-groups'],
    (text) => parseRequirement(text, limits),
    checker,
    limits,
  );
  const external = readExternalTable(pyproject.external, limits);
  for (const problem of external.problems) checker.problems.push(problem);
  return external;
}

function checkBuildSystem(value: unknown, checker: Checker, limits: Limits): void {
  const table = checker.table('build-system', value);
  if (!table) return;
  checker.onlyKeys('build-system', table, ['requires', 'build-backend', 'backend-path'], 'warning');
  if (table.requires === undefined)
    checker.expected('build-system.requires', 'an array of strings', undefined);
  checker.strings('build-system.requires', table.requires, (text) => parseRequirement(text, limits));
  checker.parsed('build-system.build-backend', table['build-backend'], (backend, key) => {
    if (!isObjectReference(backend)) checker.expected(key, 'a module, or module:object', backend);
  });
  checker.strings('build-system.backend-path', table['backend-path'], (path, key) => {
    if (path !== '' && !staysInside(path)) checker.expected(key, 'a folder in the project', path);
  });
}
