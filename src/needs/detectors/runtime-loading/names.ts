import type { Project } from '../../../project/types.js';
import { bestOf, type Evidence } from '../../../support/facts.js';
import { lineAt } from '../../../support/text.js';
import { debianPackageWith, ownerOf } from '../../catalogue.js';
import { nameOfId } from '../../ids.js';
import { isProvided } from '../../provided.js';
import type { Clue } from '../../types.js';

// What can be told of the names of libraries without reading a module as code.

const loadingCall =
  /(?:find_library|CDLL|dlopen|LoadLibrary|load_lib\w{0,20})\(\s{0,40}(?:["']([^"'\n]{1,80})["']|(\w{1,40}))/g;
const sonameLiteral = /["']lib([\w.+-]{1,60}?)\.so[\d.]{0,12}["']/g;
const wordLiteral = /["'](?:lib)?([\w+-]{2,40}?)(?:\.so[\d.]{0,12})?["']/g;

/** Some Linux distribution has a library of this link name. */
export function exists(name: string): boolean {
  const clue = { kind: 'link', name } as const;
  return (
    isProvided(clue) || ownerOf('link', name) !== undefined || debianPackageWith(clue, 'run') !== undefined
  );
}

/** Parsing is the costly part. In compiled projects, a call with a variable mostly loads their own modules. */
export function mayNameLibrary(text: string, isCompiled: boolean): boolean {
  return [...text.matchAll(loadingCall), ...text.matchAll(sonameLiteral)].some(([, literal, variable]) => {
    if (literal === undefined) return !isCompiled && variable !== 'None';
    const name = literal.replace(/^lib(?=.*\.so)|\.so[\d.]*$/g, '');
    return !isProvided({ kind: 'link', name }) && (!isCompiled || exists(name));
  });
}

function stemOf(name: string): string {
  return /^(?:lib)?([a-z]{2,})/.exec(name.toLowerCase())?.[1] ?? name;
}

/** A wrapper says what it wraps, in its name or its first sentences. */
export function isWrapped(project: Project, library: string): boolean {
  const id = ownerOf('link', library);
  const names = [project.name, ...(bestOf(project.modules) ?? [])].join(' ').toLowerCase();
  const summary: string[] =
    `${bestOf(project.summary)} ${bestOf(project.description)}`.toLowerCase().match(/[a-z]+/g) ?? [];
  return [library, ...(id ? [nameOfId(id)] : [])]
    .map(stemOf)
    .some((stem) => names.includes(stem) || summary.includes(stem) || summary.includes(`lib${stem}`));
}

/** For a wrapper whose search cannot be followed: the likeliest string that names the library it wraps. */
export function namedInText(project: Project, modules: [file: string, text: string][]): Clue[] {
  for (const pattern of [loadingCall, wordLiteral]) {
    for (const [file, text] of modules) {
      for (const { 1: name, index } of text.matchAll(pattern)) {
        if (!name || !exists(name) || isProvided({ kind: 'link', name }) || !isWrapped(project, name))
          continue;
        return [{ kind: 'soname', name: `lib${name}.so`, role: 'run', evidence: placeAt(file, text, index) }];
      }
    }
  }
  return [];
}

export function placeAt(file: string, text: string, index: number): Evidence {
  return { file, line: lineAt(text, index) };
}
