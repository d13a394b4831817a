// Writes mappings/python/debian.tsv: each PyPI name that Debian has, with its package and version.
// usage: node scripts/debian-python.mjs PACKAGES CPYTHON3_FALLBACK
// PACKAGES is the release's uncompressed Packages index; CPYTHON3_FALLBACK is that file of its dh-python.
import { readFileSync, writeFileSync } from 'node:fs';
import { readPackages } from './lib/apt.mjs';
import { readMappingsToml } from './lib/catalogue.mjs';
import { formatTable } from './lib/tables.mjs';

const [packagesFile, fallbackFile] = process.argv.slice(2);
if (!fallbackFile) throw new Error('usage: node scripts/debian-python.mjs PACKAGES CPYTHON3_FALLBACK');
const packages = readPackages(packagesFile);

function normalize(name) {
  return name.toLowerCase().replace(/[-_.]+/g, '-');
}

const chosen = new Map();
for (const line of readFileSync(fallbackFile, 'utf8').split('\n')) {
  const [name, debianName] = line.split(' ');
  if (!packages.has(debianName) || debianName === 'python3') continue;
  // Where two spellings of a name have a package each, the library wins.
  if (!chosen.get(normalize(name))?.startsWith('python3-')) chosen.set(normalize(name), debianName);
}

// dh-python lists only the packages that ship Python metadata. The others go by their own name.
const listed = new Set(chosen.values());
for (const debianName of packages.keys()) {
  const name = normalize(debianName.slice('python3-'.length));
  const isPartOfPython = packages.get(debianName).source.match(/^python3-(defaults|stdlib-extensions)$/);
  if (!debianName.startsWith('python3-') || isPartOfPython || /-(dbg|dev|doc|lib|tests?)$/.test(name))
    continue;
  if (!listed.has(debianName) && !chosen.has(name)) chosen.set(name, debianName);
}

for (const [name, debianName] of Object.entries(readMappingsToml('python/exceptions.toml').debian)) {
  if (!packages.has(debianName)) throw new Error(`exceptions.toml names ${debianName}, which Debian lacks`);
  chosen.set(name, debianName);
}

const rows = [...chosen].map(([name, debianName]) => [name, debianName, packages.get(debianName).version]);
const comment = 'PyPI name, Debian package, its version. Made by scripts/debian-python.mjs.';
writeFileSync(new URL('../mappings/python/debian.tsv', import.meta.url), formatTable(rows, comment));
console.log(`${rows.length} names`);
