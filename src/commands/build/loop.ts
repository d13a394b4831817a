import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Builder } from '../../ecosystems/builder.js';
import { readLog } from '../../logs/index.js';
import { UsageError } from '../../support/errors.js';
import { type Draft, diagnoseDraft, learn } from '../mend/draft.js';
import { unknownFailure } from '../mend/obstacles.js';
import type { Lesson, Obstacle } from '../mend/types.js';
import { type BuildFolders, packagesOf, runRound } from './round.js';
import type { BuilderOptions, BuildResult } from './types.js';

export const resultsFolder = 'recipegen-build';
const defaultRounds = 6;

export function checkBuilderOptions({ rounds = 1, buildTimeout = 1 }: BuilderOptions): void {
  const wrong = [rounds, buildTimeout].find((count) => !Number.isInteger(count) || count < 1);
  if (wrong !== undefined)
    throw new UsageError(`${wrong} is not a number of rounds or seconds`, 'Give a whole number, 1 or more.');
}

/** Builds, mends and builds again. `first` is on disk already, and `save` puts each later draft there. */
export async function buildUntilDone(
  first: Draft,
  save: (draft: Draft, before: Draft) => Promise<unknown>,
  builder: Builder,
  folders: BuildFolders,
  options: BuilderOptions,
): Promise<{ result: BuildResult; draft: Draft }> {
  const { rounds = defaultRounds, onBuildEvent } = options;
  const { name } = first.plan.project;
  const logs: string[] = [];
  const learned: Lesson[] = [];
  let draft = first;
  for (;;) {
    const log = nextLog(folders);
    logs.push(log);
    onBuildEvent?.({ kind: 'round', name, round: logs.length, builder: builder.name, log });
    const hasPassed = await runRound(draft, builder, folders, log, options);
    const report = await readLog(log);
    const end = (status: BuildResult['status'], obstacles: Obstacle[]) => ({
      result: {
        status,
        logs,
        lessons: learned,
        obstacles,
        testsPassed: report.tests?.passed ?? 0,
        packages: packagesOf(folders),
      },
      draft,
    });
    if (hasPassed) return end(learned.length > 0 ? 'mended' : 'pass', []);

    const { lessons, obstacles } = await diagnoseDraft(draft, report);
    if (lessons.length === 0)
      return end('failed', obstacles.length > 0 ? obstacles : [unknownFailure(report.lastLines)]);

    const before = draft;
    draft = await learn(before, lessons);
    await save(draft, before);
    learned.push(...lessons);
    for (const lesson of lessons) onBuildEvent?.({ kind: 'lesson', name, lesson });
    if (logs.length >= rounds) {
      const cause = `No round is left to build what the last one taught (--rounds ${rounds}).`;
      return end('failed', [
        { kind: 'error', lines: [], cause, next: 'Run the same command again: it goes on from here.' },
        ...obstacles,
      ]);
    }
  }
}

/** The logs of earlier runs are kept, as the reasons in recipegen.toml quote them. */
function nextLog({ results }: BuildFolders): string {
  for (let number = 1; ; number++) {
    const path = join(results, `round-${number}.log`);
    if (!existsSync(path)) return path;
  }
}
