import { type Built, build } from '../commands/build/index.js';
import { sayObstacle, targetAndSource, whileBuilding } from './building.js';
import type { Flags } from './flags.js';
import { optionsFrom } from './options.js';
import { say, sayLabelled, sayNotes } from './terminal.js';

export async function run(args: string[], flags: Flags): Promise<number> {
  const [target, source] = targetAndSource('build', args, flags);
  const built = await whileBuilding((watching) =>
    build(target, source, { ...optionsFrom(flags), ...watching }),
  );
  sayNotes(built.recipe.notes);
  sayOutcome(built);
  return built.status === 'failed' ? 1 : 0;
}

function sayOutcome({
  status,
  logs,
  lessons,
  obstacles,
  testsPassed,
  whyNoTests,
  packages,
  config,
}: Built): void {
  const rounds = `${logs.length} ${logs.length === 1 ? 'round' : 'rounds'}`;
  if (lessons.length > 0) say(`Learned, and kept in ${config}:`);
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
