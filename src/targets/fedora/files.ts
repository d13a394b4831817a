import { posix } from 'node:path';
import type { Plan } from '../../plan/types.js';
import { mypycLibrary } from '../../project/backends/setuptools-build.js';
import type { Script } from '../../project/types.js';
import { normalizeName } from '../../standards/names.js';
import { sortedUnique, unique } from '../../support/collections.js';
import { bestOf } from '../../support/facts.js';
import { escapeGlob } from '../build-steps.js';
import { documentsOf, extraManualPages, hasDocPackage, isInDocFolder } from './documents.js';
import { filesPath, macroArgument } from './escape.js';
import { headersInPackages } from './leftovers.js';
import { licenseCopies } from './licenses.js';
import { includeFolder, sitePackages, translationDomain, withFolderMacro } from './places.js';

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

/** What %pyproject_save_files does not list, for each package. One without files is not made. */
export function filesLines(plan: Plan): Record<'main' | 'devel' | 'doc', string[]> {
  const { project, files, native, vendor } = plan;
  const isThere = (path: string): boolean =>
    ![...files.absent, ...files.removed].includes(path.replace(/\/$/, ''));
  const licenses = [
    ...licenseCopies(plan).map(({ name }) => filesPath(name)),
    ...(native.rust ? ['LICENSE.dependencies', ...(vendor ? ['cargo-vendor.txt'] : [])] : []),
  ];
  const scripts = bestOf(project.scripts) ?? [];
  const programs = files.programs.filter((name) => !scripts.some((script) => script.name === name));
  const data = [
    ...programs.map((name) => `/usr/bin/${name}`),
    ...files.data,
    ...extraManualPages(plan).map(({ to }) => to),
  ]
    .filter((path) => isThere(path) && translationDomain(path) === undefined)
    .flatMap((path) => packagedPaths(path, project.name))
    .filter(isThere);
  const dataLines = (paths: string[]): string[] =>
    sortedUnique(paths.map((path) => fileLine(path, filesPath)));
  const { readme, others } = documentsOf(plan);
  const isSplit = hasDocPackage(plan);
  const headers = [
    ...(files.hasHeaders ? [includeFolder] : []),
    ...headersInPackages(plan).map((glob) => `${sitePackages(plan)}/${glob}`),
  ];
  return {
    main: [
      ...licenses.map((name) => `%license ${name}`),
      ...docLine(isSplit ? readme : [...readme, ...others]),
      ...sortedUnique([
        ...scripts.filter(({ name }) => isThere(`/usr/bin/${name}`)).map(scriptLine),
        ...files.besideModules.map((name) => `${sitePackages(plan)}/${besideModulesPattern(name)}`),
        ...dataLines(data.filter((path) => !(isSplit && isInDocFolder(path)))),
        ...ownConfigFolders(plan).map((folder) => `%dir ${withFolderMacro(folder, filesPath)}`),
        ...files.listed.map((glob) => fileLine(glob, (text) => escapeGlob(text, filesPath))),
      ]),
    ],
    devel: headers.length > 0 ? [...docLine(readme), ...headers] : [],
    doc: isSplit ? [...docLine(others), ...dataLines(data.filter(isInDocFolder))] : [],
  };
}

function docLine(paths: readonly string[]): string[] {
  return paths.length > 0 ? [`%doc ${paths.map(filesPath).join(' ')}`] : [];
}

function scriptLine({ name, perPython }: Script): string {
  const file = filesPath(name.replaceAll('/', ' '));
  return `%{_bindir}/${perPython ? file.replace(/3\.\d+$/, '%{python3_version}') : file}`;
}

/** setuptools puts the versions of the project and of Python into the name of a namespace's .pth file. */
function besideModulesPattern(name: string): string {
  if (name === mypycLibrary) return '*__mypyc.*.so';
  const [, project] = /^(.*)-[^-]+-py3\.\w+-nspkg\.pth$/s.exec(name) ?? [];
  return project === undefined ? filesPath(name) : `${filesPath(project)}-*-nspkg.pth`;
}

/** A folder of the project's own is packaged whole. Elsewhere a Python file comes with the bytecode that pip makes of it. */
function packagedPaths(path: string, project: string): string[] {
  const [inDocs] = /^\/usr\/share\/doc\/[^/]+\//.exec(path) ?? [];
  const folders = /^\/(?:usr\/(?:share|include|lib|libexec)|var\/\w+)\//.test(path)
    ? path.split('/').slice(0, -1)
    : [];
  const own = folders.findIndex((name, depth) => depth > 2 && normalizeName(name) === normalizeName(project));
  if (inDocs) return [inDocs];
  if (own >= 0) return [`${folders.slice(0, own + 1).join('/')}/`];
  const hasBytecode = path.endsWith('.py') && !path.startsWith('/usr/bin/');
  return hasBytecode ? [path, `${posix.dirname(path)}/__pycache__/`] : [path];
}

function ownConfigFolders({ files, project }: Plan): string[] {
  const folders = files.data.flatMap((path) => /^\/etc\/[^/]+\//.exec(path)?.[0] ?? []);
  return unique(folders).filter(
    (folder) => normalizeName(posix.basename(folder)) === normalizeName(project.name),
  );
}

function fileLine(path: string, spell: (text: string) => string): string {
  const line = withFolderMacro(path, spell);
  if (path.startsWith('/etc/')) return `%config(noreplace) ${line}`;
  if (path.startsWith('/usr/share/doc/')) return `%doc ${line}`;
  // rpm compresses manual pages.
  return path.startsWith('/usr/share/man/') ? `${line.replace(/(\.gz)?\*?$/, '')}*` : line;
}
