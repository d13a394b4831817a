import type { Load } from '../../../project/python/loads.js';
import type { Project } from '../../../project/types.js';
import type { Tree } from '../../../sources/types.js';
import { compareText, uniqueBy } from '../../../support/collections.js';
import { bestOf, type Evidence } from '../../../support/facts.js';
import { debianPackageWith, ownerOf } from '../../catalogue.js';
import { featureName } from '../../features.js';
import { ids, nameOfId } from '../../ids.js';
import { isProvided } from '../../provided.js';
import type { Clue } from '../../types.js';
import type { Findings, Release } from '../types.js';
import { callersOf, isImportedAtOnce, loadersOf } from './installed.js';

const mostFiles = 25;
const loadingCall =
  /(?:find_library|CDLL|dlopen|LoadLibrary|load_lib\w{0,20})\(\s{0,40}(?:["']([^"'\n]{1,80})["']|(\w{1,40}))/g;
const searchByVariable = /find_library\(\s{0,40}[\w.]{1,60}\)/;
const sonameLiteral = /["']lib([\w.+-]{1,60}?)\.so[\d.]{0,12}["']/g;

/** Libraries that installed code opens with ctypes or cffi. */
export async function detect(release: Release, earlier: Readonly<Findings>): Promise<Partial<Findings>> {
  const { tree, project } = release;
  const loaders = loadersOf(release);
  const isCompiled = earlier.compilers.length + earlier.compilations.length > 0;
  const telling = [...loaders].filter(([, text]) => mayNameLibrary(text, isCompiled)).slice(0, mostFiles);
  const needs = certificateNeeds(loaders);
  if (telling.length === 0) return { needs };
  const files = telling.map(([file]) => file);
  let loads = await loadsIn(onlyLoaders(tree, loaders), files);
  // The name may come from another module, or be passed by one.
  if (
    !loads.some(({ load }) => exists(load.name)) &&
    telling.some(([, text]) => searchByVariable.test(text))
  ) {
    loads = await loadsIn(
      tree,
      [
        ...files,
        ...callersOf(
          release,
          telling.map(([, text]) => text),
        ),
      ].slice(0, mostFiles),
    );
  }
  const known = loads.filter(({ load }) => exists(load.name));
  const guessed = known.length === 0 && !isCompiled ? namedInText(project, telling) : [];
  if (guessed.length > 0) return { needs, clues: guessed };
  // Names that lead nowhere are another system's, unless they are all that a wrapper has.
  const chosen =
    known.length > 0 ? known : loads.filter(({ load }) => isWrapped(project, load.name)).slice(0, 1);
  const wantsAny = !isCompiled && !chosen.some(({ load }) => isWrapped(project, load.name));
  return {
    needs,
    clues: oneOfEachFamily(chosen.map(({ file, load }) => clueOf(release, file, load, wantsAny))),
  };
}

async function loadsIn(tree: Tree, files: string[]): Promise<{ file: string; load: Load }[]> {
  const { loadsOf } = await import('../../../project/python/loads.js');
  return files
    .flatMap((file) => loadsOf(tree, file, exists).map((load) => ({ file, load })))
    .filter(({ load }) => load.guard.byDefault && !isProvided({ kind: 'link', name: load.name }));
}

function exists(name: string): boolean {
  const clue = { kind: 'link', name } as const;
  return (
    isProvided(clue) || ownerOf('link', name) !== undefined || debianPackageWith(clue, 'run') !== undefined
  );
}

/** Parsing is the costly part. In compiled projects, a call with a variable mostly loads their own modules. */
function mayNameLibrary(text: string, isCompiled: boolean): boolean {
  return [...text.matchAll(loadingCall), ...text.matchAll(sonameLiteral)].some(([, literal, variable]) => {
    if (literal === undefined) return !isCompiled && variable !== 'None';
    const name = literal.replace(/^lib(?=.*\.so)|\.so[\d.]*$/g, '');
    return !isProvided({ kind: 'link', name }) && (!isCompiled || exists(name));
  });
}

/** The release with every other module empty, so that an import costs neither a parse nor a second pass. */
function onlyLoaders(tree: Tree, loaders: Map<string, string>): Tree {
  return {
    paths: tree.paths,
    limits: tree.limits,
    has: (path) => tree.has(path),
    isFolder: (path) => tree.isFolder(path),
    list: (folder) => tree.list(folder),
    under: (folder) => tree.under(folder),
    size: (path) => tree.size(path),
    bytes: () => undefined,
    excerpt: () => undefined,
    text: (path) => loaders.get(path),
  };
}

function stemOf(name: string): string {
  return /^(?:lib)?([a-z]{2,})/.exec(name.toLowerCase())?.[1] ?? name;
}

/** A wrapper says what it wraps, in its name or its first sentences. */
function isWrapped(project: Project, library: string): boolean {
  const id = ownerOf('link', library);
  const names = [project.name, ...(bestOf(project.modules) ?? [])].join(' ').toLowerCase();
  const summary: string[] =
    `${bestOf(project.summary)} ${bestOf(project.description)}`.toLowerCase().match(/[a-z]+/g) ?? [];
  return [library, ...(id ? [nameOfId(id)] : [])]
    .map(stemOf)
    .some((stem) => names.includes(stem) || summary.includes(stem) || summary.includes(`lib${stem}`));
}

/** `wantsAny`: no library bears the project's name, so any that it tries on import is taken to be its subject. */
function clueOf({ tree, project }: Release, file: string, load: Load, wantsAny: boolean): Clue {
  const { name, soname, tolerated, onImport, evidence } = load;
  const named = soname?.includes('.so.') && ownerOf('soname', soname) ? soname : `lib${name}.so`;
  const clue: Clue = { kind: 'soname', name: named, role: 'run', evidence };
  const isAtOnce = onImport && isImportedAtOnce(tree, file);
  const wraps = isWrapped(project, name);
  if (!tolerated && (isAtOnce || wraps)) return clue;
  return { ...clue, feature: { name: featureName(name), byDefault: wraps || (isAtOnce && wantsAny) } };
}

/** For a wrapper that searches the disk by itself: the first string that names the library it wraps. */
function namedInText(project: Project, modules: [file: string, text: string][]): Clue[] {
  for (const [file, text] of modules) {
    for (const { 1: name = '', index } of text.matchAll(
      /["'](?:lib)?([\w+-]{2,40}?)(?:\.so[\d.]{0,12})?["']/g,
    )) {
      if (!isWrapped(project, name) || isProvided({ kind: 'link', name }) || !exists(name)) continue;
      return [{ kind: 'soname', name: `lib${name}.so`, role: 'run', evidence: placeAt(file, text, index) }];
    }
  }
  return [];
}

function placeAt(file: string, text: string, index: number): Evidence {
  return { file, line: text.slice(0, index).split('\n').length };
}

/** Of `usb-1.0` and `usb-0.1`, each behind its own backend, the later one is enough. */
function oneOfEachFamily(clues: Clue[]): Clue[] {
  const unversioned = ({ name }: Clue): string => name.replace(/-?\d[\d.]*(?=\.so)|\.so.*/g, '');
  const linkName = ({ name }: Clue): string => name.replace(/\.so.*/, '');
  const newest = uniqueBy(
    clues.toSorted((a, b) => compareText(linkName(b), linkName(a))),
    unversioned,
  );
  return clues.map((clue) =>
    newest.some((each) => linkName(each) === linkName(clue))
      ? clue
      : { ...clue, feature: { name: featureName(linkName(clue)), byDefault: false } },
  );
}

/** Code that asks OpenSSL where the certificate authorities are gets no answer on a system without them. */
function certificateNeeds(loaders: Map<string, string>): Findings['needs'] {
  return [...loaders].flatMap(([file, text]) => {
    const at = text.indexOf('get_default_verify_paths()');
    if (at < 0) return [];
    return [{ id: ids.certificates, role: 'run', evidence: placeAt(file, text, at) }];
  });
}
