import { shippedTable } from '../../support/table.js';
import { snapshotOf } from '../repository/snapshot.js';
import type { Ecosystem } from '../types.js';

const renames = shippedTable('data/python-conda-forge.tsv');

export const conda: Ecosystem<'conda-forge'> = {
  id: 'conda-forge',
  scope: 'portable',
  // conda-forge's global python_min.
  defaultPython: '3.10',
  keepsOldVersions: true,
  hasVariants: false,
  runsCython: false,
  runsTestsByDefault: false,
  linearAlgebra: { blas: 'blas', lapack: 'lapack' },
  pythonPackage: (project) => renames(project)?.[0] ?? project,
  extraPackage: () => undefined,
  uncataloguedPackages: () => ({ status: 'unknown', packages: [] }),
  snapshot: snapshotOf({ id: 'conda-forge', name: 'conda-forge', isExact: false, covers: () => true }),
  index: async () => (await import('./repodata.js')).index,
  builder: () => import('./builder.js'),
};
