// Writes mappings/debian/crates.tsv: each crate that Debian has, with its versions and their features.
// usage: node scripts/debian-crates.mjs PACKAGES, where PACKAGES is the release's uncompressed Packages index.
import { writeFileSync } from 'node:fs';
import { readPackages } from './lib/apt.mjs';
import { formatTable } from './lib/tables.mjs';

const [packagesFile] = process.argv.slice(2);
if (!packagesFile) throw new Error('usage: node scripts/debian-crates.mjs PACKAGES');
const packages = readPackages(packagesFile);

// Each package provides librust-NAME-X.Y.Z-dev, or librust-NAME-X.Y.Z+FEATURE-dev for each of its features.
const crates = new Map();
for (const { name: debianName, provides } of packages.values()) {
  for (const provided of [debianName, ...provides]) {
    const [, name, version, feature] =
      /^librust-([^+]+)-(\d+\.\d+\.\d+)(?:\+(.+))?-dev$/.exec(provided) ?? [];
    if (!name) continue;
    const versions = crates.get(name) ?? crates.set(name, new Map()).get(name);
    const features = versions.get(version) ?? versions.set(version, new Set()).get(version);
    if (feature && feature !== 'default') features.add(feature);
  }
}

const byVersion = ([a], [b]) => a.localeCompare(b, 'en', { numeric: true });
const rows = [...crates].map(([name, versions]) => [
  name,
  ...[...versions].sort(byVersion).map(([version, features]) => [version, ...[...features].sort()].join(' ')),
]);
rows.push(['.rustc', /^[\d.]+/.exec(packages.get('rustc').version)[0]]);
const comment = 'Crate, then each packaged version with its features. Made by scripts/debian-crates.mjs.';
writeFileSync(new URL('../mappings/debian/crates.tsv', import.meta.url), formatTable(rows, comment));
console.log(`${crates.size} crates`);
