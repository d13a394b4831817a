import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Built, build } from '../commands/build/index.js';
import { withTestsOn } from '../commands/mend/draft.js';
import { openFolder } from '../commands/mend/folder.js';
import { folderOptions, printDryRun, sayObstacle, targetAndSource, whileBuilding } from './building.js';
import type { Flags } from './flags.js';
import { finish } from './recipe.js';
import { printRecipe } from './recipe-files.js';
import { printJson, say, sayLabelled } from './terminal.js';

export async function run(args: string[], flags: Flags): Promise<number> {
  const [target, source] = targetAndSource('build', args, flags);
  const options = folderOptions(flags);
  if (flags.dryRun) {
    const { recipe, configFile } = await withTestsOn(await openFolder(target, source, options));
    await printDryRun(recipe, configFile.text, options);
    return finish(recipe, flags);
  }
  // A builder needs files, even if the user wants none.
  const output = flags.output ?? (flags.stdout ? mkdtempSync(join(tmpdir(), 'recipegen-')) : '.');
  const built = await whileBuilding((watching) => build(target, source, { ...options, output, ...watching }));

  const { recipe, ...result } = built;
  if (flags.format === 'json')
    printJson({ format: 1, target, ...result, files: recipe.files, notes: recipe.notes });
  else if (flags.stdout) printRecipe(recipe);
  const status = finish(recipe, flags);
  sayOutcome(built);
  return built.status === 'failed' ? 1 : status;
}

function sayOutcome({
  status,
  logs,
  lessons,
  obstacles,
  testsPassed,
  whyNoTests,
  packages,
  configFile,
}: Built): void {
  const rounds = `${logs.length} ${logs.length === 1 ? 'round' : 'rounds'}`;
  if (lessons.length > 0) say(`Learned, and kept in ${configFile}:`);
  for (const { summary } of lessons) sayLabelled('dim', '  override', summary);
  for (const obstacle of obstacles) sayObstacle(obstacle);
  if (status === 'failed') {
    sayLabelled('red', 'failed', `after ${rounds}. The last log is ${logs.at(-1)}`);
    return;
  }
  if (whyNoTests) say(`Upstream's tests were not run: ${whyNoTests}.`);
  else if (testsPassed > 0) say(`${testsPassed} of upstream's tests passed.`);
  sayLabelled('green', 'built', `in ${rounds}. The packages are in ${packages}`);
}
