// Prints each release's licence, its bundles and its notes on the licence, and how many pure releases draw none.
// Usage: node bench/licenses.mjs LIST.tsv FILES [PROJECT...]
import '../scripts/typescript.mjs';
import { readReleases, sdistOf } from './corpus.mjs';

const { readRelease } = await import('../src/commands/read.ts');
const { planLicense } = await import('../src/plan/license.ts');

const [list, files, ...chosen] = process.argv.slice(2);
const pure = { all: 0, quiet: 0 };
for (const release of readReleases(list)) {
  const sdist = (chosen.length === 0 || chosen.includes(release.project)) && sdistOf(files, release);
  if (!sdist) continue;
  const reading = await readRelease(sdist, {});
  const { bundles, compilers } = reading.native;
  const { expression, notes, parts } = planLicense(reading, {
    bundles: bundles.filter(({ useSystem }) => !useSystem),
  });
  const drawn = [...reading.project.notes.filter(({ code }) => code.startsWith('license')), ...notes];
  console.log(
    `${release.project} ${release.version}: ${expression.value ?? `unknown (${expression.partial})`}`,
  );
  for (const { code, message } of drawn) console.log(`  ${code}: ${message}`);
  for (const part of chosen.length > 0 ? parts : [])
    console.log(
      `    ${part.isBuilt ? '' : '(source only) '}${part.expression}: ${part.paths.slice(0, 2).join(' ')}`,
    );
  if (compilers.length > 0) continue;
  pure.all++;
  if (drawn.length === 0) pure.quiet++;
}
console.log(`${pure.quiet} of ${pure.all} pure releases draw no note on their licence`);
