import { pathInRelease } from '../../../interpreters/shared/paths.js';
import { fileNameOf, treePath } from '../../../sources/paths.js';
import { lookUp } from '../../../support/collections.js';
import { readBound } from '../../bounds.js';
import { ownerOf } from '../../catalogue.js';
import { buildTools } from '../../knowledge.js';
import type { Clue } from '../../types.js';

export type Wanted = Pick<Clue, 'kind' | 'name' | 'role' | 'specifiers'>;

/** The simple commands of a command line, without the variables that are set before them. */
export function simpleCommands(words: string[]): string[][] {
  const commands: string[][] = [[]];
  for (const word of words.flatMap((each) =>
    /^\S*[^\s\\];$/.test(each) ? [each.slice(0, -1), ';'] : each,
  )) {
    const current = commands.at(-1) ?? [];
    if (/^(?:&&|\|\|?|;)$/.test(word)) commands.push([]);
    else if (current.length > 0 ? !/^\d?[<>]/.test(word) : !/^(?:\w+=|env$)/.test(word)) current.push(word);
  }
  return commands.filter((command) => command.length > 0);
}

/** The command only asks a program about itself or about a library. */
export function isQuery([program = '', ...args]: string[]): boolean {
  const asks =
    args.length === 0
      ? /config$/.test(program)
      : args.some((arg) => /^(-[vV]|-?-?(dump)?version|--help)$/.test(arg));
  return asks || /pkg-?conf|[-_]config$|^(which|type|uname)$/.test(fileNameOf(program));
}

/** What a command shows that the build wants. */
export function wantedBy([path = '', ...args]: string[]): Wanted[] {
  const program = fileNameOf(path);
  const asksForFlags = args.some((arg) => /^--(?:libs|cflags|exists|modversion)/.test(arg));
  if (/pkg-?conf/.test(program) || (program === '…' && asksForFlags)) return modulesIn(args.join(' '));
  if (program === 'which' && args[0]) return programNamed(args[0]);
  return [program, ...(lookUp(buildTools().runs, program) ?? [])].flatMap(programNamed);
}

/** A `foo-config` program comes with its library. Any other program counts only if the catalogue has it. */
export function programNamed(name: string): Wanted[] {
  if (/^[\w.+-]+[-_]config(?:[\d.-]*)$/.test(name) && name !== 'pkg-config')
    return [{ kind: 'program', name, role: 'host' }];
  return ownerOf('program', name) ? [{ kind: 'program', name, role: 'build' }] : [];
}

/** pkg-config's arguments: `--libs foo >= 1.2 bar`. */
export function modulesIn(text: string): Wanted[] {
  const [, how = '', limit] = /--(atleast|exact|max)-version[= ](\d[\w.]*)/.exec(text) ?? [];
  const flagged = limit && `${lookUp({ atleast: '>=', exact: '==', max: '<=' }, how)}${limit}`;
  const plain = text
    .slice(0, 2000)
    .replace(/["']/g, ' ')
    .replace(/--(?:variable|\w+-version)[= ]\S+|(?:^|\s)-\S+/g, ' ');
  return [...plain.matchAll(/([^\s<>=,]+)(?: {0,3}([<>]?=|[<>]) {0,3}([^\s,]+))?/g)].flatMap(
    ([, name = '', operator, version]) => {
      if (!/^[a-z][\w.+-]*$/i.test(name)) return [];
      const range = operator ? operator + version : flagged;
      return [{ kind: 'pkgconfig', name, role: 'host', specifiers: readBound(range ?? '') }];
    },
  );
}

/** The release's path for a word of a command that runs in `folder`. */
export function placeIn(folder: string, word: string): string {
  return treePath(pathInRelease(word) ?? treePath(folder, word));
}

/** The library that a linker flag names. */
export function linkNameIn(flag: string): string | undefined {
  return /^-f?openmp/.test(flag)
    ? 'gomp'
    : /^-l:?(?:lib(?=.*\.(?:so|a)))?([\w+.-]+?)(?:\.so[\d.]*|\.a)?$/.exec(flag)?.[1];
}
