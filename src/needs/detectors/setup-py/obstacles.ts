import { describeRemoval } from '../../../interpreters/python/engine/obstacles.js';
import type { BuildScriptOutcome } from '../../../interpreters/python/types.js';
import { fileNameOf } from '../../../sources/paths.js';
import type { Tree } from '../../../sources/types.js';
import { uniqueBy } from '../../../support/collections.js';
import { type Evidence, placeOf } from '../../../support/facts.js';
import { buildTools } from '../../knowledge.js';
import { nativeCpuFlag, noteOnNativeCpu, portableCodeReason } from '../../obstacles.js';
import type { Findings } from '../types.js';
import { isQuery } from './commands.js';
import { downloadsOf } from './downloads.js';
import { isSure, switchOf } from './features.js';

const mostSources = 50;
const systems = new Map<string, 'windows' | 'macos'>([
  ['darwin', 'macos'],
  ['win32', 'windows'],
]);

/** What in the script keeps the release from building, and the switches that avoid some of it. */
export function obstaclesOf(tree: Tree, run: BuildScriptOutcome): Partial<Findings>[] {
  return [
    downloadsOf(tree, run),
    nativeCpuOf(run),
    refusedPythonOf(run),
    {
      missingFiles: [...run.missingFiles, ...missingSources(tree, run)],
      removals: uniqueBy(run.removedUses, ({ name }) => name).map((use) => {
        const { from, version, evidence } = use;
        const message = `${placeOf(evidence)} uses ${describeRemoval(use)}, so the build fails there. Take a newer release, or patch it.`;
        return { from, version, note: { code: 'removed-api', message } };
      }),
      unsupportedSystems: run.refusedPlatforms.flatMap(({ value, evidence }) => {
        const system = systems.get(value);
        return system && isAboutPlatform(tree, evidence) ? [{ system, evidence }] : [];
      }),
    },
  ];
}

function refusedPythonOf({ refusedPython }: BuildScriptOutcome): Partial<Findings> {
  if (!refusedPython) return {};
  const { version, evidence } = refusedPython;
  const message = `${placeOf(evidence)} stops the build on Python ${version} and later. Take a newer release, or patch that check out.`;
  return { removals: [{ from: 'python', version, note: { code: 'python-unsupported', message } }] };
}

/** On another system a script may also stop for want of an option or a library, and that rules nothing out. */
function isAboutPlatform(tree: Tree, { file, line = 0 }: Evidence): boolean {
  const withCondition = (tree.text(file) ?? '').split('\n').slice(Math.max(0, line - 3), line + 1);
  return /sys\.platform|platform\.system|os\.name|\b(?:windows|win32|darwin|mac ?os|linux|posix)\b/i.test(
    withCondition.join('\n'),
  );
}

/** Whether the script may write files whose names we do not know. */
export function mayGenerateFiles({
  effects,
  commands,
  stopped,
  arguments: given,
}: BuildScriptOutcome): boolean {
  const runsSomething = effects.some(
    (effect) =>
      effect.guard.byDefault &&
      (effect.kind === 'download' ||
        (effect.kind === 'command' && !isQuery(effect.words)) ||
        (effect.kind === 'write' && effect.path.includes('…'))),
  );
  const usesOtherTools = effects.some(
    (effect) =>
      effect.kind === 'import' &&
      effect.guard.byDefault &&
      !buildTools()['essential-modules'].includes(effect.module.split('.', 1)[0] ?? ''),
  );
  return (
    runsSomething ||
    usesOtherTools ||
    commands.some(({ changesFiles }) => changesFiles) ||
    stopped !== undefined ||
    !given
  );
}

function missingSources(tree: Tree, run: BuildScriptOutcome): Findings['missingFiles'] {
  if (mayGenerateFiles(run)) return [];
  const written = new Set(run.effects.flatMap((effect) => (effect.kind === 'write' ? [effect.path] : [])));
  const isThere = (path: string): boolean => tree.has(path) || written.has(path);
  // A second script that names a source is likely to write it.
  const isNamedElsewhere = (name: string, script: string): boolean =>
    run.files.some((file) => file !== script && tree.text(file)?.includes(name));
  // setuptools takes a C file for a Cython source, and Cython makes one from it.
  const standIns = (path: string): string[] =>
    ['.pyx', '.py', '.c', '.cpp']
      .filter((ending) => path.endsWith('.pyx') !== ending.startsWith('.py'))
      .map((ending) => path.replace(/\.\w+$/, ending));
  return run.extensions
    .filter(({ guard, optional }) => isSure(guard) && !optional.byDefault)
    .flatMap(({ sources }) => sources)
    .filter(({ value, guard }) => isSure(guard) && /^[^/…*][^…*]*\.(c|cc|cpp|cxx|f|f90|i|pyx)$/.test(value))
    .filter(({ value }) => ![value, ...standIns(value)].some(isThere))
    .slice(0, mostSources)
    .filter(({ value, evidence }) => !isNamedElsewhere(fileNameOf(value), evidence.file))
    .map(({ value, evidence }) => ({ path: value, evidence }));
}

function nativeCpuOf({
  extensions,
  effects,
  assignedEnvironment,
  files,
}: BuildScriptOutcome): Partial<Findings> {
  const built = extensions.filter(({ guard }) => guard.byDefault);
  const inEnvironment =
    built.length > 0 ? Object.entries(assignedEnvironment).filter(([name]) => name.endsWith('FLAGS')) : [];
  const uses = [
    ...built.flatMap(({ flags, guard: own }) =>
      flags
        .filter(({ guard }) => guard.byDefault)
        .map(({ value, guard, evidence }) => ({
          words: [value],
          // A variable that turns the whole extension off is no remedy.
          reversedBy: guard.reversedBy.filter((variation) => !own.reversedBy.includes(variation)),
          evidence,
        })),
    ),
    ...effects.flatMap((effect) =>
      effect.kind === 'command' && effect.guard.byDefault && !effect.tolerated
        ? [{ ...effect, reversedBy: [] }]
        : [],
    ),
    ...inEnvironment.map(([, value]) => ({
      words: [value],
      reversedBy: [],
      evidence: { file: files[0] ?? '' },
    })),
  ];
  for (const { words, reversedBy, evidence } of uses) {
    const flag = nativeCpuFlag(words);
    if (!flag) continue;
    const off = reversedBy.find(
      (each) => each.kind === 'environment' && /NATIVE|PORTABLE|GENERIC/i.test(each.name),
    );
    if (off?.kind === 'environment')
      return { switches: [{ ...switchOf(off), reason: portableCodeReason, evidence }] };
    return { notes: [noteOnNativeCpu(flag, evidence)] };
  }
  return {};
}
