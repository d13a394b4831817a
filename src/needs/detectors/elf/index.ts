import { posix } from 'node:path';
import { lookUp, sortedUnique } from '../../../support/collections.js';
import { listOf } from '../../../support/text.js';
import { buildTools } from '../../knowledge.js';
import { isProvided } from '../../provided.js';
import type { Clue } from '../../types.js';
import { unreadBuild } from '../../verdict.js';
import type { Findings, Release } from '../types.js';
import { isCompiledModule, isSharedObject, sonamesOf } from './sonames.js';

const mostNamed = 8;

/** A wheel bundles more than a build needs, so its sonames only back up other clues. */
export function detect({ tree }: Release): Partial<Findings> {
  const binaries = tree.paths.filter(isCompiledModule);
  const clues = binaries.filter(isSharedObject).flatMap((file) =>
    sonamesOf(tree.excerpt(file) ?? Buffer.alloc(0)).map(
      (name): Clue => ({
        kind: 'soname',
        name: ungrafted(name),
        role: 'host',
        evidence: { file },
        corroborates: true,
      }),
    ),
  );
  const compilers = clues.flatMap(({ name, evidence }) => {
    const compiler = lookUp(buildTools().runtimes, name.split('.', 1)[0] ?? '');
    return compiler ? [{ compiler, evidence }] : [];
  });
  const linked = sortedUnique(clues.filter((clue) => !isProvided(clue)).map(({ name }) => name));
  const links = linked.length > 0 ? `, linked to ${listOf(linked.slice(0, mostNamed))}` : '';
  return {
    clues,
    compilers: [{ compiler: 'c', evidence: { file: binaries[0] ?? '' } }, ...compilers],
    abi3: binaries.some((path) => posix.basename(path).includes('.abi3.')),
    notes: [
      {
        code: unreadBuild,
        message: `This wheel holds compiled code${links}${linked.length > mostNamed ? ' among others' : ''}. What building it takes shows only in the sdist: give that as the source.`,
      },
    ],
  };
}

/** auditwheel grafts `libfoo.so.1` as `libfoo-0123abcd.so.1.2`. */
function ungrafted(soname: string): string {
  return soname.replace(/-[0-9a-f]{8}(?=[-.])/g, '').replace(/(\.so\.\d+)\..*/, '$1');
}
