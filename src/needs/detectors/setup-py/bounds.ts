import type { Action, BuildScriptOutcome } from '../../../interpreters/python/types.js';
import type { Tree } from '../../../sources/types.js';
import { lineAt } from '../../../support/text.js';
import { countsAsItsLibrary, libraryKeyOf, readBound } from '../../bounds.js';
import { nameOfId, plainName } from '../../ids.js';
import type { LibraryBound } from '../types.js';
import { wantedIn } from './clues.js';

const assignment =
  /^[ \t]{0,16}(\w{1,60}) = (?:\w{1,30}(?=\())?[(["']{1,2}(\d{1,4}(?:(?:\.|, ?)\d{1,4}){0,3})[)\]"']/gm;
const leastWord = /^(min|minimum|minimal|required|least|oldest)$/i;
const fillerWord = /^(version|ver|supported|lib|library)$/i;
const mostConstants = 20;

/** Scripts compare the versions of these too, and these are no libraries. */
const aboutPython = /python|setuptools|distutils|cython|numpy|sys\.\w*version|platform\./i;

/** The bounds that hold for a library however the script finds it. */
export function boundsOf(tree: Tree, run: BuildScriptOutcome): LibraryBound[] {
  return [...insistedOn(run), ...comparedVersionsOf(tree, run), ...minimumVersionsOf(tree, run)];
}

/** A script may use pkg-config only where it is installed, and yet stop if that finds an old library. */
function insistedOn({ effects }: BuildScriptOutcome): LibraryBound[] {
  return effects
    .filter(
      ({ guard, tolerated }) =>
        guard.byDefault && !tolerated && guard.reversedBy.some(({ kind }) => kind === 'missing'),
    )
    .flatMap((effect) =>
      wantedIn(effect)
        .filter(countsAsItsLibrary)
        .map((wanted) => ({
          library: nameOfId(libraryKeyOf(wanted)),
          specifiers: () => wanted.specifiers ?? [],
          evidence: effect.evidence,
        })),
    );
}

/** A comparison is put down to the last library whose version was asked for, which is sure only if it is the only one. */
function comparedVersionsOf(tree: Tree, { versionChecks, effects }: BuildScriptOutcome): LibraryBound[] {
  const librariesIn = (action: Action): string[] =>
    wantedIn(action)
      .filter(({ role }) => role === 'host')
      .map((wanted) => nameOfId(libraryKeyOf(wanted)));
  const asked = effects.filter(
    (effect) =>
      effect.guard.byDefault &&
      (effect.kind !== 'command' || effect.words.some((word) => /^--?(mod)?version$/.test(word))),
  );
  const isOnly = new Set(asked.filter(({ kind }) => kind !== 'load').flatMap(librariesIn)).size === 1;
  return versionChecks.slice(0, mostConstants).flatMap(({ asked, operator, version, evidence }) => {
    const [library] = wantedIn(asked).every(countsAsItsLibrary) ? librariesIn(asked) : [];
    const line = tree.text(evidence.file)?.split('\n')[(evidence.line ?? 0) - 1] ?? '';
    if (library === undefined || aboutPython.test(line)) return [];
    const specifiers = readBound(operator + version);
    return isOnly || line.toLowerCase().includes(plainName(library))
      ? [{ library, specifiers: () => specifiers, evidence }]
      : [];
  });
}

/**
 * Constants such as `MIN_FOO_VERSION = (1, 2)` that the script goes on to use. The version that it compares them with
 * often comes from a header or a loaded library, where we cannot follow it.
 */
function minimumVersionsOf(tree: Tree, { files }: BuildScriptOutcome): LibraryBound[] {
  return files.flatMap((file) => {
    const text = tree.text(file) ?? '';
    const constants = [...text.matchAll(assignment)].filter(([, name = '']) =>
      name.split('_').some((word) => leastWord.test(word)),
    );
    return constants.slice(0, mostConstants).flatMap(({ 0: line, 1: name = '', 2: version = '', index }) => {
      const library = name
        .split('_')
        .filter((word) => word !== '' && !leastWord.test(word) && !fillerWord.test(word))
        .join('_');
      const isUsed = text.includes(name, index + line.length) || text.indexOf(name) < index;
      if (library === '' || !/ver/i.test(name) || !isUsed) return [];
      const specifiers = readBound(`>=${version.replace(/, ?/g, '.')}`);
      return [{ library, specifiers: () => specifiers, evidence: { file, line: lineAt(text, index) } }];
    });
  });
}
