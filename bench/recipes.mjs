// Reads every recipe below some folders: is each given back byte for byte, and are its project and version found?
//
//   node bench/recipes.mjs [--verbose] FOLDER...     (after `npm run build`)
//
// To be given back, a recipe must survive having the text at every place that its reader reports written over
// itself. Exits with 1 if one does not.
import '../scripts/typescript.mjs';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const { decodeSaved, encodeSaved } = await import('../src/recipes/draft.js');
const { findAllRecipes, openRecipe } = await import('../src/recipes/find.js');

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { verbose: { type: 'boolean' } },
});

/** Every piece of text that the facts claim to stand somewhere. */
function claimsOf({ versionValue, sources, buildNumbers, mentions, license, dependencies }) {
  const traced = [
    ...[
      versionValue,
      license,
      ...buildNumbers,
      ...mentions.map(({ name }) => name),
      ...dependencies.map(({ spec }) => spec),
    ],
    ...sources.flatMap(({ address, checksums }) => [address, ...checksums.map(({ value }) => value)]),
  ];
  return traced
    .flatMap((value) => value?.pieces ?? [])
    .flatMap(({ origin, text }) => (origin ? [{ ...origin, text }] : []));
}

for (const folder of positionals) {
  const counts = {
    recipes: 0,
    'given back': 0,
    version: 0,
    'project from its index address': 0,
    'project from its name': 0,
    'partly unread': 0,
  };
  for (const found of findAllRecipes(folder)) {
    counts.recipes++;
    const bytes = readFileSync(found.path);
    let isKept = encodeSaved(decodeSaved(bytes)).equals(bytes);
    try {
      const { facts, draft } = await openRecipe(found);
      isKept &&= claimsOf(facts).every((edit) => draft.with([edit]).changes().length === 0);
      counts.version++;
      if (facts.projects.length > 0)
        counts[facts.sources[0]?.project ? 'project from its index address' : 'project from its name']++;
      if (facts.unread.length > 0) counts['partly unread']++;
      if (values.verbose)
        console.log(
          [
            join(found.path),
            facts.projects.join(),
            facts.version,
            ...facts.unread.map(({ what }) => what),
          ].join('\t'),
        );
    } catch (error) {
      if (error.hint === undefined) throw new Error(found.path, { cause: error });
      if (values.verbose) console.log(`refused\t${error.message}`);
    }
    if (isKept) counts['given back']++;
    else process.exitCode = 1;
  }
  console.log(folder, counts);
}
