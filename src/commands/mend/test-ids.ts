import type { TestFailure } from '../../logs/types.js';
import type { ReleaseFiles } from './release-files.js';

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

/** How many tests an id stands for. A file or a class counts as the test functions in it. */
export async function testCountOf(id: string, files: ReleaseFiles): Promise<number> {
  const [path = '', name, method] = id.split('::');
  if (method !== undefined || (name !== undefined && !/^[A-Z]\w*$/.test(name))) return 1;
  const text = await files.text(path);
  const part =
    name === undefined
      ? text
      : (text.split(/^(?=class )/m).find((each) => each.startsWith(`class ${name}`)) ?? '');
  return Math.max(1, part.match(/^[ \t]*(?:async )?def test/gm)?.length ?? 0);
}
