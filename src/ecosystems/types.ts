import type { Need } from '../needs/types.js';
import type { FindBuilder } from './builder.js';
import type { IndexFormat, Repository } from './repository/types.js';
import type { Mapped } from './system-names.js';

/** All that the planner knows of a distribution. The compiler lists what a new one lacks. */
export interface Ecosystem<Id extends string = string> {
  /** PEP 804's name for it, and its key in the catalogue: `conda-forge`. */
  id: Id;
  /** A distribution has one Python, on Linux. A portable ecosystem serves that Python and later ones, on any system. */
  scope: 'distribution' | 'portable';
  /** `X.Y`, unless `--python` or `--repository` says otherwise. */
  defaultPython: string;
  /** It offers many versions of a package side by side, so any minimum can be met. */
  keepsOldVersions: boolean;
  /** One recipe holds every optional part, each behind a variant. */
  hasVariants: boolean;
  /** Its policy wants Cython's output made again, even where upstream's build would not do that. */
  runsCython: boolean;
  /** Its recipes usually run upstream's tests, where others only check imports. */
  runsTestsByDefault: boolean;
  /** The libraries to link for BLAS and LAPACK; null if only the build can know. */
  linearAlgebra: { blas: string; lapack: string } | null;
  /** Its package for a project, by normalised name, whether it has that package or not. */
  pythonPackage(project: string): string;
  /** The package that brings an extra of a Python package; undefined if it has no such packages. */
  extraPackage(pythonPackage: string, extra: string): string | undefined;
  /** A project's extras and their Requires-Dist lines, at the snapshot's version, if we know them. */
  packagedExtras?(project: string): { extras: string[]; requiresDist: string[] } | undefined;
  /** Its packages for a library or tool that no mapping lists. */
  uncataloguedPackages(need: Pick<Need, 'id' | 'role'>): Mapped;
  /** What it had when our data was made. */
  snapshot: Repository;
  /** How to read its real package index. */
  index(): Promise<IndexFormat>;
  /** Its own program for building a recipe. */
  builder(): Promise<{ findBuilder: FindBuilder }>;
}
