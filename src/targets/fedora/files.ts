import { posix } from 'node:path';
import type { Plan } from '../../plan/types.js';
import type { Script } from '../../project/types.js';
import { normalizeName } from '../../standards/names.js';
import { sortedUnique } from '../../support/collections.js';
import { bestOf } from '../../support/facts.js';
import { filesPath, macroArgument } from './escape.js';

const prefixFolders: [prefix: string, macro: string][] = [
  ['share/man/', '%{_mandir}/'],
  ['share/doc/', '%doc %{_docdir}/'],
  ['share/', '%{_datadir}/'],
  ['bin/', '%{_bindir}/'],
  ['include/', '%{_includedir}/'],
  ['/etc/', '%config(noreplace) %{_sysconfdir}/'],
  ['/usr/', '%{_prefix}/'],
  ['/', '/'],
  ['', '%{_prefix}/'],
];

/** The arguments of %pyproject_save_files, which takes top-level names only. */
export function saveFilesArguments({ project }: Plan, modules: readonly string[]): string {
  const topLevel = sortedUnique(
    modules.map((module) => module.replace(/\..*/s, '')).filter((name) => /^[\p{L}\p{N}_]/u.test(name)),
  );
  return [
    project.license.filesInMetadata ? '-l' : '-L',
    ...(topLevel.length > 0 ? topLevel.map(macroArgument) : ['-M']),
  ].join(' ');
}

/** What %pyproject_save_files does not list. */
export function filesLines({ project, native, vendor }: Plan): string[] {
  const { license, habits, backend } = project;
  // A wheel is not unpacked, so its files cannot be copied.
  const copied = (paths: readonly string[]): string[] => (backend ? paths.map(filesPath) : []);
  const licenses = [
    ...(license.filesInMetadata ? [] : copied(license.files)),
    ...(native.rust ? ['LICENSE.dependencies', ...(vendor ? ['cargo-vendor.txt'] : [])] : []),
  ];
  const documents = copied(project.documents);
  const scripts = (bestOf(project.scripts) ?? []).map(scriptLine);
  return [
    ...(licenses.length > 0 ? [`%license ${licenses.join(' ')}`] : []),
    ...(documents.length > 0 ? [`%doc ${documents.join(' ')}`] : []),
    ...sortedUnique([
      ...scripts,
      ...habits.dataFiles.flatMap((path) => packagedPaths(path, project.name)).map(dataFileLine),
    ]),
    ...(habits.installsHeaders ? ['%{_includedir}/python%{python3_version}/*/'] : []),
  ];
}

function scriptLine({ name, perPython }: Script): string {
  const file = filesPath(name.replaceAll('/', ' '));
  return `%{_bindir}/${perPython ? file.replace(/3\.\d+$/, '%{python3_version}') : file}`;
}

/** A folder of the project's own is packaged whole. Elsewhere a Python file comes with the bytecode that pip makes of it. */
function packagedPaths(path: string, project: string): string[] {
  const [folder, inDocs, name = ''] = /^share\/(doc\/)?([^/]+)\//.exec(path) ?? [];
  if (folder && (inDocs || normalizeName(name) === normalizeName(project))) return [folder];
  return path.endsWith('.py') ? [path, `${posix.dirname(path)}/__pycache__/`] : [path];
}

function dataFileLine(path: string): string {
  const [prefix = '', macro = ''] = prefixFolders.find(([start]) => path.startsWith(start)) ?? [];
  // rpm compresses manual pages.
  return `${macro}${filesPath(path.slice(prefix.length))}${prefix === 'share/man/' ? '*' : ''}`;
}
