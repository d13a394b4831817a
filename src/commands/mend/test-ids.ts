import type { TestFailure } from '../../logs/types.js';
import { fileNameOf } from '../../sources/paths.js';
import { unique } from '../../support/collections.js';
import type { ReleaseFiles } from './release-files.js';

/** More would make the recipe unreadable. */
const mostExceptions = 20;

/** pytest's id for what failed, from the release's root. Undefined unless it is in one of the suite's own files. */
export function testIdOf(
  { place }: TestFailure,
  folders: readonly string[],
  files: ReleaseFiles,
): string | undefined {
  if ('path' in place) return idOf(files.closestTo(place.path, folders), place.test ?? '');
  const parts = place.dotted.split('.');
  // At most a class and a method follow the module.
  for (const count of [2, 1, 0]) {
    const length = Math.max(parts.length - count, 0);
    const file = files.closestTo(`${parts.slice(0, length).join('/')}.py`, folders);
    if (file) return idOf(file, parts.slice(length).join('::'));
  }
  return undefined;
}

function idOf(file: string | undefined, test: string): string | undefined {
  if (file === undefined || !/^\w[\w./+-]*$/.test(file)) return undefined;
  if (test === '') return file;
  const [, name, parameters = ''] = /^([\w.:-]{1,200})(\[.*)?$/.exec(test) ?? [];
  // Parameters that a recipe would have to quote are left out, and the test's other cases go too.
  return name && `${file}::${name}${/^\[[\w.,:/=+-]{1,100}\]$/.test(parameters) ? parameters : ''}`;
}

/**
 * The key for `skip-tests` that skips this test alone. pytest's --deselect matches by prefix, so `test_1` would
 * take `test_10` with it. An expression for -k avoids that. Where it cannot, `alsoSkipped` names the others.
 */
export async function skipKeyOf(
  id: string,
  files: ReleaseFiles,
): Promise<{ key: string; alsoSkipped: string[] }> {
  const [path = '', ...parents] = id.split('::');
  const name = parents.pop();
  if (name === undefined || name.includes('[')) return { key: id, alsoSkipped: [] };
  if (parents.length === 0 && isClassName(name)) return { key: `${id}::`, alsoSkipped: [] };

  const text = await files.text(path);
  const alsoSkipped = unique(testNamesIn(text)).filter((other) => other !== name && other.startsWith(name));
  if (alsoSkipped.length === 0) return { key: id, alsoSkipped };

  // -k ignores case, and looks for a word in the names of a test's class, file and folders too.
  const holds = (text: string, word: string): boolean => text.toLowerCase().includes(word.toLowerCase());
  const longer = (names: string[], word: string): string[] =>
    unique(names).filter((other) => other.length > word.length && holds(other, word));
  const classes = text.match(/(?<=^class )\w+/gm) ?? [];
  const exceptions = [
    ...longer(testNamesIn(text), name),
    ...parents.flatMap((parent) => longer(classes, parent)),
  ];
  const words = [fileNameOf(path), ...parents, name];
  const isExact =
    !holds([path, ...parents].join('/'), name) &&
    exceptions.length <= mostExceptions &&
    words.every((word) => /^[\w.-]+$/.test(word));
  if (!isExact) return { key: id, alsoSkipped };
  return { key: [...words, ...exceptions.map((other) => `not ${other}`)].join(' and '), alsoSkipped: [] };
}

/** How many tests a key of `skip-tests` skips. A file or a class counts as the test functions in it. */
export async function testCountOf(key: string, files: ReleaseFiles): Promise<number> {
  const [path = '', name, method] = key.split('::');
  const text = await files.text(path);
  const isInClass = name !== undefined && (method !== undefined || isClassName(name));
  const code = isInClass
    ? (text.split(/^(?=class )/m).find((part) => /^class (\w+)/.exec(part)?.[1] === name) ?? '')
    : text;
  const prefix = (isInClass ? method : name) ?? '';
  return Math.max(1, testNamesIn(code).filter((each) => each.startsWith(prefix)).length);
}

function isClassName(name: string): boolean {
  return /^[A-Z]\w*$/.test(name);
}

function testNamesIn(code: string): string[] {
  return [...code.matchAll(/^[ \t]*(?:async )?def (test\w*)/gm)].map(([, name = '']) => name);
}
