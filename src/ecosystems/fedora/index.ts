import { clueOf } from '../../needs/catalogue.js';
import { debian } from '../debian/index.js';
import type { Ecosystem } from '../types.js';
import { primaryXml } from './primary-xml.js';

export const fedora: Ecosystem<'fedora'> = {
  id: 'fedora',
  scope: 'distribution',
  defaultPython: '3.14',
  keepsOldVersions: false,
  hasVariants: false,
  runsCython: false,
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

  snapshot: debian.snapshot,
  index: primaryXml,
};
