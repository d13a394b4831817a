import { shippedTable } from '../../support/table.js';
import { debian } from '../debian/index.js';
import type { Ecosystem } from '../types.js';
import { repodata } from './repodata.js';

const renames = shippedTable('data/python-conda-forge.tsv');

export const conda: Ecosystem<'conda-forge'> = {
  id: 'conda-forge',
  scope: 'portable',
  // conda-forge's global python_min.
  defaultPython: '3.10',
  keepsOldVersions: false,
  hasVariants: false,
  runsCython: false,
  linearAlgebra: { blas: 'blas', lapack: 'lapack' },
  pythonPackage: (project) => renames(project)?.[0] ?? project,
  extraPackage: () => undefined,
  uncataloguedPackages: () => ({ status: 'unknown', packages: [] }),
  snapshot: debian.snapshot,
  index: repodata,
};
