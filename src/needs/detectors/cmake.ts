import { readCMake, scikitBuildSettings } from '../../interpreters/cmake/index.js';
import { definitionsIn } from '../../interpreters/shared/definitions.js';
import type { Tree } from '../../sources/types.js';
import { stringAt } from '../../standards/toml.js';
import { shellWord } from '../../support/text.js';
import { innermost } from '../features.js';
import { addFindings, noFindings } from '../findings.js';
import { ids } from '../ids.js';
import type { BuildSwitch } from '../types.js';
import { findingsOf } from './build-run/index.js';
import type { Findings, NestedBuild, Release } from './types.js';

export function detect({ tree, project }: Release, earlier: Readonly<Findings>): Partial<Findings> {
  if (project.backend?.name === 'scikit-build-core') return backendBuild(tree);
  const nested = earlier.nestedBuilds.filter(({ system }) => system === 'cmake');
  const evidence = { file: 'pyproject.toml', key: 'build-system.requires' };
  const builds: NestedBuild[] =
    nested.length > 0 ? nested : [{ system: 'cmake', path: '', args: [], evidence }];
  return builds.map((build) => nestedBuild(tree, build)).reduce(addFindings, noFindings());
}

function backendBuild(tree: Tree): Partial<Findings> {
  const tool = scikitBuildSettings(tree).table;
  const folder = stringAt(tool, 'cmake', 'source-dir') ?? '';
  const findings = findingsOf({
    read: (settings) => readCMake(tree, folder, settings),
    spell: (settings) => ({ configSettings: settings.map((setting) => `cmake.define.${setting}`) }),
  });
  return { ...findings, abi3: /^cp3/.test(stringAt(tool, 'wheel', 'py-api') ?? '') };
}

/** Settings reach a CMake that setup.py runs only through CMAKE_ARGS, where setup.py or scikit-build reads that. */
function nestedBuild(tree: Tree, { path, args, feature, evidence }: NestedBuild): Partial<Findings> {
  const setupPy = tree.text('setup.py') ?? '';
  const usesScikitBuild = /\bskbuild\b/.test(setupPy);
  const takesArguments = usesScikitBuild || /["']CMAKE_ARGS["']/.test(setupPy);
  const own = [...(usesScikitBuild ? ['SKBUILD=TRUE'] : []), ...definitionsIn(args)];
  const findings = findingsOf({
    read: (settings) => readCMake(tree, path, [...own, ...settings]),
    spell: (settings) => (takesArguments ? inEnvironment(settings) : undefined),
    feature,
  });
  const generator = usesScikitBuild || /ninja/i.test(setupPy) ? ids.ninja : ids.make;
  const tools = [ids.cmake, generator].map((id) => ({
    id,
    role: 'build' as const,
    evidence,
    ...innermost(feature),
  }));
  return { ...findings, needs: [...tools, ...(findings.needs ?? [])] };
}

function inEnvironment(settings: string[]): BuildSwitch {
  return { environment: { CMAKE_ARGS: settings.map((setting) => shellWord(`-D${setting}`)).join(' ') } };
}
