// Is each package that a recipe names, with its bound, met by that target's snapshot or named in a note?
// usage: node bench/names.mjs LIST FILES [LIST FILES...]    Each LIST of releases was downloaded to its FILES.
import '../scripts/typescript.mjs';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readReleases, sdistOf } from './corpus.mjs';

const { recipeFrom } = await import('../src/commands/generate/recipe.js');
const { readRelease } = await import('../src/commands/read.js');
const { targetNames } = await import('../src/ecosystems/registry.js');
const { standingOf } = await import('../src/ecosystems/repository/standing.js');
const { bareName } = await import('../src/ecosystems/repository/versions.js');
const { wantedBy } = await import('../src/plan/availability.js');

const args = process.argv.slice(2);
if (args.length === 0 || args.length % 2 > 0) {
  console.error('usage: node bench/names.mjs LIST FILES [LIST FILES...]');
  process.exit(2);
}

/** A variant's dependencies are written too, whether it is on or not. */
function namedIn(plan) {
  const chosenExtras = [...plan.chosenExtras, ...(plan.ecosystem.hasVariants ? plan.availableExtras : [])];
  return wantedBy({ ...plan, chosenExtras });
}

const counts = Object.fromEntries(
  targetNames.map((target) => [target, { met: 0, noted: 0, unknown: 0, silent: 0 }]),
);
const unknownNames = new Set();
let releases = 0;
for (let index = 0; index < args.length; index += 2) {
  const files = args[index + 1];
  for (const release of readReleases(args[index]).filter(({ project }) =>
    readdirSync(files).includes(project),
  )) {
    const folder = join(files, release.project);
    const archive =
      sdistOf(files, release) ??
      readdirSync(folder)
        .filter((file) => file.endsWith('.whl'))
        .map((file) => join(folder, file))[0];
    if (!archive) continue;
    const reading = await readRelease(archive, {});
    releases++;
    for (const target of targetNames) {
      const { plan, recipe } = await recipeFrom(target, reading, {
        maintainer: 'Bench <bench@recipegen.example>',
      });
      const text = recipe.files.map(({ content }) => content).join('');
      for (const { name, specifiers } of namedIn(plan)) {
        const standing = standingOf(plan.repository, name, specifiers);
        // A requirement that no supported Python has is in the plan, but not in a portable recipe.
        if (standing !== 'met' && plan.ecosystem.scope === 'portable' && !text.includes(bareName(name)))
          continue;
        const isNoted = recipe.notes.some(({ message }) => message.includes(name));
        const verdict =
          standing === 'met' || standing === 'unknown' ? standing : isNoted ? 'noted' : 'silent';
        counts[target][verdict]++;
        if (verdict === 'unknown') unknownNames.add(`${target}:${name}`);
        if (verdict === 'silent')
          console.log(`${release.project} ${target}: ${name} is ${standing}, with no note`);
      }
    }
  }
}
console.log(`Beyond what the snapshots hold: ${[...unknownNames].sort().join(' ')}\n\n${releases} releases`);
console.table(counts);
process.exitCode = Object.values(counts).some(({ silent }) => silent > 0) ? 1 : 0;
