import { shippedTable } from '../../support/table.js';
import { snapshotOf } from '../repository/snapshot.js';
import type { Ecosystem } from '../types.js';

const renames = shippedTable('data/python-spack.tsv');

export const spack: Ecosystem<'spack'> = {
  id: 'spack',
  scope: 'portable',
  // The oldest that Spack has.
  defaultPython: '3.6',
  keepsOldVersions: true,
  hasVariants: true,
  runsCython: false,
  runsTestsByDefault: false,
  // The provider is known only once a spec is concrete.
  linearAlgebra: null,
  pythonPackage: (project) => renames(project)?.[0] ?? `py-${project}`,
  extraPackage: () => undefined,
  uncataloguedPackages: () => ({ status: 'unknown', packages: [] }),
  snapshot: snapshotOf({ id: 'spack', name: 'Spack', isExact: false, covers: () => true }),
  index: async () => (await import('./checkout.js')).index,
  builder: () => import('./builder.js'),
};
