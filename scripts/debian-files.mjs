// Writes mappings/debian/files.tsv: the package that holds a pkg-config module, CMake package, library,
// -config program or header, for the clues that the catalogue lacks.
// usage: node scripts/debian-files.mjs PACKAGES CONTENTS [PACKAGES_OF_CONTENTS]
// All are uncompressed; CONTENTS is Contents-amd64 and Contents-all joined. If it comes from an earlier
// release than PACKAGES, give that release's Packages too, so that renamed packages can be followed.
import { writeFileSync } from 'node:fs';
import { readContents, readPackages } from './lib/apt.mjs';
import { formatTable } from './lib/tables.mjs';

const [packagesFile, contentsFile, earlierFile] = process.argv.slice(2);
if (!contentsFile)
  throw new Error('usage: node scripts/debian-files.mjs PACKAGES CONTENTS [PACKAGES_OF_CONTENTS]');
const packages = readPackages(packagesFile);
const earlier = earlierFile ? readPackages(earlierFile) : packages;

const libraries = '(?:usr/)?lib(?:/x86_64-linux-gnu)?';
const cmakeFile = '([\\w.+-]+?)(?:Config|-config)\\.cmake';
const patterns = [
  ['pkgconfig', `(?:${libraries}|usr/share)/pkgconfig/([\\w.+-]+)\\.pc`],
  ['cmake', `(?:${libraries}|usr/share)/(?:cmake/[^/]+|[^/]+|[^/]+/cmake)/${cmakeFile}`],
  ['link', `${libraries}/lib([\\w.+-]+)\\.(?:so|a)`],
  ['soname', `${libraries}/(lib[\\w.+-]+\\.so\\.\\d+)(?:\\.\\d+)*`],
  ['program', 'usr/bin/([\\w.+-]+[-_]config)'],
  ['header', 'usr/include/(?:x86_64-linux-gnu/)?([\\w.+-]+\\.(?:h|hh|hpp|hxx)(?=$)|[\\w.+-]+/).*'],
].map(([kind, pattern]) => [kind, new RegExp(`^${pattern}$`)]);

// What these hold comes with the compiler or with Python.
const toolchainSources = /^(glibc|linux|gcc-\d+.*|python3.*|pypy3|musl|dietlibc|klibc)$/;

function stemOf(name) {
  return name.toLowerCase().replace(/^lib|(-dev|t64)$|[^a-z]/g, '');
}

const successors = new Map();
for (const { name, source } of packages.values()) {
  const key = `${source} ${stemOf(name)} ${name.endsWith('-dev')}`;
  successors.set(key, [...(successors.get(key) ?? []), name]);
}

/** A library's package is renamed with its soname, but keeps its source and the letters of its name. */
function currentName(name) {
  if (packages.has(name)) return name;
  const candidates = successors.get(`${earlier.get(name)?.source} ${stemOf(name)} ${name.endsWith('-dev')}`);
  return candidates?.length === 1 ? candidates[0] : undefined;
}

/** Any project may have a `config.h` or a `utils/` of its own, so a header counts only if named for its package. */
function isNamedFor(header, owner) {
  const [stem, packageStem] = [stemOf(header.replace(/\.h\w*$/, '')), stemOf(owner)];
  if (stem.length < 3 || packageStem.length < 3 || !owner.endsWith('-dev')) return false;
  return (
    stem.startsWith(packageStem) || (packageStem.startsWith(stem) && stem.length * 2 > packageStem.length)
  );
}

function keysOf(kind, name, owner) {
  if (kind === 'cmake') return [name.toLowerCase()];
  if (kind === 'soname') return [name, name.replace(/\.\d+$/, '')];
  if (kind === 'header') return isNamedFor(name, owner) ? [name.replace(/\/$/, '/*')] : [];
  return kind === 'program' && !owner.includes('-dev') ? [] : [name];
}

const owners = new Map();
for (const [path, holders] of readContents(contentsFile)) {
  for (const [kind, pattern] of patterns) {
    const name = pattern.exec(path)?.[1];
    for (const owner of name ? holders.map(currentName) : []) {
      if (!owner || toolchainSources.test(packages.get(owner).source) || /-(dbg|doc|cross)$/.test(owner))
        continue;
      for (const key of keysOf(kind, name, owner)) {
        owners.set(`${kind} ${key}`, (owners.get(`${kind} ${key}`) ?? new Set()).add(owner));
      }
    }
  }
}

/** Of several owners, the only one that the others build upon, else the only one named exactly for the clue. */
function soleOwner(clue) {
  const candidates = [...(owners.get(clue) ?? [])];
  const stem = stemOf(clue.replace(/^\w+ |\.(so|h).*$/g, ''));
  const isBase = (name) =>
    candidates.every((other) => other === name || packages.get(other).depends.includes(name));
  const choices = [candidates.filter(isBase), candidates.filter((name) => stemOf(name) === stem)];
  return choices.find((choice) => choice.length === 1)?.[0];
}

// A soname keeps its number only where that decides the package.
const isImplied = (clue, owner) =>
  /^soname .*\.\d+$/.test(clue) && soleOwner(clue.replace(/\.\d+$/, '')) === owner;
const rows = [...owners.keys()]
  .map((clue) => [clue, soleOwner(clue)])
  .filter(([clue, owner]) => owner && !isImplied(clue, owner));
const comment = 'Kind and name of a clue, Debian package. Made by scripts/debian-files.mjs.';
writeFileSync(new URL('../mappings/debian/files.tsv', import.meta.url), formatTable(rows, comment));
console.log(`${rows.length} clues`);
