import { tomlFile } from '../../interpreters/shared/pyproject.js';
import type { BackendName } from '../../project/types.js';
import { treePath } from '../../sources/paths.js';
import { stringAt, stringsAt, tableAt, valueAt } from '../../standards/toml.js';
import type { Evidence } from '../../support/facts.js';
import type { Findings, Release } from './types.js';

/** The keys that name a file, without which a backend other than setuptools stops. */
const fileKeys = [
  ['project', 'readme'],
  ['project', 'readme', 'file'],
  ['project', 'license', 'file'],
  ['tool', 'poetry', 'readme'],
];

const inBackend = { file: 'pyproject.toml', key: 'build-system.build-backend' };

/** What pyproject.toml alone says: the files that the backend reads, and the hooks that compile. */
export function detect({ tree, project }: Release): Partial<Findings> {
  const pyproject = tomlFile(tree, 'pyproject.toml');
  const backend = project.backend?.name;
  const missingFiles = fileKeys
    .filter(([table]) => table === 'project' || backend?.startsWith('poetry'))
    .flatMap((keys) => {
      const paths = [stringAt(pyproject, ...keys) ?? stringsAt(pyproject, ...keys) ?? []]
        .flat()
        .map((path) => treePath(path));
      const evidence = { file: 'pyproject.toml', key: keys.join('.') };
      return paths.filter((path) => path !== '' && !tree.has(path)).map((path) => ({ path, evidence }));
    });
  const evidence = platformSetting(tree, backend);
  const isSip = project.backend?.module.startsWith('sipbuild');
  return {
    missingFiles,
    compilers: [
      ...(backend === 'hatchling' ? mypycHooks(tree) : []),
      ...(isSip ? [{ compiler: 'cxx' as const, evidence: inBackend }] : []),
    ],
    architectureSpecific: evidence && {
      reason: 'its wheel is marked as one for a single platform',
      evidence,
    },
  };
}

/** What makes a backend install into the platform's own site-packages, whether it compiles anything or not. */
function platformSetting(tree: Release['tree'], backend: BackendName | undefined): Evidence | undefined {
  const setting = (key: string): unknown =>
    valueAt(tomlFile(tree, 'pyproject.toml'), 'tool', ...key.split('.'));
  const at = (key: string, holds: boolean): Evidence | undefined =>
    holds ? { file: 'pyproject.toml', key: `tool.${key}` } : undefined;
  if (backend === 'pdm') return at('pdm.build.is-purelib', setting('pdm.build.is-purelib') === false);
  if (backend === 'poetry')
    return at(
      'poetry.build',
      typeof (setting('poetry.build.script') ?? setting('poetry.build')) === 'string',
    );
  if (backend === 'scikit-build-core')
    return (setting('scikit-build.wheel.platlib') ?? setting('scikit-build.wheel.cmake')) === false
      ? undefined
      : inBackend;
  if (backend !== 'meson-python') return undefined;
  const isImpure = /^[^#\n]*find_installation\([^()]*\bpure ?: ?false/m.test(tree.text('meson.build') ?? '');
  return isImpure ? { file: 'meson.build' } : undefined;
}

function mypycHooks(tree: Release['tree']): Findings['compilers'] {
  const places = [
    { file: 'hatch.toml', keys: ['build'] },
    { file: 'pyproject.toml', keys: ['tool', 'hatch', 'build'] },
  ];
  return places.flatMap(({ file, keys }) =>
    [[...keys, 'targets', 'wheel'], keys].flatMap((owner) => {
      const hook = tableAt(tomlFile(tree, file), ...owner, 'hooks', 'mypyc');
      const evidence = { file, key: [...owner, 'hooks', 'mypyc'].join('.') };
      return hook && valueAt(hook, 'enable-by-default') !== false
        ? [{ compiler: 'c' as const, evidence }]
        : [];
    }),
  );
}
