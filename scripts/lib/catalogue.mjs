// Reads mappings/catalogue/*.toml, for the build, the name checker and the tests. mappings/README.md has the format.
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'smol-toml';

export const clueKinds = ['header', 'link', 'pkgconfig', 'cmake', 'program', 'soname', 'crate'];
export const roles = ['build', 'host', 'run'];

const mappings = new URL('../../mappings/', import.meta.url);

export function readMappingsToml(path) {
  return parse(readFileSync(new URL(path, mappings), 'utf8'));
}

/** Every entry, with its table's name as `name` and its `id` filled in. */
export function readCatalogue() {
  return readdirSync(new URL('catalogue/', mappings))
    .filter((file) => file.endsWith('.toml'))
    .sort()
    .flatMap((file) => Object.entries(readMappingsToml(`catalogue/${file}`)))
    .map(([name, entry]) => ({ name, id: `dep:generic/${name}`, ...entry }));
}

export function asList(value) {
  return [value ?? []].flat();
}

/** An entry's packages in one ecosystem, by role. A string, a list or `packages` stands for all three roles. */
export function specsOf(packages) {
  const byRole = typeof packages === 'object' && !Array.isArray(packages);
  return Object.fromEntries(
    roles.map((role) => [role, asList(byRole ? (packages[role] ?? packages.packages) : packages)]),
  );
}

/** Every package that an entry names in one ecosystem, a Spack package once for each variant that it may get. */
export function packagesNamed(packages) {
  const names = [...new Set(Object.values(specsOf(packages)).flat())];
  const variants = Object.keys(packages?.variants ?? {}).map((variant) => `${names[0]}+${variant}`);
  return [...names, ...variants, ...asList(packages?.also).flatMap((more) => more.packages)];
}

/** mappings/python/exceptions.toml, with each wrapper of a tool given the tool's package in every ecosystem. */
export function readPythonExceptions() {
  const exceptions = readMappingsToml('python/exceptions.toml');
  const entries = readCatalogue();
  for (const [project, tool] of Object.entries(exceptions.tools)) {
    const entry = entries.find(({ name }) => name === tool);
    for (const ecosystem of ['fedora', 'debian', 'conda-forge', 'spack']) {
      exceptions[ecosystem] = { [project]: specsOf(entry[ecosystem]).build[0], ...exceptions[ecosystem] };
    }
  }
  return exceptions;
}

/** Each clue, as `KIND NAME`, with the ids that claim it, the owner first. Throws if two entries claim one and neither wins. */
export function clueOwners(entries) {
  const claims = new Map();
  for (const entry of entries) {
    for (const kind of clueKinds) {
      for (const name of asList(entry[kind])) {
        const clue = `${kind} ${kind === 'cmake' ? name.toLowerCase() : name}`;
        const preferred = asList(entry.preferred?.[kind]).includes(name);
        claims.set(clue, [...(claims.get(clue) ?? []), { id: entry.id, preferred }]);
      }
    }
  }
  return new Map([...claims].map(([clue, claimants]) => [clue, rankedOwners(clue, claimants)]));
}

function rankedOwners(clue, claimants) {
  const winners = claimants.length === 1 ? claimants : claimants.filter(({ preferred }) => preferred);
  if (winners.length === 1) return [...new Set([...winners, ...claimants])].map(({ id }) => id);
  const ids = claimants.map(({ id }) => id).join(' and ');
  throw new Error(`"${clue}" belongs to ${ids}. List it under "preferred" in exactly one of them.`);
}
