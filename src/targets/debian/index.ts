import type { Target } from '../types.js';
import { namesOf } from './names.js';
import { writeDebian } from './write.js';

export const target: Target = {
  fixedPaths: true,

  write: writeDebian,

  async origArchive(plan, archive) {
    const { source, upstreamVersion } = namesOf(plan);
    const { format = 'tar.gz', filename } = plan.origin;
    const stem = `${source}_${upstreamVersion}.orig`;
    if (format.startsWith('tar.')) return { path: `${stem}.${format}`, content: archive };
    // dpkg-source takes compressed tarballs alone.
    const { gzipReproducibly, zipToTar } = await import('./repack.js');
    const tar = format === 'zip' ? await zipToTar(archive, filename) : archive;
    return { path: `${stem}.tar.gz`, content: gzipReproducibly(tar) };
  },
};
