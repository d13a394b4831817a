import { stringAt, stringsAt, tableAt } from '../../standards/toml.js';
import { known } from '../../support/facts.js';
import { type Claim, type Claims, claimIf, fileContent, inPyproject, type Release } from '../claims.js';
import { peopleFrom } from '../people.js';
import { claimDependencies, writtenList } from '../requirements.js';
import { entryPointsOfGroups, entryPointsOfTable } from '../scripts.js';
import { requirementSections, stringEntries } from './tables.js';

const key = 'tool.flit.metadata';

/** The table that flit used before `[project]`. */
export function readFlitTable({ tree, pyproject }: Release): Claims {
  const table = tableAt(pyproject, 'tool', 'flit', 'metadata');
  if (!table) return {};
  const text = (name: string): Claim<string> | undefined =>
    claimIf(stringAt(table, name), inPyproject(`${key}.${name}`));
  const people = (role: string): Claims['authors'] =>
    known(peopleFrom(stringAt(table, role), stringAt(table, `${role}-email`)), inPyproject(`${key}.${role}`));
  return {
    name: text('dist-name') ?? text('module'),
    longDescription: fileContent(tree, stringAt(table, 'description-file')),
    licenseText: text('license'),
    classifiers: claimIf(stringsAt(table, 'classifiers'), inPyproject(`${key}.classifiers`)),
    authors: people('author'),
    maintainers: people('maintainer'),
    urls: known(
      [['homepage', stringAt(table, 'home-page') ?? ''], ...(stringEntries(tableAt(table, 'urls')) ?? [])],
      inPyproject(`${key}.urls`),
    ),
    requiresPython: text('requires-python'),
    ...claimDependencies(
      writtenList(stringsAt(table, 'requires') ?? [], inPyproject(`${key}.requires`)),
      {
        sections: requirementSections(tableAt(table, 'requires-extra'), `${key}.requires-extra`),
        evidence: inPyproject(`${key}.requires-extra`),
      },
      tree.limits,
    ),
    entryPoints: known(
      [
        ...entryPointsOfTable('console_scripts', tableAt(pyproject, 'tool', 'flit', 'scripts')),
        ...entryPointsOfGroups(tableAt(pyproject, 'tool', 'flit', 'entrypoints')),
      ],
      inPyproject('tool.flit.scripts'),
    ),
  };
}
