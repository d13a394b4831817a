import type { BuildScriptOutcome, Effect } from '../../../interpreters/python/types.js';
import { fileNameOf } from '../../../sources/paths.js';
import type { Tree } from '../../../sources/types.js';
import { placeOf } from '../../../support/facts.js';
import { buildTools } from '../../knowledge.js';
import { noteOnFetcher } from '../../obstacles.js';
import type { Findings } from '../types.js';
import { isQuery, simpleCommands } from './commands.js';
import { isSure, switchOf } from './features.js';

/** The program, if a command is one that fetches from the network. */
function fetcherIn(tree: Tree, effect: Effect): string | undefined {
  const commands = effect.kind === 'command' ? simpleCommands(effect.words) : [];
  return commands.flatMap(([path = '', ...args]) => {
    const [program = '', ...words] = args[0] === '-m' ? args.slice(1) : [fileNameOf(path), ...args];
    const action = words.find((word) => !word.startsWith('-')) ?? '';
    const fetches =
      !isQuery([program, ...words]) &&
      buildTools().downloading.some((each) => each === program || each === `${program} ${action}`);
    return fetches || (program === 'go' && action === 'build' && lacksGoModules(tree)) ? [program] : [];
  })[0];
}

/** Go fetches what go.mod requires, unless it is vendored. */
export function lacksGoModules(tree: Tree): boolean {
  const has = (ending: string): boolean =>
    tree.paths.some((path) => `/${path}`.endsWith(ending) && tree.size(path) !== 0);
  return has('/go.sum') && !has('/vendor/modules.txt');
}

/** A package is built without the network: a download is switched off if it can be, and else draws a note. */
export function downloadsOf(tree: Tree, { effects }: BuildScriptOutcome): Partial<Findings> {
  const download = effects.find(
    (effect) =>
      isSure(effect.guard) && (effect.kind === 'download' ? !effect.tolerated : fetcherIn(tree, effect)),
  );
  if (!download) return {};
  const { guard, evidence } = download;
  const off = guard.reversedBy.find(
    (each) =>
      each.kind === 'environment' && /SYSTEM|OFFLINE|DOWNLOAD|FETCH|NETWORK/i.test(each.name + each.value),
  );
  if (off?.kind === 'environment')
    return { switches: [{ ...switchOf(off), reason: 'download nothing', evidence }] };
  const program = fetcherIn(tree, download);
  if (program) return { notes: [noteOnFetcher(program, evidence)] };
  const message = `${placeOf(evidence)} downloads a file while building, and a package is built without the network. Supply that file as a further source, or patch the download out.`;
  return { notes: [{ code: 'build-downloads', message }] };
}
