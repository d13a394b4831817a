import { tomlFile } from '../../interpreters/shared/pyproject.js';
import { treePath } from '../../sources/paths.js';
import { stringAt, stringsAt, tableAt, valueAt } from '../../standards/toml.js';
import type { Findings, Release } from './types.js';

/** The keys that name a file, without which a backend other than setuptools stops. */
const fileKeys = [
  ['project', 'readme'],
  ['project', 'readme', 'file'],
  ['project', 'license', 'file'],
  ['tool', 'poetry', 'readme'],
];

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
  const evidence = { file: 'pyproject.toml', key: 'tool.pdm.build.is-purelib' };
  const isMarked = backend === 'pdm' && valueAt(pyproject, ...evidence.key.split('.')) === false;
  return {
    missingFiles,
    compilers: backend === 'hatchling' ? mypycHooks(tree) : [],
    architectureSpecific: isMarked
      ? { reason: 'its wheel is marked as one for a single platform', evidence }
      : undefined,
  };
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
