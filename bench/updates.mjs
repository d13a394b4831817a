// Updates people's recipes without writing, and shows each result beside what its packager did.
//
//   node bench/updates.mjs FOLDER INDEX-URL [CASE...]     (after `npm run build`)
//
// FOLDER/CASE/before/ and FOLDER/CASE/after/ hold a recipe before and after a real update. The index must have
// both releases. Recipes name real hosts, so run this where loopback is the only network.
// updates.tsv and updates-further.tsv list such updates: a public repository, a path and the two commits.
// Whether a result is right takes reading: packagers also change what upstream did not, and miss what it did.
import '../scripts/typescript.mjs';
import { mkdtempSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const { update } = await import('../src/commands/update/index.js');
const { findOneRecipe, openRecipe } = await import('../src/recipes/find.js');
const { formatSpecifiers } = await import('../src/standards/specifiers.js');

const [folder, indexUrl, ...chosen] = process.argv.slice(2);
if (!indexUrl) {
  console.error('usage: node bench/updates.mjs FOLDER INDEX-URL [CASE...]');
  process.exit(2);
}
const cacheDir = mkdtempSync(join(tmpdir(), 'recipegen-updates-'));
const listed = ({ dependencies }) =>
  dependencies.map(
    (entry) => `${entry.section}: ${entry.package} ${formatSpecifiers(entry.specifiers ?? [])}`,
  );

const counts = { 'without notes': 0, 'with notes': 0, refused: 0 };
for (const name of chosen.length > 0 ? chosen : readdirSync(folder).sort()) {
  console.log(`\n=== ${name}`);
  try {
    const [before, after] = await Promise.all(
      ['before', 'after'].map((side) => openRecipe(findOneRecipe(join(folder, name, side)))),
    );
    const [old, fresh] = [listed(before.facts), listed(after.facts)];
    for (const line of old.filter((each) => !fresh.includes(each))) console.log(`packager - ${line}`);
    for (const line of fresh.filter((each) => !old.includes(each))) console.log(`packager + ${line}`);

    const options = { to: after.facts.version, dryRun: true, indexUrl, cacheDir, retries: 0 };
    const { files, notes, upstream } = await update(before.path, {
      ...options,
      maintainer: 'A Packager <a@example.org>',
    });
    for (const { kind, role = '', extra, before: was, after: is } of upstream.changes)
      if (extra === undefined) console.log(`upstream ${kind} ${role}: ${was ?? ''} -> ${is ?? ''}`);
    for (const { diff } of files) console.log(diff.match(/^[-+](?!-- |\+\+ ).*/gm).join('\n'));
    for (const { code, line, message } of notes) console.log(`note ${code}, line ${line}: ${message}`);
    counts[notes.length > 0 ? 'with notes' : 'without notes']++;
  } catch (error) {
    if (error.hint === undefined) throw error;
    console.log(`refused: ${error.message}`);
    counts.refused++;
  }
}
console.log(counts);
