import { asTargetName, type TargetName } from '../ecosystems/registry.js';
import type { Target } from './types.js';

export { asTargetName, type TargetName, targetNames } from '../ecosystems/registry.js';

/** What the help says of a target, which is loaded only when it is used. */
interface TargetListing {
  writes: string;
  example: string;
  /** The options that only this target heeds. */
  options?: ('recipeFormat' | 'versions')[];
  load(): Promise<{ target: Target }>;
}

export const targets: Record<TargetName, TargetListing> = {
  fedora: {
    writes: 'a Fedora spec',
    example: '"httpx[http2]<1" --stdout',
    load: () => import('./fedora/index.js'),
  },
  debian: {
    writes: 'a debian/ folder',
    example: 'lxml==5.4.0 --orig -o build/lxml',
    load: () => import('./debian/index.js'),
  },
  conda: {
    writes: 'a conda recipe',
    example: 'pyyaml --recipe-format v1',
    options: ['recipeFormat'],
    load: () => import('./conda/index.js'),
  },
  spack: {
    writes: 'a Spack package.py',
    example: 'h5py --versions 3',
    options: ['versions'],
    load: () => import('./spack/index.js'),
  },
};

export async function loadTarget(name: TargetName): Promise<Target> {
  return (await targets[asTargetName(name)].load()).target;
}
