import { posix } from 'node:path';
import { matchesName } from '../../sources/globs.js';
import { fileNameOf, folderOf } from '../../sources/paths.js';
import { sortedUnique } from '../../support/collections.js';
import { releaseRoot } from '../shared/roots.js';
import type { Call } from './call.js';
import { isKnown, unknownText } from './variables.js';

export function fileCommand(call: Call): void {
  const { run, flow } = call.session;
  const action = call.first;
  if (action === 'GLOB' || action === 'GLOB_RECURSE') {
    const options = /^(RELATIVE|LIST_DIRECTORIES)$/;
    const patterns = call.words.filter(
      (word, index) => index > 1 && !/^[A-Z_]+$/.test(word) && !options.test(call.words[index - 1] ?? ''),
    );
    const paths = glob(call, patterns, action === 'GLOB_RECURSE');
    const base = call.after('RELATIVE');
    const shown =
      base === undefined
        ? paths
        : paths.map((path) =>
            isKnown(base + path) ? posix.relative(call.absolute(base), path) : unknownText,
          );
    call.assign(1, shown.join(';'));
  } else if (action === 'DOWNLOAD') {
    const name = posix.basename(call.words[1] ?? '');
    flow.record(run.subprojects, { name: isKnown(name) ? name : 'a file', ...call.effect });
  } else if (action === 'TO_CMAKE_PATH' || action === 'TO_NATIVE_PATH') {
    const path = call.words[1] ?? '';
    call.assign(2, /[:\\]|\/\/|.\/$/.test(path) ? unknownText : path);
  } else if (/^(READ|READ_SYMLINK|REAL_PATH|SIZE|STRINGS|TIMESTAMP|MD5|SHA\w+)$/.test(action))
    call.assign(2, unknownText);
  else if (action === 'RELATIVE_PATH') call.assign(1, unknownText);
  else for (const word of call.words.slice(1)) run.generated.add(posix.basename(word));
}

/** The absolute paths that the patterns match. A pattern outside the release gives one unknown item. */
export function glob(call: Call, patterns: string[], recursive: boolean): string[] {
  const { tree, flow } = call.session;
  const listsFolders = !recursive && !/^(false|off)$/i.test(call.after('LIST_DIRECTORIES') ?? '');
  const found = patterns.flatMap((written) => {
    const pattern = call.releasePath(written);
    if (pattern === undefined) return [unknownText];
    const wanted = pattern.split('/');
    const candidates = tree.under(folderOf(pattern.split(/[*?[]/, 1)[0] ?? ''));
    flow.spend(1 + (candidates.length * (16 + pattern.length)) / 128);
    return candidates.flatMap((path) => {
      const parts = listsFolders ? path.split('/', wanted.length) : path.split('/');
      if (recursive ? parts.length < wanted.length : parts.length !== wanted.length) return [];
      const matches = wanted.every((part, index) =>
        matchesName(part, parts.at(index === wanted.length - 1 ? -1 : index) ?? ''),
      );
      return matches ? [[releaseRoot, ...parts].join('/')] : [];
    });
  });
  return sortedUnique(found);
}

export function filenameComponent(call: Call): void {
  const [, path = '', part = ''] = call.words;
  const name = fileNameOf(path);
  const [firstDot = 0, lastDot = 0] = [name.indexOf('.'), name.lastIndexOf('.')].map((at) =>
    at < 0 ? name.length : at,
  );
  const absolute = posix.resolve(call.absolute(call.after('BASE_DIR') ?? '.'), path);
  const folder = path.replace(/\/+$/, '').includes('/') ? posix.dirname(path.replace(/\/+/g, '/')) : '';
  const parts = new Map([
    ['ABSOLUTE', absolute],
    ['DIRECTORY', folder],
    ['EXT', name.slice(firstDot)],
    ['LAST_EXT', name.slice(lastDot)],
    ['NAME', name],
    ['NAME_WE', name.slice(0, firstDot)],
    ['NAME_WLE', name.slice(0, lastDot)],
    ['PATH', folder],
    ['REALPATH', absolute],
  ]);
  // CMake's versions disagree on whether a leading dot starts a file's extension.
  const isSure = isKnown(path) && !(name.startsWith('.') && /EXT|_W/.test(part));
  call.assign(0, (isSure ? parts.get(part) : undefined) ?? unknownText);
}

/** `cmake_path()` is not evaluated. The variable that gets its result becomes unknown. */
export function cmakePath(call: Call): void {
  const isQuestion = /^(GET|HAS_\w+|IS_\w+|COMPARE|HASH|NATIVE_PATH|CONVERT)$/.test(call.first);
  const answer = isQuestion ? call.words.findLast((word) => word !== 'NORMALIZE') : call.words[1];
  call.session.variables.set(call.after('OUTPUT_VARIABLE') ?? answer ?? '', unknownText);
}
