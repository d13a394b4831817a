// Compares the catalogue's package names with each ecosystem's own data, and exits with 1 on any difference.
// Give one or more of these; mappings/README.md says where each collection comes from.
//   --debian PACKAGES    an uncompressed Packages index
//   --fedora FOLDER      every spec file of Fedora
//   --spack FOLDER       the packages/ folder of Spack's builtin repository
// `npm test` checks what the shipped snapshots can show, which for conda-forge is every name.
import { parseArgs } from 'node:util';
import { asList, packagesNamed, readCatalogue } from './lib/catalogue.mjs';
import { debianNames, fedoraNames, spackNames } from './lib/known-names.mjs';

const flags = ['debian', 'fedora', 'spack'];
const { values } = parseArgs({
  options: Object.fromEntries(flags.map((flag) => [flag, { type: 'string' }])),
});
const readers = {
  debian: debianNames,
  fedora: fedoraNames,
  spack: spackNames,
};
const ecosystems = Object.keys(readers).filter((ecosystem) => values[ecosystem]);
if (ecosystems.length === 0) throw new Error('Name at least one collection: see the top of this script.');

/** Packages that only share a name with an entry. */
const otherSoftware = ['spack neon'];

/** `boost+python+numpy` is checked one variant at a time. */
function namesIn(packages, ecosystem) {
  const names = packagesNamed(packages);
  const modules = asList(packages.pkgconfig).map((module) => `pkgconfig(${module})`);
  if (ecosystem !== 'spack') return [...names, ...modules];
  return names.flatMap((spec) => {
    const [name, ...variants] = spec.replace(/@[^+]*/, '').split('+');
    return [name, ...variants.map((variant) => `${name}+${variant}`)];
  });
}

/** Gives the entry's state in one ecosystem, and what is wrong with it, if anything. */
function judge(entry, ecosystem, known) {
  if (entry[ecosystem] === undefined) return ['not given'];
  const names = namesIn(entry[ecosystem], ecosystem);
  const missing = [...new Set(names.filter((name) => !known.has(name)))];
  if (names.length === 0) {
    const lookalike = [entry.name, `lib${entry.name}-dev`, `${entry.name}-devel`].find(
      (name) => known.has(name) && !otherSoftware.includes(`${ecosystem} ${name}`),
    );
    return ['not packaged', lookalike && `is marked as not packaged, but there is ${lookalike}`];
  }
  if (asList(entry.unchecked).includes(ecosystem))
    return ['unchecked', missing.length === 0 && 'is marked unchecked, but its names are all there'];
  return ['checked', missing.length > 0 && `names ${missing.join(', ')}, which the data does not show`];
}

const entries = readCatalogue();
for (const ecosystem of ecosystems) {
  const known = readers[ecosystem](values[ecosystem]);
  const counts = { checked: 0, unchecked: 0, 'not packaged': 0, 'not given': 0 };
  for (const entry of entries) {
    const [state, problem] = judge(entry, ecosystem, known);
    counts[state]++;
    if (!problem) continue;
    console.error(`${ecosystem}: ${entry.name} ${problem}`);
    process.exitCode = 1;
  }
  const summary = Object.entries(counts).map(([state, count]) => `${count} ${state}`);
  console.log(`${ecosystem}: ${summary.join(', ')}`);
}
