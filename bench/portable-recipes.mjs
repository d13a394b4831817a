// Writes conda and Spack recipes for .ci/checks/conda and .ci/checks/spack to read, under OUT/conda,
// OUT/conda-v1 and OUT/spack.
//   node bench/portable-recipes.mjs OUT ARCHIVE...      from real releases
//   node bench/portable-recipes.mjs OUT --hostile N     from N generated texts, each in every upstream field
import '../scripts/typescript.mjs';
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import fc from 'fast-check';

const { ecosystemOf } = await import('../src/ecosystems/registry.js');
const { makePlan } = await import('../src/plan/index.js');
const { readRelease } = await import('../src/commands/read.js');
const { recipeContext } = await import('../src/targets/context.js');
const { loadTarget } = await import('../src/targets/registry.js');
const { hostileText, withText } = await import('../test/targets/generated.js');

const [out, ...inputs] = process.argv.slice(2);
const outputs = [
  ['conda', 'conda', 'v0'],
  ['conda-v1', 'conda', 'v1'],
  ['spack', 'spack'],
];

function save(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

async function writeRecipes(label, reading, change = (plan) => plan) {
  for (const [folder, name, recipeFormat] of outputs) {
    const options = { recipeFormat, githubUser: 'recipegen-packager' };
    const target = await loadTarget(name);
    const plan = change(makePlan(reading, ecosystemOf(name), options));
    const { files } = target.write(plan, await recipeContext(name, plan, [], options));
    for (const { path, content } of files) save(join(out, folder, label, path), content);
  }
}

if (inputs[0] === '--hostile') {
  const reading = await readRelease(new URL('../test/fixtures/flit', import.meta.url).pathname, {});
  reading.origin = { kind: 'sdist', filename: '', sha256: 'a'.repeat(64) };
  for (const [i, text] of fc.sample(hostileText, { seed: 1, numRuns: Number(inputs[1]) }).entries()) {
    await writeRecipes(String(i), reading, (plan) => withText(plan, text));
    save(join(out, 'texts', `${i}.json`), JSON.stringify(text));
  }
} else {
  for (const archive of inputs) await writeRecipes(basename(archive), await readRelease(archive, {}));
}
