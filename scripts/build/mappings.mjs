// Turns the catalogue into PEP 804 documents and a clue index.
import {
  asList,
  clueOwners,
  readCatalogue,
  readMappingsToml,
  readPythonExceptions,
  specsOf,
} from '../lib/catalogue.mjs';
import { ship, shipJson } from '../lib/ship.mjs';
import { formatTable } from '../lib/tables.mjs';

const entries = readCatalogue();
const ecosystems = Object.entries(readMappingsToml('ecosystems.toml'));

function writeDocument(name, document) {
  ship(`pep804/${name}.json`, `${JSON.stringify({ schema_version: 1, ...document })}\n`);
}

function definitionsOf({ id, description, provides, aliases = [] }) {
  return [
    { id, description, provides },
    ...aliases.map((alias) => ({ id: alias, description, provides: id })),
  ];
}

function rowsOf(entry, ecosystem, like) {
  const packages = entry[ecosystem] ?? entry[like];
  if (packages === undefined) return [];
  const unchecked = entry[ecosystem] === undefined || asList(entry.unchecked).includes(ecosystem);
  const isTable = typeof packages === 'object' && !Array.isArray(packages);
  const { packages: forEveryRole, build, host, run, ...others } = isTable ? packages : { packages };
  const extras = { ...(unchecked && { unchecked }), ...others };
  return [
    {
      id: entry.id,
      specs: forEveryRole ?? specsOf({ build, host, run }),
      extra_metadata: Object.keys(extras).length > 0 ? extras : undefined,
    },
    ...asList(entry.aliases).map((id) => ({ id, specs_from: entry.id })),
  ];
}

// TOML has no null, which the standard wants for each form that a package manager lacks.
function managerOf(manager) {
  const syntax = { name_only: ['{name}'], exact_version: null, version_ranges: null };
  return { ...manager, specifier_syntax: { ...syntax, ...manager.specifier_syntax } };
}

function indexRows() {
  const ids = entries.flatMap(({ id, name, names, aliases }) => [
    ...[id, ...asList(aliases)].map((alias) => [`id ${alias.toLowerCase()}`, id]),
    ...[name, ...asList(names)].map((word) => [`name ${word.toLowerCase()}`, id]),
  ]);
  return [...ids, ...[...clueOwners(entries)].map((row) => row.flat())];
}

writeDocument('registry', { definitions: entries.flatMap(definitionsOf) });
writeDocument('known-ecosystems', {
  ecosystems: Object.fromEntries(ecosystems.map(([key]) => [key, { mapping: `file:${key}.mapping.json` }])),
});
for (const [key, { name, like, package_managers }] of ecosystems) {
  writeDocument(`${key}.mapping`, {
    name,
    description: `The packages of ${name}, from recipegen's catalogue`,
    package_managers: package_managers.map(managerOf),
    mappings: entries.flatMap((entry) => rowsOf(entry, key, like)),
  });
}

shipJson('data/ecosystems-like.json', Object.fromEntries(ecosystems.map(([key, { like }]) => [key, like])));
ship('data/catalogue.tsv', formatTable(indexRows()));
shipJson('data/python-exceptions.json', readPythonExceptions());
