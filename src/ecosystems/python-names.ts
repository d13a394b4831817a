import { fromDebianVersion } from '../standards/debian-version.js';
import { normalizeName } from '../standards/names.js';
import { lazy, lookUp } from '../support/collections.js';
import { shippedJson } from '../support/shipped.js';
import { shippedTable } from '../support/table.js';
import type { Ecosystem } from './types.js';

interface DebianPython {
  package: string;
  /** Upstream's version in PEP 440's spelling, without Debian's epoch, repack suffix or revision. */
  version: string;
  /** 0 if the package has none. */
  epoch: number;
}

type Renames = Record<string, string>;
type Exceptions = { 'standard-library': string[]; 'same-as': Renames } & Partial<Record<Ecosystem, Renames>>;

const exceptions = lazy(() => shippedJson<Exceptions>('data/python-exceptions.json'));
const condaForge = shippedTable('data/python-conda-forge.tsv');
const debian = shippedTable('data/python-debian.tsv');
const spack = shippedTable('data/python-spack.tsv');

const rules: Record<Ecosystem, (name: string) => string> = {
  fedora: (name) => `python3dist(${name})`,
  debian: (name) => debian(name)?.[0] ?? `python3-${name.replace(/^python-/, '')}`,
  'conda-forge': (name) => condaForge(name)?.[0] ?? name,
  spack: (name) => spack(name)?.[0] ?? `py-${name}`,
};

/** What an ecosystem calls a PyPI project, whether it has it or not. Undefined if Python itself supplies it. */
export function pythonPackage(ecosystem: Ecosystem, name: string): string | undefined {
  const project = projectBehind(name);
  if (exceptions()['standard-library'].includes(project)) return undefined;
  return lookUp(exceptions()[ecosystem] ?? {}, project) ?? rules[ecosystem](project);
}

/** Undefined if Debian 13 lacks the project. */
export function debianPython(name: string): DebianPython | undefined {
  const [debianName, full] = debian(projectBehind(name)) ?? [];
  if (debianName === undefined || full === undefined) return undefined;
  const epoch = Number(/^(\d+):/.exec(full)?.[1] ?? 0);
  return { package: debianName, version: fromDebianVersion(full) ?? '0', epoch };
}

function projectBehind(name: string): string {
  const normalized = normalizeName(name);
  return lookUp(exceptions()['same-as'], normalized) ?? normalized;
}
