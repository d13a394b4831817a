import type { TargetName } from '../../ecosystems/registry.js';
import { readLog } from '../../logs/index.js';
import type { Generated } from '../generate/index.js';
import type { WrittenFile } from '../generate/write.js';
import { diagnoseDraft, learn, withTestsOn } from './draft.js';
import { type FolderOptions, openFolder, saveDraft } from './folder.js';
import type { Diagnosis } from './types.js';

export interface MendOptions extends FolderOptions {
  /** Work out the lessons and the recipe, and write nothing. */
  dryRun?: boolean;
}

export interface Mended extends Diagnosis {
  recipe: Generated;
  /** The text of recipegen.toml. */
  configText: string;
  written: WrittenFile[];
}

/** Turns a builder's log into overrides in the output folder's recipegen.toml, and writes the recipe again. It runs nothing. */
export async function mend(
  target: TargetName,
  source: string,
  log: string,
  options: MendOptions = {},
): Promise<Mended> {
  const report = await readLog(log);
  const plain = await openFolder(target, source, options);
  const tested = await withTestsOn(plain);
  const built = report.tests || report.stage === 'tests' || options.tests === 'run' ? tested : plain;
  const diagnosis = await diagnoseDraft(built, report);
  const draft = await learn(built, diagnosis.lessons);
  return {
    ...diagnosis,
    recipe: draft.recipe,
    configText: draft.configFile.text,
    written: options.dryRun ? [] : saveDraft(draft, [plain, tested], options),
  };
}
