import { posix } from 'node:path';
import type { Move } from '../../plan/files.js';
import type { Plan } from '../../plan/types.js';
import { unique } from '../../support/collections.js';
import { escapeGlob } from '../build-steps.js';
import { commandWord } from './escape.js';
import type { Names } from './names.js';

/** Commands that remove or move what upstream installs in places that Debian forbids. */
export function afterInstallCommands({ files }: Plan, { binary }: Names): string[] {
  const root = `debian/${binary}`;
  // There is one such folder for each Python.
  const site = `${root}/usr/lib/python3*/dist-packages`;
  const word = (path: string): string => commandWord(path.replace(/\/$/, ''));
  const move = ({ place, from, to }: Move): string => {
    const source = `${place === 'prefix' ? `${root}/usr` : site}/${word(from)}`;
    if (to === undefined) return `rm -f ${source}`;
    const isFolder = from.endsWith('/');
    const folder = root + word(isFolder ? to : `${posix.dirname(to)}/`);
    const copy = `mkdir -p ${folder} && cp -a "$$path"${isFolder ? '/.' : ''} ${folder}`;
    return `for path in ${source}; do [ ! -e "$$path" ] || { ${copy} && rm -r "$$path"; }; done`;
  };
  const moved = files.moves
    .filter(({ place }) => place === 'site-packages')
    .map(({ from }) => from.replace(/\/.*/s, ''));
  return unique([
    ...files.moves.map(move),
    ...[...files.strays, ...moved].map((stray) => `rm -rf ${site}/${word(stray)}`),
    ...files.removed.map((glob) => `rm -rf ${root}${escapeGlob(glob, commandWord)}`),
  ]);
}
