import type { Project } from '../../../project/types.js';
import { uniqueBy } from '../../../support/collections.js';
import { bestOf, type Evidence } from '../../../support/facts.js';
import { lineAt } from '../../../support/text.js';
import { ownerOf, sonameOf } from '../../catalogue.js';
import { nameOfId } from '../../ids.js';
import { isProvided } from '../../provided.js';
import type { Clue } from '../../types.js';

// What can be told of the names of libraries without reading a module as code.

const loadingCall =
  /(?:find_library|CDLL|dlopen|LoadLibrary|load_lib\w{0,20})\(\s{0,40}(?:["']([^"'\n]{1,80})["']|(\w{1,40}))/g;
const sonameLiteral = /["']lib([\w.+-]{1,60}?)\.so[\d.]{0,12}["']/g;
const wordLiteral = /["'](?:lib)?([\w+-]{2,40}?)(?:\.so[\d.]{0,12})?["']/g;
const mostStrings = 2000;
const mostGuesses = 5;

/** The system or the catalogue has a library of this link name. */
export function isKnownLibrary(name: string): boolean {
  return isProvided({ kind: 'link', name }) || ownerOf('link', name) !== undefined;
}

/** Parsing is the costly part. In compiled projects, a call with a variable mostly loads their own modules. */
export function mayNameLibrary(text: string, isCompiled: boolean): boolean {
  return [...text.matchAll(loadingCall), ...text.matchAll(sonameLiteral)].some(([, literal, variable]) => {
    if (literal === undefined) return !isCompiled && variable !== 'None';
    const name = literal.replace(/^lib(?=.*\.so)|\.so[\d.]*$/g, '');
    return !isProvided({ kind: 'link', name }) && (!isCompiled || isKnownLibrary(name));
  });
}

function leadingLetters(name: string): string {
  return /^(?:lib)?([a-z]{2,})/.exec(name.toLowerCase())?.[1] ?? name;
}

/** A wrapper says what it wraps, in its name or its first sentences. */
export function isWrapped(project: Project, library: string): boolean {
  const id = ownerOf('link', library);
  const names = [project.name, ...(bestOf(project.modules) ?? [])].join(' ').toLowerCase();
  const summary: string[] =
    `${bestOf(project.summary)} ${bestOf(project.description)}`.toLowerCase().match(/[a-z]+/g) ?? [];
  return [library, ...(id ? [nameOfId(id)] : [])]
    .map(leadingLetters)
    .some((stem) => names.includes(stem) || summary.includes(stem) || summary.includes(`lib${stem}`));
}

/**
 * For a wrapper whose search cannot be followed: the likeliest string that names the library it wraps. If the
 * catalogue knows none, the first few are left for a distribution to confirm.
 */
export function namedInText(project: Project, modules: [file: string, text: string][]): Clue[] {
  const strings = [loadingCall, wordLiteral].flatMap((pattern) =>
    modules.flatMap(([file, text]) =>
      [...text.matchAll(pattern)].flatMap(({ 1: name, index }) =>
        name ? [{ name, file, text, index }] : [],
      ),
    ),
  );
  const candidates = uniqueBy(strings, ({ name }) => name)
    .slice(0, mostStrings)
    .filter(({ name }) => !isProvided({ kind: 'link', name }) && isWrapped(project, name));
  const known = candidates.find(({ name }) => isKnownLibrary(name));
  return (known ? [known] : candidates.slice(0, mostGuesses)).map(({ name, file, text, index }) => ({
    kind: 'soname',
    name: sonameOf(name),
    role: 'run',
    evidence: placeAt(file, text, index),
    ...(known ? {} : { tentative: true }),
  }));
}

export function placeAt(file: string, text: string, index: number): Evidence {
  return { file, line: lineAt(text, index) };
}
