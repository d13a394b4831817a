import { buildScriptsOf } from '../../interpreters/python/scripts.js';
import { bestOf } from '../../support/facts.js';
import { buildTools } from '../knowledge.js';
import { buildRequirementNames } from '../requirements.js';
import { isCompiledModule, isOtherBinary, mayBeMachineCode } from './elf/sonames.js';
import { loadersOf } from './runtime-loading/installed.js';
import type { Detector, Findings, NestedBuild, Release } from './types.js';

/** In running order: setup.py may start another build system, and the includes scan reads what they all compile. */
export const detectors: Detector[] = [
  {
    applies: ({ tree, project }) => project.backend !== undefined && buildScriptsOf(tree).length > 0,
    load: () => import('./setup-py/index.js'),
  },
  {
    applies: ({ tree, project }) =>
      project.backend !== undefined && project.backend.name !== 'setuptools' && tree.has('pyproject.toml'),
    load: () => import('./pyproject.js'),
  },
  {
    applies: ({ project }) => project.backend?.name === 'setuptools',
    load: () => import('./extension-tables.js'),
  },
  {
    applies: ({ project }, earlier) => project.backend?.name === 'meson-python' || starts(earlier, 'meson'),
    load: () => import('./meson.js'),
  },
  {
    applies: (release, earlier) => starts(earlier, 'cmake') || isBuiltByCMake(release),
    load: () => import('./cmake.js'),
  },
  {
    applies: ({ project }, earlier) =>
      project.backend?.name === 'maturin' ||
      buildRequirementNames(project).has('setuptools-rust') ||
      starts(earlier, 'cargo'),
    load: () => import('./cargo/index.js'),
  },
  {
    applies: (release, { compilations, compilers }) =>
      compilations.length + compilers.length === 0 && hasOpaqueBuild(release),
    load: () => import('./loose-sources.js'),
  },
  {
    applies: (_, { compilations }) => compilations.length > 0,
    load: () => import('./includes/index.js'),
  },
  {
    applies: ({ tree, origin }) => origin.kind === 'wheel' && tree.paths.some(isCompiledModule),
    load: () => import('./elf/index.js'),
  },
  {
    applies: ({ project }, { linkedFiles }) =>
      linkedFiles.length > 0 ||
      (bestOf(project.installed) ?? []).some(
        ({ source }) => source && (mayBeMachineCode(source) || isOtherBinary(source)),
      ),
    load: () => import('./elf/prebuilt.js'),
  },
  {
    applies: (release) => loadersOf(release).size > 0,
    load: () => import('./runtime-loading/index.js'),
  },
];

function starts({ nestedBuilds }: Readonly<Findings>, system: NestedBuild['system']): boolean {
  return nestedBuilds.some((build) => build.system === system);
}

function isBuiltByCMake({ tree, project }: Release): boolean {
  if (project.backend?.name === 'scikit-build-core') return true;
  const required = buildRequirementNames(project);
  return tree.has('CMakeLists.txt') && buildTools()['cmake-drivers'].some((name) => required.has(name));
}

/** Code of upstream's own, other than setup.py, takes part in the build and has the means to compile. */
function hasOpaqueBuild({ tree, project }: Release): boolean {
  const { backend } = project;
  if (!backend || backend.inTree) return backend !== undefined;
  const required = buildRequirementNames(project);
  if (buildTools().compiling.some((name) => required.has(name))) return true;
  const hooks = ['build.py', 'build_ext.py', 'hatch_build.py', 'pdm_build.py'];
  return backend.name !== 'setuptools' && required.has('setuptools') && hooks.some((file) => tree.has(file));
}
