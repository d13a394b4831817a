import { toolTable } from '../../../interpreters/shared/pyproject.js';
import { treePath } from '../../../sources/paths.js';
import { stringAt, stringsAt, tablesAt, valueAt } from '../../../standards/toml.js';
import type { Evidence } from '../../../support/facts.js';
import type { Feature } from '../../types.js';
import type { NestedBuild, Release } from '../types.js';

export interface CargoBuild {
  manifest: string;
  /** With `default`, unless the build turns that off. */
  features: string[];
  feature?: Feature | undefined;
  evidence: Evidence;
}

/** The crates that maturin, setuptools-rust or setup.py have Cargo build. */
export function cargoBuilds({ tree, project }: Release, nested: NestedBuild[]): CargoBuild[] {
  const fromTable = (table: unknown, pathKey: string, key: string): CargoBuild => ({
    manifest: treePath(stringAt(table, pathKey) ?? 'Cargo.toml'),
    features: [
      ...(valueAt(table, 'no-default-features') === true ? [] : featuresIn(stringsAt(table, 'args') ?? [])),
      ...(stringsAt(table, 'features') ?? []),
    ],
    evidence: { file: 'pyproject.toml', key },
  });
  const builds = ['ext-modules', 'bins'].flatMap((key) =>
    tablesAt(toolTable(tree, 'setuptools-rust'), key).map((table) =>
      fromTable(table, 'path', `tool.setuptools-rust.${key}`),
    ),
  );
  if (project.backend?.name === 'maturin') {
    const build = fromTable(toolTable(tree, 'maturin'), 'manifest-path', 'build-system.build-backend');
    // maturin's other standard layout keeps the crate in rust/.
    builds.push(tree.has(build.manifest) ? build : { ...build, manifest: 'rust/Cargo.toml' });
  }
  for (const { system, path, args, feature, evidence } of nested) {
    if (system === 'cargo')
      builds.push({ manifest: treePath(path), features: featuresIn(args), feature, evidence });
  }
  return builds;
}

function featuresIn(args: string[]): string[] {
  const named = args.flatMap((arg, index) => {
    if (args[index - 1] === '--features') return [arg];
    return arg.startsWith('--features=') ? [arg.slice('--features='.length)] : [];
  });
  return [
    ...(args.includes('--no-default-features') ? [] : ['default']),
    ...named.flatMap((list) => list.match(/[^\s,]+/g) ?? []),
  ];
}
