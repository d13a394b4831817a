import type { Tree } from '../../sources/types.js';
import { parseIni } from '../../standards/ini.js';
import { stringsAt, tableAt } from '../../standards/toml.js';
import type { Requirement } from '../../standards/types.js';
import { type Claims, type Release, seen } from '../claims.js';
import { withOwnExtras } from '../extras.js';
import { poetryDependencies } from '../readers/poetry-table.js';
import { readRequirementFiles } from '../readers/requirement-files.js';
import { claimRequirements, contentLines, type WrittenList, writtenList } from '../requirements.js';
import type { Project } from '../types.js';

const forTests = /(?:^|[^a-z\d])(?:unit)?test(?:s|ing)?(?:$|[^a-z])/i;
const forDevelopers = /(?:^|[^a-z])(?:dev|devel|develop|development|ci|default)(?:$|[^a-z])/i;

/** Every requirement that upstream lists for its tests or for development, the tests' own lists first. */
export function declaredForTests(
  release: Release,
  claims: Claims,
  project: Pick<Project, 'name' | 'requires'>,
): Requirement[] {
  const {
    name,
    requires: { groups },
  } = project;
  const extras = seen(claims.extras) ?? {};
  const parse = (list: WrittenList): Requirement[] =>
    seen(claimRequirements(list, release.tree.limits)) ?? [];
  const named: [string, () => Requirement[]][] = [
    ['test', () => seen(claims.testRequires) ?? []],
    ...[...Object.entries(groups), ...Object.entries(extras)].map(
      ([key, list]): [string, () => Requirement[]] => [key, () => list],
    ),
    ...[...toolLists(release, name), ...fileLists(release.tree, name)].map(
      ([key, read]): [string, () => Requirement[]] => [key, () => parse(read())],
    ),
  ];
  const chosen = [forTests, forDevelopers]
    .flatMap((pattern) => named.filter(([key]) => pattern.test(key)))
    .flatMap(([, read]) => read());
  return withOwnExtras(project, chosen);
}

type NamedList = [name: string, read: () => WrittenList];

function toolLists({ tree, pyproject }: Release, name: string): NamedList[] {
  const tool = tableAt(pyproject, 'tool');
  const list = (key: string, texts: readonly string[] = []): NamedList => [
    key,
    () => writtenList(texts, { file: 'pyproject.toml' }),
  ];
  const each = (...keys: string[]): [string, unknown][] => Object.entries(tableAt(tool, ...keys) ?? {});
  const own = (extras: string[] = []): string[] => (extras.length > 0 ? [`${name}[${extras.join()}]`] : []);
  return [
    ...each('poetry', 'group').map(([key, group]) =>
      list(key, poetryDependencies(tableAt(group, 'dependencies')).required),
    ),
    list('dev', poetryDependencies(tableAt(tool, 'poetry', 'dev-dependencies')).required),
    ...each('pdm', 'dev-dependencies').map(([key, texts]) => list(key, stringsAt(texts))),
    list('dev', stringsAt(tool, 'uv', 'dev-dependencies')),
    ...each('hatch', 'envs').map(([key, env]) =>
      list(key, [
        ...(stringsAt(env, 'dependencies') ?? []),
        ...(stringsAt(env, 'extra-dependencies') ?? []),
        ...own(stringsAt(env, 'features')),
      ]),
    ),
    list('test', [
      ...(stringsAt(tool, 'tox', 'env_run_base', 'deps') ?? []),
      ...own(stringsAt(tool, 'tox', 'env_run_base', 'extras')),
    ]),
    list('test', stringsAt(tool, 'cibuildwheel', 'test-requires')),
    ['test', () => toxList(tree, own)],
  ];
}

/** `[testenv]`, less the lines that only some environments have, such as `py38: foo`. */
function toxList(tree: Tree, own: (extras: string[]) => string[]): WrittenList {
  const section = parseIni(tree.text('tox.ini') ?? '').sections.get('testenv');
  const lines = (key: string): string[] =>
    contentLines(section?.get(key)?.value ?? '').filter((line) => !/^[\w!{},. -]+:/.test(line));
  const files = lines('deps').flatMap(
    (line) => line.match(/^-r ?(?:\{tox(?:inidir|_root)\}\/)?(\S+)$/)?.[1] ?? [],
  );
  const texts = [...lines('deps').filter((line) => /^\w/.test(line)), ...own(lines('extras'))];
  return {
    evidence: { file: 'tox.ini' },
    items: [...texts.map((text) => ({ text })), ...readRequirementFiles(tree, files).items],
  };
}

function fileLists(tree: Tree, name: string): NamedList[] {
  const files = ['', 'requirements', 'tests', 'test']
    .flatMap((folder) => tree.list(folder).map((file) => (folder ? `${folder}/${file}` : file)))
    .filter((path) => /requirements.*\.(?:txt|in)$/.test(path))
    // A .txt file beside its .in file is a lock file.
    .filter((path) => !path.endsWith('.txt') || !tree.has(path.replace(/txt$/, 'in')));
  // A plain requirements.txt often serves developers too.
  return files.map((path) => [
    path === 'requirements.txt' ? 'dev' : path,
    () => readRequirementFiles(tree, [path], name),
  ]);
}
