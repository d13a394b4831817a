import { toolTable } from '../../interpreters/shared/pyproject.js';
import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { iniOption, parseIni } from '../../standards/ini.js';
import { stringAt, stringsAt, type TomlTable, tablesAt, valueAt } from '../../standards/toml.js';
import type { Evidence } from '../../support/facts.js';
import { addFindings, noFindings } from '../findings.js';
import { nativeCpuFlag, noteOnNativeCpu } from '../obstacles.js';
import type { Clue } from '../types.js';
import { macrosOf } from './macros.js';
import { linkNameIn } from './setup-py/commands.js';
import type { Findings, Release } from './types.js';

/** The extensions that pyproject.toml declares, and the libraries that setup.cfg adds to every extension. */
export function detect({ tree }: Release, earlier: Readonly<Findings>): Partial<Findings> {
  const declared = tablesAt(toolTable(tree, 'setuptools'), 'ext-modules').map((table) =>
    fromTable(tree, table),
  );
  const compiles = declared.length + earlier.compilations.length > 0;
  return [...declared, compiles ? fromSetupCfg(tree) : {}].reduce<Findings>(addFindings, noFindings());
}

function link(name: string, evidence: Evidence): Clue {
  return { kind: 'link', name, role: 'host', evidence };
}

function fromTable(tree: Tree, table: TomlTable): Partial<Findings> {
  const evidence = { file: 'pyproject.toml', key: 'tool.setuptools.ext-modules' };
  const list = (key: string): string[] => stringsAt(table, key) ?? [];
  const flags = [...list('extra-compile-args'), ...list('extra-link-args'), ...list('swig-opts')];
  const pairs = valueAt(table, 'define-macros');
  const macros = (Array.isArray(pairs) ? pairs : []).map((pair) => [pair].flat().join('='));
  const compilation = {
    sources: list('sources').map((path) => treePath(path)),
    includeFolders: list('include-dirs').map((path) => treePath(path)),
    macros: macrosOf(macros, flags),
    cxx: stringAt(table, 'language') === 'c++' || flags.includes('-c++'),
    evidence,
  };
  const flag = nativeCpuFlag(flags);
  // Only a setup.py could write further files.
  const isWhole = !tree.has('setup.py') && valueAt(table, 'optional') !== true;
  const lacking = compilation.sources.filter(
    (path) => isWhole && !tree.has(path) && !tree.has(path.replace(/\.\w+$/, '.pyx')),
  );
  return {
    compilations: [{ ...compilation, module: stringAt(table, 'name'), isForAllSystems: isWhole }],
    generatesNothingElse: isWhole,
    missingFiles: lacking.map((path) => ({ path, evidence })),
    notes: flag ? [noteOnNativeCpu(flag, evidence)] : [],
    clues: [...list('libraries'), ...flags.flatMap((flag) => linkNameIn(flag) ?? [])].map((name) =>
      link(name, evidence),
    ),
    abi3: valueAt(table, 'py-limited-api') === true,
  };
}

function fromSetupCfg(tree: Tree): Partial<Findings> {
  const ini = parseIni(tree.text('setup.cfg') ?? '');
  const libraries = iniOption(ini, 'build_ext', 'libraries');
  const names = libraries?.value.match(/[^\s,]+/g) ?? [];
  return {
    clues: names.map((name) => link(name, { file: 'setup.cfg', line: libraries?.line })),
    abi3: ['py_limited_api', 'py-limited-api'].some((key) =>
      iniOption(ini, 'bdist_wheel', key)?.value.startsWith('cp3'),
    ),
  };
}
