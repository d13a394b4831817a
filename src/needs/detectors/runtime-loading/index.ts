import type { Load } from '../../../interpreters/python/loads.js';
import type { Tree } from '../../../sources/types.js';
import { compareText, uniqueBy } from '../../../support/collections.js';
import { ownerOf, sonameOf } from '../../catalogue.js';
import { featureName } from '../../features.js';
import { ids } from '../../ids.js';
import { isDefault } from '../../merge.js';
import { isProvided } from '../../provided.js';
import type { Clue } from '../../types.js';
import type { Findings, Release } from '../types.js';
import { callersOf, isImportedAtOnce, loadersOf } from './installed.js';
import { isKnownLibrary, isWrapped, mayNameLibrary, namedInText, placeAt } from './names.js';

const mostFiles = 25;
const searchByVariable = /find_library\(\s{0,40}[\w.]{1,60}\)/;

/** Libraries that installed code opens with ctypes or cffi. */
export async function detect(release: Release, earlier: Readonly<Findings>): Promise<Partial<Findings>> {
  const { tree, project } = release;
  const loaders = loadersOf(release);
  const isCompiled = [...earlier.compilers, ...earlier.compilations].some(isDefault);
  const naming = [...loaders].filter(([, text]) => mayNameLibrary(text, isCompiled)).slice(0, mostFiles);
  const needs = certificateNeeds(loaders);
  if (naming.length === 0) return { needs };
  const [files, texts] = [naming.map(([file]) => file), naming.map(([, text]) => text)];
  let loads = await loadsIn(onlyLoaders(tree, loaders), files);
  // The name may come from another module, or be passed by one.
  if (
    !loads.some(({ load }) => isKnownLibrary(load.name)) &&
    texts.some((text) => searchByVariable.test(text))
  ) {
    loads = await loadsIn(tree, [...files, ...callersOf(release, texts)].slice(0, mostFiles));
  }
  const known = loads.filter(({ load }) => isKnownLibrary(load.name));
  const guessed = known.length === 0 && !isCompiled ? namedInText(project, naming) : [];
  if (guessed.some(({ tentative }) => !tentative)) return { needs, clues: guessed };
  // A name that the catalogue lacks may be another system's, unless it is all that a wrapper has.
  const wrapped = loads.filter(({ load }) => isWrapped(project, load.name));
  const sure = known.length > 0 ? known : wrapped.slice(0, 1);
  const wantsAny = !isCompiled && !sure.some(({ load }) => isWrapped(project, load.name));
  const cluesOf = (some: FileLoad[]): Clue[] =>
    some.map(({ file, load }) => clueOf(release, file, load, wantsAny));
  const others = cluesOf(loads.filter((each) => !sure.includes(each)));
  const tentative = [...others, ...guessed].map((clue): Clue => ({ ...clue, tentative: true }));
  return { needs, clues: oneOfEachFamily([...cluesOf(sure), ...tentative]) };
}

interface FileLoad {
  file: string;
  load: Load;
}

/** Code tries one name after another. So a name that we do not know is read both as missing and as present. */
async function loadsIn(tree: Tree, files: string[]): Promise<FileLoad[]> {
  const { loadsOf } = await import('../../../interpreters/python/loads.js');
  return files
    .flatMap((file) => {
      const ifMissing = loadsOf(tree, file, isKnownLibrary);
      const ifPresent = ifMissing.every(({ name }) => isKnownLibrary(name))
        ? []
        : loadsOf(tree, file, () => true);
      return [...ifMissing, ...ifPresent].map((load) => ({ file, load }));
    })
    .filter(({ load }) => load.guard.byDefault && !isProvided({ kind: 'link', name: load.name }));
}

/** The release with every other module empty, so that an import costs neither a parse nor a second pass. */
function onlyLoaders(tree: Tree, loaders: Map<string, string>): Tree {
  return { ...tree, bytes: () => undefined, excerpt: () => undefined, text: (path) => loaders.get(path) };
}

/** `wantsAny`: no library bears the project's name, so any that it tries on import is taken to be its subject. */
function clueOf({ tree, project }: Release, file: string, load: Load, wantsAny: boolean): Clue {
  const { name, soname, tolerated, onImport, evidence } = load;
  const named = soname?.includes('.so.') && ownerOf('soname', soname) ? soname : sonameOf(name);
  const clue: Clue = { kind: 'soname', name: named, role: 'run', evidence };
  const isAtOnce = onImport && isImportedAtOnce(tree, file);
  const wraps = isWrapped(project, name);
  if (!tolerated && (isAtOnce || wraps)) return clue;
  return {
    ...clue,
    feature: {
      name: featureName(name),
      byDefault: wraps || (wantsAny && (isAtOnce || (onImport && !tolerated))),
    },
  };
}

/** Of `usb-1.0` and `usb-0.1`, each behind its own backend, the later one is enough. */
function oneOfEachFamily(clues: Clue[]): Clue[] {
  const unversioned = ({ name }: Clue): string => name.replace(/-?\d[\d.]*(?=\.so)|\.so.*/g, '');
  const linkName = ({ name }: Clue): string => name.replace(/\.so.*/, '');
  const newest = uniqueBy(
    clues.toSorted(
      (a, b) =>
        Number(a.tentative ?? false) - Number(b.tentative ?? false) || compareText(linkName(b), linkName(a)),
    ),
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
