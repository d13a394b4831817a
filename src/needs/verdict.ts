import { listOf } from '../support/text.js';
import { ids, isCompilerId, nameOfId } from './ids.js';
import { isDefault } from './merge.js';
import type { Native } from './types.js';

interface Verdict {
  kind: 'pure' | 'compiler' | 'libraries' | 'unknown';
  /** A sentence or two for the packager. */
  text: string;
}

/** The code of a note which says that part of the build could not be read. */
export const unreadBuild = 'build-unread' as const;

const compilerNames = { c: 'C', cxx: 'C++', fortran: 'Fortran', rust: 'Rust' };

/** What building a release takes, in plain words. */
export function verdict({ compilers, needs, unresolved, notes }: Native): Verdict {
  const named = (role: string): string[] =>
    needs
      .filter(
        (need) => need.role === role && isDefault(need) && need.id !== ids.python && !isCompilerId(need.id),
      )
      .map(({ id }) => nameOfId(id));
  const [tools, libraries, loaded] = [named('build'), named('host'), named('run')];
  const languages = listOf(compilers.map((compiler) => compilerNames[compiler]));
  const parts = [
    ...(compilers.length > 0
      ? [compilers.length > 1 ? `compilers for ${languages}` : `a ${languages} compiler`]
      : []),
    ...(tools.length > 0 ? [`build tools (${tools.join(', ')})`] : []),
    ...(libraries.length > 0 ? [`system libraries (${libraries.join(', ')})`] : []),
  ];
  const running = loaded.length > 0 ? ` Running it takes ${listOf(loaded)}.` : '';
  if (unresolved.length > 0 || notes.some(({ code }) => code === unreadBuild)) {
    const all = listOf([...parts, 'things still unknown']);
    return { kind: 'unknown', text: `This release takes ${all}: see the review notes.${running}` };
  }
  const text = `Building this release takes ${parts.length > 0 ? listOf(parts) : 'nothing but Python'}.${running}`;
  if (libraries.length + loaded.length > 0) return { kind: 'libraries', text };
  return { kind: compilers.length > 0 ? 'compiler' : 'pure', text };
}
