// How many of the libraries that a release needs are found, and how many needless ones are named?
//
//   node bench/needs.mjs FOLDER...     FOLDER/PROJECT/ holds the sdists of the lists in bench/needs/
//
// Run `npm run build` first. A release that is in no FOLDER is left out, and counted.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from '../dist/index.js';
import { readReleases, sdistOf } from './corpus.mjs';

const folders = process.argv.slice(2);
if (folders.length === 0) {
  console.error('usage: node bench/needs.mjs FOLDER...');
  process.exit(2);
}

const readList = (name) => readReleases(new URL(`needs/${name}.tsv`, import.meta.url));
const listed = (cell) => (cell === '-' ? [] : cell.split(','));

function fileOf(row) {
  const holding = folders.filter((folder) => existsSync(join(folder, row.project)));
  return holding.map((folder) => sdistOf(folder, row)).find(Boolean);
}

const noLibraries = ['dep:generic/python', 'dep:generic/ca-certificates'];

/** The libraries that a default recipe holds. */
function librariesOf({ needs }) {
  return needs.filter(({ included, role, id }) => included && role !== 'build' && !noLibraries.includes(id));
}

function scoreBinding(row, inspection) {
  const named = librariesOf(inspection).flatMap((need) =>
    (need.packages.debian ?? []).map((name) => ({ name, role: need.role })),
  );
  const wanted = listed(row.libraries).map((entry) => ({
    names: entry.replace('run:', '').split('|'),
    role: entry.startsWith('run:') ? 'run' : 'host',
  }));
  const fair = [...wanted.flatMap(({ names }) => names), ...listed(row.also)];
  return {
    missed: wanted
      .filter(({ names, role }) => !named.some((each) => each.role === role && names.includes(each.name)))
      .map(({ names }) => names[0]),
    needless: [...new Set(named.map(({ name }) => name))].filter((name) => !fair.includes(name)),
  };
}

function scoreDeclared(row, inspection) {
  // A C++ or Rust toolchain compiles C too.
  const compilers = inspection.compilers.flatMap((name) => (name === 'fortran' ? [name] : [name, 'c']));
  const plain = (name) =>
    name
      .split('/')
      .at(-1)
      .toLowerCase()
      .replace(/^lib|-turbo$/g, '');
  const found = librariesOf(inspection).map(({ id }) => plain(id));
  return {
    missed: [
      ...listed(row.compilers).filter((name) => !compilers.includes(name)),
      ...listed(row.libraries).filter((name) => !found.includes(plain(name))),
    ],
    needless: [],
  };
}

function scorePure(_, inspection) {
  const building = inspection.needs.filter(({ included, role }) => included && role !== 'run');
  return { missed: [], needless: building.map(({ id }) => id) };
}

async function report(title, rows, score) {
  const present = rows.filter(fileOf);
  let [complete, needlessNames] = [0, 0];
  for (const row of present) {
    const { missed, needless } = score(row, await inspect(fileOf(row), { overlays: false }));
    complete += missed.length === 0 ? 1 : 0;
    needlessNames += needless.length;
    const faults = [...missed.map((name) => `-${name}`), ...needless.map((name) => `+${name}`)];
    if (faults.length > 0) console.log(`  ${row.project} ${row.version}: ${faults.join(' ')}`);
  }
  const needless = score === scoreDeclared ? '' : `, ${needlessNames} needless`;
  const absent = rows.length > present.length ? ` (${rows.length - present.length} not there)` : '';
  console.log(`${title}: all found for ${complete} of ${present.length}${needless}${absent}`);
}

console.log('- is a name that was missed, + a needless one');
await report('declared', readList('declared'), scoreDeclared);
await report('pure', readList('pure'), scorePure);
const bindings = readList('bindings');
for (const batch of new Set(bindings.map((row) => row.batch))) {
  await report(
    `bindings, ${batch}`,
    bindings.filter((row) => row.batch === batch),
    scoreBinding,
  );
}
