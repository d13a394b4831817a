// Reads every recipe below some folders: is each given back byte for byte, and are its project and version found?
//
//   node bench/recipes.mjs [--verbose] [--projects FILE] FOLDER...     (after `npm run build`)
//
// To be given back, a recipe must survive having the text at every place that its reader reports written over
// itself. Exits with 1 if one does not.
//
// FILE lists the index's projects, each with its newest version after a tab. A recipe's project is then confirmed
// if one of its candidates is listed at the recipe's version. It is plausible if one is listed at a later version.
import '../scripts/typescript.mjs';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const { decodeFile, encodeFile } = await import('../src/recipes/encoding.js');
const { findAllRecipes, openRecipe } = await import('../src/recipes/find.js');

const { normalizeName } = await import('../src/standards/names.js');
const { compareVersions, tryParseVersion } = await import('../src/standards/version.js');

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { verbose: { type: 'boolean' }, projects: { type: 'string' } },
});
const newest = new Map(
  (values.projects ? readFileSync(values.projects, 'utf8').split('\n') : []).map((line) => {
    const [name, version] = line.split('\t', 2);
    return [normalizeName(name), version];
  }),
);

function standingOf({ projects, version }) {
  const orders = projects.flatMap((name) => {
    const listed = tryParseVersion(newest.get(name) ?? '');
    return listed ? [compareVersions(listed, version)] : [];
  });
  if (orders.includes(0)) return 'confirmed';
  return orders.some((order) => order > 0) ? 'plausible' : 'unconfirmed';
}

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
    ...(values.projects && { confirmed: 0, plausible: 0, unconfirmed: 0 }),
  };
  for (const found of findAllRecipes(folder)) {
    counts.recipes++;
    const bytes = readFileSync(found.path);
    let isKept = encodeFile(decodeFile(bytes)).equals(bytes);
    try {
      const { facts, draft } = await openRecipe(found);
      isKept &&= claimsOf(facts).every((edit) => draft.with([edit]).changes().length === 0);
      counts.version++;
      if (facts.projects.length > 0)
        counts[facts.sources[0]?.project ? 'project from its index address' : 'project from its name']++;
      if (facts.unread.length > 0) counts['partly unread']++;
      if (values.projects) counts[standingOf(facts)]++;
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
