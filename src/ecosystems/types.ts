/** The ecosystems that we write recipes for. */
export type Ecosystem = 'fedora' | 'debian' | 'conda-forge' | 'spack';
