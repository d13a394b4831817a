import type { Effect, Extension, Guarded, Variation } from '../../../interpreters/python/types.js';
import { fileNameOf } from '../../../sources/paths.js';
import type { Tree } from '../../../sources/types.js';
import { groupBy } from '../../../support/collections.js';
import type { Feature } from '../../types.js';
import { macrosOf } from '../macros.js';
import type { Compilation } from '../types.js';
import { placeIn } from './commands.js';
import { standingOf } from './features.js';

function byDefault(items: Guarded<string>[]): string[] {
  return items.filter(({ guard }) => guard.byDefault).map(({ value }) => value);
}

/** An extension's sources: one compilation for those of every build, and one for those of each feature. */
export function compilationsOf(
  extension: Extension,
  feature: Feature | undefined,
  ignored: ReadonlySet<Variation>,
): Compilation[] {
  const { kind, guard, inlineSource, evidence } = extension;
  // An extension that is off by default is read as it would be once it is on.
  const present = guard.byDefault
    ? byDefault
    : (items: Guarded<string>[]): string[] => items.map(({ value }) => value);
  const flags = present(extension.flags);
  const searched = flags.filter((flag) => flag.startsWith('-I')).map((flag) => flag.slice(2));
  const shared = {
    includeFolders: [...present(extension.includeFolders), ...searched],
    macros: macrosOf(present(extension.macros), flags),
    cxx: kind === 'pybind11' || extension.language === 'c++' || flags.includes('-c++'),
    module: kind === 'plain' && extension.sourcesComplete ? extension.name : undefined,
    isForAllSystems:
      !extension.optional.byDefault &&
      [guard, ...extension.sources.map((source) => source.guard)].every(({ reversedBy }) =>
        reversedBy.every((each) => each.kind !== 'platform' && each.kind !== 'doubt'),
      ),
    evidence,
  };
  // A variation that also brings other sources, as from Cython's output to its input, makes nothing optional.
  const swapping = extension.sources.flatMap((source) =>
    source.guard.byDefault ? [] : source.guard.reversedBy,
  );
  const own = new Set([...ignored, ...guard.reversedBy, ...swapping]);
  const sources = extension.sources.flatMap((source) => {
    const standing = guard.byDefault ? standingOf(source.guard, source.value, own) : {};
    // Sources that only a switch adds are mostly a second route to the same module.
    return standing && (source.guard.byDefault || !guard.byDefault)
      ? [{ path: source.value, feature: standing.feature ?? feature }]
      : [];
  });
  const parts = [...groupBy(sources, (source) => source.feature?.name).values()].map(
    (group): Compilation => ({
      ...shared,
      sources: group.map(({ path }) => path),
      feature: group[0].feature,
    }),
  );
  const snippets = inlineSource && [{ text: inlineSource.value, evidence }];
  return snippets ? [...parts, { ...shared, sources: [], snippets, feature }] : parts;
}

/** The sources that the script hands to SWIG, Cython or the compiler itself. */
export function generatorInputs(tree: Tree, effect: Effect): Compilation[] {
  if (effect.kind !== 'command' || !effect.guard.byDefault) return [];
  const { words, folder = '', evidence } = effect;
  if (!/^(?:swig[\d.]*|cython3?|g?cc|[gc]\+\+)$/.test(fileNameOf(words[0] ?? ''))) return [];
  const paths = words.slice(1).map((word) => placeIn(folder, word));
  const sources = paths.filter((path) => /\.(?:i|pyx|c|cc|cpp)$/.test(path) && tree.has(path));
  const cxx = words.includes('-c++') || words.includes('--cplus');
  return sources.length === 0 ? [] : [{ sources, includeFolders: [], macros: new Map(), cxx, evidence }];
}
