import { normalizeName } from '../standards/names.js';
import { ownerOf } from './catalogue.js';
import { provided } from './knowledge.js';
import type { NamedClue } from './types.js';

/** It comes with the compiler, libc, the kernel's headers or Python, so no recipe names it. */
export function isProvided({ kind, name }: NamedClue): boolean {
  switch (kind) {
    case 'header':
      // A few libraries put their headers among libc's, as with sys/acl.h.
      return isSystemHeader(name) && !(name.startsWith('sys/') && ownerOf('header', name));
    case 'link':
    case 'soname': {
      const library = kind === 'link' ? name : name.replace(/^lib|\.so(\.[\d.]*)?$/g, '');
      return provided().libraries.includes(library) || /^python\d/.test(library);
    }
    case 'program':
      return provided().programs.includes(name) || /^python[\d.]*(-config)?$/.test(name);
    case 'crate':
      return false;
    default:
      return (
        provided().packages.includes(name.toLowerCase()) ||
        /^python-?[\d.]*(libs|interp|-embed)?$/i.test(name)
      );
  }
}

function isSystemHeader(name: string): boolean {
  const slash = name.indexOf('/');
  if (slash >= 0)
    return provided()['header-folders'].includes(name.slice(0, slash)) || /^python\d/.test(name);
  // The C++ standard library's headers have no ending.
  if (/^[a-z_]+$/.test(name)) return true;
  const stem = name.slice(0, -'.h'.length);
  const isListed = provided()['c-headers'].includes(stem) || provided()['python-headers'].includes(stem);
  return isListed || /^arm_|intrin\.h$/.test(name);
}

/** The first word of a clue: `pybind11` for `pybind11/stl.h`, `foo` for `foo.h`. */
export function stemOf({ kind, name }: NamedClue): string {
  return normalizeName(kind === 'header' ? (name.split(/[/.]/, 1)[0] ?? '') : name);
}

/** The Python distribution that supplies what a clue names. */
export function pythonSupplierOf(clue: NamedClue): string | undefined {
  if (clue.kind === 'soname' || clue.kind === 'crate') return undefined;
  const stem = stemOf(clue);
  return Object.entries(provided()['python-suppliers']).find(([, names]) => names.includes(stem))?.[0];
}

/** `libfoo-2.0`, `foo2` and `foo_util` are all of the family `foo`, and probably parts of one library. */
export function familyOf(name: string): string {
  const normal = normalizeName(name);
  return /^(?:lib)?([a-z]{3,})/.exec(normal)?.[1] ?? normal;
}
