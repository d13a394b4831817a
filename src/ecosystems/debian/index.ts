import { shippedTable } from '../../support/table.js';
import { snapshotOf } from '../repository/snapshot.js';
import type { Ecosystem } from '../types.js';
import { packagesByFiles } from './files.js';

const projects = shippedTable('data/python-debian.tsv');
const extras = shippedTable('data/debian-extras.tsv');

export const debian: Ecosystem<'debian'> = {
  id: 'debian',
  scope: 'distribution',
  defaultPython: '3.13',
  keepsOldVersions: false,
  hasVariants: false,
  runsCython: true,
  runsTestsByDefault: true,
  linearAlgebra: { blas: 'blas', lapack: 'lapack' },
  pythonPackage: (project) => projects(project)?.[0] ?? `python3-${project.replace(/^python-/, '')}`,
  extraPackage: () => undefined,
  packagedExtras(project) {
    const [names, ...requiresDist] = extras(project) ?? [];
    return names === undefined ? undefined : { extras: names.split(' '), requiresDist };
  },
  uncataloguedPackages: packagesByFiles,
  snapshot: snapshotOf({
    id: 'debian',
    name: 'Debian 13',
    isExact: true,
    covers: (name) => name.startsWith('python3-'),
    crates: { table: shippedTable('data/debian-crates.tsv'), listsFeatures: true },
  }),
  index: async () => (await import('./packages-file.js')).index,
  builder: () => import('./builder.js'),
};
