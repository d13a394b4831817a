import type { Ecosystem } from '../types.js';
import { packagesByFiles } from './files.js';
import { packagesFile } from './packages-file.js';
import { debianPackageOf, snapshot } from './snapshot.js';

export const debian: Ecosystem<'debian'> = {
  id: 'debian',
  scope: 'distribution',
  defaultPython: '3.13',
  keepsOldVersions: false,
  hasVariants: false,
  runsCython: true,
  linearAlgebra: { blas: 'blas', lapack: 'lapack' },
  pythonPackage: (project) => debianPackageOf(project) ?? `python3-${project.replace(/^python-/, '')}`,
  extraPackage: () => undefined,
  uncataloguedPackages: packagesByFiles,
  snapshot,
  index: packagesFile,
};
