import { clueOf, linkNameOf, lookUpClue, sonameOf } from '../../needs/catalogue.js';
import type { Clue, Need } from '../../needs/types.js';
import type { Role } from '../../standards/types.js';
import { shippedTable } from '../../support/table.js';
import type { Mapped } from '../system-names.js';

type NamedClue = Pick<Clue, 'kind' | 'name'>;

const packages = shippedTable('snapshots/debian.tsv');
const isPackaged = (name: string): boolean => packages(name) !== undefined;
const files = shippedTable('data/debian-files.tsv');

/** The package that has a need's file, by Debian's index of files. */
export function packagesByFiles({ id, role }: Pick<Need, 'id' | 'role'>): Mapped {
  const clue = clueOf(id);
  const [found] = (clue ? [clue] : likelyClues(id, role)).flatMap((each) => packageWith(each, role) ?? []);
  if (found) return { status: clue ? 'mapped' : 'unchecked', packages: [found] };
  // Our index of files lacks the newest libraries, which mostly go by Debian's rule for names.
  const isLinked = clue?.kind === 'link' && role === 'host' && /^[a-z\d][\w+.-]+$/i.test(clue.name);
  const byRule = isLinked
    ? [`lib${clue.name.toLowerCase().replaceAll('_', '-')}-dev`].filter(isPackaged)
    : [];
  return { status: byRule.length > 0 ? 'unchecked' : 'unknown', packages: byRule };
}

/** What is loaded at run time is a soname; what is linked needs its link name. */
function packageWith({ kind, name }: NamedClue, role: Role): string | undefined {
  if (kind !== 'link' && kind !== 'soname') return lookUpClue(files, kind, name);
  if (role === 'run') return lookUpClue(files, 'soname', kind === 'soname' ? name : sonameOf(name));
  return lookUpClue(files, 'link', kind === 'link' ? name : linkNameOf(name));
}

/** A library that `[external]` names and the catalogue lacks is most often linked by that same name. */
function likelyClues(id: string, role: Role): NamedClue[] {
  const name = /^dep:generic\/(?:lib)?([\w+-]{3,})$/.exec(id)?.[1];
  if (name === undefined || role === 'build') return [];
  return [{ kind: 'link', name }, ...(role === 'host' ? [{ kind: 'pkgconfig' as const, name }] : [])];
}
