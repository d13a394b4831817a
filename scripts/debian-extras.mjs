// Writes mappings/debian/extras.tsv: what the extras of Debian's Python packages bring, from their own metadata.
// usage: node scripts/debian-extras.mjs FOLDER
// FOLDER holds the .deb files. Ours are the python3-* packages under 8 MB that another source package's binaries depend on.
import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readMappingsToml } from './lib/catalogue.mjs';
import { formatTable } from './lib/tables.mjs';

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('usage: node scripts/debian-extras.mjs FOLDER');
const developerWords = readMappingsToml('reading.toml')['developer-extras'];

const normalize = (name) => name.toLowerCase().replace(/[-_.]+/g, '-');
const isForUsers = (extra) => !extra.split('-').some((word) => developerWords.includes(word));

function metadataIn(deb) {
  const script = `dpkg-deb --fsys-tarfile "$0" | tar -xO --wildcards --no-wildcards-match-slash \
    './usr/lib/python3/dist-packages/*-info/METADATA' './usr/lib/python3/dist-packages/*-info/PKG-INFO' 2>/dev/null; true`;
  return execFileSync('sh', ['-c', script, deb], { encoding: 'utf8', maxBuffer: 2 ** 26 });
}

const rows = [];
for (const name of readdirSync(folder).filter((each) => each.endsWith('.deb'))) {
  const [head] = metadataIn(join(folder, name)).split('\n\n');
  const values = (field) => [...head.matchAll(new RegExp(`^${field}: (.*)`, 'gm'))].map(([, value]) => value);
  // Older metadata names its extras, but keeps their requirements in another file.
  if (values('Requires-Dist').length === 0) continue;
  const extraOf = (requirement) => normalize(/extra == ["']([^"']+)/.exec(requirement)?.[1] ?? '');
  const extras = values('Provides-Extra').map(normalize).filter(isForUsers);
  const requirements = values('Requires-Dist').filter((each) => extras.includes(extraOf(each)));
  if (extras.length > 0) rows.push([normalize(values('Name')[0]), extras.join(' '), ...requirements]);
}

const comment = 'PyPI name, its extras, their requirements. Made by scripts/debian-extras.mjs.';
writeFileSync(new URL('../mappings/debian/extras.tsv', import.meta.url), formatTable(rows, comment));
console.log(`${rows.length} projects`);
