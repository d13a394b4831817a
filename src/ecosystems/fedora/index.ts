import { clueOf } from '../../needs/catalogue.js';
import { shippedTable } from '../../support/table.js';
import { snapshotOf } from '../repository/snapshot.js';
import type { Ecosystem } from '../types.js';

export const fedora: Ecosystem<'fedora'> = {
  id: 'fedora',
  scope: 'distribution',
  defaultPython: '3.15',
  keepsOldVersions: false,
  hasVariants: false,
  runsCython: true,
  runsTestsByDefault: true,
  linearAlgebra: { blas: 'flexiblas', lapack: 'flexiblas' },
  pythonPackage: (project) => `python3dist(${project})`,
  extraPackage: (name, extra) =>
    name.startsWith('python3dist(') ? `${name.slice(0, -1)}[${extra}])` : undefined,

  /** Fedora's packages provide their pkg-config modules and CMake packages under these names. */
  uncataloguedPackages({ id }) {
    const { kind, name = '' } = clueOf(id) ?? {};
    const isProvided = (kind === 'pkgconfig' || kind === 'cmake') && /^\w[\w.+-]{0,99}$/.test(name);
    return isProvided
      ? { status: 'unchecked', packages: [`${kind}(${name})`] }
      : { status: 'unknown', packages: [] };
  },

  snapshot: snapshotOf({
    id: 'fedora',
    name: 'Fedora Rawhide',
    isExact: false,
    covers: (name) => /^python3dist\(|-devel$/.test(name),
    crates: { table: shippedTable('snapshots/fedora-crates.tsv'), listsFeatures: false },
  }),
  index: async () => (await import('./primary-xml.js')).index,
  builder: () => import('./builder.js'),
};
