import { readdirSync, readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { expect, test } from 'vitest';
import {
  asList,
  clueKinds,
  clueOwners,
  packagesNamed,
  readCatalogue,
  readPythonExceptions,
  specsOf,
} from '../../scripts/lib/catalogue.mjs';
import { ecosystemWithId } from '../../src/ecosystems/registry.js';
import { readExternalRequirement } from '../../src/standards/depurl.js';
import { shippedJson, shippedPath } from '../../src/support/shipped.js';

const entries = readCatalogue();
const ecosystems = ['fedora', 'debian', 'ubuntu', 'conda-forge', 'spack', 'arch', 'homebrew'];

function list(pattern) {
  return { type: 'array', items: { type: 'string', pattern }, minItems: 1, uniqueItems: true };
}

function object(properties, required = []) {
  return { type: 'object', properties, required, additionalProperties: false };
}

function each(keys, schema) {
  return Object.fromEntries(keys.map((key) => [key, schema]));
}

function errorsOf(schema, documents) {
  const validate = formats(new Ajv2020()).compile(schema);
  return documents.flatMap((document) => (validate(document) ? [] : [[document.name, validate.errors]]));
}

test('every entry has the documented shape', () => {
  const packageName = '^\\w[\\w.+@:()-]*$';
  const names = { anyOf: [{ type: 'string', pattern: packageName }, list(packageName)] };
  const systems = list('^(linux|macos|windows)$');
  const clueNames = list('^\\w[\\w.+/-]+\\*?$');
  const byRole = object({
    ...each(['packages', 'build', 'host', 'run', 'pkgconfig'], names),
    ...each(['systems', 'needed-on'], systems),
    recipe: {},
    also: { type: 'array', items: object({ packages: names, systems, clues: clueNames }, ['packages']) },
    variants: { type: 'object', additionalProperties: clueNames },
    'keep-bundled': { const: true },
  });
  const clues = each(clueKinds, list('^\\w[\\w.+/-]+\\*?$|^\\w$'));
  const entry = object(
    {
      name: { type: 'string', pattern: '^[a-z][a-z0-9-]*$' },
      id: { type: 'string' },
      description: { type: 'string', minLength: 3 },
      ...each(['aliases', 'provides'], list('^dep:')),
      names: list('^[a-z][a-z0-9+-]*$'),
      ...clues,
      preferred: object(clues),
      ...each(ecosystems, { anyOf: [names, byRole, { const: [] }] }),
      unchecked: { type: 'array', items: { enum: ecosystems } },
    },
    ['description', 'debian'],
  );
  expect(entries.length).toBeGreaterThanOrEqual(300);
  expect(errorsOf(entry, entries)).toEqual([]);
});

test('ids are valid DepURLs, and no id or name stands twice', () => {
  const ids = entries.flatMap(({ id, aliases }) => [id, ...asList(aliases)]);
  const words = [...ids, ...entries.flatMap(({ name, names }) => [name, ...asList(names)])];
  expect(ids.flatMap((id) => readExternalRequirement(id).repairs)).toEqual([]);
  expect(words.filter((word, index) => words.indexOf(word) !== index)).toEqual([]);
  expect(entries.flatMap(({ provides }) => asList(provides)).filter((id) => !ids.includes(id))).toEqual([]);
});

test('only packages that are given can be unchecked', () => {
  const hasNames = (packages) => Object.values(specsOf(packages)).flat().length > 0;
  const wrong = entries.filter((entry) => !asList(entry.unchecked).every((key) => hasNames(entry[key])));
  expect(wrong).toEqual([]);
});

// The other two snapshots hold only some kinds of package. scripts/check-catalogue.mjs checks those.
test.each(['conda-forge', 'spack'])("%s's snapshot has every package that we name", (id) => {
  const { snapshot } = ecosystemWithId(id);
  const names = [
    ...entries.flatMap((entry) => packagesNamed(entry[id])),
    ...Object.values(readPythonExceptions()[id]),
  ];
  expect(names.length).toBeGreaterThan(400);
  expect(names.filter((name) => !snapshot.find(name.replace(/[+@].*/, '')))).toEqual([]);
});

test('no name is unchecked in an ecosystem that has a target', () => {
  const unchecked = entries.flatMap((entry) => asList(entry.unchecked));
  expect(unchecked.filter((id) => ecosystemWithId(id))).toEqual([]);
});

test('no clue has two owners without a stated preference', () => {
  expect(clueOwners(entries).get('link z')).toEqual(['dep:generic/zlib']);
  const rival = { id: 'dep:generic/rival', link: ['z'] };
  expect(() => clueOwners([...entries, rival])).toThrow(
    '"link z" belongs to dep:generic/zlib and dep:generic/rival',
  );
  expect(clueOwners([...entries, { ...rival, preferred: { link: ['z'] } }]).get('link z')).toEqual([
    rival.id,
    'dep:generic/zlib',
  ]);
});

test.each([
  ['central-registry', ['registry']],
  ['known-ecosystems', ['known-ecosystems']],
  ['external-mapping', ecosystems.map((ecosystem) => `${ecosystem}.mapping`)],
])('the shipped documents pass the %s schema of PEP 804', (name, documents) => {
  const schema = JSON.parse(readFileSync(`test/schemas/pep804/${name}.schema.json`, 'utf8'));
  expect(
    errorsOf(
      schema,
      documents.map((document) => shippedJson(`pep804/${document}.json`)),
    ),
  ).toEqual([]);
});

test('the shipped tables are ASCII and sorted, as their search assumes', () => {
  const tables = readdirSync(shippedPath('data')).filter((file) =>
    /^(catalogue|debian-files|python-.*)\.tsv$/.test(file),
  );
  expect(tables).toHaveLength(5);
  for (const file of tables) {
    const lines = readFileSync(shippedPath(`data/${file}`), 'latin1').split('\n');
    expect(lines.pop()).toBe('');
    expect(lines.filter((line, index) => /[^\t -~]/.test(line) || line <= (lines[index - 1] ?? ''))).toEqual(
      [],
    );
  }
});

test("the planner's clients are libraries of the catalogue", () => {
  const names = entries.map(({ id }) => id.split('/').at(-1));
  const clients = Object.values(shippedJson('data/planning.json').clients).flat();
  expect(clients.filter((name) => !names.includes(name))).toEqual([]);
});
